//! An edge that is a table of commands.
//!
//! A table that has started is finished before the transition turns. Going on, a failed command
//! ends it. Going off, the other commands are still tried. Where commands are not sent, the table's
//! time is still waited, since the schedule counts on it.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::fault::FirstFault;
use super::log::Log;
use super::maximums::Maximums;
use super::position::Edge;
use super::{Cause, FailedCommand, Hpd, Instant, Level, Timebase};
use crate::command::Command;
use crate::schedule::{Drives, DrivesAsync, Sequence};

/// How far a table has been sent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sending {
    pub(super) edge: Edge,
    phase: Phase,
    source: u8,
    /// The command's place in the table's bytes, and among its commands.
    offset: u16,
    index: u16,
    /// The wait that has begun, for a driver that can be interrupted in it.
    wait: Option<RunningWait>,
}

#[derive(Clone, Copy, Debug)]
struct RunningWait {
    since: Instant,
    /// How much of it the delays that have ended have served.
    served_us: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Identify,
    Send,
    Wait,
    WaitOut,
    Done,
}

/// What a driver has to do next.
pub(super) enum Task {
    Identify,
    Send(Command<'static>),
    Wait { us: u32 },
    Done,
}

impl Sending {
    /// The start of the table of `edge`, if it has one. A panel that may have no power gets no
    /// commands: that is `is_draining`.
    #[inline(always)]
    pub(super) fn start<S: Sequence>(
        edge: Edge,
        is_draining: bool,
        time: &mut impl Timebase,
    ) -> Option<Self> {
        edge.tables::<S>()?;
        // The longest table is then waited out, which one source's limits do not allow for.
        if Maximums::<S>::NEEDS_HISTORY
            && is_draining
            && let Some(log) = time.log()
        {
            log.source = None;
        }
        let phase = if is_draining { Phase::WaitOut } else { Phase::Identify };
        Some(Self { edge, phase, source: 0, offset: 0, index: 0, wait: None })
    }

    /// Whether [`Task::Identify`] asks the board.
    pub(super) fn has_second_sources<S: Sequence>(&self) -> bool {
        self.edge.tables::<S>().is_some_and(|tables| tables.by_source.len() > 1)
    }

    fn command<S: Sequence>(&self) -> Option<(Command<'static>, u16)> {
        self.edge.tables::<S>()?.by_source.get(usize::from(self.source))?.command_at(self.offset)
    }

    pub(super) fn task<S: Sequence>(&self) -> Task {
        match (self.phase, self.command::<S>()) {
            (Phase::Identify, _) => Task::Identify,
            (Phase::WaitOut, _) => {
                Task::Wait { us: self.edge.tables::<S>().map_or(0, |it| it.longest_us) }
            }
            (Phase::Send, Some((command, _))) => Task::Send(command),
            (Phase::Wait, Some((command, _))) => Task::Wait { us: command.wait_us },
            (Phase::Done, _) | (_, None) => Task::Done,
        }
    }

    pub(super) fn note_identified<E, T: Timebase>(
        &mut self,
        result: Result<u8, E>,
        fault: &mut FirstFault<E>,
        time: &mut T,
    ) {
        // The board may have read an ID. Even a table with no commands starts only after that.
        if T::IS_MEASURED {
            time.note(Log::begin_edge);
        }
        match result {
            Ok(source) => {
                (self.source, self.phase) = (source, Phase::Send);
                if let Some(log) = time.log() {
                    log.source = Some(source);
                }
            }
            Err(error) => {
                fault.note(self.edge, Cause::Board(error));
                self.phase = Phase::WaitOut;
            }
        }
    }

    /// Notes that the board is about to be given `command`.
    #[inline(always)]
    pub(super) fn begin_command<T: Timebase>(&self, command: Command<'_>, time: &mut T) {
        if T::IS_MEASURED {
            time.note(|log, now| log.begin_command(command.wait_us, self.index == 0, now));
        }
    }

    pub(super) fn note_sent<S: Sequence, E, T: Timebase>(
        &mut self,
        command: Command<'_>,
        result: Result<(), E>,
        fault: &mut FirstFault<E>,
        time: &mut T,
    ) {
        if T::IS_MEASURED {
            time.note(|log, now| {
                log.end_command(command.wait_us, result.is_ok(), now);
                if self.index == 0 {
                    log.confirm_start(now);
                }
            });
        } else if Maximums::<S>::NEEDS_HISTORY {
            time.note(|log, now| log.expect_end(command.wait_us, now));
        }
        self.phase = Phase::Wait;
        if let Err(error) = result {
            let code = command.packet.payload.first().copied().unwrap_or(0);
            let command = FailedCommand::new(self.index, code);
            fault.note(self.edge, Cause::Command { command, error });
            if self.edge.level == Level::On {
                self.phase = Phase::WaitOut;
            }
        }
    }

    fn running_wait(&mut self, now: Instant) -> &mut RunningWait {
        self.wait.get_or_insert(RunningWait { since: now, served_us: 0 })
    }

    /// The time since the first call in this [`Task::Wait`].
    pub(super) fn since_wait_began(&mut self, now: Instant) -> u32 {
        now.micros_since(self.running_wait(now).since)
    }

    /// Serves what remains of a [`Task::Wait`] of `us`.
    async fn wait<T: Timebase>(&mut self, us: u32, delay: &mut impl AsyncDelayNs, time: &mut T) {
        let now = time.read();
        let by_clock_us = self.since_wait_began(now).saturating_sub(T::TICK_US);
        let wait = self.running_wait(now);
        wait.served_us = wait.served_us.max(by_clock_us);
        while wait.served_us < us {
            let part_us = time.begin_delay(us - wait.served_us);
            delay.delay_us(part_us).await;
            time.end_delay();
            wait.served_us += part_us;
        }
    }

    pub(super) fn note_waited<S: Sequence>(&mut self) {
        self.wait = None;
        match self.command::<S>() {
            Some((_, next)) if self.phase == Phase::Wait => {
                (self.offset, self.phase) = (next, Phase::Send);
                self.index = self.index.wrapping_add(1);
            }
            _ => self.phase = Phase::Done,
        }
    }

    #[inline(never)]
    fn finish<S: Drives<B>, B>(
        mut self,
        board: &mut B,
        delay: &mut impl DelayNs,
        time: &mut impl Timebase,
        fault: &mut FirstFault<S::Error>,
    ) {
        loop {
            match self.task::<S>() {
                Task::Identify => self.note_identified(S::source(board), fault, time),
                Task::Send(command) => {
                    self.begin_command(command, time);
                    self.note_sent::<S, _, _>(command, S::send(board, command.packet), fault, time)
                }
                Task::Wait { us } => {
                    if us > 0 {
                        delay.delay_us(us);
                    }
                    self.note_waited::<S>();
                }
                Task::Done => return,
            }
        }
    }
}

/// An edge to make, which may be a table. Not public API.
#[doc(hidden)]
pub struct Job<'a, E> {
    pub(super) edge: Edge,
    /// The past is unknown, and every signal is being driven off.
    pub(super) is_draining: bool,
    /// A table's own faults go here, and the edge counts as made.
    pub(super) fault: &'a mut FirstFault<E>,
    /// Where a table is kept that outlives a dropped future.
    pub(super) progress: Option<&'a mut Option<Sending>>,
}

impl<E> core::fmt::Debug for Job<'_, E> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.edge.fmt(f)
    }
}

impl<E> Job<'_, E> {
    #[inline(always)]
    pub(super) fn run<S: Drives<B, Error = E>, B>(
        self,
        board: &mut B,
        delay: &mut impl DelayNs,
        time: &mut impl Timebase,
    ) -> Result<Hpd, E> {
        let Some(sending) = Sending::start::<S>(self.edge, self.is_draining, time) else {
            return self.edge.make::<S, B>(board);
        };
        sending.finish::<S, B>(board, delay, time, self.fault);
        Ok(Hpd::High)
    }

    /// Makes an edge that is no table.
    #[inline(always)]
    pub(crate) fn drive_async<'b, S: DrivesAsync<B, Error = E>, B>(
        &self,
        board: &'b mut B,
    ) -> impl Future<Output = Result<Hpd, E>> + use<'b, S, B, E> {
        S::drive(board, self.edge.signal::<S>(), self.edge.drives::<S>())
    }

    /// Makes any edge.
    pub async fn run_async<S: DrivesAsync<B, Error = E>, B>(
        self,
        board: &mut B,
        delay: &mut impl AsyncDelayNs,
        time: &mut impl Timebase,
    ) -> Result<Hpd, E> {
        let Some(start) = Sending::start::<S>(self.edge, self.is_draining, time) else {
            return self.drive_async::<S, B>(board).await;
        };
        let mut own = None;
        let progress = self.progress.unwrap_or(&mut own);
        let sending = progress.get_or_insert(start);
        loop {
            match sending.task::<S>() {
                Task::Identify => sending.note_identified(S::source(board).await, self.fault, time),
                Task::Send(command) => {
                    sending.begin_command(command, time);
                    let result = S::send(board, command.packet).await;
                    sending.note_sent::<S, _, _>(command, result, self.fault, time);
                }
                Task::Wait { us } => {
                    sending.wait(us, delay, time).await;
                    sending.note_waited::<S>();
                }
                Task::Done => break,
            }
        }
        *progress = None;
        Ok(Hpd::High)
    }
}
