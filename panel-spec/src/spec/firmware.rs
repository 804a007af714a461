//! `[host.firmware]`: how a board's firmware is built, and the parts that a host stands for.

use super::table::{choices, tables};
use super::{Map, Optional};
use crate::diagnostic::At;
use crate::quantity::Size;

choices! {
    /// A HAL for which the toolkit has a support crate, by the name of its own crate.
    pub enum HalName { EmbassyStm32 = "embassy-stm32", EspHal = "esp-hal", }
}

tables! {
    /// How firmware is built for a chip.
    pub struct Firmware {
        /// The HAL.
        hal: At<HalName>,
        /// The feature that selects this chip in the toolkit's crate for that HAL. With `chips`,
        /// the default is the line of `board.chip`.
        feature: Optional<String>,
        /// What follows `board.chip` in the HAL's own feature, such as `-cm7`.
        chip_suffix: Optional<String>,
        /// Rust's target for the chip.
        target: At<String>,
        /// Whether the chip has a switching regulator, so that a board states its `core_supply`.
        has_smps: Optional<bool>,
        /// The pins that a board cannot use, in lists under what they are needed for.
        reserved_pins: Optional<Map<Vec<At<String>>>>,
        /// The chip's own RAM that firmware is linked into. It is the default `board.memory_size`.
        ram: Optional<Size>,
        /// The parts that `board.chip` can name.
        chips: Optional<Vec<At<Chips>>>,
    }

    /// Parts of one line whose firmware is built alike.
    pub struct Chips {
        /// The start of their part numbers, such as `STM32H750`.
        line: At<String>,
        /// The rest of each part number: a character for the pins, and one for the flash.
        parts: At<Vec<At<String>>>,
        /// The line that the HAL is told, if it describes this one only in part.
        hal_line: Optional<String>,
        /// Whether the flash can be one bank or two. Firmware is built for one, as ST ships it.
        has_choice_of_banks: Optional<bool>,
        /// `false` if these lack the switching regulator of `has_smps`.
        has_smps: Optional<bool>,
        /// `false` if these lack the DSI host.
        has_dsi: Optional<bool>,
        /// `false` if these have too few pins for an SDRAM.
        has_sdram: Optional<bool>,
    }
}
