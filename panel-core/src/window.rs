//! A row of the datasheet's power sequence table.

use crate::{Level, Range};

/// A window: the datasheet's limits for the time between two signal changes, or for one rise or
/// fall. `Signal` is a generated module's enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Window<Signal> {
    /// The datasheet's name for it, such as `T3`.
    pub label: &'static str,
    /// The time runs from this edge. For a reset, `On` is high.
    pub from: (Signal, Level),
    /// It runs to this edge. `None` if the row is the ramp of `from` itself.
    pub to: Option<(Signal, Level)>,
    /// The datasheet's figures. Frames and lines are counted in the mode that is worst for each.
    pub time_us: Range<u32>,
    /// Whether it runs from the start of the first edge's ramp, and not from its end.
    pub from_ramp_start: bool,
    /// Whether it runs to the end of the second edge's ramp, and not to its start.
    pub to_ramp_end: bool,
}

impl<Signal> Window<Signal> {
    /// A window from the end of one ramp to the start of the next.
    pub const fn new(
        label: &'static str,
        from: (Signal, Level),
        to: Option<(Signal, Level)>,
        time_us: Range<u32>,
    ) -> Self {
        Self { label, from, to, time_us, from_ramp_start: false, to_ramp_end: false }
    }

    /// The same window, from the start of its first ramp.
    pub const fn starting_with_ramp(mut self) -> Self {
        self.from_ramp_start = true;
        self
    }

    /// The same window, to the end of its second ramp.
    pub const fn ending_with_ramp(mut self) -> Self {
        self.to_ramp_end = true;
        self
    }
}
