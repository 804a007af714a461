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
/// The errors that leave the picture whole: a corrected ECC error, a reserved bit, and a PLL that
/// has been unlocked, which is also that bit's value at reset.
pub const HARMLESS_ERRORS: u8 = 0b0001_0011;
/// The bits of the error register that report an error. Bit 1 is reserved.
pub const ALL_ERRORS: u8 = !0b10;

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
pub const fn duration_ms(mut steps: &[Step]) -> u32 {
    let mut sum_ms = 0;
    while let [step, rest @ ..] = steps {
        sum_ms += match *step {
            Step::WaitMs(ms) => ms,
            Step::AwaitPll => PLL_MS,
            _ => 0,
        };
        steps = rest;
    }
    sum_ms
}

/// How long one delay of a driver may be. A delay that is dropped is repeated, so short ones lose
/// less time. But each also runs a little over, so they are short only where futures get dropped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DelayLength {
    is_short: bool,
    was_interrupted: bool,
}

impl DelayLength {
    pub(crate) const NEW: Self = Self { is_short: false, was_interrupted: false };

    /// Notes that [`PREPARE`] or [`START`] begins, or goes on after a drop.
    pub(crate) fn begin_run(&mut self, is_resumed: bool) {
        self.is_short = is_resumed || self.was_interrupted;
        self.was_interrupted = is_resumed;
    }

    pub(crate) fn longest_ms(self) -> u32 {
        if self.is_short { 1 } else { PLL_MS / 2 }
    }
}

/// The waits of [`START`] before the host's video.
pub fn until_stream_ms() -> u32 {
    START.split(|&step| step == Step::Stream(true)).next().map_or(0, duration_ms)
}
