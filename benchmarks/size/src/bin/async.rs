//! From a reset, on and off with the async sequencer and the least of executors.

#![no_std]
#![no_main]

use core::task::{Context, Poll, Waker};

use size_benchmark::{Delay, Pins, exit, fault, lcd, start, work};

async fn run(pins: Pins, delay: Delay) -> Result<(), lcd::Fault> {
    let mut panel = lcd::AsyncSequencer::new(pins, delay).await?;
    loop {
        let lit = panel.power_on_lit().await?;
        let goes_on = work();
        panel = lit.power_off().await?;
        if !goes_on {
            return Ok(());
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (pins, delay) = start();
    let mut task = core::pin::pin!(run(pins, delay));
    loop {
        match task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Pending => {}
            Poll::Ready(Ok(())) => exit(true),
            Poll::Ready(Err(error)) => fault(error),
        }
    }
}
