//! The timer that dims a backlight.

use std::ops::RangeInclusive;

use crate::board::claims::Claims;
use crate::board::{Context, required, unsupported};
use crate::diagnostic::{At, Check, Report};
use crate::model::PwmOutput;
use crate::spec::board::SignalPin;

/// The timer that keeps embassy's time in the projects of `panel new`.
const TIME_DRIVER: &str = "TIM2";
/// Embassy divides by the frequency. At the highest, the slowest timer has 90 steps of brightness.
const TIMER_HZ: RangeInclusive<u32> = 1..=1_000_000;

pub(super) fn pwm(
    context: &Context<'_>,
    entry: &At<SignalPin>,
    timer: &At<String>,
    claims: &mut Claims<'_>,
    report: &mut Report,
) -> Option<PwmOutput> {
    let name = claims.peripheral("TIM", timer, report)?;
    if name == TIME_DRIVER {
        return unsupported(&timer.place, format!("{name} keeps embassy's time"), report);
    }
    let channel = required(&entry.channel, &entry.place, "channel", report)?;
    if !(1..=4).contains(&channel.get()) {
        report.add(Check::Value, &channel.place, "a timer has the channels 1 to 4");
    }
    let Some(hz) = context.sheet.spec.pwm().and_then(|pwm| pwm.board_frequency.as_ref()) else {
        let message = "a timer needs its frequency, as `backlight.pwm.board_frequency`";
        report.add(Check::MissingKey, &timer.place, message);
        return None;
    };
    if !TIMER_HZ.contains(&hz.to_u32()) {
        let message = format!("a timer dims at 1 Hz to 1 MHz, and not at {}", hz.value);
        return unsupported(&hz.place, message, report);
    }
    Some(PwmOutput { timer: name, channel: channel.to_u32(), hz: hz.to_u32() })
}
