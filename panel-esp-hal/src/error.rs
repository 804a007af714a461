//! Why a panel could not be lit or switched.

use core::convert::Infallible;

use panel_core::sequencer::{Failure, Fault};
use panel_core::{command, expander};

/// A part of the board that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The I/O expander did not answer.
    Expander(expander::Error),
    /// The PSRAM did not answer, or is smaller than the spec's `board.memory_size`.
    PsramTooSmall {
        /// The size that esp-hal found.
        found_bytes: usize,
    },
    /// esp-hal refused the clock of an SPI or an I²C bus.
    BusClock,
    /// esp-hal refused the video output's settings or its frame buffer.
    Video,
    /// Video was switched from inside [`Screen::draw`](crate::Screen::draw).
    Drawing,
    /// A command could not be sent, or its answer did not come.
    Command,
    /// The panel's ID is not that of any of the board's panels.
    UnknownPanel,
}

impl From<expander::Error> for Error {
    fn from(error: expander::Error) -> Self {
        Self::Expander(error)
    }
}

impl<E> From<command::Error<E>> for Error {
    fn from(_: command::Error<E>) -> Self {
        Self::Command
    }
}

impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// Why a board's `start` failed. `Signal` is the board's enum of signals.
#[derive(Clone, Copy, Debug)]
pub enum StartError<Signal> {
    /// A part failed before the power sequence began.
    Setup(Error),
    /// A step of the power sequence failed, and the panel was switched off again.
    Power(Fault<Signal, Error>),
}

impl<Sequencer, Signal> From<Failure<Sequencer, Signal, Error>> for StartError<Signal> {
    fn from(failure: Failure<Sequencer, Signal, Error>) -> Self {
        // esp-hal's outputs keep their levels when they are dropped.
        Self::Power(failure.fault)
    }
}

impl<Signal> From<Error> for StartError<Signal> {
    fn from(error: Error) -> Self {
        Self::Setup(error)
    }
}
