//! What a spec says of a panel, with the names and the units resolved.

use panel_core::backlight::PwmLimits;
use panel_core::timing::{EdidFormat, Measure};
use panel_core::{Limits, Link, Rules, Timing};

use super::{Board, Connectors, Fit, Mode, Rail, Remark, Role, Sequence, TimingTable};
use crate::diagnostic::{At, Place};
use crate::quantity::Voltage;
use crate::spec::command::Id;
use crate::spec::video::InterfaceType;
use crate::spec::{Block, Entry, Spec, Threshold};

/// All of a spec that could be read. What could not has been reported, and is left out.
#[derive(Debug)]
pub struct Datasheet {
    /// The model name.
    pub name: At<String>,
    /// The typed spec, for the datasheet's figures and their places.
    pub spec: Spec,
    /// The same figures without their types.
    pub facts: Vec<Entry>,
    /// Bits of one colour.
    pub bits_per_color: Option<u8>,
    /// The video link.
    pub link: Option<Link>,
    /// The timing table.
    pub table: Option<TimingTable>,
    /// The timing limits, for the whole panel.
    pub limits: Limits,
    /// The modes. The first is preferred.
    pub modes: Vec<Mode>,
    /// What the host sends, if the spec has a host or a bridge.
    pub fit: Option<Fit>,
    /// The dimming input.
    pub pwm: Option<PwmLimits>,
    /// The rails, in the order of the spec.
    pub rails: Vec<Rail>,
    /// The power sequence.
    pub sequence: Option<Sequence>,
    /// The board, if the spec describes a whole one.
    pub board: Option<Board>,
    /// The pins.
    pub connectors: Connectors,
    /// The values that the datasheet does not give.
    pub assumed: Vec<Remark>,
    /// The datasheet's warnings.
    pub cautions: Vec<Remark>,
}

/// One end of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The least.
    Min,
    /// The greatest.
    Max,
}

impl Side {
    /// The other end.
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Min { Self::Max } else { Self::Min }
    }

    /// Of two bounds on this side, the one that allows less.
    pub(crate) fn tighter<T: Ord>(self, a: T, b: T) -> T {
        if self == Self::Min { a.max(b) } else { a.min(b) }
    }
}

impl Datasheet {
    /// The modes that can reach the panel: the one that its host or bridge is set for, or else all.
    pub fn sent_modes(&self) -> &[Mode] {
        self.fit.as_ref().map_or(&self.modes, |fit| std::slice::from_ref(&fit.mode))
    }

    /// The structure that a mode of the user's own has to fit: that of the preferred mode.
    pub fn edid_format(&self) -> Option<EdidFormat> {
        self.modes.first().filter(|_| self.has_edid())?.block.format()
    }

    /// Whether the spec says anything of an EDID, beyond keeping modes out of one.
    pub fn has_edid(&self) -> bool {
        let speaks_of_it =
            |mode: &Mode| mode.node.get("edid").is_some() && mode.block != Block::None;
        self.spec.edid.is_some() || self.modes.iter().any(speaks_of_it)
    }

    /// The kind of link. It is known even where the spec leaves out too much for a [`Link`].
    pub fn interface_type(&self) -> Option<InterfaceType> {
        Some(self.spec.interface.as_ref()?.r#type.value)
    }

    /// What the controller answers to tell itself from a second source.
    pub fn id(&self) -> Option<&At<Id>> {
        self.spec.controller.as_ref()?.id.as_ref()
    }

    /// The rail called `name`. Failing that, the only rail with `role`, since makers name the same
    /// supply differently.
    pub fn rail(&self, name: &str, role: Role) -> Option<&Rail> {
        let named = self.rails.iter().find(|rail| rail.name == name);
        let mut alike = self.rails.iter().filter(|rail| rail.role == role && role != Role::Bias);
        named.or_else(|| alike.next().filter(|_| alike.next().is_none()))
    }

    /// The rail of this panel that is where `other` has `rail`.
    pub fn counterpart(&self, rail: &Rail, other: &Self) -> Option<&Rail> {
        let found = self.rail(&rail.name, rail.role)?;
        let is_mutual = other.rail(&found.name, found.role).is_some_and(|it| it.name == rail.name);
        is_mutual.then_some(found)
    }

    /// A logic level at its rail's typical voltage. `None` if the spec has no such voltage.
    pub fn volts(&self, level: &Threshold) -> Option<Voltage> {
        let Threshold::OfRail { share, rail, offset } = level else { return level.fixed() };
        let row = self.rail(rail, Role::Supply)?.figures.voltage.as_ref()?;
        let supply = row.typ.as_ref().or(row.min.as_ref()).or(row.max.as_ref())?;
        Some(Voltage::new(supply.get() * share.get() / 1000 + offset.get()))
    }

    /// Pixels in one clock of the link.
    pub fn links(&self) -> u32 {
        self.link.map_or(1, |link| link.pixels_per_clock().into())
    }

    /// Whether `timing` keeps the datasheet's limits.
    pub fn allows(&self, timing: &Timing) -> bool {
        Rules::new(self.limits, None, None).violations(timing).is_empty()
    }

    /// Whether the panel counts `measure` to find where its picture starts. One that goes by DE
    /// does not, and has no row for the sync and the back porch together.
    pub fn places_picture(&self, measure: Measure) -> bool {
        let de_only = self.spec.interface.as_ref().and_then(|it| it.de_only.as_deref().copied());
        match measure {
            Measure::HorizontalSyncAndBackPorch | Measure::VerticalSyncAndBackPorch => {
                de_only != Some(true)
            }
            Measure::HorizontalBackPorch | Measure::VerticalBackPorch => de_only == Some(false),
            _ => false,
        }
    }

    /// Where the spec bounds `measure`.
    pub fn limit_place(&self, measure: Measure, side: Side) -> Option<&Place> {
        let row = self.table.as_ref().map(|table| table.in_force.row(measure));
        let bound =
            row.and_then(|row| if side == Side::Min { &row.min } else { &row.max }.as_ref());
        let size = self.spec.panel.as_ref().and_then(|panel| panel.resolution.as_deref());
        match (bound, measure) {
            (Some(bound), _) => Some(&bound.place),
            (None, Measure::HorizontalActive) => Some(&size?.width.place),
            (None, Measure::VerticalActive) => Some(&size?.height.place),
            (None, _) => None,
        }
    }
}
