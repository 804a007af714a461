//! Why a supervisor's call has failed.

use core::fmt;

use super::Fault;

/// What a [`Supervisor`](super::Supervisor) reports. `S` is the panel's `Signal`, and `E` the
/// board's error.
#[derive(Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SupervisorError<S, E> {
    /// The power sequence has failed, and the panel is powered down.
    Fault(Fault<S, E>),
    /// The board could not send or read a command. No signal was switched because of that.
    Board(E),
    /// The panel is off, or between two states. Nothing was sent.
    NotReady,
    /// The command would change the controller's state behind the supervisor. Nothing was sent.
    Reserved,
    /// The board has no way to read from the controller.
    CannotRead,
}

impl<S, E> fmt::Display for SupervisorError<S, E>
where
    Fault<S, E>: fmt::Display,
    E: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fault(fault) => fault.fmt(f),
            Self::Board(error) => write!(f, "a command failed: {error:?}"),
            Self::NotReady => f.write_str("the panel is off, or between two states"),
            Self::Reserved => {
                f.write_str("only the supervisor may reset the controller or change its sleep")
            }
            Self::CannotRead => f.write_str("the board cannot read from the controller"),
        }
    }
}

impl<S: fmt::Debug, E: fmt::Debug> core::error::Error for SupervisorError<S, E> where
    Fault<S, E>: fmt::Display
{
}
