//! The sequencer that never waits.

use core::fmt;

use super::clock::sealed::Watch;
use super::fault::FirstFault;
use super::log::Log;
use super::machine::{Attempt, Machine};
use super::position::Edge;
use super::progress::{Next, Progress};
use super::sending::{Job, Sending, Task};
use super::{Cause, Clock, Clocked, Fault, Instant, Level, Target, Timebase};
use crate::schedule::Drives;

/// A sequencer for a superloop or a timer interrupt. `S` is the panel's sequence and `B` the board.
///
/// It takes a new target at any moment. If reversing at once would break a window, it first goes
/// on to a point where it can reverse, which may be all the way off.
///
/// ```
/// use panel_core::sequencer::{Instant, Target};
/// panel_macros::panel!(mod lcd = "B141EW03");
/// # let pin = || panel_core::pin::FnPin(|_| ());
/// # let pins = lcd::Pins { vdd: pin(), video: pin(), lamp: pin() };
///
/// let mut panel = lcd::PolledSequencer::cold_start(pins);
/// let mut now = Instant::from_micros(0);
/// panel.request(Target::Lit);
/// while let Some(deadline) = panel.poll(now).unwrap() {
///     now = deadline; // Firmware does other work until then.
/// }
/// assert_eq!(panel.state(), Some(Target::Lit));
/// ```
pub struct Polled<S: Drives<B>, B> {
    board: B,
    progress: Progress<S, S::Error>,
    /// The time is first known at the first poll.
    log: Option<Log>,
    /// The table that is being sent.
    table: Option<Sending>,
    /// The edge of a long method, made in a poll that could not read the time again.
    busy: Option<Edge>,
}

/// Sends at most one command of a table, and returns when to poll next. `None` once it is over.
fn advance<S: Drives<B>, B, T: Timebase>(
    sending: &mut Sending,
    board: &mut B,
    fault: &mut FirstFault<S::Error>,
    time: &mut T,
) -> Option<Instant> {
    loop {
        match sending.task::<S>() {
            Task::Identify => {
                sending.note_identified(S::source(board), fault, time);
                // The board may have read an ID, so the table starts at the next poll.
                if T::STANDS_STILL && sending.has_second_sources::<S>() {
                    return Some(time.read());
                }
            }
            Task::Send(command) => {
                sending.begin_command(command, time);
                sending.note_sent::<S, _, _>(command, S::send(board, command.packet), fault, time);
                // The bus has taken time, so a wait starts at the next poll.
                return Some(time.read());
            }
            Task::Wait { us } => {
                let now = time.read();
                let passed_us = sending.since_wait_began(now);
                let left_us = us.saturating_add(T::TICK_US).saturating_sub(passed_us);
                if us > 0 && left_us > 0 {
                    return Some(now.after_micros(left_us));
                }
                sending.note_waited::<S>();
            }
            Task::Done => return None,
        }
    }
}

impl<S: Drives<B>, B> Polled<S, B> {
    /// Assumes nothing, as after a chip reset. Whatever the target, the first polls drive
    /// every signal off in order, and the off time is waited out.
    pub const fn new(board: B) -> Self {
        Self::on(board, Progress::unknown())
    }

    /// Assumes that every signal is off, and has been off for the panel's off time.
    pub const fn cold_start(board: B) -> Self {
        Self::on(board, Progress::cold())
    }

    /// Assumes that the panel is already lit, for example by a bootloader.
    ///
    /// ```
    /// use panel_core::sequencer::Target;
    /// panel_macros::panel!(mod lcd = "B141EW03");
    ///
    /// fn start<B: lcd::Board>(board: B, is_lit: bool) -> lcd::PolledSequencer<B> {
    ///     if is_lit {
    ///         return lcd::PolledSequencer::take_over(board);
    ///     }
    ///     let mut panel = lcd::PolledSequencer::new(board);
    ///     panel.request(Target::Lit);
    ///     panel
    /// }
    /// ```
    pub const fn take_over(board: B) -> Self {
        Self::on(board, Progress::lit())
    }

    const fn on(board: B, progress: Progress<S, S::Error>) -> Self {
        Self { board, progress, log: None, table: None, busy: None }
    }

    /// Sets the target. Nothing happens until the next poll, which should follow at once.
    ///
    /// After a fault that was `stuck`, any request first drives every signal off again.
    #[inline]
    pub fn request(&mut self, target: Target) {
        self.progress.request(target);
    }

    /// The panel's current state. It is `None` between two states, and while a signal is stuck.
    #[inline]
    pub fn state(&self) -> Option<Target> {
        let is_sending = const { S::SCHEDULE.has_tables() } && self.table.is_some();
        let is_busy = const { S::SCHEDULE.has_long_methods() } && self.busy.is_some();
        self.progress.state().filter(|_| !is_sending && !is_busy)
    }

    /// Does what is due, and returns when to poll next: `None` once the target is reached. The
    /// deadline may be `now` itself, so sleep for [`Instant::micros_until`] it. An early poll is
    /// harmless.
    ///
    /// Edges are assumed to happen at `now`, which suits GPIO and a microsecond counter. Link
    /// training, a bridge's steps, the board's `fitted` and each command are assumed to end at the
    /// next poll, which is due at once. If other methods take time or the clock is coarse, use
    /// [`Self::poll_with`].
    ///
    /// # Errors
    ///
    /// A fault is returned once, by the poll that completes its power-down. The target is then
    /// [`Target::Off`], whatever was requested in between.
    pub fn poll(&mut self, now: Instant) -> Result<Option<Instant>, Fault<S::Signal, S::Error>> {
        self.poll_with(&mut Reading(now))
    }

    /// [`Self::poll`], reading `clock` again after every edge.
    ///
    /// ```
    /// use panel_core::sequencer::{Instant, Target};
    /// panel_macros::panel!(mod lcd = "B141EW03");
    ///
    /// /// Returns when to call this again, or `None` once the panel is lit or has failed.
    /// fn on_timer(
    ///     panel: &mut lcd::PolledSequencer<impl lcd::Board>,
    ///     mut read_timer: impl FnMut() -> Instant,
    /// ) -> Option<Instant> {
    ///     panel.poll_with(&mut read_timer).ok().flatten()
    /// }
    /// ```
    pub fn poll_with<C: Clock>(
        &mut self,
        clock: &mut C,
    ) -> Result<Option<Instant>, Fault<S::Signal, S::Error>> {
        let log = self.log.get_or_insert_with(|| Log::starting_at(clock.now()));
        let mut time = Clocked { clock: Borrowed(clock), log };
        if const { S::SCHEDULE.has_long_methods() }
            && let Some(edge) = self.busy.take()
        {
            self.progress.record_end(edge, &mut time);
        }
        loop {
            if const { S::SCHEDULE.has_tables() }
                && let Some(table) = &mut self.table
            {
                let Job { edge, fault, .. } = self.progress.job(table.edge);
                if let Some(next) = advance::<S, B, _>(table, &mut self.board, fault, &mut time) {
                    return Ok(Some(next));
                }
                self.table = None;
                self.progress.record_end(edge, &mut time);
            }
            match self.progress.next(&mut time) {
                Next::Rest => return self.progress.finish().map(|()| None),
                Next::Wait { for_us, .. } => {
                    // A coarse clock's first tick counts for nothing.
                    let first_tick_us = C::TICK_US.saturating_sub(time.since_latest());
                    let wait_us = for_us.saturating_add(first_tick_us);
                    return Ok(Some(time.clock.now().after_micros(wait_us)));
                }
                Next::Drive { edge, elapsed_us } => {
                    let is_draining = self.progress.job(edge).is_draining;
                    if let Some(sending) = Sending::start::<S>(edge, is_draining, &mut time) {
                        self.table = Some(sending);
                        continue;
                    }
                    let result = edge.make::<S, B>(&mut self.board);
                    if const { S::SCHEDULE.has_long_methods() && C::__STANDS_STILL }
                        && edge.level == Level::On
                        && S::SCHEDULE.has_long_method(edge.step)
                    {
                        if let Err(error) = result {
                            Machine::doubt::<S, _>(edge, &mut time);
                            self.progress.job(edge).fault.note_failed(
                                edge,
                                Cause::Board(error),
                                false,
                            );
                        }
                        self.busy = Some(edge);
                        return Ok(Some(time.clock.now()));
                    }
                    self.progress.record(Attempt { edge, elapsed_us, result }, &mut time);
                    // Training is long, so firmware gets its turn before video starts.
                    if edge.level == Level::On && Some(edge.step) == S::SCHEDULE.link_step {
                        return Ok(Some(time.clock.now()));
                    }
                }
            }
        }
    }

    /// The board, for what the sequence does not cover: brightness, AUX, frame buffers.
    /// Do not switch a signal through it: the sequencer would not know of that.
    pub fn board_mut(&mut self) -> &mut B {
        &mut self.board
    }

    /// Hands the board back, with the signals as they are.
    pub fn release(self) -> B {
        self.board
    }
}

impl<S: Drives<B>, B> fmt::Debug for Polled<S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.progress.debug("Polled", f)
    }
}

/// The one time that [`Polled::poll`] is given.
struct Reading(Instant);

impl Clock for Reading {
    const __STANDS_STILL: bool = true;

    fn now(&mut self) -> Instant {
        self.0
    }
}

/// `&mut C` cannot be a `Clock` itself, because closures are.
struct Borrowed<'a, C>(&'a mut C);

impl<C: Clock> Clock for Borrowed<'_, C> {
    const TICK_US: u32 = C::TICK_US;
    const __STANDS_STILL: bool = C::__STANDS_STILL;

    fn now(&mut self) -> Instant {
        self.0.now()
    }
}
