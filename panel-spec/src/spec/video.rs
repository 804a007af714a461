//! `[interface]` and `[[mode]]`.

pub use panel_core::dsi::PixelFormat;
use panel_core::lvds::Mapping;
use panel_core::{BusFormat, dsi};

use super::modeline::Modeline;
use super::table::{choices, tables};
use super::{EdidTable, Optional, Row};
use crate::diagnostic::At;
use crate::quantity::{BitRate, Count, Frequency, SignedCount};

choices! {
    /// The kind of video link.
    pub enum InterfaceType { Lvds = "lvds", Edp = "edp", Dpi = "dpi", Dsi = "dsi", }
    /// The active level of a signal.
    pub enum Polarity { Positive = "positive", Negative = "negative", }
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

/// The format of a parallel bus, which a spec may state to be unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatedBusFormat(pub Option<BusFormat>);

impl StatedBusFormat {
    /// The format, unless it is unknown.
    pub fn known(self) -> Option<BusFormat> {
        self.0
    }

    /// The word, as a spec writes it.
    pub fn word(self) -> &'static str {
        self.0.map_or("unknown", BusFormat::word)
    }
}

/// Makes a type that has the method `word` the value of a key, which takes each of `$all`.
macro_rules! choices_of {
    ($($type:ty = $all:expr;)*) => {$(
        impl $crate::spec::Value for $type {
            fn read(
                node: &$crate::source::Node,
                report: &mut $crate::diagnostic::Report,
            ) -> Option<Self> {
                let words: Vec<_> = $all.map(Self::word).collect();
                $all.nth($crate::spec::choice(node, &words, report)?)
            }

            #[inline]
            fn shape() -> $crate::spec::Shape {
                $crate::spec::Shape::Choice($all.map(Self::word).collect())
            }

            fn fact(&self) -> Option<$crate::spec::Fact> {
                Some($crate::spec::Fact::Text(self.word().into()))
            }
        }
    )*};
}
pub(super) use choices_of;

choices_of! {
    Mapping = Mapping::ALL.iter().copied();
    PixelFormat = PixelFormat::ALL.iter().copied();
    StatedBusFormat = BusFormat::ALL.iter().copied().map(Some).chain([None]).map(StatedBusFormat);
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
        bus_format: Optional<StatedBusFormat>,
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
