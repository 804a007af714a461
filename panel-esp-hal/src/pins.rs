//! Plain outputs, the SPI bus for commands, and an expander.

use embedded_hal::digital::{self, PinState};
use esp_hal::gpio::{self, InputPin, OutputConfig, OutputPin};
use esp_hal::time::Rate;
use esp_hal::{Blocking, i2c, spi};
use panel_core::expander::{self, Chip, Outputs};
use static_cell::StaticCell;

use crate::Error;

type I2c = i2c::master::I2c<'static, Blocking>;

/// A plain output. It keeps its level when it is dropped.
pub type Output = gpio::Output<'static>;
/// An SPI bus.
pub type Spi = spi::master::Spi<'static, Blocking>;
/// An I/O expander.
pub type Expander = expander::Expander<I2c>;
/// One of its pins.
pub type ExpanderPin = expander::Pin<'static, I2c>;

/// Makes `pin` an output that starts at `level`.
pub fn output(pin: impl OutputPin + 'static, level: PinState) -> Output {
    Output::new(pin, bool::from(level).into(), OutputConfig::default())
}

/// Sets any output.
pub fn set<P>(pin: &mut P, is_high: bool) -> Result<(), Error>
where
    P: digital::OutputPin<Error: Into<Error>>,
{
    pin.set_state(is_high.into()).map_err(Into::into)
}

/// Starts an SPI bus in mode 0.
pub fn spi(
    peripheral: impl spi::master::Instance + 'static,
    clock: impl OutputPin + 'static,
    data: impl OutputPin + 'static,
    max_hz: u32,
) -> Result<Spi, Error> {
    // esp-hal takes the nearest divider of 80 MHz, so it is asked for one that is exact.
    const SOURCE_HZ: u32 = 80_000_000;
    let clock_hz = SOURCE_HZ / SOURCE_HZ.div_ceil(max_hz);
    let config = spi::master::Config::default().with_frequency(Rate::from_hz(clock_hz));
    Ok(Spi::new(peripheral, config)
        .map_err(|_| Error::BusClockRefused)?
        .with_sck(clock)
        .with_mosi(data))
}

/// Starts a board's one expander.
pub fn expander(
    peripheral: impl i2c::master::Instance + 'static,
    scl: impl InputPin + OutputPin + 'static,
    sda: impl InputPin + OutputPin + 'static,
    chip: Chip,
    outputs: Outputs,
) -> Result<&'static Expander, Error> {
    static EXPANDER: StaticCell<Expander> = StaticCell::new();
    let config = i2c::master::Config::default().with_frequency(Rate::from_khz(400));
    let bus = I2c::new(peripheral, config).map_err(|_| Error::BusClockRefused)?;
    Ok(EXPANDER.init(Expander::new(bus.with_scl(scl).with_sda(sda), chip, outputs)?))
}
