//! Commands for a panel's controller, and the buses that carry them.
//!
//! A sequencer sends each [`Table`] of a spec through the board, one [`Packet`] at a time, and
//! does the waiting itself. A board has a [`Bus`] for that: one of [`spi`]'s, [`FourWire`], `HostIo`
//! for DSI, or its own.

mod blocking;
#[doc(hidden)]
pub mod dcs;
mod four_wire;
#[cfg(feature = "embedded-display-controller")]
mod host_io;
mod id;
mod power_mode;
pub mod spi;
mod table;

use core::fmt;

pub use blocking::BlockingBus;
pub use four_wire::FourWire;
#[cfg(feature = "embedded-display-controller")]
pub use host_io::HostIo;
pub use id::{Id, identify, identify_async};
pub use power_mode::PowerMode;
pub use table::{Command, Commands, Table};

/// The data type of a DSI packet (MIPI DSI 1.3, table 16). Other buses have only DCS packets.
///
/// ```
/// use panel_core::command::DataType;
///
/// assert_eq!(DataType::dcs(2), DataType::DCS_SHORT_1);
/// assert!(DataType::generic(3).is_long() && !DataType::generic(3).is_dcs());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct DataType(pub u8);

impl DataType {
    /// A DCS command alone.
    pub const DCS_SHORT_0: Self = Self(0x05);
    /// A DCS command with one parameter.
    pub const DCS_SHORT_1: Self = Self(0x15);
    /// A DCS command with any number of parameters.
    pub const DCS_LONG: Self = Self(0x39);
    /// A generic write of no bytes.
    pub const GENERIC_SHORT_0: Self = Self(0x03);
    /// A generic write of one byte.
    pub const GENERIC_SHORT_1: Self = Self(0x13);
    /// A generic write of two bytes.
    pub const GENERIC_SHORT_2: Self = Self(0x23);
    /// A generic write of any number of bytes.
    pub const GENERIC_LONG: Self = Self(0x29);

    /// The shortest DCS packet for a payload of `len` bytes, the command's own included.
    pub const fn dcs(len: usize) -> Self {
        match len {
            1 => Self::DCS_SHORT_0,
            2 => Self::DCS_SHORT_1,
            _ => Self::DCS_LONG,
        }
    }

    /// The shortest generic packet for a payload of `len` bytes.
    pub const fn generic(len: usize) -> Self {
        match len {
            0 => Self::GENERIC_SHORT_0,
            1 => Self::GENERIC_SHORT_1,
            2 => Self::GENERIC_SHORT_2,
            _ => Self::GENERIC_LONG,
        }
    }

    /// Whether it is a DCS write.
    pub const fn is_dcs(self) -> bool {
        matches!(self, Self::DCS_SHORT_0 | Self::DCS_SHORT_1 | Self::DCS_LONG)
    }

    /// Whether its packets are long ones, with a count and a checksum.
    pub const fn is_long(self) -> bool {
        matches!(self.0 & 0x0F, 0x9..=0xE)
    }
}

/// One write to a controller.
///
/// ```
/// use panel_core::command::{DataType, Packet};
///
/// let brightness = Packet::dcs(&[0x51, 0xFF]);
/// assert_eq!(brightness, Packet::new(DataType::DCS_SHORT_1, &[0x51, 0xFF]));
/// assert_eq!(brightness.as_dcs::<()>(), Ok((0x51, &[0xFF][..])));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Packet<'a> {
    /// The packet's DSI data type.
    pub data_type: DataType,
    /// The command's byte, and then its parameters.
    pub payload: &'a [u8],
}

impl<'a> Packet<'a> {
    /// A packet of any type.
    pub const fn new(data_type: DataType, payload: &'a [u8]) -> Self {
        Self { data_type, payload }
    }

    /// The shortest DCS packet for `payload`.
    pub const fn dcs(payload: &'a [u8]) -> Self {
        Self::new(DataType::dcs(payload.len()), payload)
    }

    /// The command and its parameters, for a host that sends only DCS and picks the type by the
    /// length.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`], if such a host would send another packet.
    pub const fn as_dcs<E>(&self) -> Result<(u8, &'a [u8]), Error<E>> {
        match self.payload {
            [command, data @ ..] if self.data_type.0 == DataType::dcs(self.payload.len()).0 => {
                Ok((*command, data))
            }
            _ => Err(Error::Unsupported),
        }
    }
}

/// Why a [`Bus`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Error<E> {
    /// It cannot send this type of packet, or cannot read. Nothing was sent.
    Unsupported,
    /// The hardware failed.
    Bus(E),
}

impl<E> From<E> for Error<E> {
    fn from(error: E) -> Self {
        Self::Bus(error)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsupported => f.write_str("the bus cannot send this packet"),
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// The error type of `Pins`, for a panel that has commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pin failed.
    Pin,
    /// The bus failed.
    Bus,
    /// The bus cannot send the packet, or cannot read.
    Unsupported,
    /// The panel's ID matches none of the second sources.
    UnknownPanel,
}

impl<E> From<Error<E>> for ErrorKind {
    fn from(error: Error<E>) -> Self {
        match error {
            Error::Unsupported => Self::Unsupported,
            Error::Bus(_) => Self::Bus,
        }
    }
}

impl From<embedded_hal::digital::ErrorKind> for ErrorKind {
    fn from(_: embedded_hal::digital::ErrorKind) -> Self {
        Self::Pin
    }
}

/// A bus that carries commands to the panel's controller.
///
/// ```
/// use panel_core::command::{Bus, Error, Packet};
/// # struct Host;
/// # impl Host { fn write_cmd(&mut self, _: u8, _: &[u8]) -> Result<(), ()> { Ok(()) } }
///
/// impl Bus for Host {
///     type Error = ();
///
///     fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<()>> {
///         let (command, data) = packet.as_dcs()?;
///         Ok(self.write_cmd(command, data)?)
///     }
/// }
/// assert_eq!(Host.write(Packet::dcs(&[0x51, 0xFF])), Ok(()));
/// ```
pub trait Bus {
    /// The hardware's error type.
    type Error;

    /// Sends `packet` unchanged, or fails without sending anything. It returns once the packet has
    /// been sent.
    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<Self::Error>>;

    /// Fills `answer` with the panel's answer to a DCS command. Only an [`Id`] and a [`PowerMode`]
    /// need it.
    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Error<Self::Error>> {
        let _ = (command, answer);
        Err(Error::Unsupported)
    }
}

impl<B: Bus + ?Sized> Bus for &mut B {
    type Error = B::Error;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<B::Error>> {
        B::write(self, packet)
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Error<B::Error>> {
        B::read(self, command, answer)
    }
}

/// A [`Bus`] whose methods are async. An `AsyncBoard` passes its packets on to one.
///
/// ```
/// use panel_core::command::{AsyncBus, Packet};
///
/// async fn display_on(bus: &mut impl AsyncBus) -> bool {
///     bus.write(Packet::dcs(&[0x29])).await.is_ok()
/// }
/// ```
pub trait AsyncBus {
    /// The hardware's error type.
    type Error;

    /// See [`Bus::write`].
    fn write(&mut self, packet: Packet<'_>)
    -> impl Future<Output = Result<(), Error<Self::Error>>>;

    /// See [`Bus::read`].
    fn read(
        &mut self,
        command: u8,
        answer: &mut [u8],
    ) -> impl Future<Output = Result<(), Error<Self::Error>>> {
        let _ = (command, answer);
        async { Err(Error::Unsupported) }
    }
}
