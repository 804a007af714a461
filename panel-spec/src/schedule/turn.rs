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

use crate::model::{Edge, Sequence};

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
    wait_us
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
