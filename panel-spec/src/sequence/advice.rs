//! Sequences that can be scheduled, and are still likely to be wrong.

use panel_core::Level;

use super::{Edge, Sequence, Window, name};
use crate::diagnostic::{At, Check, Place, Report};
use crate::quantity::Time;
use crate::spec::sequence as stated;

/// A wait under this does nothing for a panel, and comes from `us` typed for `ms`.
const NEGLIGIBLE_US: u32 = 1000;
/// No supply with a panel on it is sure to rise faster than this.
const FASTEST_RISE_US: u32 = 100;
/// A time over this comes from `s` typed for `ms`.
const ABSURD_US: i64 = 5_000_000;

pub(super) fn check_times(window: &stated::Window, report: &mut Report) {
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

/// Logic signals may well have windows of microseconds. A backlight and a supply do not.
fn check_short(window: &Window, sequence: &Sequence, report: &mut Report) -> Option<()> {
    let signal = |edge: Edge| sequence.signals[edge.step].as_str();
    let is_light = |edge| name::BACKLIGHT.contains(&signal(edge));
    let is_supply_rise =
        window.from.level == Level::On && [name::VDD, name::VLED].contains(&signal(window.from));
    let [min_place, max_place] = &window.limit_places;
    let (us, least_us, place) = match window.to {
        Some(to) if is_light(window.from) || is_light(to) => {
            (window.time_us.min?, NEGLIGIBLE_US, min_place)
        }
        None if is_supply_rise => (window.time_us.max?, FASTEST_RISE_US, max_place),
        _ => return None,
    };
    if (1..least_us).contains(&us) {
        let message =
            format!("{} of {} is far shorter than usual", window.label(), Time::new(us.into()));
        report.add(Check::SequenceShort, place, message).help("check the unit");
    }
    Some(())
}

pub(super) fn check_gaps(sequence: &Sequence, is_edp: bool, table: &Place, report: &mut Report) {
    let Some(video) = sequence.step_of(name::VIDEO) else { return };
    let supply = sequence.step_of(name::VDD).unwrap_or(0);
    let flash = "from video to the backlight, so the screen flashes at power-on";
    let restart = "from power-off to power-on, so a quick restart can leave the screen black";
    let mut reported = Vec::new();
    for (check, from, to, usual_ms, harm) in [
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
                reported.push(longest.label());
                let time = Time::new(longest.time_us.min.unwrap_or(0).into());
                let message = format!("{} waits only {time} {harm}", longest.label());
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
                    .add(check, &signal.place, format!("no window waits {harm}"))
                    .within(table)
                    .help(format!("add the datasheet's, such as `{window}`"));
            }
        }
    }
    for window in sequence.windows.iter().filter(|window| !reported.contains(&window.label())) {
        check_short(window, sequence, report);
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
