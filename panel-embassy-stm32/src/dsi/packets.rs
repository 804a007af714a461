//! Sending a packet and reading an answer, through the DSI host's FIFOs.

use embassy_stm32::dsihost::Error;
use embassy_stm32::pac::DSIHOST as DSI;
use embassy_stm32::pac::dsihost::regs::Gpdr;
use embedded_hal::delay::DelayNs;
use panel_core::command::{DataType, Packet};

use super::wait::becomes;

const DCS_READ: DataType = DataType(0x06);
const SET_LONGEST_ANSWER: DataType = DataType(0x37);
const WORD_BYTES: usize = 4;

/// Returns once the host has taken all of the packet from its FIFOs.
pub(super) fn write(packet: Packet<'_>, header: [u8; 2]) -> Result<(), Error> {
    if packet.data_type.is_long() {
        for bytes in packet.payload.chunks(WORD_BYTES) {
            becomes(|| !DSI.gpsr().read().pwrff()).then_some(()).ok_or(Error::FifoTimeout)?;
            let word = bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte));
            DSI.gpdr().write_value(Gpdr(word));
        }
    }
    send(packet.data_type, header)
}

pub(super) fn read(command: u8, answer: &mut [u8]) -> Result<(), Error> {
    let length = u16::try_from(answer.len()).map_err(|_| Error::InvalidReadSize)?;
    send(SET_LONGEST_ANSWER, length.to_le_bytes())?;
    // Reading the flags of errors clears them.
    DSI.isr1().read();
    send(DCS_READ, [command, 0])?;
    for bytes in answer.chunks_mut(WORD_BYTES) {
        let has_word = || {
            let status = DSI.gpsr().read();
            !status.rcb() && !status.prdfe()
        };
        becomes(has_word).then_some(()).ok_or(Error::ReadTimeout)?;
        bytes.copy_from_slice(&DSI.gpdr().read().0.to_le_bytes()[..bytes.len()]);
    }
    // As in ST's firmware, the host does not check an answer's ECC or its checksum.
    if DSI.isr1().read().pse() { Err(Error::ReadError) } else { Ok(()) }
}

/// The end of a packet is still on the lanes when the FIFOs have become empty.
pub(super) fn await_last_bytes() {
    /// At the slowest escape clock, 5 MHz, that is 30 bytes.
    const LAST_BYTES_US: u32 = 100;
    crate::delay().delay_us(LAST_BYTES_US);
}

/// The virtual channel is always 0.
fn send(data_type: DataType, [first, second]: [u8; 2]) -> Result<(), Error> {
    DSI.ghcr().write(|bits| {
        bits.set_dt(data_type.0);
        bits.set_wclsb(first);
        bits.set_wcmsb(second);
    });
    let is_taken = || {
        let status = DSI.gpsr().read();
        status.cmdfe() && status.pwrfe()
    };
    becomes(is_taken).then_some(()).ok_or(Error::FifoTimeout)
}
