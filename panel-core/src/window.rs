//! A row of the datasheet's power sequence table.

use crate::{Level, Range};

/// A time that the datasheet bounds. `Signal` is a generated module's enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Window<Signal> {
    /// The sheet's name for it, such as `T3`.
    pub label: &'static str,
    /// The time runs from the end of this edge's ramp.
    pub from: (Signal, Level),
    /// It runs to the start of this edge. `None` if the row is the ramp of `from` itself.
    pub to: Option<(Signal, Level)>,
    /// The sheet's figures.
    pub time_us: Range<u32>,
}

impl<Signal> Window<Signal> {
    /// Takes the fields in order.
    pub const fn new(
        label: &'static str,
        from: (Signal, Level),
        to: Option<(Signal, Level)>,
        time_us: Range<u32>,
    ) -> Self {
        Self { label, from, to, time_us }
    }
}
