//! The async sequencer, by hand. Each `await` costs a state, so it is one loop with one of them.

use embedded_hal_async::delay::DelayNs;

use super::{Delay, Fault, Pins, drive, owed_us};

/// Goes from `depth` signals on to `goal`, or after a fault to none. A pin that fails to go off
/// gets a second try, and does not hold up the others.
pub async fn go(
    pins: &mut Pins,
    delay: &mut Delay,
    mut depth: u8,
    mut goal: u8,
) -> Result<(), Fault> {
    let mut went_on = depth > 0;
    let mut fault = None;
    while depth != goal {
        let going_on = depth < goal;
        let step = depth - u8::from(!going_on);
        let wait_us = owed_us(step, going_on, went_on);
        if wait_us > 0 {
            delay.delay_us(wait_us).await;
        }
        if drive(pins, step, going_on).is_err() {
            let first = fault.get_or_insert(Fault { step, going_on, stuck: false });
            first.stuck |= !going_on && drive(pins, step, false).is_err();
            goal = 0;
        }
        depth = step + u8::from(going_on);
        went_on = going_on;
    }
    fault.map_or(Ok(()), Err)
}
