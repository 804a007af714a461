//! The parts of a spec on which its modes can depend.

use panel_core::Limits;
use panel_core::timing::Measure;

use crate::diagnostic::At;
use crate::model::TimingTable;

/// What the rest of a spec says that a mode may draw on.
pub(super) struct Context<'a> {
    pub(super) table: Option<&'a TimingTable>,
    pub(super) limits: &'a Limits,
    pub(super) links: u8,
    pub(super) is_dsi: bool,
    pub(super) de_only: Option<&'a At<bool>>,
}

impl Context<'_> {
    /// The typical value of `measure`, for the whole panel.
    pub(super) fn typical(&self, measure: Measure) -> Option<i64> {
        let row = match measure {
            Measure::HorizontalActive => self.limits.horizontal_active,
            Measure::VerticalActive => self.limits.vertical_active,
            _ => self.table?.whole(measure),
        };
        row.typ.map(i64::from)
    }
}
