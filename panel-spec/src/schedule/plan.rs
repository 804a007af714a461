//! From the times of both directions to the steps, the maximums and the rests of a [`Plan`].

use panel_core::Level;
use panel_core::schedule::Step;

use super::constraints::{self, Constraint};
use super::solve::{self, Cycle};
use super::turn::{self, Times};
use super::{hpd, maximums, rests, slack, standby};
use crate::diagnostic::{Check, Report};
use crate::model::{Edge, Plan, Role, Sequence, Side};

/// Solves one or more `sequences` that have the same signals. Conflicts are reported under `check`,
/// and the plan then means nothing.
pub(crate) fn solve(sequences: &[&Sequence], check: Check, report: &mut Report) -> Plan {
    let first = sequences[0];
    let steps = first.steps.len();
    constraints::check_ramps(sequences, check, report);
    let mut solved = |level| {
        let all = sequences.iter().flat_map(|each| constraints::of(each, level)).collect();
        slack::times_us(without_conflicts(all, steps, check, report), steps)
    };
    let mut times = Times { on_us: solved(Level::On), off_us: solved(Level::Off) };
    let hpd_step = first.step_of(Role::Hpd);
    let hpd_patience_us = hpd::patience_us(sequences, &times.on_us);
    // From here on the times are the soonest, since those are what a wait has to be safe for.
    for time_us in &mut times.on_us[hpd_step.unwrap_or(steps)..] {
        *time_us -= hpd_patience_us;
    }
    let maximums = maximums::watched(sequences);
    let steps: Vec<_> = (0..steps).map(|index| step(sequences, index, &times)).collect();
    let usual_us = steps.last().map_or(0, |top| top.off.turn_us);
    let restart_us = sequences.iter().map(|it| turn::restart_us(it, &times) as u32).max();
    let mut plan = Plan {
        steps,
        restart_us: restart_us.filter(|&us| us > usual_us).unwrap_or(0),
        busy_us: busy_us(sequences),
        hpd_step,
        hpd_patience_us: hpd_patience_us as u32,
        aux_depth: rests::aux_depth(first, &maximums),
        dark_depth: rests::dark_depth(first, &maximums),
        restart_depth: standby::restart_depth(first),
        standby: None,
        max_brightness: standby::max_brightness(sequences),
        maximums,
    };
    plan.standby = standby::of(sequences, &plan);
    if !report.has(check) {
        slack::check(first, &plan, report);
    }
    plan
}

/// Reports each set of constraints that contradict each other, and returns the rest.
fn without_conflicts<'a>(
    mut all: Vec<Constraint<'a>>,
    steps: usize,
    check: Check,
    report: &mut Report,
) -> Vec<Constraint<'a>> {
    loop {
        let gaps: Vec<_> = all.iter().map(|constraint| constraint.gap).collect();
        let Err(Cycle(cycle)) = solve::earliest(&gaps, steps) else { return all };
        constraints::report_conflict(cycle.iter().map(|&at| &all[at]).collect(), check, report);
        // Every cycle has a maximum in it. Without that one, other conflicts can show.
        let maximum = cycle.iter().find(|&&index| all[index].side == Side::Max);
        all.remove(*maximum.unwrap_or(&cycle[0]));
    }
}

fn step(sequences: &[&Sequence], step: usize, times: &Times) -> Step {
    let on_us = step.checked_sub(1).map_or(0, |before| times.on_us[step] - times.on_us[before]);
    let off_us = times.off_us.get(step + 1).map_or(0, |before| times.off_us[step] - before);
    let turn_us = |edge| {
        sequences.iter().map(|sequence| turn::wait_us(sequence, edge, times)).max().unwrap_or(0)
    };
    // Sixteen steps of the longest window and ramp stay under 2^31.
    Step::new(
        [on_us as u32, turn_us(Edge::on(step)) as u32],
        [off_us as u32, turn_us(Edge::off(step)) as u32],
    )
}

/// Each edge that is a table or a bridge's start-up, with the longest time that it takes.
fn busy_us(sequences: &[&Sequence]) -> Vec<(Edge, u32)> {
    let edges = sequences[0].cycle();
    let timed = |edge| {
        let busy = sequences.iter().filter(|it| it.is_busy(edge));
        Some((edge, busy.map(|sequence| sequence.busy_us(edge)).max()?))
    };
    edges.into_iter().filter_map(timed).collect()
}

#[cfg(test)]
mod tests {
    use crate::model::Edge;
    use crate::schedule::testing::plan;

    const RISE: &str = "ramp = 'vdd.on', min = '0.5 ms', max = '10 ms'";

    #[test]
    fn a_minimum_allows_for_the_slowest_ramp_and_a_maximum_for_the_fastest() {
        let video = "from = 'vdd.on', to = 'video.on', min = '5 ms', max = '50 ms'";
        let plan = plan("['vdd', 'video']", &[RISE, video]).unwrap();
        assert_eq!(plan.at_us(Edge::on(1)), 10_000 + 5000);
        assert_eq!(plan.slack_us(&plan.maximums[0]), 500 + 50_000 - 15_000);
    }

    #[test]
    fn a_window_that_is_narrower_than_its_ramp_varies_has_no_schedule() {
        let video = "from = 'vdd.on', to = 'video.on', min = '45 ms', max = '50 ms'";
        assert_eq!(
            plan("['vdd', 'video']", &[RISE, video]).unwrap_err(),
            "no schedule meets `T1` and `T2` for every ramp: they miss by 4.5 ms"
        );
    }
}
