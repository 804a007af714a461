//! What a sequencer waits when it turns round, from going down to going up or the other way.
//!
//! A window from an off edge to an on edge runs across such a turn. The steps on both sides of the
//! turn serve a part of it, and the turn makes up the rest. With 500 ms from `b.off` to `b.on`:
//!
//! ```text
//! b  ‾‾‾\______________________________________/‾‾‾
//! a  ‾‾‾‾‾‾‾‾‾‾\_______________________/‾‾‾‾‾‾‾‾‾‾‾
//!       | 20 ms |   the turn: 450 ms   | 30 ms |
//! ```

use panel_core::Level;

use super::controller::{self, RULES};
use crate::model::{Anchor, Edge, Sequence};

/// When each step's edge starts, from the first edge of its direction, in microseconds.
pub(super) struct Times {
    pub(super) on_us: Vec<i64>,
    pub(super) off_us: Vec<i64>,
}

impl Times {
    /// From the start of one edge to the start of a later one in the same direction.
    fn between(&self, earlier: usize, later: usize, level: Level) -> i64 {
        let times_us = if level == Level::On { &self.on_us } else { &self.off_us };
        times_us[later] - times_us[earlier]
    }

    /// The same from `first` to the edge of step `later`, with the waits of the tables between
    /// them.
    fn until(&self, first: Edge, later: usize, sequence: &Sequence) -> i64 {
        let last = Edge { step: later, ..first };
        let is_between = |edge: &Edge| !edge.is_before(first) && edge.is_before(last);
        let edges = sequence.edges(first.level).into_iter().filter(is_between);
        let busy_us: i64 = edges.map(|edge| i64::from(sequence.busy_us(edge))).sum();
        self.between(first.step, later, first.level) + busy_us
    }
}

/// A least time from a step's edge before the turn to a step's edge after it.
struct Across {
    from: usize,
    to: usize,
    least_us: i64,
}

/// The wait before `edge` when the edge just before went the other way.
pub(super) fn wait_us(sequence: &Sequence, edge: Edge, times: &Times) -> i64 {
    let came = if edge.level == Level::On { Level::Off } else { Level::On };
    // A sequencer that knows nothing of the past starts here, and any edge may have just been made.
    let is_after_reset = edge == Edge::off(sequence.steps.len() - 1);
    let is_passed =
        |step: usize| if edge.level == Level::On { step >= edge.step } else { step <= edge.step };
    // The way up turns at the bottom of a block. The way down can start from any step of one.
    let nearest = sequence.block(edge.step).start;

    let mut wait_us = 0;
    for Across { from, to, least_us } in across(sequence, came) {
        if !(is_passed(from) && is_passed(to)) {
            continue;
        }
        let before_us = if is_after_reset { 0 } else { times.between(from, nearest, came).max(0) };
        let after_us = times.between(edge.step, to, edge.level);
        wait_us = wait_us.max(least_us - before_us - after_us);
    }
    for Across { from, to, least_us } in controller_times(sequence, came) {
        if is_passed(from) && is_passed(to) {
            let from = Edge { step: from, level: came };
            let nearest = Edge { step: nearest, level: came };
            let before_us = match nearest.is_before(from) {
                true => sequence.busy_us(from).into(),
                false => {
                    times.until(from, nearest.step, sequence) + i64::from(sequence.busy_us(nearest))
                }
            };
            wait_us = wait_us.max(least_us - before_us - times.until(edge, to, sequence));
        }
    }
    wait_us
}

/// The wait before the first off edge after a reset of the chip, which may have come at any moment
/// of the power-on. The rest of a table is then never sent, but its last wait still has to pass.
pub(super) fn restart_us(sequence: &Sequence, times: &Times) -> i64 {
    let unfinished_us = |edge| {
        sequence.table(edge).iter().map(|command| i64::from(command.wait_us)).max().unwrap_or(0)
    };
    let mut all = Vec::new();
    for edge in sequence.edges(Level::On) {
        // The table's own off edge sends nothing after a reset, so it may come at once.
        let block = sequence.block(edge.step);
        let to = if block.len() > 1 { block.end - 1 } else { edge.step.saturating_sub(1) };
        all.push(Across { from: edge.step, to, least_us: unfinished_us(edge) });
    }
    for window in sequence.windows.iter().filter(|window| window.from.level == Level::On) {
        let Some(to) = window.to.filter(|to| to.level == Level::Off) else { continue };
        let mut least_us = sequence.least_gap_us(window);
        if window.from_anchor == Anchor::End {
            least_us += unfinished_us(window.from) - i64::from(sequence.busy_us(window.from));
        }
        all.push(Across { from: window.from.step, to: to.step, least_us });
    }
    let top = Edge::off(sequence.steps.len() - 1);
    let of_windows = all.into_iter().map(|it| it.least_us - times.until(top, it.to, sequence));
    let of_controller = controller_gaps(sequence, Level::On)
        .into_iter()
        .filter(|(_, gap)| sequence.table(Edge::off(gap.to)).is_empty())
        .map(|(_, gap)| gap.least_us - times.until(top, gap.to, sequence));
    of_windows.chain(of_controller).fold(0, i64::max)
}

/// The controller's times across a turn after edges to `came`, from the start of one edge to the
/// start of the other.
fn controller_times(sequence: &Sequence, came: Level) -> Vec<Across> {
    let from_start = |(offset_us, gap): (u32, Across)| Across {
        least_us: gap.least_us + i64::from(offset_us),
        ..gap
    };
    controller_gaps(sequence, came).into_iter().map(from_start).collect()
}

/// The same from the first event itself, each with how long after the start of its edge that comes.
fn controller_gaps(sequence: &Sequence, came: Level) -> Vec<(u32, Across)> {
    let goes = if came == Level::On { Level::Off } else { Level::On };
    let [before, after] = [came, goes].map(|level| controller::events(sequence, level));
    let mut all = Vec::new();
    for rule in RULES.iter().filter(|rule| rule.least(sequence).get() > 0) {
        // Of the events of one edge, the last and the first are the nearest to the turn.
        let mut firsts: Vec<_> = before.iter().rev().filter(|it| (rule.from)(it.kind)).collect();
        let mut seconds: Vec<_> = after.iter().filter(|it| (rule.to)(it.kind)).collect();
        firsts.dedup_by_key(|event| event.edge);
        seconds.dedup_by_key(|event| event.edge);
        for (first, second) in firsts.iter().flat_map(|a| seconds.iter().map(move |b| (a, b))) {
            let least_us = rule.least(sequence).get() - i64::from(second.offset_us);
            all.push((
                first.offset_us,
                Across { from: first.edge.step, to: second.edge.step, least_us },
            ));
        }
    }
    all
}

/// All that binds a turn after edges to `came`: the windows, and each ramp before its reversal.
fn across(sequence: &Sequence, came: Level) -> Vec<Across> {
    let mut all = Vec::new();
    for step in 0..sequence.steps.len() {
        // A turn counts from the end of a busy edge.
        let edge = Edge { step, level: came };
        let least_us = (sequence.settling_us(edge) - sequence.busy_us(edge)).into();
        let block = sequence.block(step);
        let to = if came == Level::On { block.end - 1 } else { block.start };
        all.push(Across { from: step, to, least_us });
    }
    for window in sequence.windows.iter().filter(|window| window.from.level == came) {
        let Some(to) = window.to.filter(|to| to.level != came) else { continue };
        let least_us = sequence.least_gap_us(window) - i64::from(sequence.busy_us(window.from));
        all.push(Across { from: window.from.step, to: to.step, least_us });
    }
    all
}

#[cfg(test)]
mod tests {
    use super::{Times, wait_us};
    use crate::model::Edge;
    use crate::schedule::testing::sequence;

    #[test]
    fn the_steps_on_both_sides_serve_a_part_of_the_window() {
        let sequence =
            sequence("['a', 'b', 'video']", &["from = 'b.off', to = 'b.on', min = '500 ms'"]);
        let times = Times { on_us: vec![0, 30_000, 30_000], off_us: vec![20_000, 0, 0] };
        let waits_us = [0, 1, 2].map(|step| wait_us(&sequence, Edge::on(step), &times));
        assert_eq!(waits_us, [450_000, 500_000, 0]);
    }

    #[test]
    fn a_rail_finishes_its_rise_before_it_is_cut() {
        let sequence = sequence("['vdd', 'video']", &["ramp = 'vdd.on', max = '10 ms'"]);
        let times = Times { on_us: vec![0, 10_000], off_us: vec![0, 0] };
        assert_eq!(wait_us(&sequence, Edge::off(0), &times), 10_000);
    }
}
