//! One line from a module's `HOST` to a HAL's own configuration.
//!
//! These are macros, which name the HAL in your crate. So this crate depends on none, and the chip
//! and the version stay your choice. What a HAL cannot do for your panel fails the build.
//!
//! For new firmware on a chip that `panel_macros::board!` supports, prefer that. It also starts the
//! memory and the pins, and avoids the HAL's faults. These macros are for firmware that starts the
//! display itself.
//!
//! | embassy-stm32 0.6 | Gives |
//! | --- | --- |
//! | [`embassy_rcc!`](crate::embassy_rcc) | Your `rcc::Config`, with the PLL of the pixel clock |
//! | [`embassy_pll!`](crate::embassy_pll) | The same, for clocks that are only known at run time |
//! | [`embassy_ltdc_divider!`](crate::embassy_ltdc_divider) | The last divider, on the F4 and F7 |
//! | [`embassy_ltdc!`](crate::embassy_ltdc) | `LtdcConfiguration` |
//! | [`embassy_dsi_bus!`](crate::embassy_dsi_bus) | A `DsiHost` as a bus for commands |
//!
//! | esp-hal 1.2 | Gives |
//! | --- | --- |
//! | [`esp_dsi!`](crate::esp_dsi) | `mipi_dsi::Config` |
//! | [`esp_dsi_video!`](crate::esp_dsi_video) | `mipi_dsi::dpi::DpiConfig` |
//! | [`esp_dsi_bus!`](crate::esp_dsi_bus) | A `MipiDsi` as a bus for commands |
//! | [`esp_dpi!`](crate::esp_dpi) | `lcd_cam::lcd::dpi::Config`, for parallel RGB |

// The support crates expand the arms of these macros that start with `@`, and so fill the HAL's
// types in the same way. Those arms are not public API.
mod embassy;
mod embassy_clocks;
mod esp;
#[doc(hidden)]
pub mod esp32;
#[doc(hidden)]
pub mod stm32;

use crate::command::{Bus, Error, Packet};
use crate::host::Fit;
use crate::{ClockEdge, Polarity};

/// A DSI host that sends only DCS, and picks each packet's type by its length.
///
/// ```
/// use panel_core::command::Bus;
/// use panel_core::hal::DcsHost;
/// # struct Dsi;
/// # impl Dsi {
/// #     fn send(&mut self, _: u8, _: &[u8]) -> Result<(), ()> { Ok(()) }
/// #     fn receive(&mut self, _: u8, _: &mut [u8]) -> Result<(), ()> { Ok(()) }
/// # }
///
/// fn bus(dsi: &mut Dsi) -> impl Bus {
///     DcsHost::new(dsi, Dsi::send, Dsi::receive)
/// }
/// ```
#[derive(Debug)]
pub struct DcsHost<'a, H, E> {
    host: &'a mut H,
    write: fn(&mut H, u8, &[u8]) -> Result<(), E>,
    read: fn(&mut H, u8, &mut [u8]) -> Result<(), E>,
}

impl<'a, H, E> DcsHost<'a, H, E> {
    /// `write` takes a command and its parameters, and `read` a command and room for the answer.
    pub fn new(
        host: &'a mut H,
        write: fn(&mut H, u8, &[u8]) -> Result<(), E>,
        read: fn(&mut H, u8, &mut [u8]) -> Result<(), E>,
    ) -> Self {
        Self { host, write, read }
    }
}

impl<H, E> Bus for DcsHost<'_, H, E> {
    type Error = E;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<E>> {
        let (command, data) = packet.as_dcs()?;
        Ok((self.write)(self.host, command, data)?)
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Error<E>> {
        Ok((self.read)(self.host, command, answer)?)
    }
}

/// What the macros call, always in a `const`. Not public API.
#[doc(hidden)]
impl Fit {
    pub const fn __source_hz(&self) -> u32 {
        self.clock.expect("state `host.profile` or `host.clock`").source_hz
    }

    pub const fn __data_enable(&self) -> Polarity {
        match (self.data_enable, self.dsi) {
            (_, Some(_)) => Polarity::Positive,
            (stated, None) => stated.expect("state `interface.data_enable`"),
        }
    }

    pub const fn __sample_edge(&self) -> ClockEdge {
        match (self.sample_edge, self.dsi) {
            (_, Some(_)) => ClockEdge::Falling,
            (stated, None) => stated
                .expect("state `interface.sample_edge`, or a serializer's as `host.sample_edge`"),
        }
    }
}
