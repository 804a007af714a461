//! A backlight that is still lit when the video stops.

use panel_core::Level;

use crate::diagnostic::{Check, Report};
use crate::model::{Datasheet, Edge, Role, Sequence, Window};
use crate::spec::video::InterfaceType;

/// The links whose panels have a wait from the backlight to the end of video. The datasheets of
/// parallel and DSI panels often give only the order.
const LINKS: [InterfaceType; 1] = [InterfaceType::Edp];

pub(super) fn check(sheet: &Datasheet, sequence: &Sequence, report: &mut Report) {
    if !sheet.interface_type().is_some_and(|link| LINKS.contains(&link)) {
        return;
    }
    let edges = sequence.edges(Level::Off).into_iter();
    let role = |edge: &Edge| sequence.signal(*edge).role;
    // The light goes out with the first part of the backlight.
    let from_light: Vec<_> = edges.skip_while(|edge| !role(edge).is_backlight()).collect();
    let Some(end) = from_light.iter().position(|edge| role(edge) == Role::Video) else { return };
    let (dark, video) = (&from_light[..end], from_light[end]);

    // A window that ends at the video is the datasheet's word on this, even if it is 0 ms.
    let separates = |window: &Window| {
        let is_wait = |to| dark.contains(&to) && window.time_us.min > Some(0);
        dark.contains(&window.from) && window.to.is_some_and(|to| to == video || is_wait(to))
    };
    if sequence.windows.iter().any(separates) || dark.iter().any(|&it| sequence.table_us(it) > 0) {
        return;
    }
    let (from, to) = (sequence.edge_name(dark[0]), sequence.edge_name(video));
    let message = "no window waits from the backlight going off to the end of video, so the \
                   screen can flicker at power-off";
    let example = format!("{{ from = \"{from}\", to = \"{to}\", min = \"200 ms\" }}");
    report
        .add(Check::SequenceFlicker, &sequence.signal(dark[0]).place, message)
        .within(&sequence.place)
        .help(format!("add the datasheet's, such as `{example}`"));
}
