//! The edges of a power sequence, and the times that a datasheet sets between them.

use panel_core::{Level, Range};

use crate::diagnostic::Place;
use crate::spec::Wait;

/// One step of a sequence, taken one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// Its place in the power-on. The power-off counts the same places down.
    pub step: usize,
    /// Whether it is of the power-on or of the power-off.
    pub level: Level,
}

impl Edge {
    /// The edge that takes `step` going up.
    pub fn on(step: usize) -> Self {
        Self { step, level: Level::On }
    }

    /// The edge that takes `step` going down.
    pub fn off(step: usize) -> Self {
        Self { step, level: Level::Off }
    }

    /// Whether it comes before `other`, in the same direction.
    pub fn is_before(self, other: Self) -> bool {
        let is_earlier =
            if self.level == Level::On { self.step < other.step } else { self.step > other.step };
        self.level == other.level && is_earlier
    }
}

/// One end of an edge's ramp.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// When firmware makes the edge.
    Start,
    /// When the line has reached its level.
    End,
}

/// A row of the datasheet's table.
#[derive(Clone, Debug)]
pub struct Window {
    /// Where it is stated. The place's key is its label.
    pub place: Place,
    /// It runs from this edge.
    pub from: Edge,
    /// Which end of that edge. The usual one is the end.
    pub from_anchor: Anchor,
    /// It runs to this edge. `None` if it is the ramp of `from`.
    pub to: Option<Edge>,
    /// Which end of that edge. The usual one is the start.
    pub to_anchor: Anchor,
    /// The sheet's figures, with a minimum, a maximum or both.
    pub time_us: Range<u32>,
    /// The same in the sheet's own units.
    pub stated: Range<Wait>,
    /// For a ramp: whether the next edge waits for its end, if the spec says.
    pub is_waited_for: Option<bool>,
    /// Whether the spec marks its times or its edges as not the datasheet's.
    pub is_assumed: bool,
    /// The row as the datasheet has it, where this one is stricter.
    pub datasheet_row: Option<Box<Window>>,
    /// Where the minimum is stated, or else the window.
    pub min_place: Place,
    /// Where the maximum is stated, or else the window.
    pub max_place: Place,
}

impl Window {
    /// The sheet's name for it.
    pub fn label(&self) -> &str {
        self.place.key()
    }
}

/// How long an edge takes. Firmware does not choose it, so it may be anywhere in this range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ramp {
    /// The fastest.
    pub min_us: u32,
    /// The slowest.
    pub max_us: u32,
}

impl Ramp {
    /// An edge that takes no time.
    pub const INSTANT: Self = Self { min_us: 0, max_us: 0 };
}
