//! `[limits]`: the datasheet's timing table, for the whole panel.

use panel_core::{Limits, Link, Range};

use crate::diagnostic::Report;
use crate::quantity::Count;
use crate::spec::{Optional, Row, Spec};

/// Whether all that says what the table counts could be read.
pub(crate) fn is_scale_known(report: &Report) -> bool {
    report.is_intact("interface") && report.is_intact("limits.per_link")
}

pub(super) fn read(spec: &Spec, link: Option<Link>, report: &Report) -> Limits {
    let mut limits = Limits::NONE;
    if let Some(size) = spec.panel.as_ref().and_then(|panel| panel.resolution.as_ref()) {
        let up_to = |count: &Count| Range {
            min: None,
            typ: Some(count.to_u32()),
            max: Some(count.to_u32()),
        };
        (limits.horizontal_active, limits.vertical_active) =
            (up_to(&size.width), up_to(&size.height));
    }
    let Some(table) = spec.limits.as_deref() else { return limits };
    if !is_scale_known(report) || (spec.interface.is_some() && link.is_none()) {
        return limits;
    }
    let factor =
        link.filter(|_| table.is_per_link()).map_or(1, |link| link.pixels_per_clock().into());
    for (range, count, factor) in [
        (&mut limits.horizontal_active, &table.horizontal_active, factor),
        (&mut limits.vertical_active, &table.vertical_active, 1),
    ] {
        if let Some(count) = count.as_ref().map(|count| count.to_u32().saturating_mul(factor)) {
            *range = Range { min: Some(count), typ: Some(count), max: Some(count) };
        }
    }
    let scaled = |row: &Optional<Row<Count>>, factor| {
        row.as_ref().map_or(Range::ANY, |row| scale(row.range(), factor))
    };
    limits.pixel_clock_hz =
        table.pixel_clock.as_ref().map_or(Range::ANY, |row| scale(row.range(), factor));
    limits.frame_rate_millihertz = table.frame_rate.as_ref().map_or(Range::ANY, |row| row.range());
    limits.horizontal_front_porch = scaled(&table.horizontal_front_porch, factor);
    limits.horizontal_sync = scaled(&table.horizontal_sync, factor);
    limits.horizontal_back_porch = scaled(&table.horizontal_back_porch, factor);
    limits.horizontal_blanking = scaled(&table.horizontal_blanking, factor);
    limits.horizontal_total = scaled(&table.horizontal_total, factor);
    limits.vertical_front_porch = scaled(&table.vertical_front_porch, 1);
    limits.vertical_sync = scaled(&table.vertical_sync, 1);
    limits.vertical_back_porch = scaled(&table.vertical_back_porch, 1);
    limits.vertical_blanking = scaled(&table.vertical_blanking, 1);
    limits.vertical_total = scaled(&table.vertical_total, 1);
    limits
}

fn scale(range: Range<u32>, factor: u32) -> Range<u32> {
    let [min, typ, max] =
        [range.min, range.typ, range.max].map(|it| Some(it?.saturating_mul(factor)));
    Range { min, typ, max }
}
