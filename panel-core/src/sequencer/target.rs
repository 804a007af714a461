//! The states in which a panel can rest, as values.

use crate::schedule::Sequence;

/// A state for a [`Switch`](super::Switch) or a [`Polled`](super::Polled) sequencer to reach. If
/// the panel cannot stay in the requested state, the sequencer switches it off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Target {
    /// See [`Off`](super::Off).
    Off,
    /// See [`Aux`](super::Aux). Only eDP has this state, so on any other panel it cuts the power.
    Aux,
    /// See [`Dark`](super::Dark).
    Dark,
    /// See [`Lit`](super::Lit).
    Lit,
}

impl Target {
    pub(super) const fn depth<S: Sequence>(self) -> u8 {
        match self {
            Self::Off => 0,
            Self::Aux => S::SCHEDULE.aux_depth,
            Self::Dark => S::SCHEDULE.dark_depth,
            Self::Lit => S::SCHEDULE.lit_depth(),
        }
    }
}
