//! 4-wire SPI, on which a pin tells a command's byte from its parameters.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{self, Error as _, SpiBus};

use super::{Bus, Error, Packet};

/// An SPI bus in mode 0 with a chip select and a data/command pin, as on an ILI9341. It only writes.
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiBus};
/// use panel_core::command::{Bus, FourWire, Packet};
///
/// fn display_on(spi: impl SpiBus, [select, data_command]: [impl OutputPin; 2]) -> bool {
///     FourWire { spi, select, data_command }.write(Packet::dcs(&[0x29])).is_ok()
/// }
/// ```
#[derive(Debug)]
pub struct FourWire<Spi, Select, DataCommand> {
    /// The bus, which no other device uses.
    pub spi: Spi,
    /// The chip select, which is active low. It has to be high before the first command.
    pub select: Select,
    /// The pin that is low for a command's byte, and high for its parameters. It rests low.
    pub data_command: DataCommand,
}

impl<S: SpiBus, C: OutputPin, D: OutputPin> FourWire<S, C, D> {
    fn send(&mut self, command: u8, parameters: &[u8]) -> Result<(), spi::ErrorKind> {
        self.select.set_low().map_err(|_| spi::ErrorKind::ChipSelectFault)?;
        for (is_data, bytes) in [(false, &[command][..]), (true, parameters)] {
            self.data_command.set_state(is_data.into()).map_err(|_| spi::ErrorKind::Other)?;
            // The pin is read with a byte's last bit, so it must not change before that has left.
            self.spi.write(bytes).and_then(|()| self.spi.flush()).map_err(|error| error.kind())?;
        }
        Ok(())
    }
}

impl<S: SpiBus, C: OutputPin, D: OutputPin> Bus for FourWire<S, C, D> {
    type Error = spi::ErrorKind;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<Self::Error>> {
        let (true, [command, parameters @ ..]) = (packet.data_type.is_dcs(), packet.payload) else {
            return Err(Error::Unsupported);
        };
        let sent = self.send(*command, parameters);
        let released = self.select.set_high().map_err(|_| spi::ErrorKind::ChipSelectFault);
        let lowered = self.data_command.set_low().map_err(|_| spi::ErrorKind::Other);
        Ok(sent.and(released).and(lowered)?)
    }
}
