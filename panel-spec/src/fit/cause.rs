//! What keeps a host from the clock that a fit wants, where the user can do something about it.

use crate::diagnostic::{Place, listed};

/// Why a chain does not make a clock that the other limits allow.
pub(super) enum Cause<'a> {
    /// The spec pins some of its stages.
    Pinned {
        /// The table of all its pins.
        table: &'a Place,
        /// The pins that are in the way.
        pins: Vec<&'a Place>,
        /// What the chain makes without those, with its unit.
        reached: String,
    },
    /// It has no such setting, and this is its profile's advice.
    Unreachable(&'a str),
}

impl Cause<'_> {
    pub(super) fn help(&self) -> String {
        match self {
            Self::Pinned { pins, reached, .. } => {
                let paths: Vec<_> = pins.iter().map(|pin| pin.path()).collect();
                format!("without {}, the host can make {reached}", listed(&paths, "and"))
            }
            Self::Unreachable(advice) => advice.trim().into(),
        }
    }
}
