//! The baseline of `polled.rs`.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use size_benchmark::by_hand::LIT;
use size_benchmark::by_hand::polled::Panel;
use size_benchmark::{exit, failed, start, work};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (pins, mut delay) = start();
    let mut panel = Panel::new(pins);
    let (mut now_us, mut goes_on) = (0, true);
    loop {
        match panel.poll(now_us) {
            Ok(Some(deadline_us)) => {
                delay.delay_us(
                    deadline_us.wrapping_sub(now_us).cast_signed().max(0).cast_unsigned(),
                );
                now_us = deadline_us;
            }
            Ok(None) if panel.is_lit() => {
                goes_on = work();
                panel.request(0);
            }
            Ok(None) if goes_on => panel.request(LIT),
            Ok(None) => exit(true),
            Err(fault) => failed(fault.step, fault.going_on, fault.stuck),
        }
    }
}
