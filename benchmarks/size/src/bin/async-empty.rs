//! An `async fn` without the library. The compiler gives each one a panic, for a late poll.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::task::{Context, Waker};

use embedded_hal_async::delay::DelayNs;
use size_benchmark::{exit, start};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (_, mut delay) = start();
    let mut task = core::pin::pin!(async { delay.delay_us(1).await });
    while black_box(task.as_mut()).poll(&mut Context::from_waker(Waker::noop())).is_pending() {}
    exit(true)
}
