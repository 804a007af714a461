//! The earliest times that keep a set of least gaps, by Bellman-Ford.
//!
//! Every step starts at 0. A gap that is not kept moves its later step, until none is left:
//!
//! ```text
//! 1 is at least  10 ms after 0       0        10                70       100 ms
//! 2 is at least 100 ms after 0       |---------|- - - - - - - -> |---------|
//! 1 is at least -30 ms after 2     step 0                      step 1    step 2
//! ```
//!
//! The last gap is a maximum, "2 is at most 30 ms after 1", and it pushes step 1 from 10 to 70 ms.
//! If steps still move after as many rounds as there are steps, some gaps contradict each other.

/// Step `later` starts at least `least_us` after step `earlier`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub(super) earlier: usize,
    pub(super) later: usize,
    pub(super) least_us: i64,
}

/// The indexes of gaps that form a circle and add up to more than nothing.
#[derive(Debug, PartialEq)]
pub(super) struct Cycle(pub(super) Vec<usize>);

/// The earliest time of each of so many `steps`, in microseconds.
pub(super) fn earliest(gaps: &[Gap], steps: usize) -> Result<Vec<i64>, Cycle> {
    let mut times_us = vec![0; steps];
    let mut pushed_by = vec![0; steps];
    let mut last_moved = 0;
    for _ in 0..=steps {
        let mut has_moved = false;
        for (index, gap) in gaps.iter().enumerate() {
            let time_us = times_us[gap.earlier] + gap.least_us;
            if time_us > times_us[gap.later] {
                times_us[gap.later] = time_us;
                pushed_by[gap.later] = index;
                last_moved = gap.later;
                has_moved = true;
            }
        }
        if !has_moved {
            return Ok(times_us);
        }
    }

    // The step that moved last may only follow the circle. Going back far enough leads into it.
    let pusher = |step: usize| gaps[pushed_by[step]].earlier;
    let start = (0..steps).fold(last_moved, |step, _| pusher(step));
    let mut cycle = vec![pushed_by[start]];
    let mut step = pusher(start);
    while step != start {
        cycle.push(pushed_by[step]);
        step = pusher(step);
    }
    Err(Cycle(cycle))
}

/// The least time from step `from` to step `to` that `gaps` allow. They must have a solution, and
/// lead from the one to the other.
pub(super) fn least_between(gaps: &[Gap], steps: usize, from: usize, to: usize) -> i64 {
    let mut times_us = vec![None; steps];
    times_us[from] = Some(0);
    for _ in 0..steps {
        for gap in gaps {
            let time_us = times_us[gap.earlier].map(|time_us: i64| time_us + gap.least_us);
            times_us[gap.later] = times_us[gap.later].max(time_us);
        }
    }
    times_us[to].unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::{Cycle, Gap, earliest};

    fn gap(earlier: usize, later: usize, least_ms: i64) -> Gap {
        Gap { earlier, later, least_us: least_ms * 1000 }
    }

    #[test]
    fn a_maximum_pushes_its_first_edge() {
        let gaps = [gap(0, 1, 10), gap(0, 2, 100), gap(2, 1, -30)];
        assert_eq!(earliest(&gaps, 3), Ok(vec![0, 70_000, 100_000]));
    }

    #[test]
    fn a_conflict_has_only_the_gaps_that_contradict_each_other() {
        let gaps = [gap(0, 1, 10), gap(1, 2, 60), gap(2, 1, -50), gap(2, 3, 5)];
        let Cycle(mut cycle) = earliest(&gaps, 4).unwrap_err();
        cycle.sort();
        assert_eq!(cycle, [1, 2]);
    }
}
