//! Difference constraints between the edges of one direction, solved by Bellman-Ford.

use panel_core::Level;

use super::{Edge, Sequence, Window, name};
use crate::diagnostic::{Check, Place, Report, listed};
use crate::quantity::Time;

/// One figure of the spec that a constraint rests on.
#[derive(Clone)]
struct Reason<'a> {
    label: &'a str,
    place: &'a Place,
    text: String,
}

/// The edge of step `later` starts at least `gap_us` after that of step `earlier`. A maximum is a
/// negative gap that runs backwards.
struct Constraint<'a> {
    earlier: usize,
    later: usize,
    gap_us: i64,
    reasons: Vec<Reason<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Min,
    Max,
}

fn reason(window: &Window, side: Side) -> Option<Reason<'_>> {
    let (time, words) = match (side, window.to) {
        (Side::Min, None) => (window.time_us.min?, "may take as little as"),
        (Side::Max, None) => (window.time_us.max?, "may take as long as"),
        (Side::Min, Some(_)) => (window.time_us.min?, "needs at least"),
        (Side::Max, Some(_)) => (window.time_us.max?, "allows at most"),
    };
    let text = format!("{} {words} {}", window.label(), Time::new(time.into()));
    Some(Reason { label: window.label(), place: &window.limit_places[side as usize], text })
}

/// The fastest or the slowest that an edge can be, with the window that says so.
fn ramp(sequence: &Sequence, edge: Edge, side: Side) -> (i64, Option<Reason<'_>>) {
    let time = sequence.ramp_us(edge)[side as usize];
    let sets_it =
        |window: &&Window| [window.time_us.min, window.time_us.max][side as usize] == Some(time);
    (time.into(), sequence.ramp_windows(edge).find(sets_it).and_then(|window| reason(window, side)))
}

fn constraints<'a>(
    sequence: &'a Sequence,
    level: Level,
    patience_us: i64,
    all: &mut Vec<Constraint<'a>>,
) {
    for step in 1..sequence.signals.len() {
        let (earlier, later) = if level == Level::On { (step - 1, step) } else { (step, step - 1) };
        let (gap_us, why) = ramp(sequence, Edge { step: earlier, level }, Side::Max);
        all.push(Constraint { earlier, later, gap_us, reasons: why.into_iter().collect() });
    }
    let hpd = sequence.step_of(name::HPD).filter(|_| level == Level::On);
    for window in sequence.windows.iter().filter(|window| window.from.level == level) {
        let Some(to) = window.to.filter(|to| to.level == level) else { continue };
        let (from, to) = (window.from.step, to.step);
        if let Some(min) = window.time_us.min {
            let (ramp_us, why) = ramp(sequence, window.from, Side::Max);
            let reasons = why.into_iter().chain(reason(window, Side::Min)).collect();
            all.push(Constraint {
                earlier: from,
                later: to,
                gap_us: ramp_us + i64::from(min),
                reasons,
            });
        }
        if let (Some(max), false) = (window.time_us.max, sequence.is_hpd_window(window)) {
            let (ramp_us, why) = ramp(sequence, window.from, Side::Min);
            let mut reasons: Vec<_> = reason(window, Side::Max).into_iter().chain(why).collect();
            let mut gap_us = -(ramp_us + i64::from(max));
            if hpd.is_some_and(|hpd| (from..=to).contains(&hpd)) {
                gap_us += patience_us;
                let promises =
                    sequence.windows.iter().filter(|window| sequence.is_hpd_window(window));
                reasons.extend(promises.filter_map(|window| reason(window, Side::Max)));
            }
            all.push(Constraint { earlier: to, later: from, gap_us, reasons });
        }
    }
}

/// The earliest start of each step's edge that suits all the `sequences`, counted from the first
/// edge. Each set of windows that contradict each other is reported.
pub(super) fn earliest(
    sequences: &[&Sequence],
    level: Level,
    patience_us: i64,
    check: Check,
    report: &mut Report,
) -> Vec<i64> {
    let mut all = Vec::new();
    sequences.iter().for_each(|sequence| constraints(sequence, level, patience_us, &mut all));
    let steps = sequences.first().map_or(0, |sequence| sequence.signals.len());
    loop {
        let cycle = match relax(&all, steps) {
            Ok(times) => return times,
            Err(cycle) => cycle,
        };
        report_conflict(
            &cycle.iter().map(|&index| &all[index]).collect::<Vec<_>>(),
            level,
            check,
            report,
        );
        // Every cycle has a maximum in it. Without that one, other conflicts can show.
        let is_maximum =
            |&&index: &&usize| (all[index].earlier > all[index].later) == (level == Level::On);
        all.remove(cycle.iter().find(is_maximum).copied().unwrap_or(cycle[0]));
    }
}

/// The longest paths, or the constraints of a cycle whose gaps add up to more than nothing.
fn relax(all: &[Constraint<'_>], steps: usize) -> Result<Vec<i64>, Vec<usize>> {
    let (mut times, mut pushed_by) = (vec![0; steps], vec![0; steps]);
    let mut moved = None;
    for _ in 0..=steps {
        moved = None;
        for (index, constraint) in all.iter().enumerate() {
            let time = times[constraint.earlier] + constraint.gap_us;
            if time > times[constraint.later] {
                (times[constraint.later], pushed_by[constraint.later]) = (time, index);
                moved = Some(constraint.later);
            }
        }
        if moved.is_none() {
            break;
        }
    }
    let Some(moved) = moved else { return Ok(times) };
    let before = |step: usize| all[pushed_by[step]].earlier;
    let start = (0..steps).fold(moved, |step, _| before(step));
    let rest = std::iter::successors(Some(before(start)), |&step| Some(before(step)))
        .take_while(|&step| step != start);
    Err([start].into_iter().chain(rest).map(|step| pushed_by[step]).collect())
}

fn report_conflict(cycle: &[&Constraint<'_>], level: Level, check: Check, report: &mut Report) {
    let excess = Time::new(cycle.iter().map(|constraint| constraint.gap_us).sum());
    let mut cycle = cycle.to_vec();
    cycle.sort_by_key(|constraint| (constraint.earlier < constraint.later) == (level == Level::On));
    let reasons: Vec<_> = cycle.iter().flat_map(|constraint| &constraint.reasons).collect();
    let mut labels: Vec<_> = reasons.iter().map(|reason| reason.label).collect();
    labels.sort_by_key(|label| (label.len(), *label));
    labels.dedup();
    let Some(first) = reasons.first() else { return };
    let message = format!(
        "no schedule meets {} for every ramp: they miss by {excess}",
        listed(&labels, "and")
    );
    let diagnostic = report.add(check, first.place, message);
    for reason in reasons {
        diagnostic.also(reason.place, reason.text.clone());
    }
    diagnostic.help(
        "check these figures; if your board's ramp is better known than the datasheet's, narrow it",
    );
}

/// Reports each edge for which no ramp time suits all the windows.
pub(super) fn check_ramps(
    sequences: &[&Sequence],
    steps: usize,
    check: Check,
    report: &mut Report,
) {
    for edge in
        (0..steps).flat_map(|step| [Level::On, Level::Off].map(|level| Edge { step, level }))
    {
        let windows = || sequences.iter().flat_map(|sequence| sequence.ramp_windows(edge));
        let (Some(slow), Some(fast)) =
            (windows().max_by_key(|w| w.time_us.min), windows().min_by_key(|w| w.time_us.max))
        else {
            continue;
        };
        if let Some((min, max)) =
            slow.time_us.min.zip(fast.time_us.max).filter(|(min, max)| min > max)
        {
            let [min, max] = [min, max].map(|time| Time::new(time.into()));
            let message = format!(
                "no ramp of `{}` takes at least {min} and at most {max}",
                sequences[0].edge_name(edge)
            );
            report
                .add(check, &slow.limit_places[0], message)
                .also(&fast.limit_places[1], "the maximum");
        }
    }
}
