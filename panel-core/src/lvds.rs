//! Which bit of a pixel goes into which LVDS time slot, for an FPGA, a PIO or a test pattern.
//!
//! ```
//! use panel_core::lvds::{Control, Mapping, Pixel};
//!
//! let active = Control { de: true, hs: false, vs: false };
//! let red = Pixel { red: 0xFF, green: 0, blue: 0 };
//! assert_eq!(Mapping::Jeida18.pack(red, active), [0b011_1111, 0, 0b100_0000, 0]);
//! ```

/// The clock lane's word, in the same bit order as [`Mapping::pack`]'s.
pub const CLOCK_WORD: u8 = 0b110_0011;

/// An assignment of colour bits to lanes, named as in Linux's `data-mapping` property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Mapping {
    /// Six bits a colour on three lanes. VESA and JEIDA agree on it.
    #[cfg_attr(feature = "serde", serde(rename = "jeida-18"))]
    Jeida18,
    /// Eight bits a colour, with the two lowest on the fourth lane.
    #[cfg_attr(feature = "serde", serde(rename = "jeida-24"))]
    Jeida24,
    /// Eight bits a colour, with the two highest on the fourth lane.
    #[cfg_attr(feature = "serde", serde(rename = "vesa-24"))]
    Vesa24,
}

/// A colour with eight bits a channel. An 18-bit panel takes the upper six.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pixel {
    /// From 0 to 255.
    pub red: u8,
    /// From 0 to 255.
    pub green: u8,
    /// From 0 to 255.
    pub blue: u8,
}

/// The control bits as they go on the wire, with any sync polarity already applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Control {
    /// Data enable.
    pub de: bool,
    /// Horizontal sync.
    pub hs: bool,
    /// Vertical sync.
    pub vs: bool,
}

impl Mapping {
    /// The colour depth, in bits for each colour.
    pub const fn bits_per_color(self) -> u8 {
        match self {
            Self::Jeida18 => 6,
            Self::Jeida24 | Self::Vesa24 => 8,
        }
    }

    /// Data pairs in one link.
    pub const fn lanes(self) -> u8 {
        match self {
            Self::Jeida18 => 3,
            Self::Jeida24 | Self::Vesa24 => 4,
        }
    }

    /// The 7-bit word of each lane for one clock. Bit 6 is sent first. A lane that the mapping
    /// does not have is 0.
    ///
    /// ```
    /// use panel_core::lvds::{Control, Mapping, Pixel};
    ///
    /// let red = Pixel { red: 0xFF, green: 0, blue: 0 };
    /// let active = Control { hs: false, vs: false, de: true };
    /// assert_eq!(Mapping::Jeida18.pack(red, active), [0b011_1111, 0, 0b100_0000, 0]);
    /// assert_eq!((Mapping::Jeida18.lanes(), Mapping::Jeida18.bits_per_color()), (3, 6));
    /// ```
    pub const fn pack(self, pixel: Pixel, control: Control) -> [u8; 4] {
        let (red, red_rest) = self.split(pixel.red);
        let (green, green_rest) = self.split(pixel.green);
        let (blue, blue_rest) = self.split(pixel.blue);
        let Control { de, hs, vs } = control;
        [
            (green & 1) << 6 | red,
            (blue & 3) << 5 | green >> 1,
            (de as u8) << 6 | (vs as u8) << 5 | (hs as u8) << 4 | blue >> 2,
            blue_rest << 4 | green_rest << 2 | red_rest,
        ]
    }

    /// A colour's six bits for the first three lanes, and its two for the fourth.
    const fn split(self, color: u8) -> (u8, u8) {
        match self {
            Self::Jeida18 => (color >> 2, 0),
            Self::Jeida24 => (color >> 2, color & 3),
            Self::Vesa24 => (color & 0x3F, color >> 6),
        }
    }
}
