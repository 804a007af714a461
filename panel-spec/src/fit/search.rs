//! The legal mode that is nearest to a frame rate.

use std::ops::RangeInclusive;

use panel_core::{Axis, Timing};

use super::chain::Choice;
use super::clocks::{Clock, Clocks};
use super::legal_axes::{LegalAxes, Totals};
use super::span::Span;

/// The own blanking stays if a clock comes this near to the rate.
const OWN_BLANKING_PER_MILLE: u64 = 10;
/// A blanking that has to change goes no further once it comes this near: first to where the host
/// can send it at all, then with the front porches, and last with the rest.
const SMALL_CHANGE_PER_MILLE: u64 = 1;
/// A real chain has an exact hit, or no more clocks, long before so many have been tried.
const MOST_CLOCKS: usize = 20_000;

/// What to look for, and among what.
pub(super) struct Search<'a> {
    pub(super) own: Timing,
    pub(super) rate_millihertz: u64,
    /// The clock that gives that rate with the own blanking.
    pub(super) ideal_hz: u32,
    pub(super) clocks: &'a Clocks<'a>,
    pub(super) choice: Choice,
    /// Whether the lanes and the bridge can go with a pixel clock and a line. If they can, they
    /// also can with a shorter line.
    pub(super) is_usable: &'a dyn Fn(u32, Axis) -> bool,
    pub(super) clock_hz: Span,
    pub(super) rates_millihertz: Span,
    pub(super) line: LegalAxes,
    pub(super) frame: LegalAxes,
}

/// How good a mode is. The least is the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    rate_millihertz: u64,
    clock_hz: u32,
    /// The pixels of a frame that are added or taken away.
    pixels: u64,
}

#[derive(Clone, Copy, Debug)]
struct Candidate {
    distance: Distance,
    clock: Clock,
    width: u64,
    height: u64,
}

impl Search<'_> {
    /// The mode and its clock, or `None` if no mode is legal.
    pub(super) fn run(&self) -> Option<(Timing, Clock)> {
        let Candidate { clock, width, height, .. } = self.choose()?;
        let (horizontal, vertical) = (self.line.axis(width), self.frame.axis(height));
        Some((Timing { pixel_clock_hz: clock.hz, horizontal, vertical, ..self.own }, clock))
    }

    fn choose(&self) -> Option<Candidate> {
        let is_within = |found: &Candidate, per_mille: u64| {
            found.distance.rate_millihertz * 1000 <= self.rate_millihertz * per_mille
        };
        let least_changed = self.best(self.line.least_changed(), self.frame.least_changed());
        let is_own = self.line.allows_own() && self.frame.allows_own();
        let per_mille = if is_own { OWN_BLANKING_PER_MILLE } else { SMALL_CHANGE_PER_MILLE };
        if least_changed.is_some_and(|found| is_within(&found, per_mille)) {
            return least_changed;
        }
        let totals = self.line.by_front_porch().zip(self.frame.by_front_porch());
        let by_front_porch = totals.and_then(|(widths, heights)| self.best(widths, heights));
        if by_front_porch.is_some_and(|found| is_within(&found, SMALL_CHANGE_PER_MILLE)) {
            return by_front_porch;
        }
        let any = self.best(self.line.all(), self.frame.all());
        // The first of equals is the one that changes least.
        let all = [least_changed, by_front_porch, any].into_iter().flatten();
        all.min_by_key(|found| found.distance.rate_millihertz)
    }

    /// The best mode with one of `widths` and one of `heights` as its totals.
    fn best(&self, widths: Totals, heights: Totals) -> Option<Candidate> {
        // Under this band every mode is too slow, so only the fastest clock there can be the best.
        // The same goes for the slowest above it.
        let clock_for = |pixels: u64| (self.rate_millihertz * pixels / 1000) as i64;
        let low = clock_for(widths.first * heights.first);
        let high = clock_for(widths.last * heights.last);
        let within = |min, max| self.clock_hz.clone().and(Span::new(min, max)).hz();

        let mut best: Option<Candidate> = None;
        let [shortest, longest] = [widths.first, widths.last].map(|width| self.line.axis(width));
        let usable = |target_hz, range| self.usable(target_hz, range, shortest);
        let below = usable(u32::MAX, within(0, low - 1)).take(1);
        let above = usable(0, within(high + 1, i64::MAX)).take(1);
        for clock in usable(self.ideal_hz, within(low, high)).chain(below).chain(above) {
            let is_any_usable = (self.is_usable)(clock.hz, longest);
            let widths = if is_any_usable { widths } else { self.usable_widths(clock, widths) };
            let found = self.best_at(clock, widths, heights);
            best = best.into_iter().chain(found).min_by_key(|found| found.distance);
            if best.is_some_and(|found| found.distance.rate_millihertz == 0) {
                break;
            }
        }
        best
    }

    fn usable(
        &self,
        target_hz: u32,
        range: RangeInclusive<u32>,
        line: Axis,
    ) -> impl Iterator<Item = Clock> {
        let clocks = self.clocks.nearest_first(target_hz, range, self.choice).take(MOST_CLOCKS);
        clocks.filter(move |clock| (self.is_usable)(clock.hz, line))
    }

    /// Those of `widths` that can go with `clock`, which the first can.
    fn usable_widths(&self, clock: Clock, widths: Totals) -> Totals {
        let all: Vec<_> = widths.all().collect();
        let count = all.partition_point(|&width| (self.is_usable)(clock.hz, self.line.axis(width)));
        Totals { last: all[count.saturating_sub(1)], ..widths }
    }

    /// The slowest clock that reaches the rate with the own blanking.
    pub(super) fn slowest_fast_enough(&self) -> Option<Clock> {
        let range = self.clock_hz.clone().and(Span::new(self.ideal_hz.into(), i64::MAX)).hz();
        self.usable(0, range, self.line.axis(self.line.all().first)).next()
    }

    /// For each total of the direction with fewer, only two of the other can be the nearest.
    fn best_at(&self, clock: Clock, widths: Totals, heights: Totals) -> Option<Candidate> {
        let pixels = u64::from(clock.hz) * 1000 / self.rate_millihertz;
        let is_by_height = heights.count() <= widths.count();
        let (few, many) = if is_by_height { (heights, widths) } else { (widths, heights) };
        let mut best: Option<Candidate> = None;
        for one in few.all() {
            for other in many.around(pixels / one) {
                let (width, height) = if is_by_height { (other, one) } else { (one, other) };
                if let Some(found) = self.candidate(clock, width, height)
                    && best.is_none_or(|best| found.distance < best.distance)
                {
                    best = Some(found);
                }
            }
        }
        best
    }

    fn candidate(&self, clock: Clock, width: u64, height: u64) -> Option<Candidate> {
        let rate = rate_millihertz(clock.hz, width * height);
        if self.rates_millihertz.nearest(rate as i64) != rate as i64 {
            return None;
        }
        let own_width = u64::from(self.own.horizontal.total());
        let own_height = u64::from(self.own.vertical.total());
        let distance = Distance {
            rate_millihertz: rate.abs_diff(self.rate_millihertz),
            clock_hz: clock.hz.abs_diff(self.ideal_hz),
            pixels: width.abs_diff(own_width) * own_height
                + height.abs_diff(own_height) * own_width,
        };
        Some(Candidate { distance, clock, width, height })
    }
}

/// As [`Timing::frame_rate_millihertz`] has it.
pub(super) fn rate_millihertz(clock_hz: u32, pixels: u64) -> u64 {
    (u64::from(clock_hz) * 1000 + pixels / 2) / pixels
}
