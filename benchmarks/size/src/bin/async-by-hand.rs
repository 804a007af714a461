//! The baseline of `async.rs`.

#![no_std]
#![no_main]

use core::task::{Context, Poll, Waker};

use size_benchmark::by_hand::asynchronous::go;
use size_benchmark::by_hand::{Fault, LIT};
use size_benchmark::{Delay, Pins, exit, failed, start, work};

async fn run(mut pins: Pins, mut delay: Delay) -> Result<(), Fault> {
    go(&mut pins, &mut delay, LIT, 0).await?;
    loop {
        go(&mut pins, &mut delay, 0, LIT).await?;
        let goes_on = work();
        go(&mut pins, &mut delay, LIT, 0).await?;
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
            Poll::Ready(Err(fault)) => failed(fault.step, fault.going_on, fault.stuck),
        }
    }
}
