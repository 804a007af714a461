//! What every image has: the example's board, and a way to say which step failed.

#![no_std]

pub mod by_hand;
pub mod dsi;

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use firmware_example_cortex_m as board;
pub use firmware_example_cortex_m::exit;

panel_macros::panel!(pub mod lcd = "B156HW03");

/// A pin of the board. With the `fallible` feature, it is one of an I/O expander.
pub struct Pin<const N: usize>;

impl<const N: usize> ErrorType for Pin<N> {
    type Error = ErrorKind;
}

impl<const N: usize> OutputPin for Pin<N> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        if cfg!(feature = "fallible") {
            expander(N, false)
        } else {
            board::Pin::<N>.set_low().map_err(|never| match never {})
        }
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        if cfg!(feature = "fallible") {
            expander(N, true)
        } else {
            board::Pin::<N>.set_high().map_err(|never| match never {})
        }
    }
}

/// Stands for a bus transfer, whose result the compiler cannot know.
#[inline(never)]
fn expander(pin: usize, is_high: bool) -> Result<(), ErrorKind> {
    if black_box((pin, is_high, true)).2 { Ok(()) } else { Err(ErrorKind::Other) }
}

/// The board's delay. It is never inlined, so that every image has it once.
pub struct Delay(board::Delay);

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }

    #[inline(never)]
    fn delay_us(&mut self, us: u32) {
        self.0.delay_us(us);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(self, ns);
    }

    /// Yields once, so that the compiler has to keep a future's state.
    async fn delay_us(&mut self, us: u32) {
        DelayNs::delay_us(self, us);
        let mut is_over = false;
        core::future::poll_fn(|_| {
            if core::mem::replace(&mut is_over, true) {
                core::task::Poll::Ready(())
            } else {
                core::task::Poll::Pending
            }
        })
        .await;
    }
}

/// The panel's pins.
pub type Pins = lcd::Pins<Pin<0>, Pin<1>, Pin<2>, Pin<3>, Pin<4>>;

/// Sets the board up, and uses what every image shares, so that the empty one has it too.
#[inline(never)]
pub fn start() -> (Pins, Delay) {
    // SAFETY: nothing else in an image takes the core's peripherals.
    let core = unsafe { cortex_m::Peripherals::steal() };
    board::enable_port_b();
    let mut delay = Delay(board::Delay::new(core.SYST));
    DelayNs::delay_us(&mut delay, black_box(1));
    black_box((expander as fn(usize, bool) -> _, failed as fn(u8, bool, bool) -> !));
    (lcd::Pins { vdd: Pin, video: Pin, vled: Pin, pwm: Pin, enable: Pin }, delay)
}

/// What the application does while the panel is lit, and whether it goes on after that.
#[inline(never)]
pub fn work() -> bool {
    black_box(false)
}

/// Reports the step that failed, its direction, and whether the power-down failed too.
#[inline(never)]
pub fn failed(step: u8, going_on: bool, stuck: bool) -> ! {
    black_box((step, going_on, stuck));
    exit(false)
}

/// [`failed`], for the library's fault.
#[inline(always)]
pub fn fault(fault: lcd::Fault) -> ! {
    failed(fault.signal as u8, fault.level == panel_core::Level::On, fault.stuck)
}
