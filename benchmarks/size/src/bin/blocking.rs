//! From a reset, on and off with the blocking sequencer.

#![no_std]
#![no_main]

use size_benchmark::{Delay, Pins, exit, fault, lcd, start, work};

fn run(pins: Pins, delay: Delay) -> Result<(), lcd::Fault> {
    let mut panel = lcd::Sequencer::new(pins, delay)?;
    loop {
        let lit = panel.power_on_lit()?;
        let goes_on = work();
        panel = lit.power_off()?;
        if !goes_on {
            return Ok(());
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (pins, delay) = start();
    match run(pins, delay) {
        Ok(()) => exit(true),
        Err(error) => fault(error),
    }
}
