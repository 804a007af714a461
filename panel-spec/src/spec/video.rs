//! `[interface]`, `[[mode]]` and `[limits]`.

use super::modeline::Modeline;
use super::table::{choices, tables};
use super::{EdidTable, Optional, Row};
use crate::diagnostic::At;
use crate::quantity::{BitRate, Count, FrameRate, Frequency, SignedCount};

choices! {
    /// The kind of video link.
    pub enum InterfaceType { Lvds = "lvds", Edp = "edp", Dpi = "dpi", }
    /// An LVDS bit mapping.
    pub enum Mapping { Jeida18 = "jeida-18", Jeida24 = "jeida-24", Vesa24 = "vesa-24", }
    /// The active level of a signal.
    pub enum Polarity { Positive = "positive", Negative = "negative", }
    /// An edge of the pixel clock.
    pub enum Edge { Rising = "rising", Falling = "falling", }
}

impl From<Polarity> for panel_core::Polarity {
    fn from(polarity: Polarity) -> Self {
        match polarity {
            Polarity::Positive => Self::Positive,
            Polarity::Negative => Self::Negative,
        }
    }
}

tables! {
    /// The video link.
    pub struct Interface {
        /// The kind of link. `dpi` is parallel RGB.
        r#type: At<InterfaceType>,
        /// LVDS: 1, 2 or 4 links. The default is 1.
        links: Optional<Count>,
        /// LVDS: the bit mapping. It may be left out at 6 bits a colour, where there is only one.
        mapping: Optional<Mapping>,
        /// eDP: 1, 2 or 4 lanes.
        lanes: Optional<Count>,
        /// eDP: the rate of one lane.
        link_rate: Optional<BitRate>,
        /// The level of DE during active pixels.
        data_enable: Optional<Polarity>,
        /// The clock edge on which the panel samples.
        sample_edge: Optional<Edge>,
        /// Whether the panel goes by DE alone, and ignores the syncs.
        de_only: Optional<bool>,
    }

    /// A video mode, as fields or as a modeline.
    pub struct Mode {
        /// Pixels a second.
        pixel_clock: Optional<Frequency>,
        /// A line, in pixels.
        horizontal: Optional<Axis>,
        /// A frame, in lines. When interlaced, `active` counts the frame and the rest one field.
        vertical: Optional<Axis>,
        /// Whether a frame is sent as two fields.
        interlaced: Optional<bool>,
        /// An X11 modeline, in place of the keys above.
        modeline: Optional<Modeline>,
        /// Where and how the EDID stores the mode.
        edid: Optional<EdidTable<true>>,
    }

    /// One direction of a mode.
    pub struct Axis {
        /// The picture.
        active: At<Count>,
        /// From the picture to the sync pulse.
        front_porch: At<Count>,
        /// The sync pulse.
        sync: At<Count>,
        /// From the sync pulse to the next picture.
        back_porch: At<SignedCount>,
        /// A border on each side of the picture. Generated modes count it in both porches.
        border: Optional<Count>,
        /// The level of the sync pulse. The default is `negative`.
        polarity: Optional<Polarity>,
    }

    /// The datasheet's timing table.
    pub struct Limits {
        /// Whether the clock and the horizontal rows count one LVDS link.
        per_link: Optional<bool>,
        /// Frames a second.
        frame_rate: Optional<Row<FrameRate>>,
        /// Clocks a second.
        pixel_clock: Optional<Row<Frequency>>,
        /// Clocks of picture in a line.
        horizontal_active: Optional<Count>,
        /// In clocks.
        horizontal_front_porch: Optional<Row<Count>>,
        /// In clocks.
        horizontal_sync: Optional<Row<Count>>,
        /// In clocks, without the sync pulse.
        horizontal_back_porch: Optional<Row<Count>>,
        /// In clocks.
        horizontal_blanking: Optional<Row<Count>>,
        /// The period of a line, in clocks.
        horizontal_total: Optional<Row<Count>>,
        /// Lines of picture in a frame.
        vertical_active: Optional<Count>,
        /// In lines.
        vertical_front_porch: Optional<Row<Count>>,
        /// In lines.
        vertical_sync: Optional<Row<Count>>,
        /// In lines, without the sync pulse.
        vertical_back_porch: Optional<Row<Count>>,
        /// In lines.
        vertical_blanking: Optional<Row<Count>>,
        /// The period of a frame, in lines.
        vertical_total: Optional<Row<Count>>,
    }
}

impl Limits {
    /// Whether the clock and the horizontal rows count one link.
    pub fn is_per_link(&self) -> bool {
        self.per_link.as_deref() == Some(&true)
    }
}
