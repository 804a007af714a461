//! Driving the [`Machine`] from one rest to another with a delay, blocking or async.

use super::fault::FirstFault;
use super::machine::{Attempt, Machine};
use super::position::{Edge, Position};
use super::sending::Job;
use super::unrolled::unrolled;
use super::{Cause, Fault, Hpd, Level, Timebase};
use crate::schedule::{Drives, DrivesAsync, Sequence};

/// What a sequencer that waits owns.
pub(super) struct Hardware<B, D, T> {
    pub(super) board: B,
    pub(super) delay: D,
    pub(super) time: T,
}

/// What a typed sequencer knows between two transitions.
#[derive(Clone, Copy)]
pub(super) struct RestState {
    pub(super) position: Position,
    /// A signal may still be on, so all are driven off before the next goes on.
    pub(super) is_stuck: bool,
    /// Nothing is known of the past, so the panel may have no power.
    pub(super) is_unknown: bool,
}

impl RestState {
    #[inline(always)]
    pub(super) const fn at(position: Position) -> Self {
        Self { position, is_stuck: false, is_unknown: false }
    }
}

/// The end of a transition.
pub(super) struct Arrival<H, S: Sequence, E> {
    pub(super) hardware: H,
    pub(super) position: Position,
    pub(super) fault: Option<Fault<S::Signal, E>>,
}

// The way up is inlined into each transition, where its ends are constants. The way down is one
// function, since every fault needs it too.
impl<B, D: embedded_hal::delay::DelayNs, T: Timebase> Hardware<B, D, T> {
    /// Goes from `rest` to the depth `goal`, or after a fault to the bottom.
    #[inline(always)]
    pub(super) fn travel<S: Drives<B>>(
        mut self,
        rest: RestState,
        goal: u8,
    ) -> Arrival<Self, S, S::Error> {
        let mut position = rest.position;
        let mut fault = FirstFault::none();
        if position.depth == 0 && rest.is_stuck {
            position = self.transition::<S>(Position::lit::<S>(), 0, true, &mut fault);
        }
        if !fault.has_happened() {
            let from = position.at::<S>(rest.position.depth);
            position = self.transition::<S>(from, goal, rest.is_unknown, &mut fault);
        }
        Arrival { hardware: self, position, fault: fault.into_fault::<S>() }
    }

    #[inline(always)]
    fn transition<S: Drives<B>>(
        &mut self,
        from: Position,
        goal: u8,
        is_draining: bool,
        fault: &mut FirstFault<S::Error>,
    ) -> Position {
        let mut machine = Machine::new(from, goal).restarting(is_draining);
        self.wait::<S>(&mut machine, fault);
        if from.depth < goal {
            unrolled!(for step in S {
                if step < goal {
                    self.rise::<S>(step, &mut machine, fault);
                }
            });
        }
        if from.depth > goal || fault.has_happened() {
            let goal = if from.depth > goal { goal } else { 0 };
            let turn = machine.position;
            self.descend::<S>(turn, turn.top::<S>(), goal, is_draining, fault);
            return Position::descended(if fault.has_happened() { 0 } else { goal });
        }
        machine.position
    }

    /// Makes an on edge, and waits until the edge after it is due.
    #[inline(always)]
    fn rise<S: Drives<B>>(
        &mut self,
        step: u8,
        machine: &mut Machine,
        fault: &mut FirstFault<S::Error>,
    ) {
        let edge = Edge { step, level: Level::On };
        while machine.position.depth == step && !fault.has_happened() {
            let elapsed_us = machine.elapsed_us(&mut self.time);
            let attempt = |result| Attempt { edge, elapsed_us, result };
            machine.begin::<S, T>(&mut self.time);
            // Each arm is compiled knowing the result, and so with its wait as a constant.
            let job = Job { edge, is_draining: false, fault, progress: None };
            match job.run::<S, B>(&mut self.board, &mut self.delay, &mut self.time) {
                Ok(hpd) => self.follow::<S>(attempt(Ok(hpd)), machine, fault),
                Err(error) => return self.follow::<S>(attempt(Err(error)), machine, fault),
            }
        }
    }

    /// Makes the off edges from `depth`, which is the top of `from`, to `goal`, or after a fault to
    /// the bottom. The wait before the first has been served.
    fn descend<S: Drives<B>>(
        &mut self,
        from: Position,
        depth: u8,
        goal: u8,
        is_draining: bool,
        fault: &mut FirstFault<S::Error>,
    ) {
        unrolled!(for index in S {
            let edge = Edge { step: S::SCHEDULE.lit_depth() - 1 - index, level: Level::Off };
            if edge.step < depth && (edge.step >= goal || fault.has_happened()) {
                let mut machine = Machine::descending(edge.step + 1, depth, goal);
                if T::RUNS && edge.step + 1 == depth {
                    // The maximums that run before the first edge may be those of the way up.
                    machine.position = from;
                }
                machine.begin::<S, T>(&mut self.time);
                let job = Job { edge, is_draining, fault, progress: None };
                if let Err(error) =
                    job.run::<S, B>(&mut self.board, &mut self.delay, &mut self.time)
                {
                    Machine::doubt::<S, T>(edge, &mut self.time);
                    self.recover::<S>(edge, error, fault);
                }
                let made = Attempt { edge, elapsed_us: 0, result: Ok(Hpd::High) };
                self.follow::<S>(made, &mut machine, fault);
            }
        });
    }

    /// Deals with a failed off edge, once for all the steps.
    #[inline(never)]
    fn recover<S: Drives<B>>(
        &mut self,
        edge: Edge,
        error: S::Error,
        fault: &mut FirstFault<S::Error>,
    ) {
        if fault.note_failed(edge, Cause::Board(error), false)
            && let Err(again) = S::drive(&mut self.board, edge.signal::<S>(), edge.drives::<S>())
        {
            fault.note_failed(edge, Cause::Board(again), true);
        }
    }

    /// Records an edge's result, and waits until the next is due.
    #[inline(always)]
    fn follow<S: Drives<B>>(
        &mut self,
        attempt: Attempt<S::Error>,
        machine: &mut Machine,
        fault: &mut FirstFault<S::Error>,
    ) {
        machine.record::<S, _, T>(attempt, fault, &mut self.time);
        self.wait::<S>(machine, fault);
    }

    /// Waits until the next edge is due. An overrun in that time changes which edge is next.
    #[inline(always)]
    fn wait<S: Drives<B>>(&mut self, machine: &mut Machine, fault: &mut FirstFault<S::Error>) {
        while let Some(us) = machine.take_wait::<S, _, T>(fault, &mut self.time) {
            self.delay.delay_us(us);
            if !T::RUNS {
                return;
            }
        }
    }
}

// A future has a state for each `await` in its text, so here a loop is smaller.
impl<B, D: embedded_hal_async::delay::DelayNs, T: Timebase> Hardware<B, D, T> {
    /// [`Self::travel`], for an async board. As an `async fn` it would hold `self` twice.
    #[inline(always)]
    pub(super) fn travel_async<S: DrivesAsync<B>>(
        mut self,
        rest: RestState,
        goal: u8,
    ) -> impl Future<Output = Arrival<Self, S, S::Error>> {
        // After a stuck signal, the transition first goes from the top to the bottom.
        let mut is_draining = rest.position.depth == 0 && rest.is_stuck;
        let start = if is_draining { Position::lit::<S>() } else { rest.position };
        is_draining |= rest.is_unknown;
        let mut machine = Machine::new(start, goal).restarting(is_draining);
        async move {
            let mut fault = FirstFault::none();
            loop {
                if machine.position.depth == 0 {
                    is_draining = false;
                }
                machine.watch_maximums::<S, _, T>(None, &mut fault, &mut self.time);
                let Some(edge) = machine.next_edge::<S>(is_draining || fault.has_happened()) else {
                    let position = machine.position;
                    return Arrival { hardware: self, position, fault: fault.into_fault::<S>() };
                };
                let wait_us = machine.take_wait_for::<S, T>(edge, &mut self.time);
                if wait_us > 0 {
                    self.delay.delay_us(wait_us).await;
                    // An overrun in that time changes which edge is next.
                    if T::RUNS {
                        continue;
                    }
                }
                // Only HPD needs this, and a future has to store it.
                let awaits_hpd = S::SCHEDULE.hpd_patience_us > 0;
                let elapsed_us = if awaits_hpd { machine.elapsed_us(&mut self.time) } else { 0 };
                machine.begin::<S, T>(&mut self.time);
                let job = Job { edge, is_draining, fault: &mut fault, progress: None };
                let result = match edge.repeats_previous::<S>() {
                    true => Ok(Hpd::High),
                    false => S::__make(&mut self.board, &mut self.delay, &mut self.time, job).await,
                };
                let attempt = Attempt { edge, elapsed_us, result };
                machine.record::<S, _, T>(attempt, &mut fault, &mut self.time);
            }
        }
    }
}
