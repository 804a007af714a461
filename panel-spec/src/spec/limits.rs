//! `[limits]`: the datasheet's timing table.

use panel_core::timing::Measure;

use super::row::numbers;
use super::table::{reject_unknown_keys, tables};
use super::{Fact, Key, Optional, Row, Shape, Value, entries};
use crate::diagnostic::Report;
use crate::quantity::{Count, FrameRate, Frequency};
use crate::source::Node;

/// The whole table. The keys of both parts stand side by side in a spec.
#[derive(Clone, Debug)]
pub struct Limits {
    /// What the rows count, and the tables for one kind of sync.
    pub head: Head,
    /// The rows that always hold.
    pub rows: Rows,
}

tables! {
    /// The keys of `[limits]` that are no rows.
    pub struct Head {
        /// Whether the clock and the horizontal rows are given for one LVDS link, and not for the
        /// whole panel.
        per_link: Optional<bool>,
        /// Whether the clock is that of one LVDS link, while the rows count whole lines.
        clock_per_link: Optional<bool>,
        /// Serial RGB: whether the clock and the horizontal rows count each colour of a pixel.
        per_color: Optional<bool>,
        /// More rows for DE mode, which apply unless `interface.de_only` is `false`, with the same
        /// keys.
        de: Optional<Rows>,
        /// More rows for sync mode, which apply unless `interface.de_only` is `true`, with the same
        /// keys.
        sync: Optional<Rows>,
    }

    /// The rows of a timing table.
    pub struct Rows {
        /// The frame rate.
        frame_rate: Optional<Row<FrameRate>>,
        /// The frequency of the clock.
        pixel_clock: Optional<Row<Frequency>>,
        /// The active part of a line, in clocks.
        horizontal_active: Optional<Count>,
        /// The horizontal front porch, in clocks.
        horizontal_front_porch: Optional<Row<Count>>,
        /// The horizontal sync, in clocks.
        horizontal_sync: Optional<Row<Count>>,
        /// The horizontal back porch without the sync pulse, in clocks.
        horizontal_back_porch: Optional<Row<Count>>,
        /// From the start of the sync pulse to the picture, in clocks.
        horizontal_sync_and_back_porch: Optional<Row<Count>>,
        /// Both porches and the sync pulse, in clocks.
        horizontal_blanking: Optional<Row<Count>>,
        /// The period of a line, in clocks.
        horizontal_total: Optional<Row<Count>>,
        /// The active part of a frame, in lines.
        vertical_active: Optional<Count>,
        /// The vertical front porch, in lines.
        vertical_front_porch: Optional<Row<Count>>,
        /// The vertical sync, in lines.
        vertical_sync: Optional<Row<Count>>,
        /// The vertical back porch without the sync pulse, in lines.
        vertical_back_porch: Optional<Row<Count>>,
        /// From the start of the sync pulse to the picture, in lines.
        vertical_sync_and_back_porch: Optional<Row<Count>>,
        /// Both porches and the sync pulse, in lines.
        vertical_blanking: Optional<Row<Count>>,
        /// The period of a frame, in lines.
        vertical_total: Optional<Row<Count>>,
    }
}

impl Rows {
    /// Each row that is stated, in the unit of its measure.
    pub fn stated(&self) -> Vec<(Measure, Row<i64>)> {
        let exact = |count: &Optional<Count>| {
            Some(Row::exact(count.clone()?).convert(|count| Some(count.get())))
        };
        let all = [
            (Measure::FrameRate, numbers(&self.frame_rate)),
            (Measure::PixelClock, numbers(&self.pixel_clock)),
            (Measure::HorizontalActive, exact(&self.horizontal_active)),
            (Measure::HorizontalFrontPorch, numbers(&self.horizontal_front_porch)),
            (Measure::HorizontalSync, numbers(&self.horizontal_sync)),
            (Measure::HorizontalBackPorch, numbers(&self.horizontal_back_porch)),
            (Measure::HorizontalSyncAndBackPorch, numbers(&self.horizontal_sync_and_back_porch)),
            (Measure::HorizontalBlanking, numbers(&self.horizontal_blanking)),
            (Measure::HorizontalTotal, numbers(&self.horizontal_total)),
            (Measure::VerticalActive, exact(&self.vertical_active)),
            (Measure::VerticalFrontPorch, numbers(&self.vertical_front_porch)),
            (Measure::VerticalSync, numbers(&self.vertical_sync)),
            (Measure::VerticalBackPorch, numbers(&self.vertical_back_porch)),
            (Measure::VerticalSyncAndBackPorch, numbers(&self.vertical_sync_and_back_porch)),
            (Measure::VerticalBlanking, numbers(&self.vertical_blanking)),
            (Measure::VerticalTotal, numbers(&self.vertical_total)),
        ];
        all.into_iter().filter_map(|(measure, row)| Some((measure, row?))).collect()
    }
}

impl Value for Limits {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        entries(node, report)?;
        let names = |shape: Shape| shape.into_keys().iter().map(|key| key.name).collect::<Vec<_>>();
        reject_unknown_keys(node, &names(Self::shape()), report);
        let part = |shape| {
            let keys = names(shape);
            node.with_only(|entry| keys.contains(&entry.place.key()))
        };
        let head = Head::read(&part(Head::shape()), report);
        Some(Self { rows: Rows::read(&part(Rows::shape()), report)?, head: head? })
    }

    fn shape() -> Shape {
        let keys: [Vec<Key>; 2] = [Head::shape().into_keys(), Rows::shape().into_keys()];
        Shape::Table(keys.concat())
    }

    fn fact(&self) -> Option<Fact> {
        let parts = [self.head.fact()?, self.rows.fact()?];
        Some(Fact::Table(parts.into_iter().flat_map(Fact::into_entries).collect()))
    }
}
