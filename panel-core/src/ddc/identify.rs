//! Telling which known panel is attached, by comparing bytes.

use core::fmt;

use super::{BLOCK_LEN, EDID_ADDRESS, HEADER};

/// Why no panel was identified. `E` is the bus's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Error<E> {
    /// The transfer failed, as it does when no panel is attached.
    Bus(E),
    /// The header or the checksum is wrong. Reading again may help.
    Corrupt,
    /// The EDID is valid, and matches none of the known ones.
    Unknown,
    /// It matches more than one of the known ones.
    Ambiguous,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "reading the EDID failed: {error:?}"),
            Self::Corrupt => f.write_str("the EDID's header or checksum is wrong"),
            Self::Unknown => f.write_str("the attached panel is not a known one"),
            Self::Ambiguous => f.write_str("the EDID matches several known panels"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Reads the attached panel's base block, and returns the index of the EDID in `known` that
/// [`is_same_model`]. It takes 128 bytes of stack.
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use panel_core::ddc;
/// panel_macros::panel!(mod lcd = ["B140XTT01.0", "B116XTN04.0"]);
///
/// fn attached<I: I2c>(bus: &mut I) -> Result<&'static str, ddc::Error<I::Error>> {
///     Ok(lcd::NAMES[ddc::identify(bus, &lcd::EDIDS)?])
/// }
/// ```
pub fn identify<I: embedded_hal::i2c::I2c>(
    i2c: &mut I,
    known: &[&[u8]],
) -> Result<usize, Error<I::Error>> {
    let mut block = [0; BLOCK_LEN];
    i2c.write_read(EDID_ADDRESS, &[0], &mut block).map_err(Error::Bus)?;
    find(&block, known)
}

/// [`identify`] on an async bus.
///
/// ```
/// use embedded_hal_async::i2c::I2c;
/// panel_macros::panel!(mod lcd = ["B140XTT01.0", "B116XTN04.0"]);
///
/// async fn name(bus: &mut impl I2c) -> Option<&'static str> {
///     let index = panel_core::ddc::identify_async(bus, &lcd::EDIDS).await.ok()?;
///     Some(lcd::NAMES[index])
/// }
/// ```
pub async fn identify_async<I: embedded_hal_async::i2c::I2c>(
    i2c: &mut I,
    known: &[&[u8]],
) -> Result<usize, Error<I::Error>> {
    let mut block = [0; BLOCK_LEN];
    i2c.write_read(EDID_ADDRESS, &[0], &mut block).await.map_err(Error::Bus)?;
    find(&block, known)
}

fn find<E>(block: &[u8; BLOCK_LEN], known: &[&[u8]]) -> Result<usize, Error<E>> {
    let sum = block.iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte));
    if !block.starts_with(&HEADER) || sum != 0 {
        return Err(Error::Corrupt);
    }
    let mut matches = known.iter().enumerate().filter(|(_, edid)| is_same_model(edid, block));
    match (matches.next(), matches.next()) {
        (Some((index, _)), None) => Ok(index),
        (Some(_), Some(_)) => Err(Error::Ambiguous),
        (None, _) => Err(Error::Unknown),
    }
}

/// Whether `read` comes from a unit of the model whose EDID is `known`.
///
/// Makers reuse product codes, so the whole base block is compared, but for what varies between
/// units: the serial number and its descriptor, the date, the revision byte of a part number
/// descriptor, the data of vendor descriptors, and the checksum.
///
/// ```
/// panel_macros::panel!(mod lcd = "B156HW03");
///
/// let mut read = lcd::EDID;
/// read[12] = 0x42; // Another serial number.
/// assert!(panel_core::ddc::is_same_model(&lcd::EDID, &read));
/// ```
pub fn is_same_model(known: &[u8], read: &[u8]) -> bool {
    let (Some(known), Some(read)) = (known.first_chunk(), read.first_chunk::<BLOCK_LEN>()) else {
        return false;
    };
    let mut pairs = known.iter().zip(read).enumerate();
    pairs.all(|(offset, (a, b))| a == b || varies_by_unit(known, offset))
}

fn varies_by_unit(known: &[u8; BLOCK_LEN], offset: usize) -> bool {
    const DESCRIPTORS: usize = 0x36;
    const DESCRIPTOR_LEN: usize = 18;
    const PAYLOAD: usize = 5;
    const REVISION: usize = 10;
    match offset {
        0x0C..=0x11 | 0x7F => true,
        DESCRIPTORS..=0x7D => {
            let within = (offset - DESCRIPTORS) % DESCRIPTOR_LEN;
            match known.get(offset - within..) {
                Some([0, 0, _, 0xFF | 0x00..=0x0F, ..]) => within >= PAYLOAD,
                // In plain text this byte is a character, and tells models apart.
                Some([0, 0, _, 0xFE, _, _, _, _, _, _, byte, ..]) => {
                    within == REVISION && !matches!(byte, b'\n' | b' '..=b'~')
                }
                _ => false,
            }
        }
        _ => false,
    }
}
