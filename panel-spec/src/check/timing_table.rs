//! Whether the datasheet's timing table adds up.

use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Datasheet, Mode};
use crate::quantity::{Count, FrameRate};
use crate::resolve::is_scale_known;
use crate::spec::{Optional, Row};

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
    sheet: &Datasheet,
    preferred: Option<&Mode>,
    report: &mut Report,
) -> Option<()> {
    let table = sheet.spec.limits.as_ref()?;
    let mode = preferred.filter(|_| is_scale_known(report)).map(|mode| mode.stated);
    let active = |count: &Optional<Count>| count.as_ref().map(|count| count.get());
    let line = Direction {
        active: active(&table.horizontal_active)
            .or(mode.map(|mode| mode.horizontal.active / i64::from(sheet.table_factor()))),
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
