//! A mode of a panel, with where the spec states it.

use panel_core::Timing;
use panel_core::timing::Measure;

use super::Direction;
use crate::diagnostic::Place;
use crate::source::Node;
use crate::spec::{Block, StatedMode, Syncs};

/// A mode of a panel.
#[derive(Clone, Debug)]
pub struct Mode {
    /// As firmware gets it.
    pub timing: Timing,
    /// As the spec and the EDID state it.
    pub stated: StatedMode,
    /// Where the EDID stores it.
    pub block: Block,
    /// The polarities that are stated. `timing` has negative ones for the others.
    pub syncs: Syncs,
    /// Whether it is the first in the spec. One before it may have failed to be read.
    pub is_preferred: bool,
    /// Its table in the spec, or `[limits]` where the typical column stands as the mode.
    pub node: Node,
}

impl Mode {
    /// The value in the spec that has most to do with `measure`.
    pub fn place_of(&self, measure: Measure) -> &Place {
        let mut directions = [Direction::HORIZONTAL, Direction::VERTICAL].into_iter();
        let node = match directions.find(|direction| direction.has(measure)) {
            Some(direction) => self.node.get(direction.name).map(|axis| {
                let key = direction.keys().into_iter().find(|&(_, own)| own == measure);
                key.and_then(|(key, _)| axis.get(key)).unwrap_or(axis)
            }),
            None => self.node.get("pixel_clock"),
        };
        &node.or(self.node.get("modeline")).unwrap_or(&self.node).place
    }

    /// Every value of the mode, for a finding that depends on them all.
    pub(crate) fn values(&self) -> impl Iterator<Item = &Place> {
        let keys = self.node.entries().iter();
        keys.flat_map(|key| std::iter::once(key).chain(key.entries())).map(|node| &node.place)
    }
}
