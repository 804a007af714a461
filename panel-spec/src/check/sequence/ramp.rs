//! Ramps that are slow enough to matter, and ramps that nothing waits for.

use crate::diagnostic::{Check, Report};
use crate::model::{Anchor, Sequence, Window};
use crate::quantity::Time;

/// A user notices a wait of more than this.
const SLOW_US: u32 = 100_000;

pub(super) fn check(sequence: &Sequence, report: &mut Report) {
    for ramp in sequence.windows.iter().filter(|window| window.to.is_none()) {
        match ramp.is_waited_for {
            None => check_slow(ramp, sequence, report),
            Some(false) => check_unwaited(ramp, sequence, report),
            Some(true) => {}
        }
    }
}

fn check_slow(ramp: &Window, sequence: &Sequence, report: &mut Report) {
    let settling_us = sequence.settling_us(ramp.from);
    if settling_us <= SLOW_US || ramp.time_us.max != Some(settling_us) {
        return;
    }
    let message = format!(
        "`{}` may take {}, and the next edge waits for all of that",
        sequence.edge_name(ramp.from),
        Time::from(settling_us)
    );
    report
        .add(Check::SequenceSlowRamp, &ramp.max_place, message)
        .within(&ramp.place)
        .help("state your board's time; or add `wait = false`, or `wait = true` if it is meant");
}

/// A window can count from the end of a ramp that the next edge does not wait for, if it is known
/// when that end comes.
fn check_unwaited(ramp: &Window, sequence: &Sequence, report: &mut Report) {
    if sequence.ramp_windows(ramp.from).any(|window| window.time_us.max.is_some()) {
        return;
    }
    let name = sequence.edge_name(ramp.from);
    for window in sequence.windows.iter().filter(|window| window.to.is_some()) {
        let starts_there = window.from == ramp.from
            && window.from_anchor == Anchor::End
            && (window.time_us.min.is_some() || sequence.is_hpd_window(window));
        let ends_there = window.to == Some(ramp.from)
            && window.to_anchor == Anchor::End
            && window.time_us.max.is_some();
        if !starts_there && !ends_there {
            continue;
        }
        let message =
            format!("{} depends on the end of `{name}`, whose ramp has no `max`", window.label());
        report
            .add(Check::SequenceConflict, &window.place, message)
            .also(&ramp.place, "the ramp")
            .help("add the longest that the ramp takes on your board as its `max`");
    }
}
