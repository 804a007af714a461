//! The wires that carry the pixels, and how much they can carry.

use crate::lvds::Mapping;
use crate::{Polarity, Timing};

/// The video interface of a panel.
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
        /// Bits of all three colours together.
        bits_per_pixel: u8,
        /// The level of DE during active pixels, if the spec gives it.
        data_enable: Option<Polarity>,
        /// The clock edge on which the panel samples, if the spec gives it.
        sample_edge: Option<ClockEdge>,
    },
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
        Self::Dpi { bits_per_pixel, data_enable, sample_edge }
    }

    /// Pixels in one clock of the link: 2 for dual LVDS, and 1 for eDP and parallel RGB.
    pub const fn pixels_per_clock(&self) -> u8 {
        match *self {
            Self::Lvds { links, .. } => links,
            Self::Edp { .. } | Self::Dpi { .. } => 1,
        }
    }

    /// Bits of all three colours together.
    pub const fn bits_per_pixel(&self) -> u8 {
        match *self {
            Self::Lvds { mapping, .. } => mapping.bits_per_color() * 3,
            Self::Edp { bits_per_pixel, .. } | Self::Dpi { bits_per_pixel, .. } => bits_per_pixel,
        }
    }

    /// The colour bits a second that `mode` needs.
    pub const fn required_bps(&self, mode: &Timing) -> u64 {
        mode.pixel_clock_hz as u64 * self.bits_per_pixel() as u64
    }

    /// The colour bits a second that the link holds, after 8b/10b coding. `None` for a link that
    /// runs at the pixel clock and so has no rate of its own.
    pub const fn capacity_bps(&self) -> Option<u64> {
        match *self {
            Self::Edp { lanes, lane_rate_mbps, .. } => {
                Some(lanes as u64 * lane_rate_mbps as u64 * 1_000_000 * 8 / 10)
            }
            Self::Lvds { .. } | Self::Dpi { .. } => None,
        }
    }
}
