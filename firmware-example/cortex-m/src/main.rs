//! The application on QEMU's `lm3s6965evb`, with the panel's signals on port B, pins 0 to 4.

#![no_std]
#![no_main]

use firmware_example::lcd;
use firmware_example_cortex_m::{Delay, Pin, enable_port_b, exit};

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: nothing else in this image takes the core's peripherals.
    let core = unsafe { cortex_m::Peripherals::steal() };
    enable_port_b();
    let pins = lcd::Pins {
        vdd: Pin::<0>,
        video: Pin::<1>,
        vled: Pin::<2>,
        pwm: Pin::<3>,
        enable: Pin::<4>,
    };
    exit(firmware_example::run(pins, Delay::new(core.SYST)).is_ok())
}
