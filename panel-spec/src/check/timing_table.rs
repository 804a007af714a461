//! Whether the datasheet's timing table agrees with itself. Figures are as the table counts them.

use panel_core::timing::Measure;

use crate::diagnostic::{At, Check, Diagnostic, Report};
use crate::fit::measure_name;
use crate::model::{Counting, Datasheet, Direction, Mode, Side, Table};
use crate::quantity::{FrameRate, Frequency};

pub(super) fn check(sheet: &Datasheet, preferred: Option<&Mode>, report: &mut Report) {
    let Some(tables) = &sheet.table else { return };
    let counted = preferred.zip(tables.counting);
    let columns = counted.map(|(mode, counting)| {
        mode.stated.horizontal.active * i64::from(counting.colors) / i64::from(counting.line_links)
    });
    let mut found = Report::default();
    for table in &tables.printed {
        let line = Axis::new(table, Direction::HORIZONTAL, columns);
        let frame =
            Axis::new(table, Direction::VERTICAL, counted.map(|it| it.0.stated.vertical.active));
        for axis in [&line, &frame] {
            axis.check_totals(&mut found);
            axis.check_typical_parts(&mut found);
            axis.check_ranges(&mut found);
        }
        let links = tables
            .counting
            .map(|Counting { clock_links, line_links, .. }| clock_links / line_links);
        if let Some(links) = links {
            let rates = Rates { table, line: &line, frame: &frame, links: links.into() };
            rates.check_typical(&mut found);
            rates.check_ranges(&mut found);
        }
    }
    for direction in [Direction::HORIZONTAL, Direction::VERTICAL] {
        check_room_for_sync(sheet, direction, preferred, report);
    }
    for finding in found.diagnostics {
        // Tables for DE and for syncs share rows, and a wrong unit or order has been reported.
        let is_known = |known: &Diagnostic| {
            known.message == finding.message
                || (finding.check == Check::LimitsSum
                    && matches!(known.check, Check::RangeOrder | Check::Magnitude)
                    && known.scope.starts_with("limits"))
        };
        if !report.diagnostics.iter().any(is_known) {
            report.push(finding);
        }
    }
}

/// The row of the back porch, if the typical rows reach the total without the sync.
pub(super) fn back_porch_with_sync(sheet: &Datasheet, rows: Direction) -> Option<&At<i64>> {
    let table = &sheet.table.as_ref()?.in_force;
    let axis = Axis::new(table, rows, None);
    let (front, back) = (table.typical(rows.front_porch)?, table.typical(rows.back_porch)?);
    let is_full = axis.active? + front.value + back.value == axis.typical_total()?.value;
    (is_full && table.typical(rows.sync).is_none()).then_some(back)
}

/// A mode that comes from such a table has no sync.
fn check_room_for_sync(
    sheet: &Datasheet,
    rows: Direction,
    preferred: Option<&Mode>,
    report: &mut Report,
) {
    let Some((back, mode)) = back_porch_with_sync(sheet, rows).zip(preferred) else { return };
    if rows.sync.of(&mode.timing) != 0 {
        return;
    }
    let name = rows.name;
    let message =
        format!("the typical {name} porches fill the total, so there is no room for the sync");
    // This is `mode-blanking` where the sync has a minimum, so that a waiver of that still holds.
    let least = sheet.table.as_ref().and_then(|table| table.whole(rows.sync).min);
    let check = if least > Some(0) { Check::ModeBlanking } else { Check::LimitsSum };
    report
        .add(check, &back.place, message)
        .within(&mode.node.place)
        .about(measure_name(rows.sync))
        .offers_no_waiver()
        .help(format!("this row includes the sync: name it `{name}_sync_and_back_porch`"));
}

/// One direction of a table.
struct Axis<'a> {
    table: &'a Table,
    rows: Direction,
    active: Option<i64>,
}

impl<'a> Axis<'a> {
    fn new(table: &'a Table, rows: Direction, of_mode: Option<i64>) -> Self {
        Self { table, rows, active: table.typical(rows.active).map(|it| it.value).or(of_mode) }
    }

    fn check_totals(&self, report: &mut Report) {
        let Some(active) = self.active else { return };
        let [totals, blankings] =
            [self.rows.total, self.rows.blanking].map(|it| self.table.row(it));
        for (total, blanking) in totals.columns().into_iter().zip(blankings.columns()) {
            match (total, blanking) {
                (Some(total), Some(blanking)) if total.value != active + blanking.value => {
                    let message = format!(
                        "a total of {} is not {active} active plus {} of blanking, which make {}",
                        total.value,
                        blanking.value,
                        active + blanking.value
                    );
                    report
                        .add(Check::LimitsBlanking, &total.place, message)
                        .also(&blanking.place, "the blanking")
                        .help("a mode has to satisfy both rows");
                }
                (Some(total), None) if total.value < active => {
                    let message =
                        format!("a total of {} is less than the {active} active", total.value);
                    report.add(Check::LimitsSum, &total.place, message);
                }
                _ => {}
            }
        }
    }

    fn typical_total(&self) -> Option<At<i64>> {
        let of_blanking = || {
            let blanking = self.table.typical(self.rows.blanking)?;
            Some(At { value: blanking.value + self.active?, place: blanking.place.clone() })
        };
        self.table.typical(self.rows.total).cloned().or_else(of_blanking)
    }

    fn check_typical_parts(&self, report: &mut Report) {
        let Direction { name, front_porch, sync, back_porch, sync_and_back_porch, .. } = self.rows;
        let [front, sync, back, lead] =
            [front_porch, sync, back_porch, sync_and_back_porch].map(|it| self.table.typical(it));
        let parts = sync.zip(back).map(|(sync, back)| sync.value + back.value);
        if let (Some(lead), Some(parts)) = (lead, parts)
            && lead.value != parts
        {
            let message =
                format!("the typical {name} sync and back porch make {parts}, not {}", lead.value);
            report.add(Check::LimitsSum, &lead.place, message);
            return;
        }
        let (Some(active), Some(front), Some(total)) = (self.active, front, self.typical_total())
        else {
            return;
        };
        let Some(lead) = lead.map(|lead| lead.value).or(parts) else { return };
        let sum = active + front.value + lead;
        if sum == total.value {
            return;
        }
        let message = format!("the typical {name} rows make a total of {sum}, not {}", total.value);
        let diagnostic = report.add(Check::LimitsSum, &total.place, message);
        if let Some((sync, back)) =
            sync.zip(back).filter(|(sync, _)| sum - sync.value == total.value)
        {
            diagnostic.also(&back.place, "this includes the sync").help(format!(
                "name that row `{name}_sync_and_back_porch`; the back porch alone is {}",
                back.value - sync.value
            ));
        }
    }

    fn bound(&self, measure: Measure, side: Side) -> Option<i64> {
        let row = self.table.row(measure);
        if side == Side::Min { &row.min } else { &row.max }.as_ref().map(|bound| bound.value)
    }

    /// The least or the greatest total that the porches and the sync allow.
    fn total_of_parts(&self, side: Side) -> Option<i64> {
        let bound = |measure| self.bound(measure, side).or((side == Side::Min).then_some(0));
        let parts = bound(self.rows.sync).zip(bound(self.rows.back_porch)).map(|(a, b)| a + b);
        let lead = tighter(parts, bound(self.rows.sync_and_back_porch), side)?;
        Some(self.active? + bound(self.rows.front_porch)? + lead)
    }

    /// The least or the greatest total that the rows of sums allow.
    fn total_of_sums(&self, side: Side) -> Option<i64> {
        let of_blanking = self.bound(self.rows.blanking, side).zip(self.active).map(|(a, b)| a + b);
        tighter(self.bound(self.rows.total, side), of_blanking, side)
    }

    fn total(&self, side: Side) -> Option<i64> {
        tighter(self.total_of_parts(side), self.total_of_sums(side), side)
    }

    fn check_ranges(&self, report: &mut Report) {
        let parts = [Side::Min, Side::Max].map(|side| self.total_of_parts(side));
        let sums = [Side::Min, Side::Max].map(|side| self.total_of_sums(side));
        let (made, allowed) = match (parts, sums) {
            ([Some(least), _], [_, Some(most)]) if least > most && self.active < Some(most) => {
                (format!("at least {least}"), format!("at most {most}"))
            }
            ([_, Some(most)], [Some(least), _]) if least > most => {
                (format!("at most {most}"), format!("at least {least}"))
            }
            _ => return,
        };
        let name = self.rows.name;
        let message =
            format!("the {name} parts make a total of {made}, and the table requires {allowed}");
        report.add(Check::LimitsSum, &self.table.place, message);
    }
}

/// The tighter of two bounds, either of which may be missing.
fn tighter(a: Option<i64>, b: Option<i64>, side: Side) -> Option<i64> {
    a.into_iter().chain(b).reduce(|a, b| side.tighter(a, b))
}

/// The clock and the totals against the frame rate.
struct Rates<'a> {
    table: &'a Table,
    line: &'a Axis<'a>,
    frame: &'a Axis<'a>,
    /// Counts of a line in one period of the clock.
    links: i64,
}

impl Rates<'_> {
    fn millihertz(&self, clock_hz: i64, line: i64, frame: i64) -> Option<i64> {
        (clock_hz * self.links * 1000).checked_div(line.saturating_mul(frame))
    }

    fn check_typical(&self, report: &mut Report) {
        let typical = [Measure::PixelClock, Measure::FrameRate].map(|row| self.table.typical(row));
        let totals = [self.line, self.frame].map(Axis::typical_total);
        let ([Some(clock), Some(rate)], [Some(line), Some(frame)]) = (typical, totals) else {
            return;
        };
        let Some(millihertz) = self.millihertz(clock.value, line.value, frame.value) else {
            return;
        };
        let is_near = |millihertz: i64| (millihertz - rate.value).abs() * 100 <= rate.value;
        if is_near(millihertz) {
            return;
        }
        let message = format!(
            "the typical {}{} over {} x {} gives {}, not {}",
            if self.links > 1 { format!("{} x ", self.links) } else { String::new() },
            Frequency::new(clock.value),
            line.value,
            frame.value,
            FrameRate::new((millihertz + 50) / 100 * 100),
            FrameRate::new(rate.value)
        );
        let diagnostic = report.add(Check::LimitsTypical, &rate.place, message);
        diagnostic
            .also(&clock.place, "the clock")
            .also(&line.place, "the line")
            .also(&frame.place, "the frame")
            .within(&self.table.place);
        if self.links == 1 && (is_near(2 * millihertz) || is_near(4 * millihertz)) {
            diagnostic
                .help("if only the clock counts one link, write `clock_per_link = true` alone");
        }
    }

    fn check_ranges(&self, report: &mut Report) {
        let rate = |side: Side| {
            let other = side.opposite();
            let clock_hz = self.line.bound(Measure::PixelClock, side)?;
            self.millihertz(clock_hz, self.line.total(other)?, self.frame.total(other)?)
        };
        let rates = self.table.row(Measure::FrameRate);
        // Printed limits are rounded, so a miss of up to 1% is none.
        let (word, given, asked) = match (rate(Side::Max), rate(Side::Min), &rates.min, &rates.max)
        {
            (Some(most), _, Some(min), _) if most * 101 < min.value * 100 => ("most", most, min),
            (_, Some(least), _, Some(max)) if least * 99 > max.value * 100 => ("least", least, max),
            _ => return,
        };
        if !report.has(Check::LimitsTypical) {
            let (given, limit) = (FrameRate::new(given), FrameRate::new(asked.value));
            let message =
                format!("the clock and the totals give at {word} {given}, against {limit}");
            report.add(Check::LimitsSum, &asked.place, message);
        }
    }
}
