//! Three ways to run one power schedule: [`Blocking`], [`Async`] and [`Polled`].
//!
//! A generated module names them `Sequencer`, `AsyncSequencer` and `PolledSequencer`. All three
//! take their decisions from one state machine, so they wait and fail in the same way.
//!
//! ```text
//!           power_on            backlight_on
//!     Off ------------> Dark ----------------> Lit
//!         <------------      <----------------
//!           power_off           backlight_off
//! ```
//!
//! A state is a place where the panel may rest for ever. eDP has one more, [`Aux`].
//!
//! A wait is served before the edge that it guards, not after the edge that starts it. So
//! `power_off` returns when VDD is off, and the next `power_on` waits out the off time.
//!
//! Dropping a sequencer, or a future that owns one, touches no signal and drops the board. The
//! next one is then made with `new`, which assumes nothing about the past.

mod board;
mod clock;
mod fault;
mod machine;
mod polled;
mod typed;
mod walk;

pub use clock::{Clock, Clocked, Instant, NoClock, Timebase};
pub use fault::{Cause, Failure, Fault};
pub use polled::{Polled, Target};
pub use typed::{Async, Aux, Blocking, Dark, Lit, Off};

use embedded_hal::digital::PinState;

/// Whether a signal is on, whatever voltage that takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Level {
    /// Unpowered, stopped or disabled.
    Off,
    /// Powered, running or enabled.
    On,
}

/// High for on.
impl From<Level> for PinState {
    #[inline]
    fn from(level: Level) -> Self {
        Self::from(level == Level::On)
    }
}

/// What a board knows of an eDP panel's hot-plug detect line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Hpd {
    /// The panel is ready for AUX transactions.
    High,
    /// It is not ready yet. The sequencer asks again every millisecond, up to the sheet's limit.
    Low,
    /// The board cannot tell. The sequencer waits out the sheet's limit and goes on.
    NotWired,
}
