//! The chip's start-up, stated once for both drivers, the schedule and the exports. Not public API.

#![allow(missing_docs)]

use super::Write;

pub const ID_REGISTER: u8 = 0x00;
/// Both chips have the same.
pub const ID: [u8; 9] = *b"58ISD   \x01";
pub const SOFT_RESET: Write = Write { register: 0x09, value: 1 };
pub const CLOCK_REGISTER: u8 = 0x0A;
pub const PLL_IS_ON: u8 = 0x80;
pub const PLL_ON: Write = Write { register: 0x0D, value: 1 };
pub const PLL_OFF: Write = Write { value: 0, ..PLL_ON };
pub const CLEAR_ERRORS: Write = Write { register: 0xE5, value: 0xFF };

/// [`Step::AwaitPll`] always takes so long, since the schedule counts on a fixed time.
pub const PLL_MS: u32 = 14;
/// The PLL locks up to 3 ms after it says that it is on.
pub const PLL_TIMEOUT_MS: u32 = PLL_MS - 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Drives the pin EN.
    Enable(bool),
    /// Starts or stops the host's video.
    Stream(bool),
    WaitMs(u32),
    CheckId,
    /// Writes the configuration.
    Configure,
    Write(Write),
    AwaitPll,
    CheckErrors,
}

/// All that leaves the LVDS lines quiet, and so can come before the panel has power.
pub const PREPARE: &[Step] = &[
    Step::Enable(false),
    Step::WaitMs(10),
    Step::Enable(true),
    Step::WaitMs(10),
    Step::CheckId,
    Step::Configure,
];

pub const START: &[Step] = &[
    Step::Write(PLL_ON),
    Step::AwaitPll,
    Step::Write(SOFT_RESET),
    Step::WaitMs(10),
    Step::Stream(true),
    Step::WaitMs(5),
    Step::Write(CLEAR_ERRORS),
    Step::WaitMs(1),
    Step::CheckErrors,
];

pub const STOP: &[Step] = &[Step::Write(PLL_OFF), Step::Stream(false)];

/// It needs no bus, so it is also the way down from an unknown state.
pub const SHUT_DOWN: &[Step] = &[Step::Enable(false), Step::Stream(false)];

/// The sum of the waits.
pub fn duration_ms(steps: &[Step]) -> u32 {
    let ms = |step: &Step| match *step {
        Step::WaitMs(ms) => ms,
        Step::AwaitPll => PLL_MS,
        _ => 0,
    };
    steps.iter().map(ms).sum()
}

/// The waits of [`START`] before the host's video.
pub fn until_stream_ms() -> u32 {
    START.split(|&step| step == Step::Stream(true)).next().map_or(0, duration_ms)
}
