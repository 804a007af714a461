//! `[panel]`.

use super::table::tables;
use super::{Optional, Row};
use crate::diagnostic::At;
use crate::quantity::{Count, Length, Mass, Power};

tables! {
    /// What the panel is, and its size.
    pub struct Identity {
        /// The model name. Required. It names the module, and by default the EDID's product.
        name: Optional<String>,
        /// Other names by which the catalog finds it.
        aliases: Optional<Vec<At<String>>>,
        /// Who makes it.
        manufacturer: Optional<String>,
        /// Its name in a devicetree, as `vendor,model`. The default comes from its maker and name.
        compatible: Optional<String>,
        /// One line on what it is.
        description: Optional<String>,
        /// The document that the values come from, with its revision.
        source: Optional<String>,
        /// The pixels of the glass.
        resolution: Optional<Resolution>,
        /// The size of the picture.
        active_area: Optional<Size>,
        /// The diagonal of the picture.
        diagonal: Optional<Length>,
        /// From one pixel to the next.
        pixel_pitch: Optional<Size>,
        /// From one dot to the next, where three dots make a pixel.
        dot_pitch: Optional<Size>,
        /// Bits of one colour that the panel takes.
        bits_per_color: Optional<Count>,
        /// How the subpixels lie.
        pixel_layout: Optional<String>,
        /// The liquid crystal's mode, such as normally white.
        display_mode: Optional<String>,
        /// The treatment of the front.
        surface: Optional<String>,
        /// The thickness of the glass.
        glass_thickness: Optional<Length>,
        /// The size of the module.
        outline: Optional<Outline>,
        /// The weight of the module.
        weight: Optional<Row<Mass>>,
        /// What the module draws in all.
        power: Optional<Row<Power>>,
    }

    /// A size in pixels.
    pub struct Resolution {
        /// Pixels in a line.
        width: At<Count>,
        /// Lines.
        height: At<Count>,
    }

    /// A size in two directions.
    pub struct Size {
        /// Along a line.
        width: At<Length>,
        /// Across the lines.
        height: At<Length>,
    }

    /// A size in three directions, with tolerances.
    pub struct Outline {
        /// Along a line.
        width: Optional<Row<Length>>,
        /// Across the lines.
        height: Optional<Row<Length>>,
        /// From front to back.
        thickness: Optional<Row<Length>>,
    }
}

impl Size {
    /// The width and the height, each to the nearest whole number of `unit_nm`.
    pub fn rounded(&self, unit_nm: i64) -> [i64; 2] {
        [&self.width, &self.height].map(|nm| (nm.get() + unit_nm / 2) / unit_nm)
    }
}
