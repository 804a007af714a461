//! The writes of MIPI's Display Command Set.

use std::ops::RangeInclusive;

pub use panel_core::command::dcs::*;

/// A standard command.
#[derive(Debug, PartialEq, Eq)]
pub struct Standard {
    /// Its byte.
    pub code: u8,
    /// The word for it in a spec.
    pub name: &'static str,
    /// Its name in the standard, which a spec may use too.
    pub formal_name: &'static str,
    /// How many parameters it takes.
    pub parameters: RangeInclusive<usize>,
}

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
    standard(PARTIAL_MODE, "partial-mode", "enter-partial-mode", 0..=0),
    standard(NORMAL_MODE, "normal-mode", "enter-normal-mode", 0..=0),
    standard(INVERT_OFF, "invert-off", "exit-invert-mode", 0..=0),
    standard(INVERT_ON, "invert-on", "enter-invert-mode", 0..=0),
    standard(GAMMA_CURVE, "gamma-curve", "set-gamma-curve", 1..=1),
    standard(DISPLAY_OFF, "display-off", "set-display-off", 0..=0),
    standard(DISPLAY_ON, "display-on", "set-display-on", 0..=0),
    standard(COLUMN_ADDRESS, "column-address", "set-column-address", 4..=4),
    standard(PAGE_ADDRESS, "page-address", "set-page-address", 4..=4),
    standard(WRITE_MEMORY, "write-memory", "write-memory-start", 0..=ANY),
    standard(PARTIAL_ROWS, "partial-rows", "set-partial-rows", 4..=4),
    standard(SCROLL_AREA, "scroll-area", "set-scroll-area", 6..=6),
    standard(TEAR_OFF, "tear-off", "set-tear-off", 0..=0),
    standard(TEAR_ON, "tear-on", "set-tear-on", 1..=1),
    standard(ADDRESS_MODE, "address-mode", "set-address-mode", 1..=1),
    standard(SCROLL_START, "scroll-start", "set-scroll-start", 2..=2),
    standard(IDLE_OFF, "idle-off", "exit-idle-mode", 0..=0),
    standard(IDLE_ON, "idle-on", "enter-idle-mode", 0..=0),
    standard(PIXEL_FORMAT, "pixel-format", "set-pixel-format", 1..=1),
    standard(TEAR_SCANLINE, "tear-scanline", "set-tear-scanline", 2..=2),
    standard(BRIGHTNESS, "brightness", "set-display-brightness", 1..=2),
    standard(CONTROL_DISPLAY, "control-display", "write-control-display", 1..=1),
    standard(POWER_SAVE, "power-save", "write-power-save", 1..=1),
    standard(CABC_MIN_BRIGHTNESS, "cabc-min-brightness", "set-cabc-min-brightness", 1..=2),
];

impl Standard {
    /// The command that has the byte `code`.
    pub fn of(code: u8) -> Option<&'static Self> {
        STANDARD.iter().find(|standard| standard.code == code)
    }
}
