//! The one statement of what a sequencer does next. It touches no hardware and never waits: a
//! driver asks [`Machine::next`], does as told, and reports back.

use core::cmp::Ordering;

use super::{Cause, Fault, Hpd, Level, Timebase};
use crate::schedule::Sequence;

/// How often a low HPD is read again.
const HPD_POLL_US: u32 = 1000;

/// Where a panel is on its ladder. It is all that a sequencer keeps between two walks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    /// How many steps are on, or may be.
    depth: u8,
    /// The direction of the latest edge. `None` after a cold start, when no wait is owed.
    latest: Option<Level>,
    /// The signals cannot be trusted until all have been driven off.
    draining: bool,
}

impl Position {
    pub(super) const COLD: Self = Self { depth: 0, latest: None, draining: false };

    pub(super) const fn lit<S: Sequence>() -> Self {
        Self { depth: S::SCHEDULE.lit_depth(), latest: Some(Level::On), draining: false }
    }

    /// The worst case: every signal on, and the last one only just.
    pub(super) const fn unknown<S: Sequence>() -> Self {
        Self { draining: true, ..Self::lit::<S>() }
    }
}

/// An edge for the driver to make.
#[derive(Clone, Copy)]
pub(super) struct Edge<Signal> {
    pub(super) step: u8,
    pub(super) signal: Signal,
    pub(super) level: Level,
    /// The wait that was owed before it, and the time that has passed.
    owed_us: u32,
    elapsed_us: u32,
}

pub(super) enum Next<Signal> {
    Wait(u32),
    Drive(Edge<Signal>),
    Rest,
}

/// A walk from one rest to another. `E` is the board's error.
pub(super) struct Machine<S: Sequence, E> {
    pub(super) position: Position,
    /// The depth to reach.
    pub(super) goal: u8,
    /// The depth at which the walk last turned down. Steps above it have no off edge to time from.
    peak: u8,
    /// The waits served since the latest edge, which is all the time that is known without a clock.
    waited_us: u32,
    /// When to read HPD again, counted from the latest edge.
    ask_again_us: u32,
    fault: Option<Fault<S::Signal, E>>,
}

impl<S: Sequence, E> Machine<S, E> {
    pub(super) const fn new(position: Position, goal: u8) -> Self {
        Self { position, goal, peak: position.depth, waited_us: 0, ask_again_us: 0, fault: None }
    }

    #[inline]
    pub(super) fn next<T: Timebase>(&mut self, time: &mut T) -> Next<S::Signal> {
        self.watch_maximums(time);
        let Some(level) = self.direction::<T>() else { return Next::Rest };
        let step = match level {
            Level::On => self.position.depth,
            Level::Off => self.position.depth.wrapping_sub(1),
        };
        let index = usize::from(step);
        let (Some(waits), Some(&signal)) = (S::SCHEDULE.steps.get(index), S::SIGNALS.get(index))
        else {
            return Next::Rest;
        };
        let wait = if level == Level::On { &waits.on } else { &waits.off };
        let owed_us = match self.position.latest {
            None => 0,
            Some(latest) if latest == level => wait.onward_us,
            Some(_) => wait.turn_us,
        };
        let due_us = if level == Level::On { owed_us.max(self.ask_again_us) } else { owed_us };
        let measured_us = time.since_latest();
        let elapsed_us = self.waited_us.max(measured_us.saturating_sub(T::TICK_US));
        if elapsed_us < due_us {
            let unseen_us = T::TICK_US.saturating_sub(measured_us);
            return Next::Wait((due_us - elapsed_us).saturating_add(unseen_us));
        }
        Next::Drive(Edge { step, signal, level, owed_us, elapsed_us })
    }

    /// The driver has served a [`Next::Wait`] with a delay.
    #[inline]
    pub(super) fn waited(&mut self, us: u32) {
        self.waited_us = self.waited_us.saturating_add(us);
    }

    /// The driver has done a [`Next::Drive`], with this result.
    #[inline]
    pub(super) fn record<T: Timebase>(
        &mut self,
        edge: Edge<S::Signal>,
        result: Result<Hpd, E>,
        time: &mut T,
    ) {
        let limit_us = edge.owed_us.saturating_add(S::SCHEDULE.hpd_patience_us);
        let cause = match result {
            Ok(Hpd::Low) if edge.elapsed_us < limit_us => {
                self.ask_again_us = limit_us.min(edge.elapsed_us.saturating_add(HPD_POLL_US));
                return;
            }
            Ok(Hpd::NotWired) if edge.elapsed_us < limit_us => {
                self.ask_again_us = limit_us;
                return;
            }
            Ok(Hpd::High | Hpd::NotWired) => None,
            Ok(Hpd::Low) => Some(Cause::HpdTimeout),
            Err(error) => Some(Cause::Board(error)),
        };
        // A failed edge leaves its signal possibly on. That makes a failed off edge come round
        // once more, but only for the first fault: a dead pin must not hold up the others.
        let mut level = edge.level;
        match (cause, &mut self.fault) {
            (None, _) => self.watch_maximums(time),
            (Some(_), Some(first)) => first.stuck = true,
            (Some(cause), None) => {
                self.fail(edge.signal, edge.level, cause);
                level = Level::On;
            }
        }
        if self.position.latest == Some(Level::On) {
            self.peak = self.position.depth;
        }
        self.position.depth = edge.step + u8::from(level == Level::On);
        self.position.latest = Some(edge.level);
        self.position.draining &= self.position.depth > 0;
        self.waited_us = 0;
        self.ask_again_us = 0;
        time.stamp(edge.step);
    }

    /// Ends a walk that has come to [`Next::Rest`].
    #[inline]
    pub(super) fn finish(&mut self) -> Result<(), Fault<S::Signal, E>> {
        let Some(fault) = self.fault.take() else { return Ok(()) };
        self.goal = 0;
        if fault.stuck {
            self.position = Position::unknown::<S>();
        }
        Err(fault)
    }

    /// Whether the walk has nothing left to do.
    pub(super) fn is_resting(&self) -> bool {
        let Position { depth, draining, .. } = self.position;
        depth == self.goal && !draining && self.fault.is_none() && !self.must_go_on()
    }

    #[inline]
    fn direction<T: Timebase>(&self) -> Option<Level> {
        let Position { depth, latest, draining } = self.position;
        if draining || self.fault.is_some() {
            return (depth > 0).then_some(Level::Off);
        }
        // Only a polled walk, which has a clock, can be given a new goal between two rests.
        if T::RUNS && self.must_go_on() {
            return latest;
        }
        match depth.cmp(&self.goal) {
            Ordering::Less => Some(Level::On),
            Ordering::Equal => None,
            Ordering::Greater => Some(Level::Off),
        }
    }

    /// Whether stopping or turning here would break a maximum.
    fn must_go_on(&self) -> bool {
        let Position { depth, latest, .. } = self.position;
        let mut spanning = S::SCHEDULE.maximums.iter().filter(|maximum| maximum.spans(depth));
        if latest == Some(Level::Off) {
            // Going back up would also end an on window whose first edge is long past.
            return spanning.any(|maximum| maximum.level == Level::On || maximum.from < self.peak);
        }
        // Turning down ends an on window unharmed, unless the turn takes longer than going on.
        let steps = S::SCHEDULE.steps;
        let below = steps.get(usize::from(depth).wrapping_sub(1));
        let slow_turn = below
            .zip(steps.get(usize::from(depth)))
            .is_some_and(|(below, above)| below.off.turn_us > above.on.onward_us);
        slow_turn && spanning.any(|maximum| maximum.level == Level::On)
    }

    #[inline]
    fn watch_maximums<T: Timebase>(&mut self, time: &mut T) {
        if !T::RUNS || self.fault.is_some() {
            return;
        }
        let Position { depth, latest, .. } = self.position;
        for maximum in S::SCHEDULE.maximums {
            let started = maximum.level == Level::On || maximum.from < self.peak;
            if latest != Some(maximum.level) || !maximum.spans(depth) || !started {
                continue;
            }
            let late_us = time.since_step(maximum.from).saturating_sub(maximum.limit_us);
            if let (1.., Some(&signal)) = (late_us, S::SIGNALS.get(usize::from(maximum.to))) {
                return self.fail(signal, maximum.level, Cause::Overrun { late_us });
            }
        }
    }

    #[inline]
    fn fail(&mut self, signal: S::Signal, level: Level, cause: Cause<E>) {
        self.fault = Some(Fault { signal, level, cause, stuck: false });
    }
}
