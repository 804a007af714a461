//! The sequencer that never waits.

use super::clock::sealed::{Log, Watch};
use super::machine::{Edge, FirstFault, Machine, Position};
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
    pub(super) const fn depth<S: Sequence>(self) -> u8 {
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
    machine: Machine,
    fault: FirstFault<S, S::Error>,
    /// The signals cannot be trusted until all have been driven off.
    is_draining: bool,
    /// A signal may still be on, so the next request to go up starts by draining.
    is_stuck: bool,
    target: Target,
    log: Log,
    /// The time is first known at the first poll.
    has_started: bool,
}

impl<S: Drives<B>, B> Polled<S, B> {
    /// Starts from an unknown past, as after a reset. Whatever the target, the first polls drive
    /// every signal off in order, and the off time is waited out.
    pub const fn new(board: B) -> Self {
        Self::starting(board, Position::lit::<S>(), Target::Off, true)
    }

    /// Starts on your word that every signal is off, and has been for the off time.
    pub const fn cold_start(board: B) -> Self {
        Self::starting(board, Position::COLD, Target::Off, false)
    }

    /// Starts on your word that the panel is lit, by a bootloader say.
    pub const fn take_over(board: B) -> Self {
        Self::starting(board, Position::lit::<S>(), Target::Lit, false)
    }

    const fn starting(board: B, position: Position, target: Target, is_draining: bool) -> Self {
        let (machine, log) = (
            Machine::new(position, target.depth::<S>()),
            Log::starting_at(Instant::from_micros(0)),
        );
        Self {
            board,
            machine,
            fault: None,
            is_draining,
            is_stuck: false,
            target,
            log,
            has_started: false,
        }
    }

    /// Sets the target. Nothing happens until the next poll, which should follow at once.
    pub fn request(&mut self, target: Target) {
        self.machine.goal = target.depth::<S>();
        self.target = if self.machine.goal == 0 { Target::Off } else { target };
        if self.machine.goal > 0 && core::mem::take(&mut self.is_stuck) {
            (self.machine.position, self.is_draining) = (Position::lit::<S>(), true);
        }
    }

    /// The state that the panel rests in, or `None` while it is on its way.
    pub fn state(&self) -> Option<Target> {
        let is_resting =
            self.fault.is_none() && Self::choose(&self.machine, self.is_draining).is_none();
        is_resting.then_some(self.target)
    }

    /// Unlike a typed sequencer, this one can be given a new goal where it must not stop.
    fn choose(machine: &Machine, must_go_down: bool) -> Option<Edge> {
        machine.forced_edge::<S>().filter(|_| !must_go_down).or(machine.next_edge(must_go_down))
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
        if !core::mem::replace(&mut self.has_started, true) {
            self.log = Log::starting_at(clock.now());
        }
        loop {
            let mut time = Clocked { clock: Borrowed(clock), log: &mut self.log };
            self.machine.watch_maximums::<S, _, _>(&mut self.fault, &mut time);
            let must_go_down = self.is_draining || self.fault.is_some();
            let Some(edge) = Self::choose(&self.machine, must_go_down) else { return self.rest() };
            let elapsed_us = self.machine.elapsed_us(&mut time);
            let wait_us = self.machine.wait_us::<S>(edge, elapsed_us);
            if wait_us > 0 {
                // A coarse clock's first tick counts for nothing.
                let wait_us =
                    wait_us.saturating_add(C::TICK_US.saturating_sub(time.since_latest()));
                return Ok(Some(Instant::from_micros(
                    clock.now().as_micros().wrapping_add(wait_us),
                )));
            }
            let Some(signal) = edge.signal::<S>() else { return self.rest() };
            let result = S::drive(&mut self.board, signal, edge.level);
            self.machine.record::<S, _, _>((edge, elapsed_us), result, &mut self.fault, &mut time);
            self.is_draining &= self.machine.position.depth > 0;
            // Training takes time even on a fast board, so `now` is stale for video.
            if edge.level == Level::On && Some(edge.step) == S::SCHEDULE.link_step {
                return Ok(Some(clock.now()));
            }
        }
    }

    /// Ends a walk that has no edge left.
    fn rest(&mut self) -> Result<Option<Instant>, Fault<S::Signal, S::Error>> {
        let Some(fault) = self.fault.take() else { return Ok(None) };
        self.request(Target::Off);
        self.is_stuck = fault.stuck;
        Err(fault)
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
