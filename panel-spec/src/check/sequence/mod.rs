//! Sequences that can be scheduled, and are still likely to be wrong.

mod flicker;
mod frames;
mod order;
mod pulse;
mod ramp;

use panel_core::Level;

use crate::board::always_on;
use crate::diagnostic::{Check, Report};
use crate::model::{Datasheet, Edge, MAIN_RAIL, Rail, Role, Sequence, Window};
use crate::quantity::Time;
use crate::spec::video::InterfaceType;

/// A wait under this does nothing for a panel, and comes from `us` typed for `ms`.
const NEGLIGIBLE_US: u32 = 1000;
/// No supply with a panel on it is sure to rise faster than this.
const FASTEST_RISE_US: u32 = 100;

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let Some(sequence) = &sheet.sequence else { return };
    order::check(sequence, report);
    pulse::check(sequence, report);
    ramp::check(sequence, report);
    // A window that was at fault is left out, and would seem to be missing.
    let stated = sheet.spec.sequence.as_ref().and_then(|table| table.windows.as_ref());
    let kept = sequence.windows.iter().filter(|it| it.place.path().starts_with("sequence."));
    let is_whole = stated.is_none_or(|windows| windows.0.len() == kept.count());
    if !is_whole || !report.is_intact("sequence") {
        return;
    }
    frames::check(sequence, report);
    flicker::check(sheet, sequence, report);
    check_rails(sheet, sequence, report);
    check_across(sequence, report);
    check_hpd(sequence, sheet.interface_type() == Some(InterfaceType::Edp), report);
    let mut needed = needed_waits(sequence);
    if always_on::has_every_supply(sheet, sequence) {
        needed.retain(|wait| wait.check != Check::SequenceOffTime);
    }
    let reported: Vec<_> = needed.iter().filter_map(|wait| wait.check(sequence, report)).collect();
    for window in sequence.windows.iter().filter(|window| !reported.contains(&window.label())) {
        check_short(window, sequence, report);
    }
}

/// A rail with no signal has no place in the order, though nearly every datasheet gives it one.
fn check_rails(sheet: &Datasheet, sequence: &Sequence, report: &mut Report) {
    let switched = sequence.signals.iter().filter_map(|it| sheet.rail(&it.name, it.role));
    let names: Vec<_> = switched.map(|rail| rail.name.as_str()).collect();
    let is_idle = |rail: &&Rail| {
        // VCOM follows from the other rails, and the main rail may have any name as a signal.
        let is_switchable =
            rail.name != MAIN_RAIL && rail.name != "vcom" && !always_on::has(sheet, &rail.name);
        is_switchable && !rail.role.is_backlight() && !names.contains(&rail.name.as_str())
    };
    for Rail { name, figures, .. } in sheet.rails.iter().filter(is_idle) {
        report
            .add(
                Check::SequenceRail,
                &figures.place.of_key(),
                format!("no signal switches the rail `{name}`"),
            )
            .within(&figures.place)
            .also(&sequence.place.of_key(), "the sequence")
            .help(format!("list `{name}` in `signals`, where the datasheet's drawing has it"));
    }
}

/// Between one signal's on edge and another's off edge lies all the time that the panel is in use.
fn check_across(sequence: &Sequence, report: &mut Report) {
    for window in sequence.windows.iter().filter(|window| window.from.level == Level::On) {
        let Some(to) = window.to.filter(|to| to.level == Level::Off) else { continue };
        let meant = sequence.off_edge(window.from);
        let is_pin = |edge| sequence.signal(edge).tables.is_none();
        if !meant.is_before(to) || sequence.has_window(meant, to) || !is_pin(meant) {
            continue;
        }
        let [from, meant, to] = [window.from, meant, to].map(|edge| sequence.edge_name(edge));
        let message = format!(
            "{} counts from `{from}`, so nothing separates `{meant}` from `{to}`",
            window.label()
        );
        report
            .add(Check::SequenceAcross, &window.place, message)
            .help(format!("if it is a time of the power-off, write `from = \"{meant}\"`"));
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

/// A wait that nearly every datasheet has, from an edge to some later on edge.
struct NeededWait {
    check: Check,
    /// The edges that it may run from. The help offers the first.
    starts: Vec<Edge>,
    /// The edge that the help offers as its end.
    to: Edge,
    usual_ms: u32,
    /// What the wait is, and what happens without it.
    harm: &'static str,
}

fn needed_waits(sequence: &Sequence) -> Vec<NeededWait> {
    let mut waits = Vec::new();
    if let (Some(video), Some(light)) = (sequence.step_of(Role::Video), sequence.light_step()) {
        waits.push(NeededWait {
            check: Check::SequenceFlash,
            starts: (video..light).map(Edge::on).collect(),
            to: Edge::on(light),
            usual_ms: 200,
            harm: "from video to the backlight, so the screen flashes at power-on",
        });
    }
    let mut supplies = sequence.edges(Level::On);
    supplies.retain(|&edge| sequence.signal(edge).role == Role::Supply);
    if sequence.signal(Edge::on(0)).is_role_guessed || supplies.is_empty() {
        supplies.push(Edge::on(0));
    }
    waits.push(NeededWait {
        check: Check::SequenceOffTime,
        starts: supplies.iter().map(|&edge| sequence.off_edge(edge)).collect(),
        to: supplies[0],
        usual_ms: 500,
        harm: "from power-off to power-on, so a quick restart can leave the screen black",
    });
    waits
}

impl NeededWait {
    /// Returns the label of the window that it reports as too short.
    fn check<'a>(&self, sequence: &'a Sequence, report: &mut Report) -> Option<&'a str> {
        let Self { check, to, usual_ms, harm, .. } = *self;
        let from = self.starts[0];
        let serves = |window: &&Window| {
            self.starts.contains(&window.from) && window.to.is_some_and(|to| to.level == Level::On)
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
