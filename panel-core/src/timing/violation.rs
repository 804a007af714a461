//! How a mode breaks a rule, in words that `const` code can build.

use core::fmt;

use super::{EdidFormat, Timing};
use crate::message::Message;

/// Something about a mode that a rule can bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Measure {
    /// In hertz.
    PixelClock,
    /// In millihertz.
    FrameRate,
    /// The horizontal active size, in pixels.
    HorizontalActive,
    /// The horizontal front porch, in pixels.
    HorizontalFrontPorch,
    /// The horizontal sync, in pixels.
    HorizontalSync,
    /// The horizontal back porch, in pixels.
    HorizontalBackPorch,
    /// The horizontal blanking, in pixels.
    HorizontalBlanking,
    /// The horizontal total, in pixels.
    HorizontalTotal,
    /// The vertical active size, in lines.
    VerticalActive,
    /// The vertical front porch, in lines.
    VerticalFrontPorch,
    /// The vertical sync, in lines.
    VerticalSync,
    /// The vertical back porch, in lines.
    VerticalBackPorch,
    /// The vertical blanking, in lines.
    VerticalBlanking,
    /// The vertical total, in lines.
    VerticalTotal,
    /// The horizontal sync and back porch, in pixels.
    HorizontalSyncAndBackPorch,
    /// The vertical sync and back porch, in lines.
    VerticalSyncAndBackPorch,
}

/// A unit's name, and how many decimal places it stands above the measure's own unit.
type Unit = (&'static str, u32);

impl Measure {
    /// The value, its name and its unit.
    const fn describe(self, mode: &Timing) -> (u64, &'static str, Unit) {
        const PIXELS: Unit = (" pixels", 0);
        const LINES: Unit = (" lines", 0);
        let (h, v) = (&mode.horizontal, &mode.vertical);
        match self {
            Self::PixelClock => (mode.pixel_clock_hz as u64, "pixel clock", (" MHz", 6)),
            Self::FrameRate => (mode.frame_rate_millihertz(), "frame rate", (" Hz", 3)),
            Self::HorizontalActive => (h.active as u64, "active width", PIXELS),
            Self::HorizontalFrontPorch => (h.front_porch as u64, "horizontal front porch", PIXELS),
            Self::HorizontalSync => (h.sync as u64, "horizontal sync", PIXELS),
            Self::HorizontalBackPorch => (h.back_porch as u64, "horizontal back porch", PIXELS),
            Self::HorizontalBlanking => (h.blanking() as u64, "horizontal blanking", PIXELS),
            Self::HorizontalTotal => (h.total() as u64, "horizontal total", PIXELS),
            Self::VerticalActive => (v.active as u64, "active height", LINES),
            Self::VerticalFrontPorch => (v.front_porch as u64, "vertical front porch", LINES),
            Self::VerticalSync => (v.sync as u64, "vertical sync", LINES),
            Self::VerticalBackPorch => (v.back_porch as u64, "vertical back porch", LINES),
            Self::VerticalBlanking => (v.blanking() as u64, "vertical blanking", LINES),
            Self::VerticalTotal => (mode.lines_per_frame() as u64, "vertical total", LINES),
            Self::HorizontalSyncAndBackPorch => {
                (h.sync as u64 + h.back_porch as u64, "horizontal sync and back porch", PIXELS)
            }
            Self::VerticalSyncAndBackPorch => {
                (v.sync as u64 + v.back_porch as u64, "vertical sync and back porch", LINES)
            }
        }
    }

    /// This measure of `mode`.
    pub const fn of(self, mode: &Timing) -> u64 {
        self.describe(mode).0
    }
}

/// The rule that a mode breaks. Numbers are in the unit of the violation's [`Measure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Bound {
    /// The panel's minimum.
    Min(u64),
    /// The panel's maximum.
    Max(u64),
    /// The least that the EDID's field holds.
    FieldMin(EdidFormat, u64),
    /// The most that the EDID's field holds.
    FieldMax(EdidFormat, u64),
    /// The value must divide among this many links.
    Links(u8),
    /// The link must carry the pixels.
    Bandwidth {
        /// What the mode needs.
        required_bps: u64,
        /// What the link has, after 8b/10b coding.
        capacity_bps: u64,
    },
    /// A DSI lane must run at a rate that the panel takes.
    LaneRate {
        /// What the mode needs of each lane.
        required_bps: u64,
        /// The panel's minimum or maximum.
        limit_bps: u64,
    },
}

/// One way in which a mode breaks a panel's [`Rules`](super::Rules). It displays as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Violation {
    /// What is out of bounds.
    pub measure: Measure,
    /// The rule that it breaks.
    pub bound: Bound,
    /// The mode that was checked.
    pub mode: Timing,
}

impl Violation {
    pub(super) const fn message(&self) -> Message {
        let (value, name, (unit, places)) = self.measure.describe(&self.mode);
        let text = Message::new().text(name).text(" of ").decimal(value, places).text(unit);
        match self.bound {
            Bound::Min(min) => {
                text.text(" is below the panel's minimum of ").decimal(min, places).text(unit)
            }
            Bound::Max(max) => {
                text.text(" is above the panel's maximum of ").decimal(max, places).text(unit)
            }
            Bound::FieldMin(format, min) => {
                let text = text.text(" does not fit ").text(format.name());
                text.text(", which starts at ").decimal(min, places)
            }
            Bound::FieldMax(format, max) => {
                let text = text.text(" does not fit ").text(format.name());
                text.text(", which holds ").decimal(max, places)
            }
            Bound::Links(links) => {
                text.text(" does not divide among ").decimal(links as u64, 0).text(" links")
            }
            Bound::Bandwidth { required_bps, capacity_bps } => text
                .text(" needs ")
                .decimal(required_bps.div_ceil(1_000_000), 0)
                .text(" Mbit/s, and the link has ")
                .decimal(capacity_bps, 6)
                .text(" Mbit/s after 8b/10b coding"),
            Bound::LaneRate { required_bps, limit_bps } => text
                .text(" needs ")
                .decimal(required_bps.div_ceil(1000), 3)
                .text(" Mbit/s a lane, and the panel takes ")
                .text(if required_bps > limit_bps { "at most " } else { "at least " })
                .decimal(limit_bps, 6)
                .text(" Mbit/s"),
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().as_str())
    }
}

impl core::error::Error for Violation {}
