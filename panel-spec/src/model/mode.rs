//! A mode of a panel, with where the spec states it.

use panel_core::timing::Measure;
use panel_core::{Axis, Timing};

use super::Direction;
use crate::diagnostic::Place;
use crate::source::Node;
use crate::spec::{Block, StatedAxis, StatedMode, Syncs};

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
    /// A mode that was made from this one, and is in no EDID.
    pub(crate) fn with_timing(&self, timing: Timing) -> Self {
        let axis = |Axis { active, front_porch, sync, back_porch, polarity }| {
            let [active, front_porch, sync, back_porch] =
                [active, front_porch, sync, back_porch].map(i64::from);
            StatedAxis { active, front_porch, sync, back_porch, border: 0, polarity }
        };
        let stated = StatedMode {
            pixel_clock_hz: timing.pixel_clock_hz.into(),
            horizontal: axis(timing.horizontal),
            vertical: axis(timing.vertical),
            interlaced: timing.interlaced,
        };
        Self { timing, stated, block: Block::None, is_preferred: true, ..self.clone() }
    }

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
