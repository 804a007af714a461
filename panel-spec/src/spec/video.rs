//! `[interface]` and `[[mode]]`.

use panel_core::dsi;

use super::modeline::Modeline;
use super::table::{choices, tables};
use super::{EdidTable, Optional, Row};
use crate::diagnostic::At;
use crate::quantity::{BitRate, Count, Frequency, SignedCount};

choices! {
    /// The kind of video link.
    pub enum InterfaceType { Lvds = "lvds", Edp = "edp", Dpi = "dpi", Dsi = "dsi", }
    /// An LVDS bit mapping.
    pub enum Mapping { Jeida18 = "jeida-18", Jeida24 = "jeida-24", Vesa24 = "vesa-24", }
    /// The active level of a signal.
    pub enum Polarity { Positive = "positive", Negative = "negative", }
    /// How pixels lie on a parallel bus.
    pub enum BusFormat {
        Rgb565 = "rgb565", Rgb666 = "rgb666", Rgb888 = "rgb888", Rgb666Serial = "rgb666-serial",
        Rgb888Serial = "rgb888-serial", Grey8 = "grey8", Unknown = "unknown",
    }
    /// How pixels lie in DSI's packets. `rgb666` is loosely packed, in 24 bits.
    pub enum PixelFormat {
        Rgb565 = "rgb565", Rgb666Packed = "rgb666-packed", Rgb666 = "rgb666", Rgb888 = "rgb888",
    }
    /// How DSI sends a line.
    pub enum VideoMode { SyncPulse = "sync-pulse", SyncEvent = "sync-event", Burst = "burst", }
    /// The mode of DSI's lanes during commands.
    pub enum CommandSpeed { LowPower = "low-power", HighSpeed = "high-speed", }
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

impl From<Edge> for panel_core::ClockEdge {
    fn from(edge: Edge) -> Self {
        match edge {
            Edge::Rising => Self::Rising,
            Edge::Falling => Self::Falling,
        }
    }
}

impl From<PixelFormat> for dsi::PixelFormat {
    fn from(format: PixelFormat) -> Self {
        match format {
            PixelFormat::Rgb565 => Self::Rgb565,
            PixelFormat::Rgb666Packed => Self::Rgb666Packed,
            PixelFormat::Rgb666 => Self::Rgb666,
            PixelFormat::Rgb888 => Self::Rgb888,
        }
    }
}

impl From<VideoMode> for dsi::VideoMode {
    fn from(mode: VideoMode) -> Self {
        match mode {
            VideoMode::SyncPulse => Self::SyncPulse,
            VideoMode::SyncEvent => Self::SyncEvent,
            VideoMode::Burst => Self::Burst,
        }
    }
}

impl From<CommandSpeed> for dsi::CommandSpeed {
    fn from(speed: CommandSpeed) -> Self {
        match speed {
            CommandSpeed::LowPower => Self::LowPower,
            CommandSpeed::HighSpeed => Self::HighSpeed,
        }
    }
}

impl BusFormat {
    /// The format as firmware has it, unless it is unknown.
    pub fn known(self) -> Option<panel_core::BusFormat> {
        use panel_core::BusFormat as Known;
        Some(match self {
            Self::Rgb565 => Known::Rgb565,
            Self::Rgb666 => Known::Rgb666,
            Self::Rgb888 => Known::Rgb888,
            Self::Rgb666Serial => Known::Rgb666Serial,
            Self::Rgb888Serial => Known::Rgb888Serial,
            Self::Grey8 => Known::Grey8,
            Self::Unknown => return None,
        })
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
        /// eDP: 1, 2 or 4 lanes. DSI: 1 to 4.
        lanes: Optional<Count>,
        /// eDP: the rate of one lane. `LINK` needs it, the lanes and the panel's depth.
        link_rate: Optional<BitRate>,
        /// DSI: the pixel format of the video packets.
        pixel_format: Optional<PixelFormat>,
        /// DSI: the video mode, which is how a line is sent.
        video_mode: Optional<VideoMode>,
        /// DSI: whether the clock lane has to keep running between packets.
        continuous_clock: Optional<bool>,
        /// DSI: whether commands are sent in low-power or high-speed mode.
        command_speed: Optional<CommandSpeed>,
        /// DSI: whether each burst ends with an end-of-transmission packet.
        eot_packets: Optional<bool>,
        /// DSI: the bit rates that the panel accepts on one lane.
        lane_rate: Optional<Row<BitRate>>,
        /// Parallel RGB: the pixel format of the bus, which may be wider than the panel's colour
        /// depth. If it is left out, exports use the colour depth. If it is `unknown`, they write
        /// no format.
        bus_format: Optional<BusFormat>,
        /// Parallel RGB: whether the panel needs Sharp's driver signals SPL, CLS, PS and REV.
        sharp_signals: Optional<bool>,
        /// The level of DE during active pixels.
        data_enable: Optional<Polarity>,
        /// The clock edge on which the panel samples.
        sample_edge: Optional<Edge>,
        /// The clock edge on which the panel samples the syncs, if the datasheet gives it
        /// separately.
        sync_sample_edge: Optional<Edge>,
        /// Whether the panel uses only DE, and ignores the syncs.
        de_only: Optional<bool>,
    }

    /// A video mode, as fields or as a modeline.
    pub struct Mode {
        /// The pixel clock's frequency.
        pixel_clock: Optional<Frequency>,
        /// The timing of a line, in pixels.
        horizontal: Optional<Axis>,
        /// The timing of a frame, in lines. In an interlaced mode, `active` counts the whole frame
        /// and the other values count one field.
        vertical: Optional<Axis>,
        /// Whether a frame is sent as two fields.
        interlaced: Optional<bool>,
        /// Whether the values that are left out are taken from the typical values in `[limits]`.
        typical: Optional<bool>,
        /// A modeline of X11 or of the kernel's log, in place of the keys above.
        modeline: Optional<Modeline>,
        /// Where and how the EDID stores the mode.
        edid: Optional<EdidTable<true>>,
    }

    /// One direction of a mode.
    pub struct Axis {
        /// The length of the active picture.
        active: Optional<Count>,
        /// The front porch, from the end of the picture to the sync pulse.
        front_porch: Optional<Count>,
        /// The width of the sync pulse.
        sync: Optional<Count>,
        /// The back porch, from the end of the sync pulse to the picture.
        back_porch: Optional<SignedCount>,
        /// The sync pulse and the back porch together.
        sync_and_back_porch: Optional<Count>,
        /// Both porches and the sync pulse together. Parts that are left out are derived, and
        /// marked as assumed.
        blanking: Optional<Count>,
        /// The picture and the blanking together.
        total: Optional<Count>,
        /// A border on each side of the picture. Generated modes count it in both porches.
        border: Optional<Count>,
        /// The level of the sync pulse. If it is unstated, `MODES` and the EDID have `negative`.
        polarity: Optional<Polarity>,
    }
}
