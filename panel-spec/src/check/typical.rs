//! Modes that break no limit, and are still far from what the panel is made for.

use panel_core::Range;
use panel_core::timing::Measure;

use crate::diagnostic::{Check, Report};
use crate::model::{Datasheet, Direction, Mode};
use crate::quantity::{FrameRate, Frequency};
use crate::spec::video::InterfaceType;

/// How far a mode may be from a row that has only a typical value.
pub(super) const TOLERANCE_PERCENT: u64 = 10;
/// Half of the 50 to 70 Hz that LVDS panels are made for.
const HALF_RATE_MILLIHERTZ: std::ops::RangeInclusive<u64> = 24_500..=35_000;

pub(super) fn check(sheet: &Datasheet, mode: &Mode, report: &mut Report) {
    // A sum is far because its parts are, so each group gives only its first finding.
    let rates = vec![("pixel_clock", Measure::PixelClock), ("frame_rate", Measure::FrameRate)];
    let mut groups = vec![("", rates)];
    if check_half_rate(sheet, mode, report) {
        groups.clear();
    }
    groups
        .extend([Direction::HORIZONTAL, Direction::VERTICAL].map(|it| (it.name, it.keys().into())));
    let Some(table) = &sheet.table else { return };
    for (direction, measures) in groups {
        let far = measures.into_iter().find_map(|(key, measure)| {
            let Range { min: None, typ: Some(typical), max: None } = table.whole(measure) else {
                return None;
            };
            let (value, typical) = (measure.of(&mode.timing), u64::from(typical));
            let percent = if sheet.places_picture(measure) { 0 } else { TOLERANCE_PERCENT };
            let is_far = value.abs_diff(typical) * 100 > typical * percent;
            is_far.then_some((key, measure, [value, typical]))
        });
        let Some((key, measure, values)) = far else { continue };
        let [value, typical] = values.map(|value| match measure {
            Measure::PixelClock => Frequency::new(value as i64).to_string(),
            Measure::FrameRate => FrameRate::new(value as i64).to_string(),
            _ => value.to_string(),
        });
        let name = format!("{direction} {}", key.replace('_', " "));
        let message = if sheet.places_picture(measure) {
            format!(
                "{name} of {value} is not the typical {typical}, which sets the picture's \
                 position"
            )
        } else {
            format!("{} of {value} is far from the typical {typical}", name.trim())
        };
        let diagnostic = report.add(Check::ModeTypical, mode.place_of(measure), message);
        diagnostic.within(&mode.node.place).about(name.trim()).depends_on(mode.values()).help(
            "if the datasheet has a range, state `min` and `max`; if one value alone, `exact`",
        );
        if let Some(row) = table.in_force.typical(measure) {
            diagnostic.also(&row.place, "the row has no other value");
        }
    }
}

/// Returns whether the preferred mode seems to have the clock of one link beside whole lines.
fn check_half_rate(sheet: &Datasheet, mode: &Mode, report: &mut Report) -> bool {
    let (rate, rates) = (mode.timing.frame_rate_millihertz(), sheet.limits.frame_rate_millihertz);
    let is_meant = rates.min.or(rates.typ).is_some_and(|least| u64::from(least) * 9 <= rate * 10);
    let is_lvds = sheet.interface_type() == Some(InterfaceType::Lvds);
    // A porch as long as the picture is a position typed for a width, and explains the rate.
    let is_slip = mode.timing.horizontal.blanking() >= mode.timing.horizontal.active.into();
    if !mode.is_preferred
        || is_slip
        || !is_lvds
        || is_meant
        || !HALF_RATE_MILLIHERTZ.contains(&rate)
    {
        return false;
    }
    let clock = |factor: i64| Frequency::new(i64::from(mode.timing.pixel_clock_hz) * factor);
    let rate = FrameRate::new(rate as i64);
    let message =
        format!("{} gives {rate}, as the clock of one LVDS link out of two would", clock(1));
    let diagnostic = report.add(Check::ModeHalfRate, mode.place_of(Measure::PixelClock), message);
    diagnostic.within(&mode.node.place).depends_on(mode.values());
    let links = if sheet.links() == 1 { "write `links = 2`, and " } else { "" };
    match sheet.limits.pixel_clock_hz {
        Range::ANY => diagnostic.help(format!("if so, {links}give the mode {}", clock(2))),
        _ => diagnostic.help(format!("if so, {links}write `clock_per_link = true` under [limits]")),
    };
    diagnostic.help("if the panel does run so slowly, state `limits.frame_rate`");
    true
}
