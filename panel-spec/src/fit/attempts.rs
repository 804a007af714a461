//! The searches that a fit makes in turn, from the most cautious to one that keeps only documented
//! limits.

use panel_core::Timing;
use panel_core::timing::Measure;

use super::bounds::Bounds;
use super::cause::Cause;
use super::chain::Choice;
use super::clocks::{Clock, Clocks};
use super::explain::{self, NoFit};
use super::legal_axes::LegalAxes;
use super::memory::Budget;
use super::panel_bounds::{self, Freedom};
use super::search::Search;
use super::span::{End, Span};
use super::target::Target;
use super::transport::Transport;
use crate::model::{Datasheet, Direction, Mode};
use crate::quantity::Frequency;

const FREEDOMS: [Freedom; 4] =
    [Freedom::Printed, Freedom::LongerLines, Freedom::AnyRate, Freedom::NearestBlanking];

/// All that a fit has to keep.
pub(super) struct Problem<'a> {
    pub(super) sheet: &'a Datasheet,
    pub(super) target: &'a Target<'a>,
    pub(super) transport: &'a Transport<'a>,
    pub(super) clocks: &'a Clocks<'a>,
    pub(super) memory: Option<&'a Budget<'a>>,
    /// The limits of the host, the lanes and the bridge.
    pub(super) bounds: Bounds,
    pub(super) steps: Steps,
}

/// What a mode's figures are multiples of.
pub(super) struct Steps {
    pub(super) line: End,
    pub(super) line_total: End,
    pub(super) frame: End,
}

/// What one search may use.
#[derive(Clone, Copy)]
struct Attempt {
    freedom: Freedom,
    choice: Choice,
    most_hz: u32,
}

/// Whether a search that fails has to say why. That takes longer than the search itself.
#[derive(Clone, Copy, PartialEq)]
enum Explanation {
    Wanted,
    Skipped,
}

impl<'a> Problem<'a> {
    /// The mode and its clock, or why no search has found one.
    pub(super) fn solve(&self) -> Result<(Timing, Clock), NoFit> {
        let found = match self.first_of(Choice::First, u32::MAX) {
            Some(found) => found,
            // The last attempt has only documented limits left, so its reasons are the ones to
            // give.
            None => {
                let last = self.attempts(Choice::First, u32::MAX).last();
                self.attempt(last.expect("there is always a last resort"), Explanation::Wanted)?
            }
        };
        Ok(self.rounded_down(found.1.hz).unwrap_or(found))
    }

    /// What keeps the host from a clock within 1% of the ideal one, if that is no other limit.
    pub(super) fn cause(&self) -> Option<Cause<'a>> {
        let ideal = i64::from(self.target.ideal_hz());
        let bounds = self.bounds(self.target.mode, Freedom::AnyRate, Choice::LastResort);
        let near = Span::new(ideal - ideal / 100, ideal + ideal / 100);
        let allowed = bounds.span(Measure::PixelClock).and(near);
        if allowed.is_empty() {
            return self.transport.cause(self.target.ideal_hz());
        }
        self.clocks
            .cause(self.target.ideal_hz(), allowed.hz(), |hz| Frequency::from(hz).to_string())
    }

    /// Whether there is a fit with a clock of at most `hz`.
    pub(super) fn fits_under(&self, hz: u32) -> bool {
        self.first_of(Choice::First, hz).is_some()
    }

    /// Another fit, if `found_hz` is nearer to the memory's limit than was asked, and that matters
    /// or costs nothing.
    fn rounded_down(&self, found_hz: u32) -> Option<(Timing, Clock)> {
        let (ideal_hz, has_fractions) = (self.target.ideal_hz(), self.clocks.has_fractions());
        let budget = self.memory?;
        // Other PLLs share these dividers, so they do not change for 0.1% of an assumed figure.
        let tolerance_hz =
            if budget.memory.is_assumed && !has_fractions { ideal_hz / 1000 } else { 0 };
        if found_hz.saturating_sub(ideal_hz) <= tolerance_hz
            || !(budget.is_near(found_hz) || has_fractions)
        {
            return None;
        }
        let choice = if has_fractions { Choice::LastResort } else { Choice::First };
        let lower = self.first_of(choice, ideal_hz)?;
        // A clock that is right to within 1% is not given up for one that is not.
        let is_close = |hz: u32| hz.abs_diff(ideal_hz) <= ideal_hz / 100;
        (is_close(lower.1.hz) || !is_close(found_hz)).then_some(lower)
    }

    fn first_of(&self, first: Choice, most_hz: u32) -> Option<(Timing, Clock)> {
        self.attempts(first, most_hz).find_map(|it| self.attempt(it, Explanation::Skipped).ok())
    }

    /// The searches to make, in order.
    fn attempts(&self, first: Choice, most_hz: u32) -> impl Iterator<Item = Attempt> {
        let is_worth_trying = move |&choice: &Choice| match choice {
            // This one also drops a memory limit that is only assumed.
            Choice::LastResort => true,
            Choice::First | Choice::Doubtful => choice >= first && self.clocks.has(choice),
        };
        FREEDOMS.into_iter().flat_map(move |freedom| {
            let choices = [Choice::First, Choice::LastResort, Choice::Doubtful].into_iter();
            choices.filter(is_worth_trying).map(move |choice| Attempt { freedom, choice, most_hz })
        })
    }

    fn bounds(&self, own: &Mode, freedom: Freedom, choice: Choice) -> Bounds {
        let mut bounds = Bounds::default();
        panel_bounds::add(&mut bounds, self.sheet, own, self.target.rate, freedom);
        bounds.0.extend(self.bounds.0.iter().cloned());
        if let Some(memory) = self.memory {
            memory.bound(&mut bounds, choice == Choice::First);
        }
        bounds
    }

    /// The legal lines, and the legal frames.
    fn legal_axes(&self, own: &Timing, bounds: &Bounds) -> Result<[LegalAxes; 2], NoFit> {
        let Steps { line, line_total, frame } = &self.steps;
        Ok([
            LegalAxes::new(
                own.horizontal,
                Direction::HORIZONTAL,
                bounds,
                line,
                line_total.clone(),
            )?,
            LegalAxes::new(own.vertical, Direction::VERTICAL, bounds, frame, frame.clone())?,
        ])
    }

    fn attempt(
        &self,
        attempt: Attempt,
        explanation: Explanation,
    ) -> Result<(Timing, Clock), NoFit> {
        let Attempt { freedom, choice, most_hz } = attempt;
        let mut own = self.target.mode.timing;
        let mut bounds = self.bounds(self.target.mode, freedom, choice);
        if freedom == Freedom::NearestBlanking {
            // The blanking changes only as far as it must. From there it is held as usual.
            [own.horizontal, own.vertical] = self
                .legal_axes(&own, &bounds)?
                .map(|legal| legal.axis(legal.least_changed().first));
            bounds = self.bounds(&self.target.mode.with_timing(own), Freedom::AnyRate, choice);
        }
        let [line, frame] = self.legal_axes(&own, &bounds)?;
        let mut search = Search {
            own,
            rate_millihertz: self.target.rate.get() as u64,
            ideal_hz: self.target.ideal_hz(),
            clocks: self.clocks,
            choice,
            is_usable: &|hz, line| self.transport.refusal(hz, line).is_none(),
            clock_hz: bounds.span(Measure::PixelClock).and(Span::new(0, most_hz.into())),
            rates_millihertz: bounds.span(Measure::FrameRate),
            line,
            frame,
        };
        // Any faster clock could keep the rate with longer lines, so only the slowest of them is
        // tried.
        if freedom >= Freedom::LongerLines
            && let Some(clock) = search.slowest_fast_enough()
        {
            search.clock_hz = search.clock_hz.and(Span::new(0, clock.hz.into()));
        }
        search.run().ok_or_else(|| {
            if explanation == Explanation::Skipped {
                return NoFit::default();
            }
            let shortest = search.line.axis(search.line.all().first);
            let refusal = |hz| self.transport.refusal(hz, shortest);
            let way_forward = self.cause().map(|cause| cause.help());
            NoFit { way_forward, ..explain::no_clock(&search, &bounds, refusal) }
        })
    }
}
