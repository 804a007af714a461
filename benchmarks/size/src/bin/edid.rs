//! The board and the EDID.

#![no_std]
#![no_main]

use size_benchmark::{exit, lcd, start, work};

/// Stays in the image without any code that reads it.
#[used]
static ROM: [u8; 128] = lcd::EDID;

#[cortex_m_rt::entry]
fn main() -> ! {
    start();
    while work() {}
    exit(true)
}
