#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(not(any(feature = "_f4", feature = "_f7", feature = "_h7")))]
compile_error!("enable the feature of your chip, such as `stm32f746`");

mod clocks;
#[doc(hidden)]
pub mod dimmer;
#[cfg(feature = "_dsi")]
#[doc(hidden)]
pub mod dsi;
mod error;
mod ltdc;
mod pins;
#[doc(hidden)]
pub mod rgb;
mod screen;
#[doc(hidden)]
pub mod sdram;
mod serial;

pub use clocks::init;
#[doc(hidden)]
pub use clocks::{Clocks, CoreSupply, Input, config};
#[doc(hidden)]
pub use dimmer::Dimmer;
#[doc(hidden)]
pub use embassy_stm32::{Config, peripherals};
#[doc(hidden)]
pub use embassy_time::Delay;
pub use error::Error;
#[doc(hidden)]
pub use pins::{Output, Part, output, set};
pub use screen::Screen;
#[doc(hidden)]
pub use screen::{Frame, Ram};
#[doc(hidden)]
pub use serial::{Expander, ExpanderPin, Spi, expander, spi};
#[doc(hidden)]
pub use static_cell::StaticCell;

/// The delay that sequencers and buses wait with.
#[doc(hidden)]
pub const fn delay() -> Delay {
    Delay
}
