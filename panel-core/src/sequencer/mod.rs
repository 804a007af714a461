//! The ways to run one power schedule. All take their decisions from one state machine, so they
//! wait and fail in the same way.
//!
//! | The state is | Blocking | Async | Never waits |
//! | --- | --- | --- | --- |
//! | in the type | [`Blocking`] | [`Async`] | |
//! | a [`Target`] | [`Switch`] | [`AsyncSwitch`] | [`Polled`] |
//!
//! A generated module names them `Sequencer`, `AsyncSequencer`, `Switch`, `AsyncSwitch` and
//! `PolledSequencer`. For a panel with commands, a [`Supervisor`] or an [`AsyncSupervisor`] adds
//! standby, brightness and recovery to a switch.
//!
//! ```text
//!           power_on            backlight_on
//!     Off ------------> Dark ----------------> Lit
//!         <------------      <----------------
//!           power_off           backlight_off
//! ```
//!
//! The panel may stay in each of these states for any length of time. eDP has one more, [`Aux`].
//!
//! A sequencer waits just before the edge that needs the wait, and not after the edge before it. So
//! `power_off` returns when VDD is off, and the next `power_on` waits out the off time.
//!
//! Dropping a sequencer, or a future that owns one, touches no signal and drops the board. The
//! next one is then made with `new`, which assumes nothing about the past.

mod aliases;
mod async_pins;
mod board;
mod clock;
mod estimate;
mod fault;
mod goal;
mod log;
mod machine;
mod map_result;
mod maximums;
mod polled;
mod position;
mod progress;
mod sending;
mod supervisor;
mod supervisor_error;
mod switch;
mod target;
mod transition;
mod typed;
mod unrolled;

pub use async_pins::AsyncPins;
pub use board::Lent;
pub use clock::{Clock, Clocked, Instant, NoClock, Timebase};
pub use fault::{Cause, FailedCommand, Failure, Fault};
pub use polled::Polled;
#[doc(hidden)]
pub use sending::Job;
pub use supervisor::{AsyncSupervisor, Supervisor};
pub use supervisor_error::SupervisorError;
pub use switch::{AsyncSwitch, Switch};
pub use target::Target;
pub use typed::{Async, Aux, Blocking, Dark, Lit, Off};

use embedded_hal::digital::PinState;

/// Whether a signal is on, whatever voltage that takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Hpd {
    /// The panel is ready for AUX transactions.
    High,
    /// It is not ready yet. The sequencer asks again every millisecond, up to the datasheet's
    /// limit.
    Low,
    /// The board cannot tell. The sequencer waits out the datasheet's limit and goes on.
    NotWired,
}
