//! The result of a spec's `[host]`: the mode that the chip can send, and how it makes the clocks.

use crate::dsi::{Dsi, LaneTiming};
use crate::{ClockEdge, Polarity, Timing};

/// A panel fitted to its host. A module has it as `HOST`, which the macros of [`hal`](crate::hal)
/// take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Fit {
    /// The mode to send.
    pub mode: Timing,
    /// The host's name, as its profile has it. It is not serialized, so that a fit keeps the layout
    /// that existing readers expect.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub chip: Option<&'static str>,
    /// The settings that make the pixel clock, if the host's profile describes that clock.
    pub clock: Option<Clock>,
    /// The level of DE during active pixels, if the spec gives it.
    pub data_enable: Option<Polarity>,
    /// The edge on which the panel or its serializer samples, if the spec gives it.
    pub sample_edge: Option<ClockEdge>,
    /// The DSI link to the panel or its bridge.
    pub dsi: Option<Dsi>,
    /// On DSI, the bit rate of each lane. The clock lane runs at half of it.
    pub lane_rate_bps: Option<u32>,
    /// The settings that make the lane rate, if the host's profile describes that clock.
    pub lane_clock: Option<Clock>,
    /// The line's times on the lanes, if the host's profile has `host.dsi.low_power`. Like `chip`,
    /// it is not serialized.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub lane_timing: Option<LaneTiming>,
}

impl Fit {
    /// Creates a fit that has only a mode.
    pub const fn new(mode: Timing) -> Self {
        Self {
            mode,
            chip: None,
            clock: None,
            data_enable: None,
            sample_edge: None,
            dsi: None,
            lane_rate_bps: None,
            lane_clock: None,
            lane_timing: None,
        }
    }
}

/// One setting of a chain of multipliers and dividers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Clock {
    /// The input frequency of the first stage.
    pub source_hz: u32,
    /// The name of each stage, and the number by which it multiplies or divides. A divider with a
    /// fraction, such as `div`, is followed by `div_numerator` and `div_denominator`.
    pub stages: &'static [(&'static str, u32)],
}

impl Clock {
    /// Creates the value from its fields, in the order in which they are declared.
    pub const fn new(source_hz: u32, stages: &'static [(&'static str, u32)]) -> Self {
        Self { source_hz, stages }
    }

    /// The number of the stage called `name`.
    ///
    /// ```
    /// const CLOCK: panel_core::host::Clock = panel_core::host::Clock::new(8_000_000, &[("m", 8)]);
    /// assert_eq!((CLOCK.factor("m"), CLOCK.factor("n")), (Some(8), None));
    /// ```
    pub const fn factor(&self, name: &str) -> Option<u32> {
        let mut rest = self.stages;
        while let [(own, factor), others @ ..] = rest {
            if is_same(own.as_bytes(), name.as_bytes()) {
                return Some(*factor);
            }
            rest = others;
        }
        None
    }
}

pub(crate) const fn is_same(a: &[u8], b: &[u8]) -> bool {
    match (a, b) {
        ([first, a @ ..], [other, b @ ..]) => *first == *other && is_same(a, b),
        _ => a.len() == b.len(),
    }
}
