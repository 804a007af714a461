//! Modes that break no limit, and are still far from what the panel is made for.

use panel_core::Range;
use panel_core::timing::Measure;

use crate::diagnostic::{Check, Report};
use crate::model::{Datasheet, Direction, Mode, Side, TimingTable};
use crate::quantity::{FrameRate, Frequency};
use crate::resolve::modes_before;
use crate::spec::video::InterfaceType;

/// How far a mode may be from a row that has only a typical value.
pub(super) const TOLERANCE_PERCENT: u64 = 10;
/// Half of the 50 to 70 Hz that LVDS panels are made for.
const HALF_RATE_MILLIHERTZ: std::ops::RangeInclusive<u64> = 24_500..=35_000;
/// From this ratio to the rate of the panel's preferred mode, a rate counts as doubled or halved.
/// Boards are known to work at up to 170%.
const DOUBLED_PERCENT: u64 = 180;

pub(super) fn check(sheet: &Datasheet, mode: &Mode, report: &mut Report) {
    // A sum is far because its parts are, so each group gives only its first finding.
    let rates = vec![("pixel_clock", Measure::PixelClock), ("frame_rate", Measure::FrameRate)];
    let mut groups = vec![("", rates)];
    if check_half_rate(sheet, mode, report) {
        groups.clear();
    } else {
        check_own_rate(sheet, mode, report);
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
            let side = if value < typical { Side::Min } else { Side::Max };
            (is_far && !is_bounded_by_others(table, measure, side)).then_some((
                key,
                measure,
                [value, typical],
            ))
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

fn is_bounded(table: &TimingTable, measure: Measure, side: Side) -> bool {
    let range = table.whole(measure);
    if side == Side::Min { range.min } else { range.max }.is_some()
}

/// Whether other rows say how far `measure` may go. The blanking and the total move together, with
/// their parts, and it is the front porch that takes up a change of them.
fn is_bounded_by_others(table: &TimingTable, measure: Measure, side: Side) -> bool {
    let has = |measure| is_bounded(table, measure, side);
    [Direction::HORIZONTAL, Direction::VERTICAL].into_iter().any(|rows| {
        let has_lead = has(rows.sync_and_back_porch) || (has(rows.sync) && has(rows.back_porch));
        [rows.front_porch, rows.blanking, rows.total].contains(&measure)
            && (has(rows.blanking) || has(rows.total) || (has(rows.front_porch) && has_lead))
    })
}

/// Where the table has no figure for it, the panel's own modes are all that is known of its rate.
fn check_own_rate(sheet: &Datasheet, mode: &Mode, report: &mut Report) {
    let size = |mode: &Mode| (mode.timing.horizontal.active, mode.timing.vertical.active);
    let rate_of = |mode: &Mode| mode.timing.frame_rate_millihertz();
    let (rate, mut own) = (rate_of(mode), modes_before(mode, sheet));
    own.retain(|own| size(own) == size(mode));
    let is_within =
        |own: &Mode, percent| rate.max(rate_of(own)) * 100 < rate.min(rate_of(own)) * percent;
    let is_near = |own: &Mode| {
        is_within(own, if own.is_preferred { DOUBLED_PERCENT } else { 100 + TOLERANCE_PERCENT })
    };
    let Some(nearest) = own.iter().min_by_key(|own| rate_of(own).abs_diff(rate)) else { return };
    let side = if rate < rate_of(nearest) { Side::Min } else { Side::Max };
    let has_figure = |table: &TimingTable| {
        let rows = [Measure::PixelClock, Measure::FrameRate];
        rows.into_iter().any(|row| table.whole(row).typ.is_some() || is_bounded(table, row, side))
    };
    // A rate that no panel has is an error already.
    let is_reported = report.has(Check::ModeFrameRate);
    if is_reported || own.iter().any(is_near) || sheet.table.as_ref().is_some_and(has_figure) {
        return;
    }
    let [rate, own_rate] = [mode, nearest].map(|it| FrameRate::new(rate_of(it) as i64));
    let message =
        format!("frame rate of {rate} is far from the {own_rate} of the panel's own mode");
    // The cause is the clock, unless a later file has changed something else.
    let places = [mode.place_of(Measure::PixelClock)].into_iter().chain(mode.values());
    let cause = places.min_by_key(|place| place.source().depth).unwrap_or(&mode.node.place);
    report
        .add(Check::ModeTypical, cause, message)
        .also(nearest.place_of(Measure::PixelClock), "the panel's own mode")
        .within(&mode.node.place)
        .about("frame rate")
        .depends_on(mode.values())
        .help("check the clock; if the panel does take that rate, state `limits.frame_rate`");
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
