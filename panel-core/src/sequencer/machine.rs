//! The one statement of what a sequencer does next. It touches no hardware and never waits: a
//! driver asks which edge is next and how long it must wait, makes the edge, and reports back.
//!
//! The methods are always inlined. Given a constant step they fold to what one would write by hand.

use core::cmp::Ordering;

use super::{Cause, Fault, Hpd, Level, Timebase};
use crate::schedule::Sequence;

/// How often a low HPD is read again.
const HPD_POLL_US: u32 = 1000;

/// Where a panel is on its ladder. It is all that a sequencer keeps between two walks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    /// How many steps are on, or may be.
    pub(super) depth: u8,
    /// The direction of the latest edge. `None` after a cold start, when no wait is owed.
    latest: Option<Level>,
}

impl Position {
    pub(super) const COLD: Self = Self { depth: 0, latest: None };

    /// Every signal is on, and the last one only just. It is also the worst that an unknown past
    /// can be.
    pub(super) const fn lit<S: Sequence>() -> Self {
        Self { depth: S::SCHEDULE.lit_depth(), latest: Some(Level::On) }
    }

    /// The same position, for a caller that knows its depth as a constant.
    pub(super) const fn at<S: Sequence>(self, depth: u8) -> Self {
        // Only an on edge leads to the top.
        if depth == S::SCHEDULE.lit_depth() { Self::lit::<S>() } else { Self { depth, ..self } }
    }

    /// Where an off edge has just led.
    pub(super) const fn descended(depth: u8) -> Self {
        Self { depth, latest: Some(Level::Off) }
    }
}

/// One signal going one way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Edge {
    pub(super) step: u8,
    pub(super) level: Level,
}

impl Edge {
    #[inline(always)]
    pub(super) fn signal<S: Sequence>(self) -> Option<S::Signal> {
        S::SIGNALS.get(usize::from(self.step)).copied()
    }

    /// Notes that the edge has failed, and returns whether to try it again.
    ///
    /// An on edge counts as made, since its signal may be on. An off edge gets a second try and no
    /// more: a dead pin must not hold up the others.
    #[inline(always)]
    pub(super) fn fail<S: Sequence, E>(
        self,
        cause: Cause<E>,
        is_retry: bool,
        fault: &mut FirstFault<S, E>,
    ) -> bool {
        match fault {
            Some(first) => first.stuck |= is_retry,
            None => *fault = Fault::at::<S>(self, cause),
        }
        self.level == Level::Off && !is_retry
    }
}

/// The first fault of a walk, if there has been one.
pub(super) type FirstFault<S, E> = Option<Fault<<S as Sequence>::Signal, E>>;

/// A walk from one rest to another. After a fault it goes all the way down.
#[derive(Clone, Copy)]
pub(super) struct Machine {
    pub(super) position: Position,
    /// The depth to reach.
    pub(super) goal: u8,
    /// The depth at which the walk last turned down. Steps above it have no off edge to time from.
    peak: u8,
    /// The waits served since the latest edge, which is all the time that is known without a clock.
    waited_us: u32,
    /// When to read HPD again, counted from the latest edge.
    ask_again_us: u32,
    /// The next edge has already failed once.
    is_retry: bool,
}

impl Machine {
    #[inline(always)]
    pub(super) const fn new(position: Position, goal: u8) -> Self {
        Self {
            position,
            goal,
            peak: position.depth,
            waited_us: 0,
            ask_again_us: 0,
            is_retry: false,
        }
    }

    /// A walk that turned down at `peak`, and has come to `depth`.
    #[inline(always)]
    pub(super) const fn descending(depth: u8, peak: u8, goal: u8) -> Self {
        Self { peak, ..Self::new(Position::descended(depth), goal) }
    }

    /// The next edge on the way to the goal, or after a fault on the way down.
    #[inline(always)]
    pub(super) fn next_edge(&self, has_failed: bool) -> Option<Edge> {
        match self.position.depth.cmp(if has_failed { &0 } else { &self.goal }) {
            Ordering::Less => Some(self.edge(Level::On)),
            Ordering::Equal => None,
            Ordering::Greater => Some(self.edge(Level::Off)),
        }
    }

    #[inline(always)]
    fn edge(&self, level: Level) -> Edge {
        Edge { step: self.position.depth.wrapping_sub((level == Level::Off).into()), level }
    }

    /// The edge that has to follow the latest one, where stopping or turning would break a maximum.
    pub(super) fn forced_edge<S: Sequence>(&self) -> Option<Edge> {
        let Position { depth, latest } = self.position;
        let mut spanning = S::SCHEDULE.maximums.iter().filter(|maximum| maximum.spans(depth));
        let is_forced = if latest == Some(Level::Off) {
            // Going back up would also end an on window whose first edge is long past.
            spanning.any(|maximum| maximum.level == Level::On || maximum.from < self.peak)
        } else {
            // Turning down ends an on window unharmed, unless the turn takes longer than going on.
            let owed = |level| self.owed_us::<S>(self.edge(level));
            spanning.any(|maximum| maximum.level == Level::On) && owed(Level::Off) > owed(Level::On)
        };
        latest.filter(|_| is_forced).map(|level| self.edge(level))
    }

    /// The least time from the latest edge to `edge`.
    #[inline(always)]
    fn owed_us<S: Sequence>(&self, edge: Edge) -> u32 {
        let Some(step) = S::SCHEDULE.steps.get(usize::from(edge.step)) else { return 0 };
        let wait = if edge.level == Level::On { step.on } else { step.off };
        match self.position.latest {
            None => 0,
            Some(latest) if latest == edge.level => wait.onward_us,
            Some(_) => wait.turn_us,
        }
    }

    /// The time that has surely passed since the latest edge.
    #[inline(always)]
    pub(super) fn elapsed_us<T: Timebase>(&self, time: &mut T) -> u32 {
        self.waited_us.max(time.since_latest().saturating_sub(T::TICK_US))
    }

    /// How long `edge` still has to wait.
    #[inline(always)]
    pub(super) fn wait_us<S: Sequence>(&self, edge: Edge, elapsed_us: u32) -> u32 {
        let ask_again_us = if edge.level == Level::On { self.ask_again_us } else { 0 };
        self.owed_us::<S>(edge).max(ask_again_us).saturating_sub(elapsed_us)
    }

    /// The delay that the next edge still needs, if any. It counts as served from here on.
    #[inline(always)]
    pub(super) fn take_wait<S: Sequence, E, T: Timebase>(
        &mut self,
        fault: &mut FirstFault<S, E>,
        time: &mut T,
    ) -> Option<u32> {
        self.watch_maximums::<S, E, T>(fault, time);
        let edge = self.next_edge(fault.is_some())?;
        let elapsed_us = self.elapsed_us(time);
        let wait_us = self.wait_us::<S>(edge, elapsed_us);
        self.waited_us = elapsed_us + wait_us;
        (wait_us > 0).then_some(wait_us)
    }

    /// The driver has made `edge`, `elapsed_us` after the one before, with this result.
    #[inline(always)]
    pub(super) fn record<S: Sequence, E, T: Timebase>(
        &mut self,
        (edge, elapsed_us): (Edge, u32),
        result: Result<Hpd, E>,
        fault: &mut FirstFault<S, E>,
        time: &mut T,
    ) {
        let limit_us = self.owed_us::<S>(edge).saturating_add(S::SCHEDULE.hpd_patience_us);
        let cause = match result {
            Ok(Hpd::Low) if elapsed_us < limit_us => {
                self.ask_again_us = limit_us.min(elapsed_us.saturating_add(HPD_POLL_US));
                return;
            }
            Ok(Hpd::NotWired) if elapsed_us < limit_us => {
                self.ask_again_us = limit_us;
                return;
            }
            Ok(Hpd::High | Hpd::NotWired) => None,
            Ok(Hpd::Low) => Some(Cause::HpdTimeout),
            Err(error) => Some(Cause::Board(error)),
        };
        self.is_retry = cause.is_some_and(|cause| edge.fail::<S, E>(cause, self.is_retry, fault));
        if self.is_retry {
            return;
        }
        self.watch_maximums::<S, E, T>(fault, time);
        if self.position.latest == Some(Level::On) {
            self.peak = self.position.depth;
        }
        self.position = Position {
            depth: edge.step + u8::from(edge.level == Level::On),
            latest: Some(edge.level),
        };
        (self.waited_us, self.ask_again_us) = (0, 0);
        time.stamp(edge.step);
    }

    /// Makes a maximum that has run out a fault. Without a clock it does nothing.
    #[inline(always)]
    pub(super) fn watch_maximums<S: Sequence, E, T: Timebase>(
        &self,
        fault: &mut FirstFault<S, E>,
        time: &mut T,
    ) {
        if T::RUNS && fault.is_none() {
            *fault = self.overrun::<S, E, T>(time);
        }
    }

    fn overrun<S: Sequence, E, T: Timebase>(&self, time: &mut T) -> FirstFault<S, E> {
        let Position { depth, latest } = self.position;
        S::SCHEDULE.maximums.iter().find_map(|maximum| {
            let started = maximum.level == Level::On || maximum.from < self.peak;
            (latest == Some(maximum.level) && maximum.spans(depth) && started).then_some(())?;
            let late_us = time
                .since_step(maximum.from)
                .checked_sub(maximum.limit_us)
                .filter(|&late_us| late_us > 0)?;
            Fault::at::<S>(
                Edge { step: maximum.to, level: maximum.level },
                Cause::Overrun { late_us },
            )
        })
    }
}

impl<Signal: Copy, E> Fault<Signal, E> {
    #[inline(always)]
    fn at<S: Sequence<Signal = Signal>>(edge: Edge, cause: Cause<E>) -> Option<Self> {
        Some(Self { signal: edge.signal::<S>()?, level: edge.level, cause, stuck: false })
    }
}
