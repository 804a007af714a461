//! Driving the [`Machine`] from one rest to another with a delay, blocking or async.

use super::machine::{Edge, FirstFault, Machine, Position};
use super::{Cause, Hpd, Level, Timebase};
use crate::schedule::{Drives, DrivesAsync, MAX_STEPS};

/// What a typed sequencer owns.
pub(super) struct Hardware<B, D, T> {
    pub(super) board: B,
    pub(super) delay: D,
    pub(super) time: T,
}

/// Repeats `$body` for each step of `$sequence`. At `opt-level = "s"` the compiler leaves a loop
/// rolled, and the schedule would stay a table that is read at run time.
macro_rules! unrolled {
    (for $index:ident in $sequence:ident $body:block) => {
        unrolled!($index, $sequence, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($index:ident, $sequence:ident, $body:block, $($value:literal)*) => {
        const { assert!([$($value),*].len() == MAX_STEPS) };
        $(if const { $value < $sequence::SCHEDULE.lit_depth() } {
            let $index: u8 = $value;
            $body
        })*
    };
}

// The way up is inlined into each transition, where its ends are constants. The way down is one
// function, since every fault needs it too.
impl<B, D: embedded_hal::delay::DelayNs, T: Timebase> Hardware<B, D, T> {
    #[inline(always)]
    pub(super) fn walk<S: Drives<B>>(
        &mut self,
        from: Position,
        goal: u8,
        fault: &mut FirstFault<S, S::Error>,
    ) -> Position {
        let mut machine = Machine::new(from, goal);
        self.wait::<S>(&mut machine, fault);
        if from.depth < goal {
            unrolled!(for step in S {
                if step < goal {
                    self.rise::<S>(step, &mut machine, fault);
                }
            });
        }
        if from.depth > goal || fault.is_some() {
            let goal = if from.depth > goal { goal } else { 0 };
            self.descend::<S>(machine.position.depth, goal, fault);
            return Position::descended(if fault.is_some() { 0 } else { goal });
        }
        machine.position
    }

    /// Makes an on edge, and waits until the edge after it is due.
    #[inline(always)]
    fn rise<S: Drives<B>>(
        &mut self,
        step: u8,
        machine: &mut Machine,
        fault: &mut FirstFault<S, S::Error>,
    ) {
        let edge = Edge { step, level: Level::On };
        let Some(signal) = edge.signal::<S>() else { return };
        while machine.position.depth == step && fault.is_none() {
            let elapsed_us = machine.elapsed_us(&mut self.time);
            let result = S::drive(&mut self.board, signal, Level::On);
            // Each arm is compiled knowing the result, and so with its wait as a constant.
            match result {
                Ok(hpd) => self.follow::<S>((edge, elapsed_us), Ok(hpd), machine, fault),
                Err(error) => {
                    return self.follow::<S>((edge, elapsed_us), Err(error), machine, fault);
                }
            }
        }
    }

    /// The wait before the first edge has been served.
    fn descend<S: Drives<B>>(&mut self, depth: u8, goal: u8, fault: &mut FirstFault<S, S::Error>) {
        unrolled!(for index in S {
            let edge = Edge { step: S::SCHEDULE.lit_depth() - 1 - index, level: Level::Off };
            if let (true, Some(signal)) =
                (edge.step < depth && (edge.step >= goal || fault.is_some()), edge.signal::<S>())
            {
                if let Err(error) = S::drive(&mut self.board, signal, Level::Off) {
                    self.recover::<S>(edge, signal, error, fault);
                }
                self.follow::<S>(
                    (edge, 0),
                    Ok(Hpd::High),
                    &mut Machine::descending(edge.step + 1, depth, goal),
                    fault,
                );
            }
        });
    }

    /// Deals with a failed off edge, once for all the steps.
    #[inline(never)]
    fn recover<S: Drives<B>>(
        &mut self,
        edge: Edge,
        signal: S::Signal,
        error: S::Error,
        fault: &mut FirstFault<S, S::Error>,
    ) {
        if edge.fail::<S, _>(Cause::Board(error), false, fault)
            && let Err(again) = S::drive(&mut self.board, signal, Level::Off)
        {
            edge.fail::<S, _>(Cause::Board(again), true, fault);
        }
    }

    /// Records an edge's result, and waits until the next is due.
    #[inline(always)]
    fn follow<S: Drives<B>>(
        &mut self,
        made: (Edge, u32),
        result: Result<Hpd, S::Error>,
        machine: &mut Machine,
        fault: &mut FirstFault<S, S::Error>,
    ) {
        machine.record::<S, _, T>(made, result, fault, &mut self.time);
        self.wait::<S>(machine, fault);
    }

    /// Waits until the next edge is due. An overrun in that time changes which edge is next.
    #[inline(always)]
    fn wait<S: Drives<B>>(&mut self, machine: &mut Machine, fault: &mut FirstFault<S, S::Error>) {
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
    pub(super) async fn walk_async<S: DrivesAsync<B>>(
        &mut self,
        from: Position,
        goal: u8,
        fault: &mut FirstFault<S, S::Error>,
    ) -> Position {
        let mut machine = Machine::new(from, goal);
        loop {
            if let Some(us) = machine.take_wait::<S, _, T>(fault, &mut self.time) {
                self.delay.delay_us(us).await;
                continue;
            }
            let Some((edge, signal)) = machine
                .next_edge(fault.is_some())
                .and_then(|edge| Some((edge, edge.signal::<S>()?)))
            else {
                return machine.position;
            };
            let elapsed_us = machine.elapsed_us(&mut self.time);
            let result = S::drive(&mut self.board, signal, edge.level).await;
            machine.record::<S, _, T>((edge, elapsed_us), result, fault, &mut self.time);
        }
    }
}
