//! The baseline of `blocking.rs`.

#![no_std]
#![no_main]

use size_benchmark::by_hand::Fault;
use size_benchmark::by_hand::blocking::{power_off, power_on};
use size_benchmark::{Delay, Pins, exit, failed, start, work};

fn run(pins: &mut Pins, delay: &mut Delay) -> Result<(), Fault> {
    power_off(pins, delay, 5, None)?;
    loop {
        power_on(pins, delay)?;
        let goes_on = work();
        power_off(pins, delay, 5, None)?;
        if !goes_on {
            return Ok(());
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut pins, mut delay) = start();
    match run(&mut pins, &mut delay) {
        Ok(()) => exit(true),
        Err(fault) => failed(fault.step, fault.going_on, fault.stuck),
    }
}
