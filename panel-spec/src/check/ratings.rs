//! Operating figures against the ratings that bound them.

use crate::diagnostic::{Check, Diagnostic, Report};
use crate::model::Datasheet;
use crate::quantity::{Quantity, Scale};
use crate::spec::electrical::Logic;
use crate::spec::{Optional, Row};

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let spec = &sheet.spec;
    if let Some(supply) = &spec.supply {
        check_rating(&supply.voltage, &supply.absolute_voltage, report);
    }
    if let Some(touch) = &spec.touch {
        check_rating(&touch.voltage, &touch.absolute_voltage, report);
    }
    if let Some(air) = &spec.environment {
        check_rating(&air.operating_temperature, &air.absolute_operating_temperature, report);
        check_rating(&air.storage_temperature, &air.absolute_storage_temperature, report);
    }
    if let Some(light) = &spec.backlight {
        check_rating(&light.voltage, &light.absolute_voltage, report);
        check_rating(&light.current, &light.absolute_current, report);
        check_levels(&light.enable, report);
    }
    if let Some(pwm) = spec.pwm() {
        check_levels(&pwm.levels, report);
    }
    if let Some(levels) = &spec.levels {
        check_levels(&levels.logic, report);
    }
    check_board_frequency(sheet, report);
}

fn check_rating<S: Scale>(
    operating: &Optional<Row<Quantity<S>>>,
    absolute: &Optional<Row<Quantity<S>>>,
    report: &mut Report,
) {
    let (Some(operating), Some(absolute)) = (operating, absolute) else { return };
    let path = operating.place.path();
    let is_wrong_unit =
        |found: &Diagnostic| found.check == Check::Magnitude && found.scope.starts_with(&path);
    if report.diagnostics.iter().any(is_wrong_unit) {
        return;
    }
    let stated = || operating.columns().into_iter().flatten();
    for value in stated() {
        let below = absolute.min.as_ref().filter(|min| value.value < min.value);
        let above = absolute.max.as_ref().filter(|max| value.value > max.value);
        let Some(bound) = below.or(above) else { continue };
        let message = format!(
            "`{path}` reaches {}, past the absolute rating of {}",
            value.value, bound.value
        );
        report
            .add(Check::AbsoluteRating, &value.place, message)
            .also(&bound.place, "the rating")
            .within(&operating.place)
            .depends_on(stated().map(|value| &value.place));
        return;
    }
}

fn check_levels(levels: &Optional<Logic>, report: &mut Report) {
    let Some(levels) = levels else { return };
    if let Some(low) = levels.low.as_ref().and_then(|low| low.max.as_ref())
        && let Some(high) = levels.high.as_ref().and_then(|high| high.min.as_ref())
        && low.value >= high.value
    {
        let message =
            format!("a low level of up to {} overlaps a high level from {}", low.value, high.value);
        report
            .add(Check::LogicLevels, &low.place, message)
            .also(&high.place, "the high level")
            .within(&levels.place);
    }
}

fn check_board_frequency(sheet: &Datasheet, report: &mut Report) {
    let (Some(limits), Some(table)) = (sheet.pwm, sheet.spec.pwm()) else { return };
    if let (Some(board), Some(row)) = (&table.board_frequency, &table.frequency)
        && let Err(error) = limits.try_at_hz(board.to_u32())
    {
        report
            .add(Check::PwmFrequency, &board.place, error.to_string())
            .also(&row.place, "the backlight's range");
    }
}
