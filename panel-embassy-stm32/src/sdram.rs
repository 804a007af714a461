//! An SDRAM on the FMC, started as ST's RM0090 has it in section 37.7.3.
//!
//! The crate `stm32-fmc` is not used, since it sends each command without waiting for the one
//! before.

use core::mem::MaybeUninit;

use embassy_stm32::gpio::Speed;
use embassy_stm32::pac::fmc::vals::{Cas, Mode, Mwid, Nb, Nc, Nr, Rpipe, Sdclk};
use embassy_stm32::peripherals::FMC;
use embassy_stm32::{pac, rcc};
use embedded_hal::delay::DelayNs;
use panel_core::hal::stm32::{REFRESH_COUNTS, REFRESH_MARGIN};

use crate::pins::{self, Line, lines};
use crate::{Error, Part, mpu};

lines! {
    fmc, FMC:
    address0 A0Pin address1 A1Pin address2 A2Pin address3 A3Pin address4 A4Pin
    address5 A5Pin address6 A6Pin address7 A7Pin address8 A8Pin address9 A9Pin
    address10 A10Pin address11 A11Pin address12 A12Pin
    bank_address0 BA0Pin bank_address1 BA1Pin
    data0 D0Pin data1 D1Pin data2 D2Pin data3 D3Pin data4 D4Pin data5 D5Pin
    data6 D6Pin data7 D7Pin data8 D8Pin data9 D9Pin data10 D10Pin data11 D11Pin
    data12 D12Pin data13 D13Pin data14 D14Pin data15 D15Pin data16 D16Pin data17 D17Pin
    data18 D18Pin data19 D19Pin data20 D20Pin data21 D21Pin data22 D22Pin data23 D23Pin
    data24 D24Pin data25 D25Pin data26 D26Pin data27 D27Pin data28 D28Pin data29 D29Pin
    data30 D30Pin data31 D31Pin
    byte_mask0 NBL0Pin byte_mask1 NBL1Pin byte_mask2 NBL2Pin byte_mask3 NBL3Pin
    clock_enable0 SDCKE0Pin clock_enable1 SDCKE1Pin select0 SDNE0Pin select1 SDNE1Pin
    clock SDCLKPin row_strobe SDNRASPin column_strobe SDNCASPin write_enable SDNWEPin
}

/// What a spec's `[board.sdram]` states, with its times in clocks.
#[expect(missing_docs, reason = "the fields are the keys of the spec")]
pub struct Settings {
    pub bank: u8,
    pub row_bits: u8,
    pub column_bits: u8,
    pub data_bits: u8,
    pub cas_latency: u8,
    pub read_burst: bool,
    pub read_pipe_delay: u8,
    /// The highest clock, for which the times are counted.
    pub clock_hz: u32,
    /// The rows to refresh in a second.
    pub refresh_hz: u32,
    pub exit_self_refresh: u8,
    pub active_to_precharge: u8,
    pub row_cycle: u8,
    pub write_recovery: u8,
    pub row_precharge: u8,
    pub row_to_column: u8,
}

const INTERNAL_BANKS: usize = 4;
/// Chips need a clock for 100 or 200 us before their first command.
const POWER_UP_US: u32 = 200;
const FIRST_REFRESHES: u8 = 8;
/// The clocks that chips need after their mode register is loaded.
const MODE_TO_ACTIVE: u8 = 2;
/// The mode register's bit for writes of single words. Its zeros mean reads of one word too.
const SINGLE_WRITES: u16 = 1 << 9;
const CAS_LATENCY_SHIFT: u16 = 4;

/// Starts the SDRAM, and returns all of it.
#[inline]
pub fn start<const N: usize>(
    _: Part<FMC>,
    mut lines: [Line; N],
    settings: &Settings,
) -> Result<&'static mut [MaybeUninit<u8>], Error> {
    let clock = settings.clock(rcc::frequency::<FMC>().0).ok_or(Error::SdramClockOutOfRange)?;
    pins::connect(&mut lines, Speed::VeryHigh);
    rcc::enable_and_reset::<FMC>();
    settings.program_controller(clock.divider);

    settings.send(Mode::CLOCK_CONFIGURATION_ENABLE)?;
    crate::delay().delay_us(POWER_UP_US);
    settings.send(Mode::PALL)?;
    settings.send(Mode::AUTO_REFRESH_COMMAND)?;
    settings.send(Mode::LOAD_MODE_REGISTER)?;
    pac::FMC.sdrtr().write(|bits| bits.set_count(clock.refresh_count));

    let (address, size) = (settings.address(), settings.size());
    mpu::map_sdram(address, size);
    let start = core::ptr::with_exposed_provenance_mut(address as usize);
    // SAFETY: the FMC maps `size` bytes from `start`, and taking it makes this their only owner.
    // The slice is made once nothing else writes to them.
    unsafe {
        probe(start, size / size_of::<u32>())?;
        Ok(core::slice::from_raw_parts_mut(start.cast(), size))
    }
}

/// What depends on the clock that the FMC has.
struct Clock {
    divider: Sdclk,
    refresh_count: u16,
}

impl Settings {
    fn address(&self) -> u32 {
        if self.bank == 1 { 0xC000_0000 } else { 0xD000_0000 }
    }

    fn size(&self) -> usize {
        (INTERNAL_BANKS * usize::from(self.data_bits / 8)) << (self.row_bits + self.column_bits)
    }

    /// `None` if the FMC's clock is too fast for the SDRAM, or too slow to refresh it.
    #[inline]
    fn clock(&self, source_hz: u32) -> Option<Clock> {
        let divider = source_hz.div_ceil(self.clock_hz).max(2);
        let count = (source_hz / divider / self.refresh_hz).saturating_sub(REFRESH_MARGIN);
        (divider <= 3 && count >= *REFRESH_COUNTS.start()).then(|| Clock {
            divider: Sdclk::from_bits(divider as u8),
            // Refreshing more often does no harm.
            refresh_count: count.min(*REFRESH_COUNTS.end()) as u16,
        })
    }

    /// Some fields count only in the first bank's registers, whichever bank the SDRAM is on.
    #[inline]
    fn program_controller(&self, divider: Sdclk) {
        let (fmc, own) = (pac::FMC, usize::from(self.bank - 1));
        fmc.sdcr(own).write(|bits| {
            bits.set_nc(Nc::from_bits(self.column_bits - 8));
            bits.set_nr(Nr::from_bits(self.row_bits - 11));
            bits.set_mwid(Mwid::from_bits(self.data_bits / 16));
            bits.set_nb(Nb::NB4);
            bits.set_cas(Cas::from_bits(self.cas_latency));
        });
        fmc.sdcr(0).modify(|bits| {
            bits.set_sdclk(divider);
            bits.set_rburst(self.read_burst);
            bits.set_rpipe(Rpipe::from_bits(self.read_pipe_delay));
        });
        fmc.sdtr(own).write(|bits| {
            bits.set_tmrd(MODE_TO_ACTIVE - 1);
            bits.set_txsr(self.exit_self_refresh - 1);
            bits.set_tras(self.active_to_precharge - 1);
            bits.set_twr(self.write_recovery - 1);
            bits.set_trcd(self.row_to_column - 1);
        });
        fmc.sdtr(0).modify(|bits| {
            bits.set_trc(self.row_cycle - 1);
            bits.set_trp(self.row_precharge - 1);
        });
        fmc.bcr1().modify(|bits| {
            // The bank for NOR flash is on after a reset. One stray read of it would keep the LTDC
            // from the SDRAM for 24 us (ST's AN4861).
            bits.set_mbken(false);
            #[cfg(feature = "_h7")]
            bits.set_fmcen(true);
        });
    }

    /// Each command uses only its own one of the last two fields.
    fn send(&self, command: Mode) -> Result<(), Error> {
        pac::FMC.sdcmr().write(|bits| {
            bits.set_mode(command);
            bits.set_ctb1(self.bank == 1);
            bits.set_ctb2(self.bank == 2);
            bits.set_nrfs(FIRST_REFRESHES - 1);
            bits.set_mrd(SINGLE_WRITES | u16::from(self.cas_latency) << CAS_LATENCY_SHIFT);
        });
        // The H7's controller has no such flag.
        #[cfg(not(feature = "_h7"))]
        if !panel_core::hal::stm32::becomes(|| !pac::FMC.sdsr().read().busy()) {
            return Err(Error::SdramNotAnswering);
        }
        Ok(())
    }
}

/// Tries both levels of every data line, and each bit of the address by itself. If the SDRAM
/// ignores a bit, the write that has it lands on the first word.
///
/// # Safety
///
/// The caller owns `words` words from `start`.
#[inline]
unsafe fn probe(start: *mut u32, words: usize) -> Result<(), Error> {
    const PATTERN: u32 = 0x55AA_C33C;
    // SAFETY: every offset is under `words`.
    unsafe {
        start.write_volatile(PATTERN);
        for bit in 0..words.ilog2() {
            let other = start.add(1 << bit);
            other.write_volatile(!PATTERN);
            cortex_m::asm::dsb();
            // A bus with no chip on it holds the last value, so the first word is read first.
            match (start.read_volatile(), other.read_volatile()) {
                (PATTERN, value) if value == !PATTERN => {}
                (value, _) if value == !PATTERN && bit > 0 => {
                    return Err(Error::SdramAddressesOverlap);
                }
                _ => return Err(Error::SdramNotAnswering),
            }
        }
    }
    Ok(())
}
