//! A transition whose target can change at any moment: all that the polled sequencer and the
//! switches know, apart from the time.

use core::fmt;
use core::marker::PhantomData;

use super::fault::FirstFault;
use super::machine::{Attempt, Machine};
use super::position::{Edge, Position};
use super::sending::Job;
use super::{Fault, Hpd, Level, Target, Timebase};
use crate::schedule::Sequence;

/// What a driver has to do next.
pub(super) enum Next {
    /// Wait until `until_us` after the latest edge, which is `for_us` from now.
    Wait { for_us: u32, until_us: u32 },
    /// Make an edge, `elapsed_us` after the latest one.
    Drive { edge: Edge, elapsed_us: u32 },
    /// Nothing: the target is reached, or a fault's power-down is over.
    Rest,
}

pub(super) struct Progress<S: Sequence, E> {
    machine: Machine,
    /// Tells dark from lit on a panel with no backlight signal, where both have one depth.
    wants_dark: bool,
    fault: FirstFault<E>,
    trust: Trust,
    sequence: PhantomData<fn() -> S>,
}

/// How far the signals are known to be what the position says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Trust {
    Known,
    /// Every signal is being driven off, whatever the target.
    Draining,
    /// A signal may still be on, so the next request starts by draining.
    Stuck,
}

impl<S: Sequence, E> Progress<S, E> {
    /// From an unknown past.
    pub(super) const fn unknown() -> Self {
        Self::starting(Position::lit::<S>(), Target::Off, Trust::Draining)
    }

    /// From a panel that has long been off.
    pub(super) const fn cold() -> Self {
        Self::starting(Position::COLD, Target::Off, Trust::Known)
    }

    /// From a panel that is lit.
    pub(super) const fn lit() -> Self {
        Self::starting(Position::lit::<S>(), Target::Lit, Trust::Known)
    }

    const fn starting(position: Position, target: Target, trust: Trust) -> Self {
        let is_restart = matches!(trust, Trust::Draining);
        Self {
            machine: Machine::new(position, target.depth::<S>()).restarting(is_restart),
            wants_dark: false,
            fault: FirstFault::none(),
            trust,
            sequence: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn request(&mut self, target: Target) {
        self.wants_dark = target == Target::Dark;
        self.request_depth(target.depth::<S>());
    }

    /// Asks for a depth at which the panel can rest.
    #[inline(always)]
    pub(super) fn request_depth(&mut self, depth: u8) {
        self.machine.goal = depth;
        if self.trust == Trust::Stuck {
            self.machine.position = Position::lit::<S>();
            self.machine = self.machine.restarting(true);
            self.trust = Trust::Draining;
        }
    }

    /// Whether a power-off with no fault has left at most `depth` steps on.
    pub(super) fn has_descended_to(&self, depth: u8) -> bool {
        let position = self.machine.position;
        position.latest == Some(Level::Off) && position.depth <= depth && !self.fault.has_happened()
    }

    /// The state that the panel is known to rest in.
    #[inline(always)]
    pub(super) fn state(&self) -> Option<Target> {
        // Of the rests, a transition has to pass only through the AUX state, on its way down.
        let is_resting = self.trust == Trust::Known
            && !self.fault.has_happened()
            && self.machine.position.depth == self.machine.goal
            && (S::SCHEDULE.aux_depth == 0 || self.machine.forced_level::<S>().is_none());
        is_resting.then_some(self.target())
    }

    #[inline(always)]
    fn target(&self) -> Target {
        let goal = self.machine.goal;
        let has_light = S::SCHEDULE.dark_depth < S::SCHEDULE.lit_depth();
        if goal == 0 {
            Target::Off
        } else if goal == S::SCHEDULE.dark_depth && (has_light || self.wants_dark) {
            Target::Dark
        } else if goal == S::SCHEDULE.lit_depth() {
            Target::Lit
        } else {
            Target::Aux
        }
    }

    #[inline(always)]
    pub(super) fn next<T: Timebase>(&mut self, time: &mut T) -> Next {
        self.machine.watch_maximums::<S, E, T>(None, &mut self.fault, time);
        let must_go_down = self.trust == Trust::Draining || self.fault.has_happened();
        let forced = if must_go_down { None } else { self.machine.forced_level::<S>() };
        let Some(level) = forced.or(self.machine.next_level(must_go_down)) else {
            return Next::Rest;
        };
        let edge = self.machine.position.edge::<S>(level);
        let elapsed_us = self.machine.elapsed_us(time);
        let until_us = self.machine.due_us::<S>(edge);
        if until_us > elapsed_us {
            return Next::Wait { for_us: until_us - elapsed_us, until_us };
        }
        self.machine.begin::<S, T>(time);
        Next::Drive { edge, elapsed_us }
    }

    /// An edge that was due, and whose outcome is not known, once more.
    pub(super) fn again<T: Timebase>(&self, edge: Edge, time: &mut T) -> Next {
        Machine::doubt::<S, T>(edge, time);
        Next::Drive { edge, elapsed_us: self.machine.elapsed_us(time) }
    }

    /// The job of a [`Next::Drive`].
    #[inline(always)]
    pub(super) fn job(&mut self, edge: Edge) -> Job<'_, E> {
        let is_draining = self.trust == Trust::Draining;
        Job { edge, is_draining, fault: &mut self.fault, progress: None }
    }

    /// Takes in the end of an edge that began in an earlier poll: a table, or a long method.
    pub(super) fn record_end<T: Timebase>(&mut self, edge: Edge, time: &mut T) {
        self.machine.watch_maximums::<S, E, T>(Some(edge), &mut self.fault, time);
        self.record(Attempt { edge, elapsed_us: 0, result: Ok(Hpd::High) }, time);
    }

    /// Notes that a [`Next::Wait`] has been served up to `until_us` after the latest edge.
    #[inline(always)]
    pub(super) fn note_waited(&mut self, until_us: u32) {
        self.machine.note_waited(until_us);
    }

    /// Takes in what came of a [`Next::Drive`].
    #[inline(always)]
    pub(super) fn record<T: Timebase>(&mut self, attempt: Attempt<E>, time: &mut T) {
        self.machine.record::<S, E, T>(attempt, &mut self.fault, time);
        if self.machine.position.depth == 0 {
            self.trust = Trust::Known;
        }
    }

    /// Ends a transition at [`Next::Rest`]. A fault is returned once, and leaves the target at off.
    #[inline(always)]
    pub(super) fn finish(&mut self) -> Result<(), Fault<S::Signal, E>> {
        let Some(fault) = self.fault.take::<S>() else { return Ok(()) };
        self.machine.goal = 0;
        if fault.stuck {
            self.trust = Trust::Stuck;
        }
        Err(fault)
    }

    /// A sequencer's `Debug`. It leaves the board out, since few HALs' pins are `Debug`.
    pub(super) fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("state", &self.state())
            .field("target", &self.target())
            .field("steps_on", &self.machine.position.depth)
            .field("stuck", &(self.trust == Trust::Stuck))
            .finish_non_exhaustive()
    }
}
