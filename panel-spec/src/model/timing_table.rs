//! A datasheet's timing table: its rows as printed, and what they come to for the whole panel.

use panel_core::Range;
use panel_core::timing::Measure;

use crate::diagnostic::{At, Place};
use crate::spec::Row;

/// The measures of one direction of a mode.
#[derive(Clone, Copy, Debug)]
pub struct Direction {
    /// Its key in a mode.
    pub name: &'static str,
    /// The picture.
    pub active: Measure,
    /// From the picture to the sync pulse.
    pub front_porch: Measure,
    /// The sync pulse.
    pub sync: Measure,
    /// From the sync pulse to the picture.
    pub back_porch: Measure,
    /// From the start of the sync pulse to the picture.
    pub sync_and_back_porch: Measure,
    /// All that is not picture.
    pub blanking: Measure,
    /// The period.
    pub total: Measure,
}

impl Direction {
    /// A line.
    pub const HORIZONTAL: Self = Self {
        name: "horizontal",
        active: Measure::HorizontalActive,
        front_porch: Measure::HorizontalFrontPorch,
        sync: Measure::HorizontalSync,
        back_porch: Measure::HorizontalBackPorch,
        sync_and_back_porch: Measure::HorizontalSyncAndBackPorch,
        blanking: Measure::HorizontalBlanking,
        total: Measure::HorizontalTotal,
    };

    /// A frame.
    pub const VERTICAL: Self = Self {
        name: "vertical",
        active: Measure::VerticalActive,
        front_porch: Measure::VerticalFrontPorch,
        sync: Measure::VerticalSync,
        back_porch: Measure::VerticalBackPorch,
        sync_and_back_porch: Measure::VerticalSyncAndBackPorch,
        blanking: Measure::VerticalBlanking,
        total: Measure::VerticalTotal,
    };

    /// Each measure under its key in a mode, the parts before their sums.
    pub fn keys(self) -> [(&'static str, Measure); 7] {
        [
            ("active", self.active),
            ("front_porch", self.front_porch),
            ("sync", self.sync),
            ("back_porch", self.back_porch),
            ("sync_and_back_porch", self.sync_and_back_porch),
            ("blanking", self.blanking),
            ("total", self.total),
        ]
    }

    /// Whether `measure` is of this direction.
    pub fn has(self, measure: Measure) -> bool {
        self.keys().iter().any(|&(_, own)| own == measure)
    }
}

/// What one clock of the table stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counting {
    /// Pixels in one period of the clock's row.
    pub clock_links: u32,
    /// Pixels in one count of a horizontal row.
    pub line_links: u32,
    /// Clocks in one pixel, for both.
    pub colors: u32,
}

impl Counting {
    /// A table that counts pixels.
    pub const PIXELS: Self = Self { clock_links: 1, line_links: 1, colors: 1 };

    /// How many links one count of `measure` stands for.
    pub fn links(self, measure: Measure) -> u32 {
        match measure {
            Measure::PixelClock => self.clock_links,
            _ if Direction::HORIZONTAL.has(measure) => self.line_links,
            _ => 1,
        }
    }

    /// A row of `measure` for the whole panel. Its limits are rounded inwards.
    pub fn whole(self, measure: Measure, row: &Row<i64>) -> Range<u32> {
        let is_per_color = measure == Measure::PixelClock || Direction::HORIZONTAL.has(measure);
        let colors = if is_per_color { self.colors } else { 1 };
        let [min, typ, max] = row.columns().map(|value| {
            Some(u32::try_from(value?.value).ok()?.saturating_mul(self.links(measure)))
        });
        Range {
            min: min.map(|count| count.div_ceil(colors)),
            typ: typ.map(|count| count / colors),
            max: max.map(|count| count / colors),
        }
    }
}

/// Rows as they are printed.
#[derive(Clone, Debug)]
pub struct Table {
    /// Each row that is stated.
    pub rows: Vec<(Measure, Row<i64>)>,
    /// Where the table is.
    pub place: Place,
}

impl Table {
    /// The row of `measure`, which has no columns if it is not stated.
    pub fn row(&self, measure: Measure) -> &Row<i64> {
        let found = self.rows.iter().find(|(own, _)| *own == measure);
        found.map_or(&Row { min: None, typ: None, max: None }, |(_, row)| row)
    }

    /// The typical value of `measure`.
    pub fn typical(&self, measure: Measure) -> Option<&At<i64>> {
        self.row(measure).typ.as_ref()
    }
}

/// All of `[limits]`.
#[derive(Clone, Debug)]
pub struct TimingTable {
    /// The rows that a mode has to keep.
    pub in_force: Table,
    /// Each table that the datasheet prints, with the rows that they all share.
    pub printed: Vec<Table>,
    /// What the rows count. `None` where a slip elsewhere hides that.
    pub counting: Option<Counting>,
}

impl TimingTable {
    /// What a mode of the whole panel has to keep for `measure`.
    pub fn whole(&self, measure: Measure) -> Range<u32> {
        let row = self.in_force.row(measure);
        self.counting.map_or(Range::ANY, |counting| counting.whole(measure, row))
    }
}
