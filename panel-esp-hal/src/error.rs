//! Why a panel could not be lit or switched.

use core::convert::Infallible;

use panel_core::sequencer::{Cause, Failure};
use panel_core::{command, expander};

/// A part of the board that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The I/O expander did not answer.
    ExpanderNotAnswering,
    /// The PSRAM did not answer, or is smaller than the spec's `board.memory_size`.
    PsramTooSmall {
        /// The size that esp-hal found.
        found_bytes: usize,
    },
    /// esp-hal refused the clock of an SPI or an I²C bus.
    BusClockRefused,
    /// esp-hal refused the video output's settings or its frame buffer.
    VideoRefused,
    /// Video was switched from inside [`Screen::draw`](crate::Screen::draw).
    FrameInUse,
    /// A command could not be sent, or its answer did not come.
    CommandFailed,
    /// The panel's ID is not that of any of the board's panels.
    UnknownPanel,
    /// The power sequence could not be kept.
    SequenceNotKept,
    /// `start` was called twice, with peripherals that were stolen.
    AlreadyStarted,
}

impl From<expander::Error> for Error {
    fn from(_: expander::Error) -> Self {
        Self::ExpanderNotAnswering
    }
}

impl<E> From<command::Error<E>> for Error {
    fn from(_: command::Error<E>) -> Self {
        Self::CommandFailed
    }
}

impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// For a board's `start`, whose sequencer has switched the panel off again.
impl<Sequencer, Signal> From<Failure<Sequencer, Signal, Self>> for Error {
    #[inline]
    fn from(failure: Failure<Sequencer, Signal, Self>) -> Self {
        match failure.fault.cause {
            Cause::Board(error) | Cause::Command { error, .. } => error,
            _ => Self::SequenceNotKept,
        }
    }
}
