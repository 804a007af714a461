//! `[backlight.pwm]` as firmware gets it, and the board's frequency against it.

use panel_core::Range;
use panel_core::backlight::PwmLimits;

use crate::diagnostic::{Check, Report};
use crate::spec::Spec;

pub(super) fn read(spec: &Spec, report: &mut Report) -> Option<PwmLimits> {
    let backlight = spec.backlight.as_deref()?;
    let pwm = backlight.pwm.as_deref()?;
    let mut limits = PwmLimits::NONE;
    limits.frequency_hz = pwm.frequency.as_ref().map_or(Range::ANY, |row| row.scaled(1));
    let duty = pwm.duty.as_ref().map_or(Range::ANY, |row| row.scaled(1));
    limits.min_duty_ppm = duty.min.unwrap_or(limits.min_duty_ppm);
    limits.max_duty_ppm = duty.max.unwrap_or(limits.max_duty_ppm);
    if let Some(rule) = &pwm.low_duty {
        (limits.low_duty_ppm, limits.low_duty_below_hz) =
            (rule.under.to_u32(), rule.needs_frequency_under.to_u32());
    }
    if let Some(hot_plug) = &backlight.hot_plug {
        limits.hot_plug_min_us = hot_plug.min.as_ref().map_or(0, |time| time.to_u32());
        if let Some(periods) = &hot_plug.pwm_periods {
            match u8::try_from(periods.get()) {
                Ok(count) => limits.hot_plug_periods = count,
                Err(_) => {
                    report.add(
                        Check::Value,
                        &periods.place,
                        format!("{} periods are more than 255", periods.value),
                    );
                }
            }
        }
    }
    if let (Some(board), Some(row)) = (&pwm.board_frequency, &pwm.frequency)
        && let Err(error) = limits.try_at_hz(board.to_u32())
    {
        report
            .add(Check::PwmFrequency, &board.place, error.to_string())
            .also(&row.place, "the backlight's range");
    }
    Some(limits)
}
