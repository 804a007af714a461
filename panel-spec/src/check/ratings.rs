//! Operating figures against the ratings that bound them.

use super::typical::TOLERANCE_PERCENT;
use crate::diagnostic::{At, Check, Diagnostic, Report};
use crate::model::{Datasheet, Rail};
use crate::quantity::{Quantity, Scale, Voltage};
use crate::spec::electrical::Logic;
use crate::spec::{Optional, Row, Threshold};

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let spec = &sheet.spec;
    for rail in &sheet.rails {
        check_rating(&rail.figures.voltage, &rail.figures.absolute_voltage, report);
        check_differences(rail, &sheet.rails, report);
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
        check_levels(sheet, &light.enable, report);
    }
    if let Some(pwm) = spec.pwm() {
        check_levels(sheet, &pwm.levels, report);
    }
    if let Some(levels) = &spec.levels {
        check_levels(sheet, &levels.logic, report);
    }
    check_board_frequency(sheet, report);
}

fn check_rating<S: Scale>(
    operating: &Optional<Row<Quantity<S>>>,
    absolute: &Optional<Row<Quantity<S>>>,
    report: &mut Report,
) {
    let Some(absolute) = absolute else { return };
    if let Some(value) = absolute.only_typical() {
        let message = "a single value counts as a typical one, so this rating sets no limit";
        report
            .add(Check::AbsoluteRating, &value.place, message)
            .only_warns()
            .help(format!("say which end it is, as in `{{ max = \"{}\" }}`", value.value));
    }
    let Some(operating) = operating else { return };
    let path = operating.place.path();
    let is_wrong_unit =
        |found: &Diagnostic| found.check == Check::Magnitude && found.scope.starts_with(&path);
    if report.diagnostics.iter().any(is_wrong_unit) {
        return;
    }
    let stated = || operating.columns().into_iter().flatten();
    for value in stated() {
        let Some(bound) = passed_bound(value.value, absolute) else { continue };
        let message = format!(
            "`{path}` reaches {}, beyond the absolute rating of {}",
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

/// An absolute rating holds wherever both rails are in their ranges. An operating range narrows
/// those, so only the typical voltages have to keep it.
fn check_differences(rail: &Rail, rails: &[Rail], report: &mut Report) {
    for limits in rail.figures.minus.iter().flat_map(|table| &table.0) {
        check_rating(&limits.voltage, &limits.absolute_voltage, report);
        let other = rails.iter().find(|other| other.name.eq_ignore_ascii_case(limits.place.key()));
        let Some(other) = other else { continue };
        let (Some(upper), Some(lower)) = (&rail.figures.voltage, &other.figures.voltage) else {
            continue;
        };
        let typical = (upper.typ.as_ref(), lower.typ.as_ref());
        let mut cases = vec![(typical, &limits.voltage, "limit")];
        // With an operating range, the board keeps the rails from their worst pair.
        let pairs = match limits.voltage {
            Some(_) => vec![typical],
            None => vec![(highest(upper), lowest(lower)), (lowest(upper), highest(lower))],
        };
        cases.extend(pairs.into_iter().map(|it| (it, &limits.absolute_voltage, "absolute rating")));
        for (pair, row, kind) in cases {
            let ((Some(upper), Some(lower)), Some(row)) = (pair, row) else { continue };
            let difference = Voltage::new(upper.get() - lower.get());
            let Some(bound) = passed_bound(difference, row) else { continue };
            let message = format!(
                "`{}` minus `{}` reaches {difference}, beyond the {kind} of {}",
                rail.name, other.name, bound.value
            );
            report
                .add(Check::AbsoluteRating, &bound.place, message)
                .also(&upper.place, "this")
                .also(&lower.place, "less this")
                .within(&limits.place);
            break;
        }
    }
}

fn lowest(row: &Row<Voltage>) -> Option<&At<Voltage>> {
    row.columns().into_iter().flatten().next()
}

fn highest(row: &Row<Voltage>) -> Option<&At<Voltage>> {
    row.columns().into_iter().flatten().next_back()
}

/// The end of `row` that `value` lies beyond.
fn passed_bound<Q: Ord>(value: Q, row: &Row<Q>) -> Option<&At<Q>> {
    let below = row.min.as_ref().filter(|min| value < min.value);
    below.or(row.max.as_ref().filter(|max| value > max.value))
}

fn check_levels(sheet: &Datasheet, levels: &Optional<Logic>, report: &mut Report) {
    let Some(levels) = levels else { return };
    let [low, high, absolute] = [&levels.low, &levels.high, &levels.absolute].map(|row| {
        let row = row.as_ref()?;
        Some(At { value: in_volts(sheet, row, report), place: row.place.clone() })
    });
    check_rating(&low, &absolute, report);
    check_rating(&high, &absolute, report);
    if let Some(low) = low.and_then(|low| low.value.max)
        && let Some(high) = high.and_then(|high| high.value.min)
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

/// A row of levels at the typical supply. Those that rest on an unknown rail are reported.
fn in_volts(sheet: &Datasheet, row: &Row<Threshold>, report: &mut Report) -> Row<Voltage> {
    let mut columns = row.columns().into_iter().flatten();
    if let Some(level) = columns.find(|level| sheet.volts(level).is_none())
        && let Threshold::OfRail { rail, .. } = &level.value
        && report.is_intact("supply")
    {
        let message = format!("this level depends on `{rail}`, and no such rail has a voltage");
        report.add(Check::Value, &level.place, message).help("state it under [supply]");
    }
    let volts = row.convert(|level| sheet.volts(level));
    let is_mixed = row.columns().into_iter().flatten().any(|level| level.fixed().is_none());
    if let (true, Some(min), Some(max)) = (is_mixed, &volts.min, &volts.max)
        && min.value > max.value
    {
        let message = format!("`min` of {} is above `max` of {}", min.value, max.value);
        report.add(Check::RangeOrder, &min.place, message).also(&max.place, "the maximum");
    }
    volts
}

fn check_board_frequency(sheet: &Datasheet, report: &mut Report) {
    let (Some(limits), Some(table)) = (sheet.pwm, sheet.spec.pwm()) else { return };
    let (Some(board), Some(row)) = (&table.board_frequency, &table.frequency) else { return };
    if let Err(error) = limits.try_at_hz(board.to_u32()) {
        report
            .add(Check::PwmFrequency, &board.place, error.to_string())
            .also(&row.place, "the backlight's range");
    } else if let Some(typical) = row.only_typical()
        && board.get().abs_diff(typical.get()) * 100 > typical.get() as u64 * TOLERANCE_PERCENT
    {
        let message = format!("{} is far from the typical {}", board.value, typical.value);
        report
            .add(Check::PwmFrequency, &board.place, message)
            .only_warns()
            .also(&typical.place, "the row has no other value")
            .help("if the datasheet has a range, state `min` and `max`");
    }
}
