//! Whether the datasheet's timing table adds up.

use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Datasheet, Mode};
use crate::quantity::{Count, FrameRate, Frequency};
use crate::resolve::is_scale_known;
use crate::spec::video::Limits;
use crate::spec::{Optional, Row};

/// One direction of the table.
struct Direction<'a> {
    active: Option<i64>,
    blanking: &'a Optional<Row<Count>>,
    total: &'a Optional<Row<Count>>,
}

impl Direction<'_> {
    fn check_sums(&self, report: &mut Report) {
        let (Some(active), Some(totals), Some(blankings)) =
            (self.active, self.total, self.blanking)
        else {
            return;
        };
        for (total, blanking) in totals.columns().into_iter().zip(blankings.columns()) {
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
    }

    fn typical_total(&self) -> Option<At<i64>> {
        let typical = |row: &Optional<Row<Count>>, added: i64| {
            let count = row.as_ref()?.typ.as_ref()?;
            Some(At { value: count.get() + added, place: count.place.clone() })
        };
        typical(self.total, 0).or_else(|| typical(self.blanking, self.active?))
    }
}

pub(super) fn check(sheet: &Datasheet, preferred: Option<&Mode>, report: &mut Report) {
    let Some(table) = &sheet.spec.limits else { return };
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

    if let Some(typical) = Typical::of(table, &line, &frame) {
        typical.check(&table.place, report);
    }
}

/// The typical column, where it has all that a frame rate follows from.
struct Typical<'a> {
    clock: &'a At<Frequency>,
    rate: &'a At<FrameRate>,
    line: At<i64>,
    frame: At<i64>,
}

impl<'a> Typical<'a> {
    fn of(table: &'a Limits, line: &Direction<'_>, frame: &Direction<'_>) -> Option<Self> {
        Some(Self {
            clock: table.pixel_clock.as_ref()?.typ.as_ref()?,
            rate: table.frame_rate.as_ref()?.typ.as_ref()?,
            line: line.typical_total()?,
            frame: frame.typical_total()?,
        })
    }

    fn check(&self, table: &Place, report: &mut Report) {
        let Self { clock, rate, line, frame } = self;
        let pixels = line.value.saturating_mul(frame.value);
        let Some(millihertz) = (clock.get() * 1000).checked_div(pixels) else { return };
        if (millihertz - rate.get()).abs() * 100 <= rate.get() {
            return;
        }
        let actual = FrameRate::new((millihertz + 50) / 100 * 100);
        let message = format!(
            "the typical {} over {} x {} gives {actual}, not {}",
            clock.value, line.value, frame.value, rate.value
        );
        report
            .add(Check::LimitsTypical, &rate.place, message)
            .also(&clock.place, "the clock")
            .also(&line.place, "the line")
            .also(&frame.place, "the frame")
            .within(table);
    }
}
