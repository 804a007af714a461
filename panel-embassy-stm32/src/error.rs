//! Why a panel could not be lit or switched.

use core::convert::Infallible;

use panel_core::backlight::DimmerError;
use panel_core::sequencer::{Failure, Fault};
use panel_core::{command, expander};

/// A part of the board that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, defmt::Format)]
#[non_exhaustive]
pub enum Error {
    /// The I/O expander did not answer.
    Expander(expander::Error),
    /// The SDRAM did not return what was written to it.
    SdramNotAnswering,
    /// The frame is larger than its memory.
    MemoryTooSmall,
    /// The PLL of the pixel clock did not lock.
    PixelClockNotLocked,
    /// The DSI host's regulator or PLL did not start.
    DsiNotReady,
    /// A command could not be sent, or its answer did not come.
    Command,
    /// The panel's ID is not that of any of the board's panels.
    UnknownPanel,
}

impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl From<DimmerError<Infallible>> for Error {
    fn from(DimmerError(never): DimmerError<Infallible>) -> Self {
        match never {}
    }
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

/// Why a board's `start` failed. `Signal` is the board's enum of signals.
#[derive(Clone, Copy, Debug, defmt::Format)]
pub enum StartError<Signal> {
    /// A part failed before the power sequence began.
    Setup(Error),
    /// A step of the power sequence failed, and the panel was switched off again.
    Power(Fault<Signal, Error>),
}

impl<Signal> From<Error> for StartError<Signal> {
    fn from(error: Error) -> Self {
        Self::Setup(error)
    }
}

impl<Sequencer, Signal> From<Failure<Sequencer, Signal, Error>> for StartError<Signal> {
    fn from(Failure { fault, sequencer, .. }: Failure<Sequencer, Signal, Error>) -> Self {
        // Dropping it would let the pins float, which may switch the panel on again.
        core::mem::forget(sequencer);
        Self::Power(fault)
    }
}
