//! What holds for any figure of a datasheet: its columns are in order, it is of a size that
//! panels have, and it keeps inside its absolute rating.

use crate::diagnostic::{At, Check, Report};
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{KILO, MEGA, MICRO, MILLI};
use crate::quantity::{Amount, Quantity, Scale};
use crate::spec::electrical::{BacklightType, Logic};
use crate::spec::{Entry, Fact, Optional, Row, Spec};

/// The size that a figure has on any panel, by the start or the end of its path. The first match
/// counts. Each range is narrow enough that a factor of 1,000 leaves it; 0 is always allowed.
#[rustfmt::skip]
const PLAUSIBLE: &[(&str, i128, i128)] = &[
    ("panel.glass_thickness", 50 * MICRO, 5 * MILLI),
    (".thickness", 200 * MICRO, 150 * MILLI),
    (".weight", ONE, 50 * KILO),
    ("panel.power", 20 * MILLI, 500 * ONE),
    ("limits.frame_rate", ONE, KILO),
    ("limits.pixel_clock", MEGA, 4300 * MEGA),
    ("supply.absolute_voltage", 100 * MILLI, 30 * ONE),
    ("supply.ripple", 5 * MILLI, ONE),
    ("supply.voltage", ONE, 25 * ONE),
    ("supply.edid_voltage", ONE, 6 * ONE),
    ("supply.current", 5 * MILLI, 5 * ONE),
    ("supply.inrush_current", 20 * MILLI, 15 * ONE),
    ("supply.power", 10 * MILLI, 30 * ONE),
    ("levels.termination", 50 * ONE, 200 * ONE),
    ("levels.", 10 * MILLI, 6 * ONE),
    (".high", 500 * MILLI, 25 * ONE),
    (".low", 50 * MILLI, 5 * ONE),
    ("backlight.absolute_voltage", 100 * MILLI, 3 * KILO),
    ("ignition_voltage", 200 * ONE, 5 * KILO),
    ("backlight.current", MILLI, 5 * ONE),
    ("backlight.absolute_current", MILLI, 5 * ONE),
    ("backlight.power", 20 * MILLI, 400 * ONE),
    ("backlight.lifetime", KILO, 500 * KILO),
    ("backlight.pull_resistor", 500 * ONE, MEGA),
    ("backlight.lamp_frequency", 10 * KILO, 200 * KILO),
    ("backlight.ignition_time", 10 * MILLI, 9 * ONE),
    ("backlight.pwm.duty", MILLI / 10, ONE),
    ("backlight.pwm.low_duty.under", MILLI, ONE),
    ("backlight.pwm.", 50 * ONE, 200 * KILO),
    ("backlight.hot_plug.min", 50 * MICRO, 500 * MILLI),
    ("optics.luminance", 10 * ONE, 9 * KILO),
    ("optics.contrast", 5 * ONE, 10 * MEGA),
    ("optics.ntsc", ONE / 10, 2 * ONE),
    ("optics.crosstalk", MILLI, ONE),
    ("optics.viewing_angle.", ONE, 90 * ONE),
    ("_time", 100 * MICRO, 500 * MILLI),
    (".x", MILLI, 900 * MILLI),
    (".y", MILLI, 900 * MILLI),
    ("_temperature", 0, 150 * ONE),
    ("_humidity", ONE / 100, ONE),
    ("touch.voltage", ONE, 13 * ONE),
    ("touch.absolute_voltage", 100 * MILLI, 15 * ONE),
    ("touch.report_rate", 10 * ONE, 2 * KILO),
    ("_power", MICRO, 5 * ONE),
];

pub(super) fn check(facts: &[Entry], spec: &Spec, report: &mut Report) {
    let is_lamp = spec.backlight.as_ref().and_then(|backlight| backlight.r#type.as_deref())
        == Some(&BacklightType::Ccfl);
    let backlight_voltage = if is_lamp {
        ("backlight.voltage", 100 * ONE, 3 * KILO)
    } else {
        ("backlight.voltage", 2 * ONE, 250 * ONE)
    };
    for entry in Entry::leaves(facts) {
        let path = entry.place.path();
        let matches =
            |(part, ..): &&(&str, i128, i128)| path.starts_with(part) || path.ends_with(part);
        let amounts = entry.amounts();
        let plausible = [backlight_voltage].iter().chain(PLAUSIBLE).find(matches).copied();
        if plausible.is_none_or(|(_, least, most)| check_size(&amounts, least, most, report))
            && matches!(entry.fact, Fact::Row(..))
        {
            check_order(&amounts, entry, report);
        }
    }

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
        if let Some(pwm) = &light.pwm {
            check_levels(&pwm.levels, report);
        }
    }
    if let Some(levels) = &spec.levels {
        check_levels(&levels.logic, report);
    }
}

fn check_size(amounts: &[At<Amount>], least: i128, most: i128, report: &mut Report) -> bool {
    let Some(odd) = amounts
        .iter()
        .find(|amount| amount.count != 0 && !(least..=most).contains(&amount.exact().abs()))
    else {
        return true;
    };
    let [least, most] = [least, most].map(|value| odd.unit.dimension.format(value));
    let message = format!(
        "`{}` of {} is outside the {least} to {most} that panels have",
        odd.place.path(),
        odd.value
    );
    report.add(Check::Magnitude, &odd.place, message).help("check the unit");
    false
}

fn check_order(amounts: &[At<Amount>], row: &Entry, report: &mut Report) {
    if let Some([low, high]) = amounts.windows(2).find(|pair| pair[0].count > pair[1].count) {
        let message = format!(
            "`{}` of {} is above `{}` of {}",
            low.place.key(),
            low.value,
            high.place.key(),
            high.value
        );
        report
            .add(Check::RangeOrder, &low.place, message)
            .also(&high.place, "this should not be less")
            .within(&row.place);
    }
}

fn check_rating<S: Scale>(
    operating: &Optional<Row<Quantity<S>>>,
    absolute: &Optional<Row<Quantity<S>>>,
    report: &mut Report,
) -> Option<()> {
    let (operating, absolute) = (operating.as_ref()?, absolute.as_ref()?);
    let is_reported = |diagnostic: &crate::diagnostic::Diagnostic| {
        diagnostic.check == Check::Magnitude
            && diagnostic.scope.starts_with(&operating.place.path())
    };
    (!report.diagnostics.iter().any(is_reported)).then_some(())?;
    let stated = || operating.columns().into_iter().flatten();
    let (value, bound) = stated().find_map(|value| {
        let below = absolute.min.as_ref().filter(|min| value.value < min.value);
        Some((value, below.or(absolute.max.as_ref().filter(|max| value.value > max.value))?))
    })?;
    let message = format!(
        "`{}` reaches {}, past the absolute rating of {}",
        operating.place.path(),
        value.value,
        bound.value
    );
    report
        .add(Check::AbsoluteRating, &value.place, message)
        .also(&bound.place, "the rating")
        .within(&operating.place)
        .depends_on(stated().map(|value| &value.place));
    Some(())
}

fn check_levels(levels: &Optional<Logic>, report: &mut Report) -> Option<()> {
    let levels = levels.as_ref()?;
    let (low, high) = (levels.low.as_ref()?.max.as_ref()?, levels.high.as_ref()?.min.as_ref()?);
    if low.value >= high.value {
        let message =
            format!("a low level of up to {} overlaps a high level from {}", low.value, high.value);
        report
            .add(Check::LogicLevels, &low.place, message)
            .also(&high.place, "the high level")
            .within(&levels.place);
    }
    Some(())
}
