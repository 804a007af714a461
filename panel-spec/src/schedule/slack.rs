//! Room inside each maximum, since a real delay always runs a little over.

use super::constraints::Constraint;
use super::solve::{self, Gap};
use crate::diagnostic::{Check, Report};
use crate::model::{Edge, Plan, Sequence, Side};
use crate::quantity::Time;

/// The tick of the coarsest clock that firmware usually has.
const TICK_US: i64 = 1000;
/// More slack than this would only make the sequence slower.
const AMPLE_US: i64 = 25_000;

/// On such a clock each wait can run two ticks over, and the maximum is read to one more.
fn needed_us(waits: usize) -> i64 {
    (2 * waits as i64 + 1) * TICK_US
}

/// The earliest times at which each maximum has the slack that it needs, as far as it can.
///
/// A maximum that has too little gets half of what there is, so that the minimums on its other
/// side are no closer to their own limit. `all` must have a solution.
pub(super) fn times_us(mut all: Vec<Constraint<'_>>, steps: usize) -> Vec<i64> {
    let mut open: Vec<_> = (0..all.len()).filter(|&index| all[index].side == Side::Max).collect();
    loop {
        let gaps: Vec<_> = all.iter().map(|constraint| constraint.gap).collect();
        let times_us = solve::earliest(&gaps, steps).unwrap_or_else(|_| vec![0; steps]);
        // A maximum's gap runs backwards, from its second edge to its first.
        let needs = |gap: Gap| needed_us(gap.earlier.abs_diff(gap.later));
        let has = |gap: Gap| times_us[gap.later] - times_us[gap.earlier] - gap.least_us;
        let Some(at) = open.iter().position(|&index| has(gaps[index]) < needs(gaps[index])) else {
            return times_us;
        };
        let index = open.remove(at);
        let gap = gaps[index];
        let room_us = -gap.least_us - solve::least_between(&gaps, steps, gap.later, gap.earlier);
        all[index].tighten((room_us / 2).min(AMPLE_US).max(needs(gap)).min(room_us));
    }
}

/// Warns of each maximum that a sequencer on a millisecond clock could overrun.
pub(super) fn check(sequence: &Sequence, plan: &Plan, report: &mut Report) {
    for watched in &plan.maximums {
        let (from, to) = (watched.from(), watched.to());
        let times_us: Vec<_> = (from.step.min(to.step)..=from.step.max(to.step))
            .map(|step| plan.at_us(Edge { step, level: from.level }))
            .collect();
        let waits = times_us.windows(2).filter(|pair| pair[0] != pair[1]).count();
        let (slack, needed) = (Time::from(plan.slack_us(watched)), Time::new(needed_us(waits)));
        if slack >= needed {
            continue;
        }
        let message = format!(
            "{} leaves {slack} of slack between `{}` and `{}`, and a 1 ms clock needs {needed}",
            watched.window.key(),
            sequence.edge_name(from),
            sequence.edge_name(to)
        );
        report
            .add(Check::SequenceSlack, &watched.window, message)
            .help("narrow a ramp to what your board does, or use a finer clock and waive this");
    }
}
