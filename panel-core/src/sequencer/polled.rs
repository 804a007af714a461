//! The sequencer that never waits.

use super::clock::sealed::Log;
use super::machine::{Machine, Next, Position};
use super::{Clock, Clocked, Fault, Instant, Level};
use crate::schedule::{Drives, Sequence};

/// A state for a [`Polled`] sequencer to reach. For a panel that cannot rest in the one asked
/// for, it reaches `Off`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Target {
    /// See [`Off`](super::Off).
    Off,
    /// See [`Aux`](super::Aux).
    Aux,
    /// See [`Dark`](super::Dark).
    Dark,
    /// See [`Lit`](super::Lit).
    Lit,
}

impl Target {
    const fn depth<S: Sequence>(self) -> u8 {
        match self {
            Self::Off => 0,
            Self::Aux => S::SCHEDULE.aux_depth,
            Self::Dark => S::SCHEDULE.dark_depth,
            Self::Lit => S::SCHEDULE.lit_depth(),
        }
    }
}

/// A sequencer for a superloop or a timer interrupt. `S` is the panel's sequence and `B` the board.
///
/// It takes a new target at any moment. Where turning round would break a window, it first goes
/// on to a place where it can turn, which may be all the way off.
pub struct Polled<S: Drives<B>, B> {
    board: B,
    machine: Machine<S, S::Error>,
    target: Target,
    /// Made at the first poll, when the time is first known.
    log: Option<Log>,
}

impl<S: Drives<B>, B> Polled<S, B> {
    /// Starts from an unknown past, as after a reset. Whatever the target, the first polls drive
    /// every signal off in order, and the off time is waited out.
    pub const fn new(board: B) -> Self {
        Self::starting(board, Position::unknown::<S>(), Target::Off)
    }

    /// Starts on your word that every signal is off, and has been for the off time.
    pub const fn cold_start(board: B) -> Self {
        Self::starting(board, Position::COLD, Target::Off)
    }

    /// Starts on your word that the panel is lit, by a bootloader say.
    pub const fn take_over(board: B) -> Self {
        Self::starting(board, Position::lit::<S>(), Target::Lit)
    }

    const fn starting(board: B, position: Position, target: Target) -> Self {
        Self { board, machine: Machine::new(position, target.depth::<S>()), target, log: None }
    }

    /// Sets the target. Nothing happens until the next poll, which should follow at once.
    pub fn request(&mut self, target: Target) {
        self.machine.goal = target.depth::<S>();
        self.target = if self.machine.goal == 0 { Target::Off } else { target };
    }

    /// The state that the panel rests in, or `None` while it is on its way.
    pub fn state(&self) -> Option<Target> {
        self.machine.is_resting().then_some(self.target)
    }

    /// Does what is due, and returns when to poll next: `None` once the target is reached. The
    /// deadline may be `now` itself. An early poll is harmless.
    ///
    /// Edges are taken to happen at `now`, which suits GPIO and a microsecond counter. If the
    /// board's methods take time or the clock is coarse, use [`Self::poll_with`].
    ///
    /// # Errors
    ///
    /// A fault is returned once, by the poll that completes its power-down. The target is then
    /// [`Target::Off`], whatever was requested in between.
    pub fn poll(&mut self, now: Instant) -> Result<Option<Instant>, Fault<S::Signal, S::Error>> {
        self.poll_with(&mut || now)
    }

    /// [`Self::poll`], reading `clock` again after every edge.
    pub fn poll_with<C: Clock>(
        &mut self,
        clock: &mut C,
    ) -> Result<Option<Instant>, Fault<S::Signal, S::Error>> {
        let log = self.log.get_or_insert_with(|| Log::starting_at(clock.now()));
        let mut time = Clocked { clock: Borrowed(clock), log };
        loop {
            match self.machine.next(&mut time) {
                Next::Wait(us) => {
                    let deadline = time.clock.now().as_micros().wrapping_add(us);
                    return Ok(Some(Instant::from_micros(deadline)));
                }
                Next::Drive(edge) => {
                    let result = S::drive(&mut self.board, edge.signal, edge.level);
                    self.machine.record(edge, result, &mut time);
                    // Training takes time even on a fast board, so `now` is stale for video.
                    if edge.level == Level::On && Some(edge.step) == S::SCHEDULE.link_step {
                        return Ok(Some(time.clock.now()));
                    }
                }
                Next::Rest => {
                    let result = self.machine.finish();
                    if result.is_err() {
                        self.target = Target::Off;
                    }
                    return result.map(|()| None);
                }
            }
        }
    }

    /// The board, for what the sequence does not cover: brightness, AUX, frame buffers.
    /// Switching a signal through it goes behind the sequencer's back.
    pub fn board_mut(&mut self) -> &mut B {
        &mut self.board
    }

    /// Hands the board back, with the signals as they are.
    pub fn release(self) -> B {
        self.board
    }
}

/// `&mut C` cannot be a `Clock` itself, because closures are.
struct Borrowed<'a, C>(&'a mut C);

impl<C: Clock> Clock for Borrowed<'_, C> {
    const TICK_US: u32 = C::TICK_US;

    fn now(&mut self) -> Instant {
        self.0.now()
    }
}
