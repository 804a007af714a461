//! From a datasheet's windows to a schedule.

mod advice;
mod plan;
mod read;
mod solve;

use panel_core::{Level, Range};

pub use plan::Plan;
pub use read::read;

use crate::diagnostic::{At, Place};

/// The signals whose names carry a meaning.
pub mod name {
    /// The logic supply.
    pub const VDD: &str = "vdd";
    /// eDP's hot-plug detect, which the panel drives.
    pub const HPD: &str = "hpd";
    /// eDP's link training.
    pub const LINK: &str = "link";
    /// The pixels.
    pub const VIDEO: &str = "video";
    /// The backlight's supply.
    pub const VLED: &str = "vled";
    /// The parts of a backlight.
    pub const BACKLIGHT: [&str; 5] = [VLED, "pwm", "enable", "lamp", "backlight"];
}

/// One signal going one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The signal's place in the order.
    pub step: usize,
    /// Which way it goes.
    pub level: Level,
}

/// A row of the datasheet's table.
#[derive(Clone, Debug)]
pub struct Window {
    /// Where it is stated. The place's key is its label.
    pub place: Place,
    /// It runs from the end of this edge's ramp.
    pub from: Edge,
    /// It runs to the start of this edge. `None` if it is the ramp of `from`.
    pub to: Option<Edge>,
    /// The sheet's figures, with a minimum, a maximum or both.
    pub time_us: Range<u32>,
    /// Where the minimum and the maximum are stated, or else the window.
    pub limit_places: [Place; 2],
}

impl Window {
    /// The sheet's name for it.
    pub fn label(&self) -> &str {
        self.place.key()
    }
}

/// A power sequence whose windows are well formed, and not yet known to agree.
#[derive(Clone, Debug)]
pub struct Sequence {
    /// The signals, in lower case and in the order in which they go on.
    pub signals: Vec<At<String>>,
    /// The windows, in the order of the spec.
    pub windows: Vec<Window>,
}

impl Sequence {
    /// The place of a signal in the order.
    pub fn step_of(&self, name: &str) -> Option<usize> {
        self.signals.iter().position(|signal| signal.value == name)
    }

    /// An edge as a spec writes it.
    pub fn edge_name(&self, edge: Edge) -> String {
        format!(
            "{}.{}",
            self.signals[edge.step].value,
            if edge.level == Level::On { "on" } else { "off" }
        )
    }

    /// The windows that bound an edge's ramp.
    pub fn ramp_windows(&self, edge: Edge) -> impl Iterator<Item = &Window> {
        self.windows.iter().filter(move |window| window.to.is_none() && window.from == edge)
    }

    /// The least and the most time that an edge takes. With no window it is instant.
    pub fn ramp_us(&self, edge: Edge) -> [u32; 2] {
        let least = self.ramp_windows(edge).filter_map(|window| window.time_us.min).max();
        let most = self.ramp_windows(edge).filter_map(|window| window.time_us.max).min();
        [least.unwrap_or(0), most.unwrap_or(0)]
    }

    /// Whether `window` is the panel's promise of when HPD rises, which binds no firmware.
    pub fn is_hpd_window(&self, window: &Window) -> bool {
        window.to.is_some_and(|to| Some(to.step) == self.step_of(name::HPD))
    }
}
