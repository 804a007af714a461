//! The wires that carry the pixels, and how much they can carry.

use crate::dsi::Dsi;
use crate::lvds::Mapping;
use crate::{Polarity, Timing};

/// The video interface of a panel.
///
/// ```
/// panel_macros::panel!(mod lcd = "B156HW03");
///
/// assert_eq!((lcd::LINK.pixels_per_clock(), lcd::LINK.bits_per_pixel()), (2, 18));
/// assert_eq!(lcd::LINK.required_bps(&lcd::MODES[0]), 18 * 140_000_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Link {
    /// FPD-Link: seven bits a lane in each clock. Several links take the pixels in turn.
    #[non_exhaustive]
    Lvds {
        /// How many links share a line's pixels.
        links: u8,
        /// Which bit goes where.
        mapping: Mapping,
    },
    /// Embedded DisplayPort, with 8b/10b coding.
    #[non_exhaustive]
    Edp {
        /// How many main-link lanes there are.
        lanes: u8,
        /// The symbol rate of one lane: 2,700 for HBR.
        lane_rate_mbps: u16,
        /// Bits of all three colours together.
        bits_per_pixel: u8,
    },
    /// Parallel RGB.
    #[non_exhaustive]
    Dpi {
        /// Bits of all three colours together: on the bus if it is stated, or else in the panel.
        bits_per_pixel: u8,
        /// The level of DE during active pixels, if the spec gives it.
        data_enable: Option<Polarity>,
        /// The clock edge on which the panel samples, if the spec gives it.
        sample_edge: Option<ClockEdge>,
        /// The clock edge on which it samples the syncs, if the spec states that separately.
        sync_sample_edge: Option<ClockEdge>,
        /// How pixels lie on the wires, if the spec gives it.
        bus_format: Option<BusFormat>,
    },
    /// MIPI DSI.
    Dsi(Dsi),
}

/// The pixel format of a parallel bus. The panel may show fewer bits than the bus carries.
///
/// ```
/// use panel_core::BusFormat;
///
/// let serial = BusFormat::Rgb888Serial;
/// assert_eq!((serial.bits_per_pixel(), serial.clocks_per_pixel()), (24, 3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum BusFormat {
    /// 16 wires: five each for red and blue, and six for green.
    Rgb565,
    /// 18 wires.
    Rgb666,
    /// 24 wires.
    Rgb888,
    /// 6 wires, which carry the three colours in turn.
    Rgb666Serial,
    /// 8 wires, which carry the three colours in turn.
    Rgb888Serial,
    /// 8 wires of grey.
    Grey8,
}

impl BusFormat {
    /// Bits of one pixel.
    pub const fn bits_per_pixel(self) -> u8 {
        match self {
            Self::Grey8 => 8,
            Self::Rgb565 => 16,
            Self::Rgb666 | Self::Rgb666Serial => 18,
            Self::Rgb888 | Self::Rgb888Serial => 24,
        }
    }

    /// Clocks of the bus in one pixel. A mode always counts pixels.
    pub const fn clocks_per_pixel(self) -> u8 {
        match self {
            Self::Rgb666Serial | Self::Rgb888Serial => 3,
            Self::Rgb565 | Self::Rgb666 | Self::Rgb888 | Self::Grey8 => 1,
        }
    }
}

/// An edge of the pixel clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum ClockEdge {
    /// From low to high.
    Rising,
    /// From high to low.
    Falling,
}

impl Link {
    /// Makes a [`Link::Lvds`].
    pub const fn lvds(links: u8, mapping: Mapping) -> Self {
        Self::Lvds { links, mapping }
    }

    /// Makes a [`Link::Edp`].
    pub const fn edp(lanes: u8, lane_rate_mbps: u16, bits_per_pixel: u8) -> Self {
        Self::Edp { lanes, lane_rate_mbps, bits_per_pixel }
    }

    /// Makes a [`Link::Dpi`].
    pub const fn dpi(
        bits_per_pixel: u8,
        data_enable: Option<Polarity>,
        sample_edge: Option<ClockEdge>,
    ) -> Self {
        let (sync_sample_edge, bus_format) = (None, None);
        Self::Dpi { bits_per_pixel, data_enable, sample_edge, sync_sample_edge, bus_format }
    }

    /// Returns this parallel link with the bus format `format`. Any other kind of link is returned
    /// unchanged.
    pub const fn with_bus_format(mut self, format: BusFormat) -> Self {
        if let Self::Dpi { bits_per_pixel, bus_format, .. } = &mut self {
            *bits_per_pixel = format.bits_per_pixel();
            *bus_format = Some(format);
        }
        self
    }

    /// Returns this parallel link with its syncs sampled on `edge`. Any other kind of link is
    /// returned unchanged.
    pub const fn with_sync_sample_edge(mut self, edge: ClockEdge) -> Self {
        if let Self::Dpi { sync_sample_edge, .. } = &mut self {
            *sync_sample_edge = Some(edge);
        }
        self
    }

    /// Pixels in one clock of the link: 2 for dual LVDS, and 1 for the others.
    pub const fn pixels_per_clock(&self) -> u8 {
        match *self {
            Self::Lvds { links, .. } => links,
            Self::Edp { .. } | Self::Dpi { .. } | Self::Dsi(_) => 1,
        }
    }

    /// Bits of all three colours together.
    pub const fn bits_per_pixel(&self) -> u8 {
        match *self {
            Self::Lvds { mapping, .. } => mapping.bits_per_color() * 3,
            Self::Edp { bits_per_pixel, .. } | Self::Dpi { bits_per_pixel, .. } => bits_per_pixel,
            Self::Dsi(dsi) => dsi.pixel_format.bits_per_pixel(),
        }
    }

    /// The bit rate that the pixel data of `mode` needs, in bits per second.
    pub const fn required_bps(&self, mode: &Timing) -> u64 {
        mode.pixel_clock_hz as u64 * self.bits_per_pixel() as u64
    }

    /// The bit rate that the link has for pixel data, after 8b/10b coding. It is `None` for a link
    /// whose rate follows the pixel clock.
    ///
    /// ```
    /// panel_macros::panel!(mod lcd = "B140XTN03.3");
    ///
    /// // One lane of 2.7 Gbit/s carries 8 bits in every 10.
    /// assert_eq!(lcd::LINK.capacity_bps(), Some(2_160_000_000));
    /// assert!(lcd::LINK.required_bps(&lcd::MODES[0]) < 2_160_000_000);
    /// ```
    pub const fn capacity_bps(&self) -> Option<u64> {
        match *self {
            Self::Edp { lanes, lane_rate_mbps, .. } => {
                Some(lanes as u64 * lane_rate_mbps as u64 * 1_000_000 * 8 / 10)
            }
            Self::Lvds { .. } | Self::Dpi { .. } | Self::Dsi(_) => None,
        }
    }
}
