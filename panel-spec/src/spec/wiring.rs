//! `[wiring]`: how a pixel gets from the host's frame buffer to the glass.

use panel_core::BusFormat;

use super::Optional;
use super::table::tables;
use super::video::choices_of;
use crate::quantity::Count;

/// How many data lines a host has for red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DataLines(BusFormat);

choices_of! {
    DataLines = [BusFormat::Rgb565, BusFormat::Rgb666, BusFormat::Rgb888].into_iter().map(Self);
}

tables! {
    /// The way of the pixels, where it is not simply that of `[interface]`.
    pub struct Wiring {
        /// The host's parallel data lines, if they are fewer than the panel's. They reach the upper
        /// bits of each colour.
        data_lines: Optional<DataLines>,
        /// Whether the host's red reaches the glass's blue, unless something exchanges them again.
        /// The cause may be the wires or the glass.
        red_blue_swapped: Optional<bool>,
        /// Whether firmware draws with red and blue exchanged. The default is `false`.
        bgr_frame: Optional<bool>,
        /// With 18 bits: whether the panel's lines are the controller's lowest 18, and not six in
        /// each of its three bytes.
        packed: Optional<bool>,
        /// The columns of the mode that the glass does not show.
        hidden_columns: Optional<HiddenColumns>,
    }

    /// The columns on each side of the picture.
    pub struct HiddenColumns {
        /// The number at the start of a line. The default is 0.
        left: Optional<Count>,
        /// The number at its end. The default is 0.
        right: Optional<Count>,
    }
}

impl DataLines {
    /// The word, as a spec writes it.
    pub fn word(self) -> &'static str {
        self.0.word()
    }

    /// The number of lines for red, for green and for blue. Green has any that is left over.
    pub fn counts(self) -> [u8; 3] {
        let each = self.bits_per_pixel() / 3;
        [each, self.bits_per_pixel() - 2 * each, each]
    }

    /// The number of all the lines.
    pub fn bits_per_pixel(self) -> u8 {
        self.0.bits_per_pixel()
    }
}

impl HiddenColumns {
    /// The number on the left, and the number on the right.
    pub fn sides(&self) -> [u32; 2] {
        [&self.left, &self.right].map(|side| side.as_ref().map_or(0, |count| count.to_u32()))
    }
}
