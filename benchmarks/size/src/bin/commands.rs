//! An OTM8009A on and off, with the blocking sequencer and its tables.

#![no_std]
#![no_main]

use panel_core::command::HostIo;
use panel_core::pin::ActiveLow;
use size_benchmark::dsi::Host;
use size_benchmark::{Delay, Pins, exit, start, work};

panel_macros::panel!(mod lcd = "KM-040TMP-02-0621");

fn run(pins: Pins, delay: Delay) -> Result<(), lcd::Fault> {
    let (reset, commands) = (ActiveLow(pins.enable), HostIo(&mut Host));
    let pins = lcd::Pins { vdd: pins.vdd, reset, video: pins.video, commands };
    let lit = lcd::Sequencer::cold_start(pins, delay).power_on_lit()?;
    work();
    let _off = lit.power_off()?;
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (pins, delay) = start();
    exit(run(pins, delay).is_ok())
}
