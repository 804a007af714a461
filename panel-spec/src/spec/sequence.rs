//! `[sequence]`.

use super::table::{choices, tables};
use super::{Map, Optional};
use crate::diagnostic::At;
use crate::quantity::Time;

choices! {
    /// A generic sequence.
    pub enum Preset { Lvds = "lvds", Edp = "edp", }
}

tables! {
    /// The power sequence.
    pub struct Sequence {
        /// A cautious generic sequence to start from. It is marked as assumed.
        preset: Optional<Preset>,
        /// The signals, in the order in which they go on. They go off in reverse.
        signals: Optional<Vec<At<String>>>,
        /// The rows of the datasheet's table, each under any label.
        windows: Optional<Map<Window>>,
    }

    /// A time between two edges, or the time that one edge takes.
    pub struct Window {
        /// The edge whose rise or fall time this is, such as `vdd.on`.
        ramp: Optional<String>,
        /// The time runs from the end of this edge's ramp.
        from: Optional<String>,
        /// The time runs to the start of this edge.
        to: Optional<String>,
        /// The least time.
        min: Optional<Time>,
        /// The typical time. The schedule does not use it.
        typ: Optional<Time>,
        /// The greatest time.
        max: Optional<Time>,
    }
}
