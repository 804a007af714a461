//! A mode to the letter of a spec or an EDID, which may be one that no controller can send.

use panel_core::timing::EdidFormat;
use panel_core::{Axis, Polarity, Timing};

use super::table::choices;

/// One direction of a mode, to the letter of the spec or the EDID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatedAxis {
    /// The length of the active picture.
    pub active: i64,
    /// From the picture, or its border, to the sync pulse.
    pub front_porch: i64,
    /// The width of the sync pulse.
    pub sync: i64,
    /// Negative where the sync pulse ends after the total, as it does in some real EDIDs.
    pub back_porch: i64,
    /// On each side of the picture.
    pub border: i64,
    /// The level of the sync pulse.
    pub polarity: Polarity,
}

impl StatedAxis {
    /// All that is not picture. As real EDIDs count it, that takes in both borders.
    pub fn blanking(&self) -> i64 {
        self.front_porch + self.sync + self.back_porch + 2 * self.border
    }

    /// An interlaced frame's blanking as that of one field, if it splits evenly.
    pub fn one_field(self) -> Option<Self> {
        let even = self.front_porch % 2 == 0 && self.sync % 2 == 0 && self.back_porch % 2 != 0;
        let (front_porch, sync) = (self.front_porch / 2, self.sync / 2);
        even.then_some(Self { front_porch, sync, back_porch: (self.back_porch - 1) / 2, ..self })
    }

    /// The inverse of [`Self::one_field`].
    pub fn both_fields(self) -> Self {
        let (front_porch, sync) = (self.front_porch * 2, self.sync * 2);
        Self { front_porch, sync, back_porch: self.back_porch * 2 + 1, ..self }
    }

    /// Borders go into the porches. A sync that ends after the total is moved, and if need be cut,
    /// to end with it: the total, and so the frame rate, is what a panel depends on.
    fn for_firmware(&self) -> Option<Axis> {
        let blanking = self.blanking();
        let sync = self.sync.min(blanking);
        let front_porch = (self.front_porch + self.border).min(blanking - sync);
        Some(Axis {
            active: self.active.try_into().ok()?,
            front_porch: front_porch.try_into().ok()?,
            sync: sync.try_into().ok()?,
            back_porch: (blanking - front_porch - sync).try_into().ok()?,
            polarity: self.polarity,
        })
    }
}

/// A mode, to the letter of the spec or the EDID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatedMode {
    /// The pixel clock's frequency.
    pub pixel_clock_hz: i64,
    /// A line.
    pub horizontal: StatedAxis,
    /// A frame. When interlaced, `active` counts the frame and the rest one field.
    pub vertical: StatedAxis,
    /// Whether a frame is sent as two fields.
    pub interlaced: bool,
}

impl StatedMode {
    /// The mode as `MODES` has it, or `None` if a part does not fit a [`Timing`].
    pub fn timing(&self) -> Option<Timing> {
        Some(Timing {
            pixel_clock_hz: self.pixel_clock_hz.try_into().ok()?,
            horizontal: self.horizontal.for_firmware()?,
            vertical: self.vertical.for_firmware()?,
            interlaced: self.interlaced,
        })
    }
}

/// The polarities of a mode's syncs, as far as they are stated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Syncs {
    /// HSYNC.
    pub horizontal: Option<Polarity>,
    /// VSYNC.
    pub vertical: Option<Polarity>,
}

choices! {
    /// The part of the EDID that stores a mode.
    pub enum Block { Base = "base", Cta = "cta", DisplayId = "displayid", None = "none", }
}

impl Block {
    /// The structure that it stores a mode in.
    pub fn format(self) -> Option<EdidFormat> {
        match self {
            Self::Base | Self::Cta => Some(EdidFormat::Detailed),
            Self::DisplayId => Some(EdidFormat::DisplayId),
            Self::None => None,
        }
    }
}
