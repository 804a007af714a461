//! Sequences that can be scheduled, and are still likely to be wrong.

use panel_core::Level;

use super::{Edge, Sequence, name};
use crate::diagnostic::{At, Check, Place, Report};
use crate::quantity::Time;
use crate::spec::sequence::Window;

/// A wait under this does nothing for a panel, and comes from `us` typed for `ms`.
const NEGLIGIBLE_US: u32 = 1000;
/// A time over this comes from `s` typed for `ms`.
const ABSURD_US: i64 = 5_000_000;

pub(super) fn check_times(window: &Window, report: &mut Report) {
    let times: Vec<&At<Time>> =
        [&window.min, &window.typ, &window.max].into_iter().flatten().collect();
    if let Some(long) = times.iter().find(|time| time.get() > ABSURD_US) {
        report
            .add(
                Check::Magnitude,
                &long.place,
                format!("{} is far longer than panels need", long.value),
            )
            .help("check the unit");
    }
    let Some(typ) = &window.typ else { return };
    let below = window.min.as_ref().filter(|min| typ.value < min.value);
    if let Some(bound) = below.or(window.max.as_ref().filter(|max| typ.value > max.value)) {
        let message = format!(
            "the typical {} lies outside the {} of {}",
            typ.value,
            bound.place.key(),
            bound.value
        );
        report.add(Check::RangeOrder, &typ.place, message).also(&bound.place, "this limit");
    }
}

pub(super) fn check_order(sequence: &Sequence, report: &mut Report) {
    // The light comes on with the last part of the backlight.
    let light = name::BACKLIGHT.iter().filter_map(|name| sequence.step_of(name)).max();
    let steps = [name::VDD, name::HPD, name::LINK, name::VIDEO].map(|name| sequence.step_of(name));
    let steps: Vec<_> = steps.into_iter().chain([light]).flatten().collect();
    for pair in steps.windows(2).filter(|pair| pair[0] > pair[1]) {
        let (first, second) = (&sequence.signals[pair[0]], &sequence.signals[pair[1]]);
        report
            .add(
                Check::SignalOrder,
                &second.place,
                format!("`{}` goes on before `{}`", second.value, first.value),
            )
            .also(&first.place, "this must come first")
            .help("list the signals in the order in which they go on");
    }
}

pub(super) fn check_gaps(sequence: &Sequence, is_edp: bool, table: &Place, report: &mut Report) {
    let Some(video) = sequence.step_of(name::VIDEO) else { return };
    let supply = sequence.step_of(name::VDD).unwrap_or(0);
    let flash = "no window waits from video to the backlight, so the screen flashes at power-on";
    let restart = "no window gives an off time, so a quick restart can leave the screen black";
    for (check, from, to, usual_ms, message) in [
        (Check::SequenceFlash, Edge { step: video, level: Level::On }, video + 1, 200, flash),
        (Check::SequenceOffTime, Edge { step: supply, level: Level::Off }, supply, 500, restart),
    ] {
        let Some(signal) = sequence.signals.get(to) else { continue };
        let waits = sequence.windows.iter().filter(|window| {
            window.from == from && window.to.is_some_and(|to| to.level == Level::On)
        });
        match waits.max_by_key(|window| window.time_us.min) {
            Some(longest) if longest.time_us.min >= Some(NEGLIGIBLE_US) => {}
            Some(longest) => {
                report
                    .add(check, &longest.limit_places[0], message)
                    .within(table)
                    .help(format!("check the unit: panels need about {usual_ms} ms"));
            }
            None => {
                let window = format!(
                    "{{ from = \"{}\", to = \"{}.on\", min = \"{usual_ms} ms\" }}",
                    sequence.edge_name(from),
                    signal.value
                );
                report
                    .add(check, &signal.place, message)
                    .within(table)
                    .help(format!("add the datasheet's, such as `{window}`"));
            }
        }
    }
    if is_edp && sequence.step_of(name::HPD).is_none() {
        report
            .add(
                Check::SequenceHpd,
                &sequence.signals[video].place,
                "this eDP sequence does not wait for the panel to raise HPD",
            )
            .within(table)
            .help("list `hpd` and `link` before `video`, with a window from `vdd.on` to `hpd.on`");
    }
}
