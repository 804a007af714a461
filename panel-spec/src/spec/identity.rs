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
        /// The panel's manufacturer.
        manufacturer: Optional<String>,
        /// The `compatible` string for a devicetree, as `vendor,model`. The default comes from the
        /// manufacturer and the name.
        compatible: Optional<String>,
        /// A description of the panel in one line.
        description: Optional<String>,
        /// The document that the values come from, with its revision.
        source: Optional<String>,
        /// The panel's native resolution.
        resolution: Optional<Resolution>,
        /// The size of the picture.
        active_area: Optional<Size>,
        /// The diagonal of the picture.
        diagonal: Optional<Length>,
        /// The distance from one pixel to the next.
        pixel_pitch: Optional<Size>,
        /// The distance from one dot to the next, where three dots make a pixel.
        dot_pitch: Optional<Size>,
        /// The panel's colour depth, in bits for each of red, green and blue.
        bits_per_color: Optional<Count>,
        /// The arrangement of the subpixels.
        pixel_layout: Optional<String>,
        /// The liquid crystal's mode, such as normally white.
        display_mode: Optional<String>,
        /// The treatment of the front surface.
        surface: Optional<String>,
        /// The thickness of the glass.
        glass_thickness: Optional<Length>,
        /// The size of the module.
        outline: Optional<Outline>,
        /// The weight of the module.
        weight: Optional<Row<Mass>>,
        /// The total power of the module.
        power: Optional<Row<Power>>,
    }

    /// A size in pixels.
    pub struct Resolution {
        /// The width, in pixels.
        width: At<Count>,
        /// The height, in lines.
        height: At<Count>,
    }

    /// A size in two directions.
    pub struct Size {
        /// The horizontal size.
        width: At<Length>,
        /// The vertical size.
        height: At<Length>,
    }

    /// A size in three directions, with tolerances.
    pub struct Outline {
        /// The horizontal size.
        width: Optional<Row<Length>>,
        /// The vertical size.
        height: Optional<Row<Length>>,
        /// The thickness from front to back.
        thickness: Optional<Row<Length>>,
    }
}

impl Size {
    /// The width and the height, each to the nearest whole number of `unit_nm`.
    pub fn rounded(&self, unit_nm: i64) -> [i64; 2] {
        [&self.width, &self.height].map(|nm| (nm.get() + unit_nm / 2) / unit_nm)
    }
}
