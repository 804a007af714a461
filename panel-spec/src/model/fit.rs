//! What the host sends to a panel, and how its clocks and its bridge are set for that.

use panel_core::ClockEdge;
use panel_core::dsi::Dsi;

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
}

/// One setting of a clock chain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    /// What feeds the first stage.
    pub source_hz: u32,
    /// The stages, in order.
    pub stages: Vec<Factor>,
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
}

/// What a stage does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// It makes the clock faster.
    Multiply,
    /// It makes the clock slower.
    Divide,
}
