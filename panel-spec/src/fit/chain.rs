//! The clocks that a chain of multipliers and dividers can make.
//!
//! A PLL has some 100,000 settings, and a macro runs unoptimised. So the settings are never listed.
//! With all stages but the widest fixed, the clock moves one way as that stage does: that is a
//! *sweep*. There are only a few thousand sweeps, and each can be searched by bisection.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use crate::diagnostic::At;
use crate::model::{Factor, Operation, Setting};
use crate::size_limit;

/// One stage, with what it can be set to.
#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub(super) name: String,
    pub(super) operation: Operation,
    /// They rise, and there is at least one.
    pub(super) factors: Vec<u32>,
    pub(super) output_hz: RangeInclusive<u64>,
    /// A setting is inside one of these too. There is at least one.
    pub(super) ranges: Vec<StageRange>,
}

impl Stage {
    /// A stage with no limits.
    pub(super) fn new(name: &str, operation: Operation, factors: Vec<u32>) -> Self {
        Self {
            name: name.into(),
            operation,
            factors,
            output_hz: ANY,
            ranges: vec![StageRange::ANY],
        }
    }
}

/// Every frequency, and every factor.
pub(super) const ANY: RangeInclusive<u64> = 1..=u64::MAX;

/// Limits of a stage that hold together.
#[derive(Clone, Debug)]
pub(super) struct StageRange {
    pub(super) input_hz: RangeInclusive<u64>,
    pub(super) factor: RangeInclusive<u64>,
    pub(super) output_hz: RangeInclusive<u64>,
    pub(super) choice: Choice,
    pub(super) warning: Option<At<String>>,
}

impl StageRange {
    pub(super) const ANY: Self =
        Self { input_hz: ANY, factor: ANY, output_hz: ANY, choice: Choice::First, warning: None };
}

/// How readily a setting is used. A search among one of these also has those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Choice {
    First,
    /// Only where no first choice will do.
    LastResort,
    /// A last resort that comes with a warning.
    Doubtful,
}

/// Every legal setting of a chain.
#[derive(Debug)]
pub(super) struct Chain {
    /// Those of the spec, and a last one that only keeps the clock inside a `u32`.
    stages: Vec<Stage>,
    /// The index of the stage with the most factors.
    widest: usize,
    sweeps: Vec<Sweep>,
}

#[derive(Clone, Copy, Debug)]
struct Sweep {
    source_hz: u32,
    factors: [u32; size_limit::STAGES + 1],
    /// With `denominator`, the clock without the widest stage.
    numerator: u64,
    denominator: u64,
    /// The least and the greatest factor of the widest stage that keep every output legal.
    least: u64,
    most: u64,
    /// The index of each stage's range.
    ranges: [usize; size_limit::STAGES + 1],
    /// That of the least readily used among them.
    choice: Choice,
}

/// One setting, and the clock that it makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SweepPoint {
    /// Rounded down, as HALs have it.
    pub(super) hz: u32,
    sweep: usize,
    /// The index of the widest stage's factor.
    factor: usize,
}

impl Chain {
    /// The multipliers' product, and the dividers', must each be within [`size_limit::PRODUCT`].
    pub(super) fn new(sources_hz: &[u32], mut stages: Vec<Stage>) -> Self {
        let output_hz = 1..=u32::MAX.into();
        stages.push(Stage { output_hz, ..Stage::new("", Operation::Multiply, vec![1]) });
        let widest = (0..stages.len()).max_by_key(|&index| stages[index].factors.len());
        let mut chain = Self { stages, widest: widest.unwrap_or(0), sweeps: Vec::new() };
        let mut sweeps = Vec::new();
        for &source_hz in sources_hz {
            let start = Sweep {
                source_hz,
                factors: Default::default(),
                numerator: source_hz.into(),
                denominator: 1,
                least: 1,
                most: u32::MAX.into(),
                ranges: Default::default(),
                choice: Choice::First,
            };
            chain.collect(0, start, &mut sweeps);
        }
        chain.sweeps = sweeps;
        chain
    }

    /// Adds each sweep that starts as `sweep` does in the stages before `index`.
    fn collect(&self, index: usize, sweep: Sweep, sweeps: &mut Vec<Sweep>) {
        let Some(stage) = self.stages.get(index) else { return sweeps.push(sweep) };
        let factors = if index == self.widest { &[1] } else { stage.factors.as_slice() };
        for &factor in factors {
            for range in 0..stage.ranges.len() {
                if let Some(next) = self.through(index, factor, range, sweep) {
                    self.collect(index + 1, next, sweeps);
                }
            }
        }
    }

    /// `sweep` with the stage at `index` set to `factor`, if that can be inside one of its ranges.
    fn through(&self, index: usize, factor: u32, range: usize, mut sweep: Sweep) -> Option<Sweep> {
        let stage = &self.stages[index];
        let limits = &stage.ranges[range];
        (sweep.factors[index], sweep.ranges[index]) = (factor, range);
        sweep.choice = sweep.choice.max(limits.choice);
        self.narrow(&mut sweep, &limits.input_hz, index > self.widest)?;
        if index == self.widest {
            (sweep.least, sweep.most) =
                (*limits.factor.start(), sweep.most.min(*limits.factor.end()));
        } else if !limits.factor.contains(&factor.into()) {
            return None;
        }
        match stage.operation {
            Operation::Multiply => sweep.numerator *= u64::from(factor),
            Operation::Divide => sweep.denominator *= u64::from(factor),
        }
        self.narrow(&mut sweep, &stage.output_hz, index >= self.widest)?;
        self.narrow(&mut sweep, &limits.output_hz, index >= self.widest)?;
        Some(sweep)
    }

    /// Keeps the clock that `sweep` has made so far within `hz`. `None` if nothing is left.
    fn narrow(
        &self,
        sweep: &mut Sweep,
        hz: &RangeInclusive<u64>,
        is_past_widest: bool,
    ) -> Option<()> {
        let clock = sweep.numerator;
        let (min, max) =
            (hz.start() * sweep.denominator, hz.end().saturating_mul(sweep.denominator));
        if !is_past_widest {
            return (min..=max).contains(&clock).then_some(());
        }
        let (least, most) = match self.stages[self.widest].operation {
            Operation::Multiply => (min.div_ceil(clock), max / clock),
            Operation::Divide => (clock.div_ceil(max), clock / min),
        };
        (sweep.least, sweep.most) = (sweep.least.max(least), sweep.most.min(most));
        (sweep.least <= sweep.most).then_some(())
    }

    /// The clock of `sweep` with the widest stage at `factor`.
    fn hz(&self, sweep: &Sweep, factor: u64) -> u64 {
        match self.stages[self.widest].operation {
            Operation::Multiply => sweep.numerator * factor / sweep.denominator,
            Operation::Divide => sweep.numerator / (sweep.denominator * factor),
        }
    }

    /// The point of `sweep` with the factor at `index`, if that is legal.
    fn point(&self, sweep: usize, index: usize) -> Option<SweepPoint> {
        let (own, factor) = (&self.sweeps[sweep], *self.stages[self.widest].factors.get(index)?);
        if !(own.least..=own.most).contains(&factor.into()) {
            return None;
        }
        Some(SweepPoint { hz: self.hz(own, factor.into()) as u32, sweep, factor: index })
    }

    /// Each clock in `range` once, from the nearest to `target_hz` outwards.
    pub(super) fn nearest_first(
        &self,
        target_hz: u32,
        range: RangeInclusive<u32>,
        choice: Choice,
    ) -> impl Iterator<Item = SweepPoint> {
        let (min_hz, max_hz) = range.into_inner();
        let target_hz = target_hz.min(max_hz).max(min_hz);
        // `direction` is the way in which the factor's index moves away from the target.
        let entry = move |sweep, index: Option<usize>, direction: isize| {
            let point =
                self.point(sweep, index?).filter(|it| it.hz >= min_hz && it.hz <= max_hz)?;
            Some(Reverse((point.hz.abs_diff(target_hz), point, direction)))
        };
        let mut heap = BinaryHeap::new();
        // Searches often ask for an empty range, which must not cost a pass over every sweep.
        let sweeps = if min_hz <= max_hz { &self.sweeps[..] } else { &[] };
        for (index, sweep) in sweeps.iter().enumerate().filter(|(_, it)| it.choice <= choice) {
            let past = self.first_past(sweep, target_hz);
            heap.extend(entry(index, Some(past), 1));
            heap.extend(entry(index, past.checked_sub(1), -1));
        }
        let mut last_hz = None;
        std::iter::from_fn(move || {
            loop {
                let Reverse((_, point, direction)) = heap.pop()?;
                heap.extend(entry(
                    point.sweep,
                    point.factor.checked_add_signed(direction),
                    direction,
                ));
                if last_hz.replace(point.hz) != Some(point.hz) {
                    return Some(point);
                }
            }
        })
    }

    /// The index of the first factor that is beyond `target_hz`, or beyond the sweep's end.
    fn first_past(&self, sweep: &Sweep, target_hz: u32) -> usize {
        let widest = &self.stages[self.widest];
        let scaled = u64::from(target_hz.max(1)) * sweep.denominator;
        let at_target = match widest.operation {
            Operation::Multiply => scaled / sweep.numerator,
            Operation::Divide => sweep.numerator / scaled,
        };
        let last = at_target.clamp(sweep.least - 1, sweep.most);
        widest.factors.partition_point(|&factor| factor as u64 <= last)
    }

    /// Whether any setting is of just this choice.
    pub(super) fn has(&self, choice: Choice) -> bool {
        self.sweeps.iter().any(|sweep| sweep.choice == choice)
    }

    /// The warnings of the ranges that `point` is in.
    pub(super) fn warnings(&self, point: SweepPoint) -> impl Iterator<Item = &At<String>> {
        let ranges = self.stages.iter().zip(self.sweeps[point.sweep].ranges);
        ranges.filter_map(|(stage, range)| stage.ranges[range].warning.as_ref())
    }

    /// What each stage is set to for `point`.
    pub(super) fn setting(&self, point: SweepPoint) -> Setting {
        let Sweep { source_hz, mut factors, .. } = self.sweeps[point.sweep];
        factors[self.widest] = self.stages[self.widest].factors[point.factor];
        let named = self.stages[..self.stages.len() - 1].iter().zip(factors);
        let factor = |(stage, value): (&Stage, u32)| Factor {
            name: stage.name.clone(),
            operation: stage.operation,
            value,
            fraction: None,
        };
        Setting { source_hz, stages: named.map(factor).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::{Chain, Choice, Stage};
    use crate::model::Operation::{self, Divide, Multiply};

    fn stage(operation: Operation, factors: &[u32], max_hz: u64) -> Stage {
        Stage { output_hz: 1..=max_hz, ..Stage::new("x", operation, factors.into()) }
    }

    #[test]
    fn clocks_come_from_the_target_outwards_and_each_once() {
        // 10 times 4 to 7 is 40, 50, 60 and 70, of which 70 is too much. Halves are 20, 25 and 30.
        let stages = vec![stage(Multiply, &[4, 5, 6, 7], 60), stage(Divide, &[1, 2], 1000)];
        let chain = Chain::new(&[10, 10], stages);
        let clocks: Vec<_> =
            chain.nearest_first(33, 25..=100, Choice::First).map(|point| point.hz).collect();
        assert_eq!(clocks, [30, 40, 25, 50, 60]);

        let setting =
            chain.setting(chain.nearest_first(26, 1..=100, Choice::First).next().unwrap());
        assert_eq!(setting.stages.iter().map(|it| it.value).collect::<Vec<_>>(), [5, 2]);
    }
}
