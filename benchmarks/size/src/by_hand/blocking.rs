//! The blocking sequencer, by hand.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::{Delay, Fault, Pins};

/// Switches off the lowest `depth` signals. A pin that fails gets a second try, and does not hold
/// up the others.
pub fn power_off(
    pins: &mut Pins,
    delay: &mut Delay,
    depth: u8,
    mut fault: Option<Fault>,
) -> Result<(), Fault> {
    macro_rules! off {
        ($step:literal, $pin:ident, $then_us:literal) => {
            if depth > $step {
                if pins.$pin.set_low().is_err() {
                    let first =
                        fault.get_or_insert(Fault { step: $step, going_on: false, stuck: false });
                    first.stuck |= pins.$pin.set_low().is_err();
                }
                if $then_us > 0 {
                    delay.delay_us($then_us);
                }
            }
        };
    }
    off!(4, enable, 10_000);
    off!(3, pwm, 10_000);
    off!(2, vled, 200_000);
    off!(1, video, 0);
    off!(0, vdd, 0);
    fault.map_or(Ok(()), Err)
}

/// Switches everything on, or after a fault off again.
#[inline]
pub fn power_on(pins: &mut Pins, delay: &mut Delay) -> Result<(), Fault> {
    let Err(step) = switch_on(pins, delay) else { return Ok(()) };
    // A rail that may have started to rise finishes before it is cut.
    if step == 0 || step == 2 {
        delay.delay_us(10_000);
    }
    power_off(pins, delay, step + 1, Some(Fault { step, going_on: true, stuck: false }))
}

/// Returns the step that failed.
fn switch_on(pins: &mut Pins, delay: &mut Delay) -> Result<(), u8> {
    delay.delay_us(510_000);
    pins.vdd.set_high().map_err(|_| 0)?;
    delay.delay_us(10_000);
    pins.video.set_high().map_err(|_| 1)?;
    delay.delay_us(200_000);
    pins.vled.set_high().map_err(|_| 2)?;
    delay.delay_us(20_000);
    pins.pwm.set_high().map_err(|_| 3)?;
    delay.delay_us(10_000);
    pins.enable.set_high().map_err(|_| 4)
}
