//! What holds for any figure of a datasheet: its columns are in order, and it is of a size that
//! panels have.

use std::ops::RangeInclusive;

use crate::diagnostic::{At, Check, Report};
use crate::model::Datasheet;
use crate::quantity::Amount;
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::{KILO, MEGA, MICRO, MILLI};
use crate::spec::electrical::BacklightType;
use crate::spec::{Entry, Fact};

/// The size that a figure has on any panel, by the start or the end of its path. The first match
/// counts. Each range is narrow enough that a factor of 1,000 leaves it; 0 is always allowed.
const PLAUSIBLE: &[(&str, RangeInclusive<i128>)] = &[
    ("panel.glass_thickness", 50 * MICRO..=5 * MILLI),
    (".thickness", 200 * MICRO..=150 * MILLI),
    (".weight", ONE..=50 * KILO),
    ("panel.power", 20 * MILLI..=500 * ONE),
    ("limits.frame_rate", ONE..=KILO),
    ("limits.pixel_clock", MEGA..=4300 * MEGA),
    ("supply.absolute_voltage", 100 * MILLI..=30 * ONE),
    ("supply.ripple", 5 * MILLI..=ONE),
    ("supply.voltage", ONE..=25 * ONE),
    ("supply.edid_voltage", ONE..=6 * ONE),
    ("supply.current", MILLI..=5 * ONE),
    ("supply.inrush_current", 20 * MILLI..=15 * ONE),
    ("supply.power", 10 * MILLI..=30 * ONE),
    ("rail.ripple", MILLI..=900 * MILLI),
    ("rail.current", MICRO..=5 * ONE),
    ("rail.inrush_current", MILLI..=15 * ONE),
    ("rail.power", 10 * MICRO..=400 * ONE),
    ("rail.", 100 * MILLI..=90 * ONE),
    ("levels.termination", 50 * ONE..=200 * ONE),
    ("levels.setup", MICRO / 1000..=MICRO / 2),
    ("levels.hold", MICRO / 1000..=MICRO / 2),
    ("levels.clock_duty", ONE / 10..=ONE),
    ("levels.", 10 * MILLI..=6 * ONE),
    (".high", 500 * MILLI..=25 * ONE),
    (".absolute", 100 * MILLI..=30 * ONE),
    (".low", 50 * MILLI..=5 * ONE),
    ("backlight.absolute_voltage", 100 * MILLI..=3 * KILO),
    ("ignition_voltage", 200 * ONE..=5 * KILO),
    ("backlight.current", MILLI..=5 * ONE),
    ("backlight.supply_current", 10 * MILLI..=9 * ONE),
    ("backlight.inrush_current", 20 * MILLI..=15 * ONE),
    ("backlight.string_voltage", 2 * ONE..=250 * ONE),
    ("backlight.inverter_voltage", 200 * ONE..=5 * KILO),
    ("backlight.absolute_current", MILLI..=5 * ONE),
    ("backlight.power", 20 * MILLI..=400 * ONE),
    ("backlight.lifetime", KILO..=500 * KILO),
    ("backlight.pull_resistor", 500 * ONE..=MEGA),
    ("backlight.lamp_frequency", 10 * KILO..=200 * KILO),
    ("backlight.ignition_time", 10 * MILLI..=9 * ONE),
    ("backlight.pwm.duty", MILLI / 10..=ONE),
    ("backlight.pwm.low_duty.under", MILLI..=ONE),
    ("backlight.pwm.", 50 * ONE..=200 * KILO),
    ("backlight.hot_plug.min", 50 * MICRO..=500 * MILLI),
    ("optics.luminance", 10 * ONE..=9 * KILO),
    ("optics.contrast", 5 * ONE..=10 * MEGA),
    ("optics.uniformity", ONE / 10..=5 * ONE),
    ("optics.ntsc", ONE / 10..=2 * ONE),
    ("optics.crosstalk", MILLI..=ONE),
    ("optics.viewing_angle.", ONE..=90 * ONE),
    ("_time", 100 * MICRO..=500 * MILLI),
    (".x", MILLI..=900 * MILLI),
    (".y", MILLI..=900 * MILLI),
    ("_temperature", 0..=150 * ONE),
    ("_humidity", ONE / 100..=ONE),
    ("touch.voltage", ONE..=13 * ONE),
    ("touch.absolute_voltage", 100 * MILLI..=15 * ONE),
    ("touch.report_rate", 10 * ONE..=2 * KILO),
    ("_power", MICRO..=5 * ONE),
];

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let light = sheet.spec.backlight.as_ref().and_then(|backlight| backlight.r#type.as_deref());
    let backlight_voltage = match light {
        Some(BacklightType::Ccfl) => ("backlight.voltage", 100 * ONE..=3 * KILO),
        Some(BacklightType::Led) | None => ("backlight.voltage", 2 * ONE..=250 * ONE),
    };
    for entry in Entry::leaves(&sheet.facts) {
        let (path, amounts) = (general_path(entry), entry.amounts());
        let mut sizes = [&backlight_voltage].into_iter().chain(PLAUSIBLE);
        let size = sizes.find(|(part, _)| path.starts_with(part) || path.ends_with(part));
        let is_plausible = size.is_none_or(|(_, size)| check_size(&amounts, size, report));
        if is_plausible && matches!(entry.fact, Fact::Row(..)) {
            check_order(&amounts, entry, report);
        }
    }
}

/// The entry's path, with `rail` in place of `supply.NAME` and `limits` in place of `limits.de`.
fn general_path(entry: &Entry) -> String {
    let path = entry.place.path();
    match path.splitn(3, '.').collect::<Vec<_>>()[..] {
        ["supply", _, rest] => format!("rail.{rest}"),
        ["limits", _, rest] => format!("limits.{rest}"),
        _ => path,
    }
}

/// Returns whether all the `amounts` are of a plausible `size`.
fn check_size(amounts: &[At<Amount>], size: &RangeInclusive<i128>, report: &mut Report) -> bool {
    let is_odd = |amount: &&At<Amount>| amount.count != 0 && !size.contains(&amount.exact().abs());
    let Some(odd) = amounts.iter().find(is_odd) else { return true };
    let [least, most] = [size.start(), size.end()].map(|&value| odd.unit.dimension.format(value));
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
