//! The registers of the SN65DSI83 and 84. One table serves the writes and the reading of a dump.

use panel_core::sn65dsi8x::Write;

use crate::spec::host::BridgeType;

/// A bridge's settings.
#[derive(Clone, Debug)]
pub struct Bridge {
    /// The chip.
    pub chip: BridgeType,
    /// The clock of each LVDS link.
    pub lvds_clock_hz: u32,
    /// The value of each field that is written.
    pub values: Vec<(Field, u32)>,
    /// The fields that differ while the test pattern shows. It is empty if there is none.
    pub test_pattern: Vec<(Field, u32)>,
}

/// The writes that give the fields their values, by rising address.
pub fn writes(values: &[(Field, u32)]) -> Vec<Write> {
    let mut bytes = [None; 256];
    for (field, value) in values {
        for (register, byte) in field.registers().zip((value << field.shift).to_le_bytes()) {
            *bytes[usize::from(register)].get_or_insert(0) |= byte;
        }
    }
    (0..=u8::MAX)
        .zip(bytes)
        .filter_map(|(register, value)| Some(Write { register, value: value? }))
        .collect()
}

/// Some bits of one register, or of two with the low byte first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// What it sets.
    pub name: &'static str,
    /// The first register.
    pub register: u8,
    /// Its lowest bit there.
    pub shift: u8,
    /// Its width.
    pub bits: u8,
    /// What a value stands for.
    pub meaning: Reading,
}

/// How to read a field's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// As it is.
    Number,
    /// It is one less than the number.
    LessOne,
    /// It counts steps of 5 MHz.
    FiveMegahertz,
    /// It picks one of these, from 0.
    Words(&'static [&'static str]),
    /// As a number that only the test pattern uses.
    ForTestPattern,
}

impl Field {
    /// The greatest value.
    pub fn most(self) -> u32 {
        (1 << self.bits) - 1
    }

    /// The registers that hold it.
    pub fn registers(self) -> std::ops::Range<u8> {
        self.register..self.register + (self.shift + self.bits).div_ceil(8)
    }
}

macro_rules! fields {
    ($($constant:ident = $register:literal, $shift:literal, $bits:literal, $name:literal,
        $meaning:expr;)*) => {
        impl Field {
            $(
                #[doc = concat!("The ", $name, ".")]
                pub const $constant: Self = Self {
                    name: $name,
                    register: $register,
                    shift: $shift,
                    bits: $bits,
                    meaning: $meaning,
                };
            )*
        }
    };
}

const ACTIVE: Reading = Reading::Words(&["active high", "active low"]);
const SWITCH: Reading = Reading::Words(&["off", "on"]);
const BANDS: Reading = Reading::Words(&[
    "25 to 37.5 MHz", "37.5 to 62.5 MHz", "62.5 to 87.5 MHz", "87.5 to 112.5 MHz",
    "112.5 to 137.5 MHz", "137.5 to 154 MHz",
]);

// The register, the lowest bit and the width.
fields! {
    CLOCK_SOURCE = 0x0A, 0, 1, "LVDS clock's source", Reading::Words(&["REFCLK", "the DSI clock"]);
    BAND = 0x0A, 1, 3, "LVDS clock's band", BANDS;
    MULTIPLIER = 0x0B, 0, 2, "multiplier of REFCLK", Reading::LessOne;
    DIVIDER = 0x0B, 3, 5, "divider of the DSI clock", Reading::LessOne;
    RESERVED_LOW = 0x10, 0, 3, "value of bits 2 to 0", Reading::Number;
    LANES = 0x10, 3, 2, "number of lanes", Reading::Words(&["4", "3", "2", "1"]);
    RESERVED_HIGH = 0x10, 5, 3, "value of bits 7 to 5", Reading::Number;
    DSI_CLOCK = 0x12, 0, 8, "DSI clock", Reading::FiveMegahertz;
    JEIDA_B = 0x18, 0, 1, "JEIDA order on link B", SWITCH;
    JEIDA_A = 0x18, 1, 1, "JEIDA order on link A", SWITCH;
    FOURTH_LANE_B = 0x18, 2, 1, "fourth lane of link B", SWITCH;
    FOURTH_LANE_A = 0x18, 3, 1, "fourth lane of link A", SWITCH;
    LINKS = 0x18, 4, 1, "number of links", Reading::Words(&["2", "1"]);
    VSYNC = 0x18, 5, 1, "level of VSYNC", ACTIVE;
    HSYNC = 0x18, 6, 1, "level of HSYNC", ACTIVE;
    DATA_ENABLE = 0x18, 7, 1, "level of DE", ACTIVE;
    SWING = 0x19, 0, 8, "code of the LVDS swing", Reading::Number;
    TERMINATION = 0x1A, 0, 2, "200 ohm termination", Reading::Words(&["off", "on B", "on A", "on"]);
    REVERSED = 0x1A, 4, 2, "reversal of pins", Reading::Words(&["off", "on B", "on A", "on"]);
    SWAPPED = 0x1A, 6, 1, "swap of odd and even pixels", SWITCH;
    WIDTH = 0x20, 0, 12, "active width", Reading::Number;
    HEIGHT = 0x24, 0, 12, "active height", Reading::ForTestPattern;
    SYNC_DELAY = 0x28, 0, 12, "sync delay", Reading::Number;
    HORIZONTAL_SYNC = 0x2C, 0, 10, "horizontal sync", Reading::Number;
    VERTICAL_SYNC = 0x30, 0, 10, "vertical sync", Reading::Number;
    HORIZONTAL_BACK_PORCH = 0x34, 0, 8, "horizontal back porch", Reading::Number;
    VERTICAL_BACK_PORCH = 0x36, 0, 8, "vertical back porch", Reading::ForTestPattern;
    HORIZONTAL_FRONT_PORCH = 0x38, 0, 8, "horizontal front porch", Reading::ForTestPattern;
    VERTICAL_FRONT_PORCH = 0x3A, 0, 8, "vertical front porch", Reading::ForTestPattern;
    TEST_PATTERN = 0x3C, 4, 1, "test pattern", SWITCH;
}

#[cfg(test)]
mod tests {
    use super::{Field, writes};

    #[test]
    fn fields_share_a_register_or_take_two() {
        let values = [(Field::WIDTH, 1366), (Field::CLOCK_SOURCE, 1), (Field::BAND, 2)];
        let bytes: Vec<_> = writes(&values).iter().map(|it| (it.register, it.value)).collect();
        assert_eq!(bytes, [(0x0A, 0x05), (0x20, 0x56), (0x21, 0x05)]);
    }
}
