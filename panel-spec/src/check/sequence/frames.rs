//! Waits that count frames while no video is sent.

use panel_core::Level;

use crate::diagnostic::{Check, Place, Report};
use crate::model::{Edge, Role, Sequence};
use crate::spec::Wait;

pub(super) fn check(sequence: &Sequence, report: &mut Report) {
    let Some(video) = sequence.step_of(Role::Video).map(Edge::on) else { return };
    let video_off = sequence.off_edge(video);
    // Whether video runs once an edge is made.
    let has_video = |edge: Edge| match edge.level {
        Level::On => !edge.is_before(video),
        Level::Off => edge.is_before(video_off),
    };
    for edge in sequence.cycle().into_iter().filter(|&edge| !has_video(edge)) {
        let mut waits = sequence.table(edge).iter().filter_map(|it| it.counted_wait.as_ref());
        if let Some(wait) = waits.next_back() {
            report_wait(wait.value, &wait.place, edge, sequence, report);
        }
        for window in sequence.windows.iter().filter(|window| window.from == edge) {
            let wait = window.stated.min.filter(|wait| wait.is_counted());
            // One that goes on past the start of video has its frames, at least in part.
            let reaches_video = window.to.is_some_and(|to| video.is_before(to));
            if let Some(wait) = wait.filter(|_| !reaches_video) {
                report_wait(wait, &window.min_place, edge, sequence, report);
            }
        }
    }
}

fn report_wait(wait: Wait, place: &Place, after: Edge, sequence: &Sequence, report: &mut Report) {
    let name = &sequence.signal(after).name;
    let message = format!("no video is sent during this wait of {wait}");
    let diagnostic = report.add(Check::SequenceFrames, place, message);
    match (sequence.signal(after).role, after.level) {
        (Role::Commands, Level::Off) => diagnostic.help(format!(
            "if the panel needs the frames, list `{name}` before `video` in `off_order`"
        )),
        (Role::Commands, Level::On) => diagnostic.help(format!(
            "if the panel needs the frames, list `video` before `{name}` in `signals`"
        )),
        _ => diagnostic,
    }
    .help("if it needs only the time, state that in `ms`");
}
