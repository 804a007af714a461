//! `[backlight.pwm]` as firmware gets it.

use panel_core::Range;
use panel_core::backlight::PwmLimits;

use crate::diagnostic::{Check, Report};
use crate::spec::Spec;

pub(super) fn read(spec: &Spec, report: &mut Report) -> Option<PwmLimits> {
    let pwm = spec.pwm()?;
    let mut limits = PwmLimits::NONE;
    limits.frequency_hz = pwm.frequency.as_ref().map_or(Range::ANY, |row| row.range());
    let duty = pwm.duty.as_ref().map_or(Range::ANY, |row| row.range());
    limits.min_duty_ppm = duty.min.unwrap_or(limits.min_duty_ppm);
    limits.max_duty_ppm = duty.max.unwrap_or(limits.max_duty_ppm);
    if let Some(rule) = &pwm.low_duty {
        limits.low_duty_ppm = rule.under.to_u32();
        limits.low_duty_below_hz = rule.needs_frequency_under.to_u32();
    }
    let Some(hot_plug) = &spec.backlight.as_ref()?.hot_plug else { return Some(limits) };
    limits.hot_plug_min_us = hot_plug.min.as_ref().map_or(0, |time| time.to_u32());
    if let Some(periods) = &hot_plug.pwm_periods {
        if let Ok(count) = u8::try_from(periods.get()) {
            limits.hot_plug_periods = count;
        } else {
            let message = format!("{} periods are more than 255", periods.value);
            report.add(Check::Value, &periods.place, message);
        }
    }
    Some(limits)
}

/// The limits that keep both `a` and `b`.
pub(crate) fn narrower(a: PwmLimits, b: PwmLimits) -> PwmLimits {
    let mut both = a;
    both.frequency_hz = Range {
        min: a.frequency_hz.min.max(b.frequency_hz.min),
        typ: a.frequency_hz.typ.filter(|_| a.frequency_hz.typ == b.frequency_hz.typ),
        max: a.frequency_hz.max.into_iter().chain(b.frequency_hz.max).min(),
    };
    both.min_duty_ppm = a.min_duty_ppm.max(b.min_duty_ppm);
    both.max_duty_ppm = a.max_duty_ppm.min(b.max_duty_ppm);
    both.low_duty_ppm = a.low_duty_ppm.max(b.low_duty_ppm);
    both.low_duty_below_hz = a.low_duty_below_hz.min(b.low_duty_below_hz);
    both.hot_plug_min_us = a.hot_plug_min_us.max(b.hot_plug_min_us);
    both.hot_plug_periods = a.hot_plug_periods.max(b.hot_plug_periods);
    both
}
