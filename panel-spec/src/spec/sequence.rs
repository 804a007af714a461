//! `[sequence]`.

use super::table::{choices, tables};
use super::{Map, Optional, Wait};
use crate::diagnostic::At;

choices! {
    /// A generic sequence.
    pub enum Preset { Lvds = "lvds", Edp = "edp", AuoLvds = "auo-lvds", VesaEdp = "vesa-edp", }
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
        /// A sequence to start from. `lvds` and `edp` have cautious times, which are marked as
        /// assumed. `auo-lvds` and `vesa-edp` have only the edges of T1 to T12: add their times.
        preset: Optional<Preset>,
        /// The signals, in the order in which they go on. A reset lists each of its edges, such
        /// as `reset.release`.
        signals: Optional<Vec<At<String>>>,
        /// The signals, in the order in which they go off. The default is the reverse.
        off_order: Optional<Vec<At<String>>>,
        /// Details of a signal that do not follow from its name, as `signal.NAME.KEY`.
        signal: Optional<Map<Signal>>,
        /// The rows of the datasheet's table of power timings, each under a label such as `T1`.
        windows: Optional<Map<Window>>,
    }

    /// One of the signals.
    pub struct Signal {
        /// What the signal is for. The default follows from its name.
        role: Optional<Role>,
        /// For a reset: the level that holds the panel in reset.
        active: Optional<Active>,
    }

    /// A time between two edges, or the time that one edge takes.
    pub struct Window {
        /// The edge whose rise or fall time this is, such as `vdd.on`.
        ramp: Optional<String>,
        /// The edge at which the window starts. Time counts from the end of its ramp, or from the
        /// start if you add `.start`.
        from: Optional<String>,
        /// The edge at which the window ends. Time counts to the start of its ramp, or to the end
        /// if you add `.end`.
        to: Optional<String>,
        /// The edge that the datasheet counts from, if `from` is a later edge that was chosen to be
        /// safe. `panel trace` uses this one.
        datasheet_from: Optional<String>,
        /// The edge that the datasheet counts to, if `to` is an earlier edge that was chosen to be
        /// safe.
        datasheet_to: Optional<String>,
        /// The minimum time. Each time of a window may also be in `frames` or `lines`.
        min: Optional<Wait>,
        /// The typical time. The schedule does not use it.
        typ: Optional<Wait>,
        /// The maximum time that firmware may let pass.
        max: Optional<Wait>,
        /// The longest time that the panel needs. Firmware waits at least this long.
        takes_at_most: Optional<Wait>,
        /// For a ramp: whether the next edge waits for its end. The default is `true`.
        wait: Optional<bool>,
    }
}
