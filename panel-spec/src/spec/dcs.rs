//! The writes of MIPI's Display Command Set.

use std::ops::RangeInclusive;

/// A standard command.
#[derive(Debug, PartialEq, Eq)]
pub struct Standard {
    /// The code of the command that selects a page.
    pub code: u8,
    /// The word for it in a spec.
    pub name: &'static str,
    /// Its name in the standard, which a spec may use too.
    pub formal_name: &'static str,
    /// How many parameters it takes.
    pub parameters: RangeInclusive<usize>,
}

/// The byte of `nop`.
pub const NOP: u8 = 0x00;
/// The byte of `soft-reset`.
pub const SOFT_RESET: u8 = 0x01;
/// The byte of `sleep-in`.
pub const SLEEP_IN: u8 = 0x10;
/// The byte of `sleep-out`.
pub const SLEEP_OUT: u8 = 0x11;
/// The byte of `display-off`.
pub const DISPLAY_OFF: u8 = 0x28;
/// The byte of `display-on`.
pub const DISPLAY_ON: u8 = 0x29;
/// The byte of `pixel-format`.
pub const PIXEL_FORMAT: u8 = 0x3A;
/// The byte of `address-mode`.
pub const ADDRESS_MODE: u8 = 0x36;
/// The bit of its parameter that exchanges red and blue.
pub const BGR_BIT: u8 = 1 << 3;
/// The byte of `brightness`.
pub const BRIGHTNESS: u8 = 0x51;
/// The byte of `control-display`.
pub const CONTROL_DISPLAY: u8 = 0x53;

const ANY: usize = usize::MAX;

const fn standard(
    code: u8,
    name: &'static str,
    formal_name: &'static str,
    parameters: RangeInclusive<usize>,
) -> Standard {
    Standard { code, name, formal_name, parameters }
}

/// Each of them, by its byte.
pub const STANDARD: &[Standard] = &[
    standard(NOP, "nop", "nop", 0..=0),
    standard(SOFT_RESET, "soft-reset", "soft-reset", 0..=0),
    standard(SLEEP_IN, "sleep-in", "enter-sleep-mode", 0..=0),
    standard(SLEEP_OUT, "sleep-out", "exit-sleep-mode", 0..=0),
    standard(0x12, "partial-mode", "enter-partial-mode", 0..=0),
    standard(0x13, "normal-mode", "enter-normal-mode", 0..=0),
    standard(0x20, "invert-off", "exit-invert-mode", 0..=0),
    standard(0x21, "invert-on", "enter-invert-mode", 0..=0),
    standard(0x26, "gamma-curve", "set-gamma-curve", 1..=1),
    standard(0x28, "display-off", "set-display-off", 0..=0),
    standard(DISPLAY_ON, "display-on", "set-display-on", 0..=0),
    standard(0x2A, "column-address", "set-column-address", 4..=4),
    standard(0x2B, "page-address", "set-page-address", 4..=4),
    standard(0x2C, "write-memory", "write-memory-start", 0..=ANY),
    standard(0x30, "partial-rows", "set-partial-rows", 4..=4),
    standard(0x33, "scroll-area", "set-scroll-area", 6..=6),
    standard(0x34, "tear-off", "set-tear-off", 0..=0),
    standard(0x35, "tear-on", "set-tear-on", 1..=1),
    standard(0x36, "address-mode", "set-address-mode", 1..=1),
    standard(0x37, "scroll-start", "set-scroll-start", 2..=2),
    standard(0x38, "idle-off", "exit-idle-mode", 0..=0),
    standard(0x39, "idle-on", "enter-idle-mode", 0..=0),
    standard(PIXEL_FORMAT, "pixel-format", "set-pixel-format", 1..=1),
    standard(0x44, "tear-scanline", "set-tear-scanline", 2..=2),
    standard(0x51, "brightness", "set-display-brightness", 1..=2),
    standard(0x53, "control-display", "write-control-display", 1..=1),
    standard(0x55, "power-save", "write-power-save", 1..=1),
    standard(0x5E, "cabc-min-brightness", "set-cabc-min-brightness", 1..=2),
];

impl Standard {
    /// The command that has the byte `code`.
    pub fn of(code: u8) -> Option<&'static Self> {
        STANDARD.iter().find(|standard| standard.code == code)
    }
}
