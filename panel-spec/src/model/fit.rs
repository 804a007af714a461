//! What the host sends to a panel, and how its clocks and its bridge are set for that.

use panel_core::ClockEdge;
use panel_core::dsi::{Dsi, LaneTiming};

use super::{Bridge, Mode};

/// A panel with a host, a bridge or both.
#[derive(Clone, Debug)]
pub struct Fit {
    /// The mode to send. Its places are those of the panel's mode that it was made from.
    pub mode: Mode,
    /// The DSI link to the panel or its bridge.
    pub lanes: Option<Lanes>,
    /// The host, if the spec has one.
    pub host: Option<Host>,
    /// The bridge, if the spec has one.
    pub bridge: Option<Bridge>,
}

/// A host's settings.
#[derive(Clone, Debug)]
pub struct Host {
    /// The chip, or "the host".
    pub name: String,
    /// How it makes the pixel clock, if it states its chain.
    pub clock: Option<Setting>,
    /// The edge on which the panel or its serializer samples.
    pub sample_edge: Option<ClockEdge>,
    /// Whether the host's parallel RGB reaches an LVDS panel through a serializer.
    pub has_serializer: bool,
    /// The frame buffer's memory, if the spec or the profile has it.
    pub memory: Option<Memory>,
}

/// What the memory of a frame buffer carries.
#[derive(Clone, Debug)]
pub struct Memory {
    /// Its kind or its bandwidth.
    pub name: String,
    /// The size of a pixel in it.
    pub bits_per_pixel: u32,
    /// The highest pixel clock, if a figure is known.
    pub most_hz: Option<u32>,
    /// The same while the chip draws into it.
    pub while_drawing_hz: Option<u32>,
    /// Whether the board does not state it, or not all of it.
    pub is_assumed: bool,
}

/// A DSI link as it runs.
#[derive(Clone, Debug)]
pub struct Lanes {
    /// The link.
    pub dsi: Dsi,
    /// The bit rate of each lane.
    pub rate_bps: u32,
    /// How the host makes that, if it states its chain.
    pub clock: Option<Setting>,
    /// Whether the pixel clock is divided from it.
    pub makes_pixel_clock: bool,
    /// A line's times on the lanes, if the host states its own in low-power mode.
    pub timing: Option<LaneTiming>,
}

/// One setting of a clock chain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    /// What feeds the first stage.
    pub source_hz: u32,
    /// The stages, in order.
    pub stages: Vec<Factor>,
}

impl Setting {
    /// Each number that is programmed, with its name. A fraction adds two.
    pub fn numbers(&self) -> Vec<(String, u32)> {
        let mut all = Vec::new();
        for Factor { name, value, fraction, .. } in &self.stages {
            all.push((name.clone(), *value));
            if let Some(Fraction { numerator, denominator }) = *fraction {
                all.push((format!("{name}_numerator"), numerator));
                all.push((format!("{name}_denominator"), denominator));
            }
        }
        all
    }
}

/// What one stage is set to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    /// The stage's name.
    pub name: String,
    /// What it does with the number.
    pub operation: Operation,
    /// The number.
    pub value: u32,
    /// What is added to that number, in a stage that can add a fraction.
    pub fraction: Option<Fraction>,
}

/// A number under 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fraction {
    /// It is 0 where there is nothing to add.
    pub numerator: u32,
    /// It is at least 1.
    pub denominator: u32,
}

/// What a stage does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// It makes the clock faster.
    Multiply,
    /// It makes the clock slower.
    Divide,
}
