//! Each time that a capture runs through a window, and how sure its verdict is.

use panel_core::Range;
use panel_spec::internal::model::{Anchor, Edge};

use super::Nanos;
use super::track::{Capture, Seen, Track};

/// The board's crystal and the instrument's may differ by one part in so many, which is 100 ppm.
const CLOCK_ERROR: Nanos = 10_000;

/// The gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    /// The first edge never came, and the second did.
    Never,
    Violation,
    /// Within what a ramp, the sampling, a gap or a toggling line leaves open.
    Unsure,
    Ok,
}

/// One time that a window was run through.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Measurement {
    pub(super) verdict: Verdict,
    pub(super) margin: Nanos,
    pub(super) time: Nanos,
    pub(super) at: Nanos,
    /// The closing edge never came, so the time is only a lower bound.
    pub(super) is_open: bool,
}

/// One end of a [`Rule`].
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) edge: Edge,
    pub(super) anchor: Anchor,
    /// The longest that the spec lets its ramp take.
    pub(super) ramp_us: u32,
}

impl End {
    /// When it is, and how much later a ramp that was not seen can make that.
    fn locate(&self, seen: &Seen) -> (Nanos, Nanos) {
        match (self.anchor, seen.ramp) {
            (Anchor::Start, _) => (seen.at, 0),
            (Anchor::End, Some(ramp)) if ramp.time > ramp.doubt => (seen.at + ramp.time, 0),
            (Anchor::End, _) => (seen.at, Nanos::from(self.ramp_us) * 1000),
        }
    }
}

/// A window between two edges, or just their order.
pub(super) struct Rule {
    pub(super) from: End,
    pub(super) to: End,
    pub(super) time_us: Range<u32>,
}

/// The limits of a window in nanoseconds.
#[derive(Clone, Copy)]
struct Limits {
    min: Nanos,
    max: Option<Nanos>,
}

impl Limits {
    fn of(time_us: Range<u32>) -> Self {
        let [min, max] = [time_us.min, time_us.max].map(|us| us.map(|us| Nanos::from(us) * 1000));
        Self { min: min.unwrap_or(0), max }
    }

    /// Judges a `time` that is truly somewhere in `likely`, and at the very worst in `possible`.
    fn weigh(
        self,
        at: Nanos,
        time: Nanos,
        likely: [Nanos; 2],
        possible: [Nanos; 2],
    ) -> Measurement {
        let Self { min, max } = self;
        let verdict = if possible[1] < min || max.is_some_and(|max| possible[0] > max) {
            Verdict::Violation
        } else if time < min
            || (min > 0 && likely[0] < min)
            || max.is_some_and(|max| likely[1] > max)
        {
            Verdict::Unsure
        } else {
            Verdict::Ok
        };
        let margin = max.map_or(time - min, |max| (time - min).min(max - time));
        Measurement { verdict, margin, time, at, is_open: false }
    }
}

/// Each ramp of `edge` that an analogue channel shows.
pub(super) fn ramps(
    edge: Edge,
    time_us: Range<u32>,
    track: &Track,
    tick: Nanos,
) -> Vec<Measurement> {
    let weigh = |seen: &Seen| {
        let ramp = seen.ramp.filter(|_| seen.level == edge.level)?;
        let doubt = ramp.doubt.max(tick - 1);
        let bounds = [ramp.time - doubt, ramp.time + doubt];
        Some(Limits::of(time_us).weigh(seen.at, ramp.time, bounds, bounds))
    };
    track.edges.iter().filter_map(weigh).collect()
}

/// A rule on the tracks of its two edges.
pub(super) struct Measurer<'a> {
    pub(super) rule: &'a Rule,
    pub(super) from: &'a Track,
    pub(super) to: &'a Track,
    pub(super) capture: &'a Capture,
}

impl Measurer<'_> {
    pub(super) fn all(&self) -> Vec<Measurement> {
        let Self { rule, from, to, .. } = self;
        let (limits, level) = (Limits::of(rule.time_us), rule.from.edge.level);
        let (mut all, mut closed) = (Vec::new(), None);
        for end in to.edges.iter().filter(|seen| seen.level == rule.to.edge.level) {
            let (before, after) = from.edges.split_at(from.count_until(end.at));
            if level == rule.to.edge.level && from.level_at(end.at) != level {
                all.push(self.out_of_order(after.first(), end));
            } else if let Some(start) = before.iter().rfind(|seen| seen.level == level) {
                // A maximum is met by the first closing edge, and does not bind later ones.
                let is_first = closed.replace(start.at) != Some(start.at);
                all.push(self.weigh(
                    start,
                    end,
                    Limits { max: limits.max.filter(|_| is_first), ..limits },
                ));
            }
        }
        all.extend((0..from.edges.len()).filter_map(|index| self.overdue(index)));
        all
    }

    fn weigh(&self, start: &Seen, end: &Seen, limits: Limits) -> Measurement {
        let ((from, excess), (to, lack)) = (self.rule.from.locate(start), self.rule.to.locate(end));
        // Two edges a sample apart are less than two samples apart.
        let Capture { period, tick, .. } = *self.capture;
        let (sampling, time) = ((period - 1).max(0), to - from);
        let likely = [time - excess - end.gap - sampling, time + lack + start.gap + sampling];
        let doubt = start.blur + end.blur + (tick - 1 - sampling).max(0) + time.abs() / CLOCK_ERROR;
        let mut possible = [likely[0] - doubt, likely[1] + doubt];
        if end.at < start.at {
            // No ramp mends the order.
            possible[1] -= lack;
        }
        let mut found = limits.weigh(start.at, time, likely, possible);
        // In a gap, either signal may have gone back and come again.
        let has_gap =
            [self.from, self.to].iter().any(|it| it.has_gap(start.at, end.at - end.gap - 1));
        if has_gap && (found.verdict == Verdict::Ok || time > limits.min) {
            found.verdict = Verdict::Unsure;
        }
        found
    }

    /// The first edge comes after the second, at `start`, or never.
    fn out_of_order(&self, start: Option<&Seen>, end: &Seen) -> Measurement {
        let limits = Limits { max: None, ..Limits::of(self.rule.time_us) };
        let found = match start {
            Some(start) => self.weigh(start, end, limits),
            None => {
                Measurement { verdict: Verdict::Never, margin: 0, time: 0, at: 0, is_open: false }
            }
        };
        let is_unknown = self.from.has_gap(end.at - end.gap - 1, end.at);
        Measurement {
            verdict: if is_unknown { Verdict::Unsure } else { found.verdict },
            at: end.at,
            ..found
        }
    }

    /// The edge at `index` of the first track, if its maximum ran out with no closing edge.
    fn overdue(&self, index: usize) -> Option<Measurement> {
        let Self { rule, from, to, .. } = self;
        let (start, limits) = (&from.edges[index], Limits::of(rule.time_us));
        let until =
            from.edges.get(index + 1).map_or(from.end, |next| next.at - next.gap).min(to.end);
        let is_waiting = start.level == rule.from.edge.level
            && to.count_until(start.at) == to.count_until(until)
            && to.level_at(start.at) != rule.to.edge.level;
        let open = self.weigh(start, &Seen::sharp(until.max(start.at), rule.to.edge.level), limits);
        let is_overdue = open.verdict == Verdict::Violation && open.time > limits.max?;
        (is_waiting && is_overdue).then_some(Measurement { is_open: true, ..open })
    }
}
