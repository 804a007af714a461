//! Windows and ramps as least gaps between the starts of two edges, and the figures behind each.

use panel_core::Level;

use super::solve::Gap;
use crate::diagnostic::{Check, Place, Report, listed};
use crate::model::{Edge, Role, Sequence, Side, Window};
use crate::quantity::Time;

/// A gap between two steps of one direction, and the figures of the spec that it rests on.
pub(super) struct Constraint<'a> {
    pub(super) gap: Gap,
    /// Whether it comes from a minimum or the order, or else from a maximum.
    pub(super) side: Side,
    reasons: Vec<Reason<'a>>,
}

/// One figure of the spec.
struct Reason<'a> {
    window: &'a Window,
    side: Side,
}

impl Reason<'_> {
    fn place(&self) -> &Place {
        if self.side == Side::Min { &self.window.min_place } else { &self.window.max_place }
    }

    fn time_us(&self) -> Option<u32> {
        if self.side == Side::Min { self.window.time_us.min } else { self.window.time_us.max }
    }

    fn text(&self) -> String {
        let words = match (self.side, self.window.to) {
            (Side::Min, None) => "may take as little as",
            (Side::Max, None) => "may take as long as",
            (Side::Min, Some(_)) => "needs at least",
            (Side::Max, Some(_)) => "allows at most",
        };
        format!("{} {words} {}", self.window.label(), Time::from(self.time_us().unwrap_or(0)))
    }
}

/// The window that sets how fast or how slow an edge can be.
fn ramp_reason(sequence: &Sequence, edge: Edge, side: Side) -> Option<Reason<'_>> {
    let ramp = sequence.ramp(edge);
    let time_us = if side == Side::Min { ramp.min_us } else { ramp.max_us };
    let mut reasons = sequence.ramp_windows(edge).map(|window| Reason { window, side });
    reasons.find(|reason| reason.time_us() == Some(time_us))
}

/// The constraints on the edges to `level`. HPD may come up to `patience_us` after its step's time.
pub(super) fn of(sequence: &Sequence, level: Level, patience_us: u32) -> Vec<Constraint<'_>> {
    let mut all = Vec::new();
    for step in 1..sequence.signals.len() {
        let (earlier, later) = if level == Level::On { (step - 1, step) } else { (step, step - 1) };
        let edge = Edge { step: earlier, level };
        all.push(Constraint {
            gap: Gap { earlier, later, least_us: sequence.ramp(edge).max_us.into() },
            side: Side::Min,
            reasons: ramp_reason(sequence, edge, Side::Max).into_iter().collect(),
        });
    }
    for window in sequence.windows.iter().filter(|window| window.from.level == level) {
        let Some(to) = window.to.filter(|to| to.level == level) else { continue };
        all.extend(minimum(sequence, window, to));
        all.extend(maximum(sequence, window, to, patience_us));
    }
    all
}

fn minimum<'a>(sequence: &'a Sequence, window: &'a Window, to: Edge) -> Option<Constraint<'a>> {
    window.time_us.min?;
    let least_us = sequence.least_gap_us(window);
    let mut reasons: Vec<_> = ramp_reason(sequence, window.from, Side::Max).into_iter().collect();
    reasons.push(Reason { window, side: Side::Min });
    let gap = Gap { earlier: window.from.step, later: to.step, least_us };
    Some(Constraint { gap, side: Side::Min, reasons })
}

/// "B is at most 50 ms after A" is the same as "A is at least -50 ms after B".
fn maximum<'a>(
    sequence: &'a Sequence,
    window: &'a Window,
    to: Edge,
    patience_us: u32,
) -> Option<Constraint<'a>> {
    if sequence.is_hpd_window(window) {
        return None;
    }
    let mut most_us = sequence.most_gap_us(window)?;
    let mut reasons = vec![Reason { window, side: Side::Max }];
    reasons.extend(ramp_reason(sequence, window.from, Side::Min));
    let hpd = sequence.step_of(Role::Hpd).filter(|_| to.level == Level::On);
    if hpd.is_some_and(|hpd| (window.from.step..=to.step).contains(&hpd)) {
        most_us -= i64::from(patience_us);
        let promises = sequence.windows.iter().filter(|window| sequence.is_hpd_window(window));
        let promises = promises.map(|window| Reason { window, side: Side::Max });
        reasons.extend(promises.filter(|reason| reason.time_us().is_some()));
    }
    let gap = Gap { earlier: to.step, later: window.from.step, least_us: -most_us };
    Some(Constraint { gap, side: Side::Max, reasons })
}

/// Reports constraints that form a circle whose gaps add up to more than nothing.
pub(super) fn report_conflict(mut cycle: Vec<&Constraint<'_>>, check: Check, report: &mut Report) {
    let excess = Time::new(cycle.iter().map(|constraint| constraint.gap.least_us).sum());
    cycle.sort_by_key(|constraint| constraint.side == Side::Min);
    let reasons: Vec<_> = cycle.iter().flat_map(|constraint| &constraint.reasons).collect();
    let Some(first) = reasons.first() else { return };
    let mut labels: Vec<_> = reasons.iter().map(|reason| reason.window.label()).collect();
    labels.sort_by_key(|label| (label.len(), *label));
    labels.dedup();
    let labels = listed(&labels, "and");
    let message = format!("no schedule meets {labels} for every ramp: they miss by {excess}");
    let diagnostic = report.add(check, first.place(), message);
    for reason in &reasons {
        diagnostic.also(reason.place(), reason.text());
    }
    diagnostic.help(
        "check these figures; if your board's ramp is better known than the datasheet's, narrow it",
    );
}

/// Reports each edge for which no ramp time suits all the windows.
pub(super) fn check_ramps(sequences: &[&Sequence], check: Check, report: &mut Report) {
    let first = sequences[0];
    for edge in (0..first.signals.len()).flat_map(|step| [Edge::on(step), Edge::off(step)]) {
        let windows = || sequences.iter().flat_map(|sequence| sequence.ramp_windows(edge));
        if let Some(slow) = windows().max_by_key(|window| window.time_us.min)
            && let Some(fast) = windows().min_by_key(|window| window.time_us.max)
            && let (Some(min), Some(max)) = (slow.time_us.min, fast.time_us.max)
            && min > max
        {
            let (name, min, max) = (first.edge_name(edge), Time::from(min), Time::from(max));
            let message = format!("no ramp of `{name}` takes at least {min} and at most {max}");
            report.add(check, &slow.min_place, message).also(&fast.max_place, "the maximum");
        }
    }
}
