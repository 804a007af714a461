//! Windows and ramps as least gaps between the starts of two edges, and the figures behind each.

use panel_core::Level;

use super::solve::Gap;
use crate::diagnostic::{Check, Place, Report, listed};
use crate::model::{Anchor, Edge, Sequence, Side, Window};
use crate::quantity::Time;

/// A gap between two steps of one direction, and the figures of the spec that it rests on.
pub(super) struct Constraint<'a> {
    pub(super) gap: Gap,
    /// Whether it comes from a minimum or the order, or else from a maximum.
    pub(super) side: Side,
    reasons: Vec<Reason<'a>>,
}

impl Constraint<'_> {
    /// The same gap with `us` more in it. For a maximum, that is so much slack.
    pub(super) fn tighten(&mut self, us: i64) {
        self.gap.least_us += us;
    }
}

/// One figure of the spec.
struct Reason<'a> {
    window: &'a Window,
    side: Side,
    /// It binds the panel, and not firmware.
    is_promise: bool,
}

impl<'a> Reason<'a> {
    fn new(window: &'a Window, side: Side) -> Self {
        Self { window, side, is_promise: false }
    }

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
            (Side::Max, Some(_)) if self.is_promise => "may take as long as",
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
    let mut reasons = sequence.ramp_windows(edge).map(|window| Reason::new(window, side));
    reasons.find(|reason| reason.time_us() == Some(time_us))
}

/// The constraints on the edges to `level`, when HPD comes as late as it may.
///
/// The time that tables and bridges wait is left out. Second sources have tables of their own, and
/// what is left is the same for them all.
pub(super) fn of(sequence: &Sequence, level: Level) -> Vec<Constraint<'_>> {
    let mut all = Vec::new();
    for step in 1..sequence.steps.len() {
        let (earlier, later) = if level == Level::On { (step - 1, step) } else { (step, step - 1) };
        let edge = Edge { step: earlier, level };
        let reason = ramp_reason(sequence, edge, Side::Max);
        all.push(Constraint {
            gap: Gap { earlier, later, least_us: sequence.settling_us(edge).into() },
            side: Side::Min,
            reasons: reason.filter(|_| sequence.is_waited_for(edge)).into_iter().collect(),
        });
    }
    for window in sequence.windows.iter().filter(|window| window.from.level == level) {
        let Some(to) = window.to.filter(|to| to.level == level) else { continue };
        all.extend(minimum(sequence, window, to));
        if sequence.is_hpd_window(window) {
            all.extend(promise(sequence, window, to));
        } else {
            all.extend(maximum(sequence, window, to));
        }
    }
    let busy_before_us = |step| {
        let edges = sequence.edges(level).into_iter();
        let earlier = edges.filter(|edge| edge.is_before(Edge { step, level }));
        earlier.map(|edge| i64::from(sequence.busy_us(edge))).sum::<i64>()
    };
    let is_ever_busy = sequence.has_tables() || sequence.bridge.is_some();
    for Constraint { gap, .. } in all.iter_mut().filter(|_| is_ever_busy) {
        gap.least_us -= busy_before_us(gap.later) - busy_before_us(gap.earlier);
    }
    all
}

/// A figure of a window, and those of the ramps that are worst for it.
fn reasons<'a>(sequence: &'a Sequence, window: &'a Window, side: Side) -> Vec<Reason<'a>> {
    let other = side.opposite();
    let first = (window.from_anchor == Anchor::End).then_some(window.from);
    let second = window.to.filter(|_| window.to_anchor == Anchor::End);
    let mut reasons = vec![Reason::new(window, side)];
    reasons.extend(first.and_then(|edge| ramp_reason(sequence, edge, other)));
    reasons.extend(second.and_then(|edge| ramp_reason(sequence, edge, side)));
    reasons
}

fn minimum<'a>(sequence: &'a Sequence, window: &'a Window, to: Edge) -> Option<Constraint<'a>> {
    window.time_us.min?;
    let least_us = sequence.least_gap_us(window);
    let gap = Gap { earlier: window.from.step, later: to.step, least_us };
    let mut reasons = reasons(sequence, window, Side::Min);
    // In the order in which they pass.
    reasons.rotate_left(1);
    Some(Constraint { gap, side: Side::Min, reasons })
}

/// "B is at most 50 ms after A" is the same as "A is at least -50 ms after B".
fn maximum<'a>(sequence: &'a Sequence, window: &'a Window, to: Edge) -> Option<Constraint<'a>> {
    let least_us = -sequence.most_gap_us(window)?;
    let gap = Gap { earlier: to.step, later: window.from.step, least_us };
    Some(Constraint { gap, side: Side::Max, reasons: reasons(sequence, window, Side::Max) })
}

/// The longest that the panel may take to raise HPD.
fn promise<'a>(sequence: &'a Sequence, window: &'a Window, to: Edge) -> Option<Constraint<'a>> {
    let least_us = i64::from(window.time_us.max?) + i64::from(sequence.lead_in(window).max_us);
    let gap = Gap { earlier: window.from.step, later: to.step, least_us };
    let mut reasons: Vec<_> = ramp_reason(sequence, window.from, Side::Max).into_iter().collect();
    reasons.push(Reason { window, side: Side::Max, is_promise: true });
    Some(Constraint { gap, side: Side::Min, reasons })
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
    for edge in (0..first.steps.len()).flat_map(|step| [Edge::on(step), Edge::off(step)]) {
        let windows = || sequences.iter().flat_map(|sequence| sequence.ramp_windows(edge));
        if let Some(slow) = windows().max_by_key(|window| window.time_us.min)
            && let Some(fast) = windows().min_by_key(|window| window.time_us.max)
            && let (Some(min), Some(max)) = (slow.time_us.min, fast.time_us.max)
            && min > max
        {
            let (name, min, max) = (first.edge_name(edge), Time::from(min), Time::from(max));
            let message =
                format!("the ramp of `{name}` cannot take both at least {min} and at most {max}");
            report.add(check, &slow.min_place, message).also(&fast.max_place, "the maximum");
        }
    }
}
