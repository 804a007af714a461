//! A DSI host of the `embedded-display-controller` crate as a bus.

use embedded_display_controller::dsi::{DsiHostCtrlIo, DsiReadCommand, DsiWriteCommand};

use super::{Bus, DataType, Error, Packet};

const SET_MAXIMUM_RETURN_SIZE: DataType = DataType(0x37);

/// A `DsiHostCtrlIo` as a [`Bus`]. That trait's short generic writes carry no bytes, so those of a
/// table are [`Error::Unsupported`].
///
/// ```
/// use embedded_display_controller::dsi::DsiHostCtrlIo;
/// use panel_core::command::{Bus, HostIo, Packet};
///
/// fn display_on(host: &mut impl DsiHostCtrlIo) -> bool {
///     HostIo(host).write(Packet::dcs(&[0x29])).is_ok()
/// }
/// ```
#[derive(Debug)]
pub struct HostIo<'a, H>(pub &'a mut H);

impl<H: DsiHostCtrlIo> Bus for HostIo<'_, H> {
    type Error = H::Error;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<H::Error>> {
        let command = match (packet.data_type, packet.payload) {
            (DataType::DCS_SHORT_0, &[arg]) => DsiWriteCommand::DcsShortP0 { arg },
            (DataType::DCS_SHORT_1, &[arg, data]) => DsiWriteCommand::DcsShortP1 { arg, data },
            (DataType::DCS_LONG, &[arg, ref data @ ..]) => {
                DsiWriteCommand::DcsLongWrite { arg, data }
            }
            (DataType::GENERIC_SHORT_0, []) => DsiWriteCommand::GenericShortP0,
            (DataType::GENERIC_LONG, &[arg, ref data @ ..]) => {
                DsiWriteCommand::GenericLongWrite { arg, data }
            }
            (SET_MAXIMUM_RETURN_SIZE, &[low, high]) => {
                DsiWriteCommand::SetMaximumReturnPacketSize(u16::from_le_bytes([low, high]))
            }
            _ => return Err(Error::Unsupported),
        };
        Ok(self.0.write(command)?)
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Error<H::Error>> {
        Ok(self.0.read(DsiReadCommand::DcsShort { arg: command }, answer)?)
    }
}
