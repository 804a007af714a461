//! `[limits]`: the datasheet's timing table for the whole panel, and whether it adds up.

use panel_core::timing::Measure;
use panel_core::{Limits, Link, Range};

use crate::diagnostic::{At, Check, Place, Report};
use crate::mode::Mode;
use crate::quantity::{Count, FrameRate};
use crate::spec::{Optional, Row, Spec, video};

/// How many pixels of the panel one of the table's clocks stands for.
pub(super) fn factor(table: &video::Limits, link: Option<Link>) -> u32 {
    let per_link = table.per_link.as_deref() == Some(&true);
    link.filter(|_| per_link).map_or(1, |link| link.pixels_per_clock().into())
}

/// Whether all that says what the table counts could be read.
fn is_scale_known(report: &Report) -> bool {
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
    let factor = factor(table, link);
    for (range, count, factor) in [
        (&mut limits.horizontal_active, &table.horizontal_active, factor),
        (&mut limits.vertical_active, &table.vertical_active, 1),
    ] {
        if let Some(count) = count.as_ref().map(|count| count.to_u32().saturating_mul(factor)) {
            *range = Range { min: Some(count), typ: Some(count), max: Some(count) };
        }
    }
    let scaled = |row: &Optional<Row<Count>>, factor| {
        row.as_ref().map_or(Range::ANY, |row| row.scaled(factor))
    };
    limits.pixel_clock_hz = table.pixel_clock.as_ref().map_or(Range::ANY, |row| row.scaled(factor));
    limits.frame_rate_millihertz =
        table.frame_rate.as_ref().map_or(Range::ANY, |row| row.scaled(1));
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

/// Where the spec bounds `measure` from below, or else from above.
pub(super) fn place_of(spec: &Spec, measure: Measure, below: bool) -> Option<&Place> {
    fn column<Q>(row: &Optional<Row<Q>>, below: bool) -> Option<&Place> {
        let row = row.as_ref()?;
        Some(&(if below { &row.min } else { &row.max }).as_ref()?.place)
    }
    let table = spec.limits.as_deref();
    let size = spec.panel.as_ref().and_then(|panel| panel.resolution.as_deref());
    let row = match measure {
        Measure::HorizontalActive => {
            return Some(
                &table
                    .and_then(|table| table.horizontal_active.as_ref())
                    .or(size.map(|size| &size.width))?
                    .place,
            );
        }
        Measure::VerticalActive => {
            return Some(
                &table
                    .and_then(|table| table.vertical_active.as_ref())
                    .or(size.map(|size| &size.height))?
                    .place,
            );
        }
        Measure::PixelClock => return column(&table?.pixel_clock, below),
        Measure::FrameRate => return column(&table?.frame_rate, below),
        Measure::HorizontalFrontPorch => &table?.horizontal_front_porch,
        Measure::HorizontalSync => &table?.horizontal_sync,
        Measure::HorizontalBackPorch => &table?.horizontal_back_porch,
        Measure::HorizontalBlanking => &table?.horizontal_blanking,
        Measure::HorizontalTotal => &table?.horizontal_total,
        Measure::VerticalFrontPorch => &table?.vertical_front_porch,
        Measure::VerticalSync => &table?.vertical_sync,
        Measure::VerticalBackPorch => &table?.vertical_back_porch,
        Measure::VerticalBlanking => &table?.vertical_blanking,
        _ => &table?.vertical_total,
    };
    column(row, below)
}

/// One direction of the table.
struct Direction<'a> {
    active: Option<i64>,
    blanking: &'a Optional<Row<Count>>,
    total: &'a Optional<Row<Count>>,
}

impl Direction<'_> {
    fn check_sums(&self, report: &mut Report) -> Option<()> {
        let (active, totals) = (self.active?, self.total.as_ref()?);
        for (total, blanking) in totals.columns().into_iter().zip(self.blanking.as_ref()?.columns())
        {
            if let Some((total, blanking)) = total
                .zip(blanking)
                .filter(|(total, blanking)| total.get() != active + blanking.get())
            {
                let message = format!(
                    "a total of {} is not {active} active plus {} of blanking, which make {}",
                    total.value,
                    blanking.value,
                    active + blanking.get()
                );
                report
                    .add(Check::LimitsBlanking, &total.place, message)
                    .also(&blanking.place, "the blanking")
                    .help("a mode has to keep both");
            }
        }
        Some(())
    }

    fn typical_total(&self) -> Option<(i64, &Place)> {
        fn typical(row: &Optional<Row<Count>>) -> Option<&At<Count>> {
            row.as_ref()?.typ.as_ref()
        }
        let stated = typical(self.total).map(|total| (total.get(), &total.place));
        stated.or_else(|| {
            typical(self.blanking)
                .and_then(|blanking| Some((self.active? + blanking.get(), &blanking.place)))
        })
    }
}

pub(super) fn check(
    spec: &Spec,
    preferred: Option<&Mode>,
    link: Option<Link>,
    report: &mut Report,
) -> Option<()> {
    let table = spec.limits.as_ref()?;
    let mode = preferred.filter(|_| is_scale_known(report)).map(|mode| mode.stated);
    let active = |count: &Optional<Count>| count.as_ref().map(|count| count.get());
    let line = Direction {
        active: active(&table.horizontal_active)
            .or(mode.map(|mode| mode.horizontal.active / i64::from(factor(table, link)))),
        blanking: &table.horizontal_blanking,
        total: &table.horizontal_total,
    };
    let frame = Direction {
        active: active(&table.vertical_active).or(mode.map(|mode| mode.vertical.active)),
        blanking: &table.vertical_blanking,
        total: &table.vertical_total,
    };
    line.check_sums(report);
    frame.check_sums(report);

    let (clock, rate) =
        (table.pixel_clock.as_ref()?.typ.as_ref()?, table.frame_rate.as_ref()?.typ.as_ref()?);
    let ((columns, line_place), (lines, frame_place)) =
        (line.typical_total()?, frame.typical_total()?);
    let millihertz = (clock.get() * 1000).checked_div(columns.checked_mul(lines)?)?;
    if (millihertz - rate.get()).abs() * 100 > rate.get() {
        let actual = FrameRate::new((millihertz + 50) / 100 * 100);
        report
            .add(
                Check::LimitsTypical,
                &rate.place,
                format!(
                    "the typical {} over {columns} x {lines} gives {actual}, not {}",
                    clock.value, rate.value
                ),
            )
            .also(&clock.place, "the clock")
            .also(line_place, "the line")
            .also(frame_place, "the frame")
            .within(&table.place);
    }
    Some(())
}
