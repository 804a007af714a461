//! The board alone, which is taken off every other image.

#![no_std]
#![no_main]

use size_benchmark::{exit, start, work};

#[cortex_m_rt::entry]
fn main() -> ! {
    start();
    while work() {}
    exit(true)
}
