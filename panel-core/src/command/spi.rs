//! 3-wire SPI, whose words have nine bits: 0 before a command's byte, and 1 before a parameter.
//!
//! The highest bit goes first, the panel samples on the rising edge (mode 0 or 3), and its chip
//! select stays low for a whole command. These buses only write.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, Error as _, OutputPin};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::{AsyncBus, Bus, Error, Packet};

/// The longest payload of [`Words`] and [`Packed`], which build a command on the stack. A longer
/// one is [`Error::Unsupported`].
pub const MAX_PAYLOAD: usize = 128;
const MAX_PACKED: usize = MAX_PAYLOAD * 9 / 8;
const IS_PARAMETER: u16 = 0x100;

fn words<E>(packet: Packet<'_>) -> Result<impl Iterator<Item = u16>, Error<E>> {
    let (true, [command, data @ ..]) = (packet.data_type.is_dcs(), packet.payload) else {
        return Err(Error::Unsupported);
    };
    let parameters = data.iter().map(|&byte| IS_PARAMETER | u16::from(byte));
    Ok([u16::from(*command)].into_iter().chain(parameters))
}

fn as_words<'a, E>(packet: Packet<'_>, buffer: &'a mut [u16]) -> Result<&'a [u16], Error<E>> {
    let buffer = buffer.get_mut(..packet.payload.len()).ok_or(Error::Unsupported)?;
    for (slot, word) in buffer.iter_mut().zip(words(packet)?) {
        *slot = word;
    }
    Ok(buffer)
}

/// `buffer` starts as zeros.
fn as_packed<'a, E>(packet: Packet<'_>, buffer: &'a mut [u8]) -> Result<&'a [u8], Error<E>> {
    let len = (packet.payload.len() * 9).div_ceil(8);
    let buffer = buffer.get_mut(..len).ok_or(Error::Unsupported)?;
    for (index, word) in words(packet)?.enumerate() {
        // Each word starts one bit later in its byte than the word before.
        let pair = (word << (7 - index % 8)).to_be_bytes();
        for (slot, bits) in buffer.iter_mut().skip(index * 9 / 8).zip(pair) {
            *slot |= bits;
        }
    }
    Ok(buffer)
}

/// An `SpiDevice<u16>` that is set up for words of nine bits.
///
/// ```
/// use embedded_hal::spi::SpiDevice;
/// use panel_core::command::{Bus, Packet, spi::Words};
///
/// fn set_brightness(spi: impl SpiDevice<u16>, level: u8) -> bool {
///     Words(spi).write(Packet::dcs(&[0x51, level])).is_ok()
/// }
/// ```
#[derive(Debug)]
pub struct Words<S>(pub S);

impl<S: SpiDevice<u16>> Bus for Words<S> {
    type Error = S::Error;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<S::Error>> {
        Ok(self.0.write(as_words(packet, &mut [0; MAX_PAYLOAD])?)?)
    }
}

impl<S: AsyncSpiDevice<u16>> AsyncBus for Words<S> {
    type Error = S::Error;

    async fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<S::Error>> {
        Ok(self.0.write(as_words(packet, &mut [0; MAX_PAYLOAD])?).await?)
    }
}

/// An `SpiDevice` that has only bytes. The words are packed into them, and zeros fill the last. A
/// controller drops a word that its chip select cuts short.
///
/// ```
/// use embedded_hal::spi::SpiDevice;
/// use panel_core::command::{Bus, Packet, spi::Packed};
///
/// fn set_brightness(spi: impl SpiDevice, level: u8) -> bool {
///     Packed(spi).write(Packet::dcs(&[0x51, level])).is_ok()
/// }
/// ```
#[derive(Debug)]
pub struct Packed<S>(pub S);

impl<S: SpiDevice> Bus for Packed<S> {
    type Error = S::Error;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<S::Error>> {
        Ok(self.0.write(as_packed(packet, &mut [0; MAX_PACKED])?)?)
    }
}

impl<S: AsyncSpiDevice> AsyncBus for Packed<S> {
    type Error = S::Error;

    async fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<S::Error>> {
        Ok(self.0.write(as_packed(packet, &mut [0; MAX_PACKED])?).await?)
    }
}

/// Three pins and a delay, at 1 MHz or less. The pins are not touched until the first command.
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use panel_core::command::{Bus, spi::BitBang};
///
/// fn bus([select, clock, data]: [impl OutputPin; 3], delay: impl DelayNs) -> impl Bus {
///     BitBang { select, clock, data, delay }
/// }
/// ```
#[derive(Debug)]
pub struct BitBang<Select, Clock, Data, Delay> {
    /// The chip select, which is active low.
    pub select: Select,
    /// The clock, which rests low.
    pub clock: Clock,
    /// The data.
    pub data: Data,
    /// It times each half of a clock.
    pub delay: Delay,
}

const HALF_PERIOD_NS: u32 = 500;

fn set(pin: &mut impl OutputPin, is_high: bool) -> Result<(), digital::ErrorKind> {
    pin.set_state(is_high.into()).map_err(|error| error.kind())
}

impl<S: OutputPin, C: OutputPin, D: OutputPin, T: DelayNs> BitBang<S, C, D, T> {
    fn shift_out(&mut self, words: impl Iterator<Item = u16>) -> Result<(), digital::ErrorKind> {
        // A select that has been low since power-on needs an edge to start a word.
        set(&mut self.select, true)?;
        set(&mut self.clock, false)?;
        self.delay.delay_ns(HALF_PERIOD_NS);
        set(&mut self.select, false)?;
        for word in words {
            for bit in (0..9).rev() {
                set(&mut self.data, word >> bit & 1 == 1)?;
                self.delay.delay_ns(HALF_PERIOD_NS);
                set(&mut self.clock, true)?;
                self.delay.delay_ns(HALF_PERIOD_NS);
                set(&mut self.clock, false)?;
            }
        }
        self.delay.delay_ns(HALF_PERIOD_NS);
        set(&mut self.data, false)
    }
}

impl<S: OutputPin, C: OutputPin, D: OutputPin, T: DelayNs> Bus for BitBang<S, C, D, T> {
    type Error = digital::ErrorKind;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<Self::Error>> {
        let sent = self.shift_out(words(packet)?);
        let released = set(&mut self.select, true);
        Ok(sent.and(released)?)
    }
}

#[cfg(test)]
mod tests {
    use super::{Packet, as_packed};

    #[test]
    fn nine_bits_follow_nine_bits() {
        // 0 0011_1010, 1 0111_0111, and six zeros.
        let mut buffer = [0; 16];
        let packed = as_packed::<()>(Packet::dcs(&[0x3A, 0x77]), &mut buffer);
        assert_eq!(packed, Ok(&[0b0001_1101, 0b0101_1101, 0b1100_0000][..]));
    }
}
