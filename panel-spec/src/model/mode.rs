//! A mode of a panel, with where the spec states it.

use panel_core::Timing;
use panel_core::timing::Measure;

use crate::diagnostic::Place;
use crate::source::Node;
use crate::spec::{Block, StatedMode};

/// A mode of a panel.
#[derive(Clone, Debug)]
pub struct Mode {
    /// As firmware gets it.
    pub timing: Timing,
    /// As the spec and the EDID state it.
    pub stated: StatedMode,
    /// Where the EDID stores it.
    pub block: Block,
    /// Its table in the spec.
    pub node: Node,
}

impl Mode {
    /// Whether it is the first in the spec. One before it may have failed to be read.
    pub fn is_preferred(&self) -> bool {
        self.node.place.key() == "0"
    }

    /// The value in the spec that has most to do with `measure`.
    pub fn place_of(&self, measure: Measure) -> &Place {
        let path = match measure {
            Measure::HorizontalActive => "horizontal.active",
            Measure::HorizontalFrontPorch => "horizontal.front_porch",
            Measure::HorizontalSync => "horizontal.sync",
            Measure::HorizontalBackPorch => "horizontal.back_porch",
            Measure::HorizontalBlanking | Measure::HorizontalTotal => "horizontal",
            Measure::VerticalActive => "vertical.active",
            Measure::VerticalFrontPorch => "vertical.front_porch",
            Measure::VerticalSync => "vertical.sync",
            Measure::VerticalBackPorch => "vertical.back_porch",
            Measure::VerticalBlanking | Measure::VerticalTotal => "vertical",
            _ => "pixel_clock",
        };
        &self.node.find(path).or(self.node.get("modeline")).unwrap_or(&self.node).place
    }

    /// Every value of the mode, for a finding that depends on them all.
    pub(crate) fn values(&self) -> impl Iterator<Item = &Place> {
        let keys = self.node.entries().iter();
        keys.flat_map(|key| std::iter::once(key).chain(key.entries())).map(|node| &node.place)
    }
}
