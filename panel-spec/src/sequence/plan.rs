//! A solved sequence: when each edge comes, and what a sequencer waits wherever it turns round.

use panel_core::Level;
use panel_core::schedule::{Maximum, Step};

use super::{Edge, Sequence, Window, name, solve};
use crate::diagnostic::{Check, Report};

/// A schedule that keeps every window of one or more panels.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The signals, in the order in which they go on.
    pub signals: Vec<String>,
    /// The waits of each.
    pub steps: Vec<Step>,
    /// What a sequencer with a clock watches, each with its window's label.
    pub maximums: Vec<(String, Maximum)>,
    /// How much longer than its step's wait HPD may take.
    pub hpd_patience_us: u32,
    /// The depth of the AUX-only state, or 0.
    pub aux_depth: u8,
    /// The depth of the dark state, or 0.
    pub dark_depth: u8,
}

impl Plan {
    /// Solves `sequences`, which all have the same signals. Conflicts are reported under `check`.
    pub fn solve(sequences: &[&Sequence], check: Check, report: &mut Report) -> Option<Self> {
        let first = *sequences.first()?;
        let count = first.signals.len();
        solve::check_ramps(sequences, count, check, report);

        // HPD is first read when the slowest panel can be ready, and waited for until it must be.
        let hpd_by = |column: fn(&Window) -> Option<u32>| {
            let latest = sequences.iter().flat_map(|sequence| {
                let windows =
                    sequence.windows.iter().filter(|window| sequence.is_hpd_window(window));
                windows.map(move |window| {
                    sequence.ramp_us(window.from)[1] + column(window).unwrap_or(0)
                })
            });
            latest.max().unwrap_or(0)
        };
        let patience_us =
            hpd_by(|window| window.time_us.max).saturating_sub(hpd_by(|window| window.time_us.min));
        let [on, off] = [Level::On, Level::Off]
            .map(|level| solve::earliest(sequences, level, patience_us.into(), check, report));

        let steps = (0..count).map(|step| {
            let on_gap = step.checked_sub(1).map_or(0, |before| on[step] - on[before]);
            let off_gap = off.get(step + 1).map_or(0, |before| off[step] - before);
            let [up, down] = [Level::On, Level::Off].map(|level| {
                let turns = sequences
                    .iter()
                    .map(|sequence| turn_us(sequence, Edge { step, level }, &on, &off));
                turns.max().unwrap_or(0)
            });
            // Sixteen steps of the longest window and ramp stay under 2^31.
            Step::new([on_gap, up].map(|us| us as u32), [off_gap, down].map(|us| us as u32))
        });
        let mut plan = Self {
            signals: first.signals.iter().map(|signal| signal.value.clone()).collect(),
            steps: steps.collect(),
            maximums: maximums(sequences),
            hpd_patience_us: patience_us,
            aux_depth: 0,
            dark_depth: 0,
        };
        plan.find_rests();
        Some(plan)
    }

    fn find_rests(&mut self) {
        let spanning = |depth: usize| {
            self.maximums.iter().filter(move |(_, maximum)| maximum.spans(depth as u8))
        };
        let Some(video) = self.step_of(name::VIDEO) else { return };
        // Of signals that have no known name, the last is taken for the backlight.
        let last = (self.signals.len() - 1).max(video + 1);
        let light = (video + 1..last)
            .find(|&step| name::BACKLIGHT.contains(&self.signals[step].as_str()))
            .unwrap_or(last);
        let dark = (video + 1..=light).find(|&depth| spanning(depth).next().is_none());
        // No walk stops at the AUX state on its way down, so an off maximum does no harm there.
        let aux = self.step_of(name::HPD).map(|hpd| hpd + 1);
        let aux = aux.filter(|&depth| {
            depth <= video && spanning(depth).all(|(_, maximum)| maximum.level == Level::Off)
        });
        (self.aux_depth, self.dark_depth) = (aux.unwrap_or(0) as u8, dark.unwrap_or(0) as u8);
    }

    /// The place of a signal in the order.
    pub fn step_of(&self, name: &str) -> Option<usize> {
        self.signals.iter().position(|signal| signal == name)
    }

    /// When an edge starts, from the first edge of its direction, if HPD takes as long as it may.
    pub fn at_us(&self, edge: Edge) -> u32 {
        if edge.level == Level::Off {
            return self.steps[edge.step..].iter().map(|step| step.off.onward_us).sum();
        }
        let waited = self.step_of(name::HPD).is_some_and(|hpd| hpd <= edge.step);
        self.steps[..=edge.step].iter().map(|step| step.on.onward_us).sum::<u32>()
            + if waited { self.hpd_patience_us } else { 0 }
    }

    /// The edges of one direction, in order. HPD has no off edge: it falls with the power.
    pub fn edges(&self, level: Level) -> Vec<Edge> {
        let edges = (0..self.signals.len()).map(|step| Edge { step, level });
        match level {
            Level::On => edges.collect(),
            Level::Off => edges.rev().filter(|edge| self.signals[edge.step] != name::HPD).collect(),
        }
    }

    /// From the last off edge to the earliest next on edge.
    pub fn off_time_us(&self) -> u32 {
        self.steps.first().map_or(0, |step| step.on.turn_us)
    }

    /// How late the second edge of `maximum` may come.
    pub fn slack_us(&self, maximum: &Maximum) -> u32 {
        let at = |step: u8| self.at_us(Edge { step: step.into(), level: maximum.level });
        maximum.limit_us.saturating_sub(at(maximum.to) - at(maximum.from))
    }
}

/// The wait before `edge` when the edge just before was the same signal's other one. It makes up
/// whatever the steps on both sides of the turn leave a window short of.
fn turn_us(sequence: &Sequence, edge: Edge, on: &[i64], off: &[i64]) -> i64 {
    let (came, before, after) =
        if edge.level == Level::On { (Level::Off, off, on) } else { (Level::On, on, off) };
    // A sequencer that knows nothing of the past starts here, and any edge may have just been made.
    let after_reset = edge.level == Level::Off && edge.step + 1 == sequence.signals.len();
    let ramps = (0..sequence.signals.len()).map(|step| (step, step, 0));
    let windows =
        sequence.windows.iter().filter(|window| window.from.level == came).filter_map(|window| {
            let to = window.to.filter(|to| to.level == edge.level)?;
            Some((window.from.step, to.step, window.time_us.min.unwrap_or(0)))
        });
    let is_passed =
        |step: usize| if edge.level == Level::On { step >= edge.step } else { step <= edge.step };
    let shortfalls = ramps
        .chain(windows)
        .filter(|&(from, to, _)| is_passed(from) && is_passed(to))
        .map(|(from, to, min)| {
            let needed =
                i64::from(min) + i64::from(sequence.ramp_us(Edge { step: from, level: came })[1]);
            let since = if after_reset { 0 } else { before[edge.step] - before[from] };
            needed - since - (after[to] - after[edge.step])
        });
    shortfalls.max().unwrap_or(0).max(0)
}

/// The tightest maximum between each two edges.
fn maximums(sequences: &[&Sequence]) -> Vec<(String, Maximum)> {
    let mut all: Vec<(String, Maximum)> = Vec::new();
    for (sequence, window) in sequences
        .iter()
        .flat_map(|sequence| sequence.windows.iter().map(move |window| (sequence, window)))
    {
        let (Some(to), Some(max), false) =
            (window.to, window.time_us.max, sequence.is_hpd_window(window))
        else {
            continue;
        };
        let new = Maximum::new(
            to.level,
            window.from.step as u8,
            to.step as u8,
            max + sequence.ramp_us(window.from)[0],
        );
        match all
            .iter_mut()
            .find(|(_, old)| (old.level, old.from, old.to) == (new.level, new.from, new.to))
        {
            Some(old) if new.limit_us < old.1.limit_us => *old = (window.label().into(), new),
            Some(_) => {}
            None => all.push((window.label().into(), new)),
        }
    }
    all
}
