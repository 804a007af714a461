//! `[sequence]`.

use super::table::{choices, tables};
use super::{Map, Optional, Wait};
use crate::diagnostic::At;

choices! {
    /// A generic sequence.
    pub enum Preset { Lvds = "lvds", Edp = "edp", }
    /// What a signal is for.
    pub enum Role {
        Supply = "supply", Bias = "bias", Reset = "reset", DisplayOn = "display-on",
        Backlight = "backlight", Other = "other",
    }
    /// The level of a line that holds the panel in reset.
    pub enum Active { Low = "low", High = "high", }
}

tables! {
    /// The power sequence.
    pub struct Sequence {
        /// A cautious generic sequence to start from. It is marked as assumed.
        preset: Optional<Preset>,
        /// The signals, in the order in which they go on. A reset lists each of its edges, such
        /// as `reset.release`.
        signals: Optional<Vec<At<String>>>,
        /// The signals, in the order in which they go off. The default is the reverse.
        off_order: Optional<Vec<At<String>>>,
        /// What a signal's name does not tell, under that name.
        signal: Optional<Map<Signal>>,
        /// The rows of the datasheet's table, each under any label.
        windows: Optional<Map<Window>>,
    }

    /// One of the signals.
    pub struct Signal {
        /// What it is for. The default follows from its name.
        role: Optional<Role>,
        /// For a reset: the level that holds the panel in reset.
        active: Optional<Active>,
    }

    /// A time between two edges, or the time that one edge takes.
    pub struct Window {
        /// The edge whose rise or fall time this is, such as `vdd.on`.
        ramp: Optional<String>,
        /// The time runs from the end of this edge's ramp, or with `.start` from its start.
        from: Optional<String>,
        /// The time runs to the start of this edge's ramp, or with `.end` to its end.
        to: Optional<String>,
        /// The datasheet's own edge, where `from` is a later one for caution. `panel trace` judges
        /// by this one.
        datasheet_from: Optional<String>,
        /// The datasheet's own edge, where `to` is an earlier one for caution.
        datasheet_to: Optional<String>,
        /// The least time. Each time of a window may also be in `frames` or `lines`.
        min: Optional<Wait>,
        /// The typical time. The schedule does not use it.
        typ: Optional<Wait>,
        /// The greatest time that firmware may let pass.
        max: Optional<Wait>,
        /// The longest that the panel takes, and so the least that firmware waits.
        takes_at_most: Optional<Wait>,
        /// For a ramp: whether the next edge waits for its end. The default is `true`.
        wait: Optional<bool>,
    }
}
