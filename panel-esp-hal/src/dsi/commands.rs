//! Commands, through the host's FIFOs.
//!
//! esp-hal's `write_cmd` and `read_cmd` wait without a timeout, and the first returns before its
//! packet has left.

use esp_hal::mipi_dsi::MipiDsi;
use esp_hal::peripherals::MIPI_DSI_HOST;
use esp_hal::time::{Duration, Instant};
use panel_core::command::{DataType, Packet};
use panel_core::hal::esp32::VIRTUAL_CHANNEL;

use crate::Error;

/// That of Linux's driver for the same host, `dw-mipi-dsi.c`.
const TIMEOUT: Duration = Duration::from_millis(20);
const SET_MAXIMUM_RETURN_SIZE: DataType = DataType(0x37);
const DCS_READ: DataType = DataType(0x06);

/// A host in command mode. After an error it may still wait for the panel, and has to be dropped.
pub(super) struct Commands(MipiDsi<'static>);

impl Commands {
    pub(super) fn new(mut host: MipiDsi<'static>, lane_rate_mbps: f32) -> Self {
        let registers = MIPI_DSI_HOST::regs();
        // This selects low power for every type of packet.
        host.dbi(VIRTUAL_CHANNEL);
        // It also asks for an acknowledgement of each, which nothing reads. Without that, a panel
        // that cannot answer still takes its table.
        registers.cmd_mode_cfg().modify(|_, w| w.ack_rqst_en().clear_bit());
        registers.pckhdl_cfg().modify(|_, w| w.bta_en().set_bit());
        // SAFETY: the field holds any channel.
        registers.gen_vcid().modify(|_, w| unsafe { w.rx().bits(VIRTUAL_CHANNEL) });

        // ESP-IDF allows the escape clock no divider under 2 and at most 20 MHz, which is a byte
        // clock of 160 Mbit/s. esp-hal rounds to 18 MHz, and can break both rules.
        let least = (lane_rate_mbps as u16).div_ceil(160).max(2) as u8;
        registers.clkmgr_cfg().modify(|r, w| {
            let divider = r.tx_esc_clk_division().bits().max(least);
            // SAFETY: the field holds any byte.
            unsafe { w.tx_esc_clk_division().bits(divider) }
        });
        Self(host)
    }

    pub(super) fn into_host(self) -> MipiDsi<'static> {
        self.0
    }

    /// Returns once the packet has left. `header` is the result of `dsi_header`.
    pub(super) fn write(&mut self, packet: Packet<'_>, header: [u8; 2]) -> Result<(), Error> {
        let registers = MIPI_DSI_HOST::regs();
        let long_payload = if packet.data_type.is_long() { packet.payload } else { &[] };
        for bytes in long_payload.chunks(4) {
            let mut word = [0; 4];
            word[..bytes.len()].copy_from_slice(bytes);
            wait_for(|| registers.cmd_pkt_status().read().gen_pld_w_full().bit_is_clear())?;
            // SAFETY: the FIFO takes any word.
            registers.gen_pld_data().write(|w| unsafe { w.bits(u32::from_le_bytes(word)) });
        }
        self.send(packet.data_type, header)
    }

    /// `size` is the length of `answer`.
    pub(super) fn read(&mut self, command: u8, size: u16, answer: &mut [u8]) -> Result<(), Error> {
        let registers = MIPI_DSI_HOST::regs();
        let status = || registers.cmd_pkt_status().read();
        // An earlier answer may have been longer than its size.
        wait_for(|| {
            let is_empty = status().gen_pld_r_empty().bit_is_set();
            if !is_empty {
                registers.gen_pld_data().read();
            }
            is_empty
        })?;
        self.send(SET_MAXIMUM_RETURN_SIZE, size.to_le_bytes())?;
        self.send(DCS_READ, [command, 0])?;
        wait_for(|| status().gen_rd_cmd_busy().bit_is_clear())?;
        for bytes in answer.chunks_mut(4) {
            wait_for(|| status().gen_pld_r_empty().bit_is_clear())?;
            let word = registers.gen_pld_data().read().bits().to_le_bytes();
            bytes.copy_from_slice(&word[..bytes.len()]);
        }
        Ok(())
    }

    /// Each packet is waited for, so the FIFO of headers always has room.
    fn send(&mut self, data_type: DataType, [low, high]: [u8; 2]) -> Result<(), Error> {
        let registers = MIPI_DSI_HOST::regs();
        let header = u32::from_le_bytes([VIRTUAL_CHANNEL << 6 | data_type.0, low, high, 0]);
        // SAFETY: the FIFO takes any header.
        registers.gen_hdr().write(|w| unsafe { w.bits(header) });
        wait_for(|| {
            let status = registers.cmd_pkt_status().read();
            status.gen_cmd_empty().bit_is_set()
                && status.gen_pld_w_empty().bit_is_set()
                && status.gen_buff_cmd_empty().bit_is_set()
                && status.gen_buff_pld_empty().bit_is_set()
                && registers.phy_status().read().phy_stopstate0lane().bit_is_set()
        })
    }
}

fn wait_for(mut is_done: impl FnMut() -> bool) -> Result<(), Error> {
    let start = Instant::now();
    loop {
        // The time is read first, so that a long interrupt cannot fail a wait that has ended.
        let is_late = start.elapsed() > TIMEOUT;
        if is_done() {
            return Ok(());
        }
        if is_late {
            return Err(Error::CommandFailed);
        }
    }
}
