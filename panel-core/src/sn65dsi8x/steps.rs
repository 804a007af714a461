//! The chip's start-up, stated once for both drivers, the schedule and the exports. Not public API.

#![allow(missing_docs)]

use crate::bridge_common::{Times, Write};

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

pub const TIMES: Times = Times {
    prepare_ms: duration_ms(PREPARE),
    start_ms: duration_ms(START),
    until_stream_ms: duration_ms(START) - duration_ms(from_stream(START)),
    longest_delay_ms: PLL_MS / 2,
};

impl Times {
    /// Exported Rust of the first releases states no times, and has this chip.
    pub const UNSTATED: Self = TIMES;
}

/// The steps from the start of the host's video on.
const fn from_stream(steps: &[Step]) -> &[Step] {
    match steps {
        [] | [Step::Stream(true), ..] => steps,
        [_, rest @ ..] => from_stream(rest),
    }
}

/// The sum of the waits.
pub const fn duration_ms(mut steps: &[Step]) -> u32 {
    let mut sum_ms = 0;
    while let [step, rest @ ..] = steps {
        sum_ms += match *step {
            Step::WaitMs(ms) => ms,
            Step::AwaitPll => PLL_MS,
            Step::Enable(_) | Step::Stream(_) | Step::Configure | Step::Write(_) => 0,
            Step::CheckId | Step::CheckErrors => 0,
        };
        steps = rest;
    }
    sum_ms
}
