//! Sequences that can be scheduled, and are still likely to be wrong.

use panel_core::{Level, Link};

use crate::diagnostic::{Check, Report};
use crate::model::{Datasheet, Edge, Role, Sequence, Window};
use crate::quantity::Time;

/// A wait under this does nothing for a panel, and comes from `us` typed for `ms`.
const NEGLIGIBLE_US: u32 = 1000;
/// No supply with a panel on it is sure to rise faster than this.
const FASTEST_RISE_US: u32 = 100;

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let Some(sequence) = &sheet.sequence else { return };
    check_order(sequence, report);
    // A window that was at fault is left out, and would seem to be missing.
    if !report.is_intact("sequence") {
        return;
    }
    check_hpd(sequence, matches!(sheet.link, Some(Link::Edp { .. })), report);
    let needed = needed_waits(sequence);
    let reported: Vec<_> = needed.iter().filter_map(|wait| wait.check(sequence, report)).collect();
    for window in sequence.windows.iter().filter(|window| !reported.contains(&window.label())) {
        check_short(window, sequence, report);
    }
}

fn check_order(sequence: &Sequence, report: &mut Report) {
    // The light comes on with the last part of the backlight.
    let light = sequence.signals.iter().rposition(|signal| signal.role.is_backlight());
    let steps =
        [Role::Supply, Role::Hpd, Role::Link, Role::Video].map(|role| sequence.step_of(role));
    let steps: Vec<_> = steps.into_iter().chain([light]).flatten().collect();
    for pair in steps.windows(2).filter(|pair| pair[0] > pair[1]) {
        let (first, second) = (&sequence.signals[pair[0]], &sequence.signals[pair[1]]);
        let message = format!("`{}` goes on before `{}`", second.name, first.name);
        report
            .add(Check::SignalOrder, &second.place, message)
            .also(&first.place, "this must come first")
            .help("list the signals in the order in which they go on");
    }
}

fn check_hpd(sequence: &Sequence, is_edp: bool, report: &mut Report) {
    let signal = |role| sequence.signals.iter().find(|signal| signal.role == role);
    let is_bounded =
        |window: &Window| sequence.is_hpd_window(window) && window.time_us.max.is_some();
    if let Some(hpd) = signal(Role::Hpd) {
        if !sequence.windows.iter().any(is_bounded) {
            let message = "no window says how long the panel may take to raise `hpd`";
            report
                .add(Check::SequenceSignal, &hpd.place, message)
                .help("add eDP's T3: `{ from = \"vdd.on\", to = \"hpd.on\", max = \"200 ms\" }`");
        }
    } else if is_edp && let Some(video) = signal(Role::Video) {
        let message = "this eDP sequence does not wait for the panel to raise HPD";
        report
            .add(Check::SequenceHpd, &video.place, message)
            .within(&sequence.place)
            .help("list `hpd` and `link` before `video`, with a window from `vdd.on` to `hpd.on`");
    }
}

/// A wait that nearly every datasheet has, from one edge to some later on edge.
struct NeededWait {
    check: Check,
    from: Edge,
    /// The edge that the help offers.
    to: Edge,
    usual_ms: u32,
    /// What the wait is, and what happens without it.
    harm: &'static str,
}

fn needed_waits(sequence: &Sequence) -> Vec<NeededWait> {
    let mut waits = Vec::new();
    if let Some(video) = sequence.step_of(Role::Video)
        && video + 1 < sequence.signals.len()
    {
        waits.push(NeededWait {
            check: Check::SequenceFlash,
            from: Edge::on(video),
            to: Edge::on(video + 1),
            usual_ms: 200,
            harm: "from video to the backlight, so the screen flashes at power-on",
        });
    }
    let supply = sequence.step_of(Role::Supply).unwrap_or(0);
    waits.push(NeededWait {
        check: Check::SequenceOffTime,
        from: Edge::off(supply),
        to: Edge::on(supply),
        usual_ms: 500,
        harm: "from power-off to power-on, so a quick restart can leave the screen black",
    });
    waits
}

impl NeededWait {
    /// Returns the label of the window that it reports as too short.
    fn check<'a>(&self, sequence: &'a Sequence, report: &mut Report) -> Option<&'a str> {
        let Self { check, from, to, usual_ms, harm } = *self;
        let serves = |window: &&Window| {
            window.from == from && window.to.is_some_and(|to| to.level == Level::On)
        };
        let longest =
            sequence.windows.iter().filter(serves).max_by_key(|window| window.time_us.min);
        let Some(longest) = longest else {
            let (from_name, to_name) = (sequence.edge_name(from), sequence.edge_name(to));
            let example = format!(
                "{{ from = \"{from_name}\", to = \"{to_name}\", min = \"{usual_ms} ms\" }}"
            );
            report
                .add(check, &sequence.signal(to).place, format!("no window waits {harm}"))
                .within(&sequence.place)
                .help(format!("add the datasheet's, such as `{example}`"));
            return None;
        };
        let min_us = longest.time_us.min.unwrap_or(0);
        if min_us >= NEGLIGIBLE_US {
            return None;
        }
        let message = format!("{} waits only {} {harm}", longest.label(), Time::from(min_us));
        report
            .add(check, &longest.min_place, message)
            .within(&sequence.place)
            .help(format!("check the unit: panels need about {usual_ms} ms"));
        Some(longest.label())
    }
}

/// Logic signals may well have windows of microseconds. A backlight and a supply do not.
fn check_short(window: &Window, sequence: &Sequence, report: &mut Report) {
    let role = |edge| sequence.signal(edge).role;
    let (time_us, least_us, place) = match window.to {
        Some(to) if role(window.from).is_backlight() || role(to).is_backlight() => {
            (window.time_us.min, NEGLIGIBLE_US, &window.min_place)
        }
        None if window.from.level == Level::On && role(window.from).is_rail() => {
            (window.time_us.max, FASTEST_RISE_US, &window.max_place)
        }
        _ => return,
    };
    if let Some(us) = time_us.filter(|us| (1..least_us).contains(us)) {
        let message = format!("{} of {} is far shorter than usual", window.label(), Time::from(us));
        report.add(Check::SequenceShort, place, message).help("check the unit");
    }
}
