//! A table of commands as bytes. Exported Rust holds such bytes, so the layout never changes.
//!
//! | Bytes | Of one command |
//! | --- | --- |
//! | 1 | The data type in bits 5 to 0, and the form of the wait in bits 7 and 6 |
//! | 0 to 2 | The wait: none, milliseconds in one byte or two, or microseconds in two |
//! | 0 to 2 | The length, unless the type is a short DCS write. From 128 it takes two bytes |
//! | The rest | The payload |
//!
//! Two bytes have the high one first.

use super::{DataType, Packet};

const TYPE_BITS: u8 = 0x3F;
const NO_WAIT: u8 = 0x00;
const SHORT_MILLIS: u8 = 0x40;
const LONG_MILLIS: u8 = 0x80;
const MICROS: u8 = 0xC0;
/// Marks the first of two bytes of a length.
const LONG_LENGTH: u8 = 0x80;

/// The commands of one edge, in the order in which they are sent.
///
/// ```
/// panel_macros::panel!(mod lcd = "STM32F469I-DISCO-OTM8009A");
///
/// let is_sleep_out = |command: panel_core::command::Command| command.packet.payload == [0x11];
/// assert!(lcd::commands::INIT_ON.commands().any(is_sleep_out));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table(&'static [u8]);

/// A packet, and the time that the panel needs after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Command<'a> {
    /// What is sent.
    pub packet: Packet<'a>,
    /// The minimum time until the next command or edge.
    pub wait_us: u32,
}

impl Table {
    /// A table from the bytes of generated code.
    #[doc(hidden)]
    pub const fn from_bytes(bytes: &'static [u8]) -> Self {
        Self(bytes)
    }

    /// The size of the table in flash, in bytes.
    pub const fn size(&self) -> usize {
        self.0.len()
    }

    /// Iterates over the commands.
    pub const fn commands(&self) -> Commands {
        Commands(self.0)
    }

    /// The command that starts `offset` bytes in, and where the next one starts.
    pub(crate) fn command_at(&self, offset: u16) -> Option<(Command<'static>, u16)> {
        let mut rest = Commands(self.0.get(offset.into()..)?);
        let command = rest.next()?;
        // The compiler refuses a table of over 65,535 bytes.
        Some((command, (self.0.len() - rest.0.len()) as u16))
    }
}

/// The iterator that [`Table::commands`] returns.
#[derive(Clone, Debug)]
pub struct Commands(&'static [u8]);

impl Commands {
    fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    fn pair(&mut self) -> Option<u16> {
        Some(u16::from_be_bytes([self.byte()?, self.byte()?]))
    }
}

impl Iterator for Commands {
    type Item = Command<'static>;

    fn next(&mut self) -> Option<Self::Item> {
        let head = self.byte()?;
        let wait_us = match head & !TYPE_BITS {
            NO_WAIT => 0,
            SHORT_MILLIS => u32::from(self.byte()?) * 1000,
            LONG_MILLIS => u32::from(self.pair()?) * 1000,
            _ => self.pair()?.into(),
        };
        let data_type = DataType(head & TYPE_BITS);
        let len = match data_type {
            DataType::DCS_SHORT_0 => 1,
            DataType::DCS_SHORT_1 => 2,
            _ => match self.byte()? {
                short @ ..LONG_LENGTH => short.into(),
                high => u16::from_be_bytes([high & !LONG_LENGTH, self.byte()?]),
            },
        };
        let payload = self.0.split_off(..len.into())?;
        Some(Command { packet: Packet { data_type, payload }, wait_us })
    }
}

impl Command<'_> {
    /// The shortest wait that a table can hold and that is at least `wait_us`. Not public API.
    #[doc(hidden)]
    pub const fn __held_us(wait_us: u32) -> u32 {
        if wait_us <= u16::MAX as u32 { wait_us } else { wait_us.div_ceil(1000) * 1000 }
    }

    /// Gives `put` the bytes that stand before a payload. The wait is a held one, under 65 s, and
    /// the payload suits its type and is under 32 KiB. Not public API.
    #[doc(hidden)]
    pub fn __encode_head(packet: Packet<'_>, wait_us: u32, mut put: impl FnMut(&[u8])) {
        let Packet { data_type, payload } = packet;
        let (form, [high, low]) = match (wait_us / 1000, wait_us % 1000) {
            (0, 0) => (NO_WAIT, [0; 2]),
            (ms @ ..=255, 0) => (SHORT_MILLIS, (ms as u16).to_be_bytes()),
            (ms, 0) => (LONG_MILLIS, (ms as u16).to_be_bytes()),
            _ => (MICROS, (wait_us as u16).to_be_bytes()),
        };
        put(&[data_type.0 | form]);
        match form {
            NO_WAIT => {}
            SHORT_MILLIS => put(&[low]),
            _ => put(&[high, low]),
        }
        match (data_type, (payload.len() as u16).to_be_bytes()) {
            (DataType::DCS_SHORT_0 | DataType::DCS_SHORT_1, _) => {}
            (_, [0, short @ ..LONG_LENGTH]) => put(&[short]),
            (_, [high, low]) => put(&[high | LONG_LENGTH, low]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{DataType, Table};

    #[test]
    fn each_form_of_wait_and_length_is_read() {
        let table = Table::from_bytes(&[
            0x45, 120, 0x11, // Sleep out, then 120 ms.
            0x95, 0x01, 0xF4, 0x3A, 0x77, // One parameter, then 500 ms.
            0xE9, 0x41, 0x1B, 0x80, 3, 1, 2, 3, // A generic long write, then 16,667 us.
        ]);
        let expected: [(_, &[u8], _); 3] = [
            (DataType::DCS_SHORT_0, &[0x11], 120_000),
            (DataType::DCS_SHORT_1, &[0x3A, 0x77], 500_000),
            (DataType::GENERIC_LONG, &[1, 2, 3], 16_667),
        ];
        let read = table.commands().map(|it| (it.packet.data_type, it.packet.payload, it.wait_us));
        assert!(read.eq(expected));
    }
}
