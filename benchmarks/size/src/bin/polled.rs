//! From a reset, on and off with the polled sequencer, which also watches the maximums.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use panel_core::sequencer::{Instant, Target};
use size_benchmark::{exit, fault, lcd, start, work};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (pins, mut delay) = start();
    let mut panel = lcd::PolledSequencer::new(pins);
    let (mut now, mut goes_on) = (Instant::from_micros(0), true);
    loop {
        match panel.poll(now) {
            Ok(Some(deadline)) => {
                delay.delay_us(now.micros_until(deadline));
                now = deadline;
            }
            Ok(None) if panel.state() == Some(Target::Lit) => {
                goes_on = work();
                panel.request(Target::Off);
            }
            Ok(None) if goes_on => panel.request(Target::Lit),
            Ok(None) => exit(true),
            Err(error) => fault(error),
        }
    }
}
