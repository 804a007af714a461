//! An SDRAM on the FMC.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use cortex_m::peripheral::MPU;
use embassy_stm32::fmc::Fmc;
use embassy_stm32::gpio::Speed;
use embassy_stm32::peripherals::FMC;
use stm32_fmc::{Sdram, SdramChip, SdramConfiguration, SdramTargetBank, SdramTiming};

use crate::pins::{self, Line, lines};
use crate::{Error, Part};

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
    pub clock_hz: u32,
    pub refresh_ns: u32,
    pub exit_self_refresh: u32,
    pub active_to_precharge: u32,
    pub row_cycle: u32,
    pub row_precharge: u32,
    pub row_to_column: u32,
}

/// An SDRAM as a type, which is how `stm32-fmc` takes it.
pub trait Chip {
    /// Its settings.
    const SETTINGS: Settings;
}

const INTERNAL_BANKS: u8 = 4;
/// The mode register's bit for writes of single words. Its zeros mean reads of one word too.
const SINGLE_WRITES: u16 = 1 << 9;
const CAS_LATENCY_SHIFT: u16 = 4;

struct Device<C>(PhantomData<C>);

impl<C: Chip> SdramChip for Device<C> {
    const MODE_REGISTER: u16 =
        SINGLE_WRITES | (C::SETTINGS.cas_latency as u16) << CAS_LATENCY_SHIFT;

    const CONFIG: SdramConfiguration = SdramConfiguration {
        column_bits: C::SETTINGS.column_bits,
        row_bits: C::SETTINGS.row_bits,
        memory_data_width: C::SETTINGS.data_bits,
        internal_banks: INTERNAL_BANKS,
        cas_latency: C::SETTINGS.cas_latency,
        write_protection: false,
        read_burst: true,
        read_pipe_delay_cycles: 0,
    };

    const TIMING: SdramTiming = SdramTiming {
        // Chips need 100 or 200 us, and two clocks after the mode register is loaded.
        startup_delay_ns: 200_000,
        mode_register_to_active: 2,
        max_sd_clock_hz: C::SETTINGS.clock_hz,
        refresh_period_ns: C::SETTINGS.refresh_ns,
        exit_self_refresh: C::SETTINGS.exit_self_refresh,
        active_to_precharge: C::SETTINGS.active_to_precharge,
        row_cycle: C::SETTINGS.row_cycle,
        row_precharge: C::SETTINGS.row_precharge,
        row_to_column: C::SETTINGS.row_to_column,
    };
}

/// Starts the SDRAM, and returns all of it.
#[inline]
pub fn start<C: Chip, const N: usize>(
    _: C,
    fmc: Part<FMC>,
    mut lines: [Line; N],
) -> Result<&'static mut [MaybeUninit<u8>], Error> {
    let Settings { bank, row_bits, column_bits, data_bits, .. } = C::SETTINGS;
    let size = usize::from(INTERNAL_BANKS * data_bits / 8) << (row_bits + column_bits);
    let bank = if bank == 1 { SdramTargetBank::Bank1 } else { SdramTargetBank::Bank2 };
    pins::connect(&mut lines, Speed::VeryHigh);
    let mut sdram = Sdram::new_unchecked(Fmc::new_raw(fmc), bank, Device::<C>(PhantomData));
    let start = sdram.init(&mut crate::delay());
    map_as_normal_memory(start as u32, size);
    // SAFETY: the FMC maps `size` bytes from `start`, and taking it makes this their only owner.
    let memory = unsafe { core::slice::from_raw_parts_mut(start.cast(), size) };
    // SAFETY: these are the first two words of that memory.
    let answers = unsafe {
        const PATTERN: u32 = 0x55AA_C33C;
        start.write_volatile(PATTERN);
        // A bus with no chip on it still holds the last value, so another follows.
        start.add(1).write_volatile(!PATTERN);
        cortex_m::asm::dsb();
        start.read_volatile() == PATTERN && start.add(1).read_volatile() == !PATTERN
    };
    if answers { Ok(memory) } else { Err(Error::SdramNotAnswering) }
}

/// The core takes the SDRAM's addresses for a device's, where an unaligned access faults. Region 0
/// of the MPU makes them normal memory. It is not cached, so the LTDC always sees what was drawn.
fn map_as_normal_memory(address: u32, size: usize) {
    const NEVER_EXECUTE: u32 = 1 << 28;
    const FULL_ACCESS: u32 = 0b011 << 24;
    const NORMAL_UNCACHED: u32 = 0b001 << 19;
    const ENABLE: u32 = 1;
    const DEFAULT_MAP_ELSEWHERE: u32 = 1 << 2;
    let size_field = (size.ilog2() - 1) << 1;
    // SAFETY: the region has only the SDRAM, and every other address keeps its attributes.
    unsafe {
        let mpu = &*MPU::PTR;
        mpu.rnr.write(0);
        mpu.rbar.write(address);
        mpu.rasr.write(NEVER_EXECUTE | FULL_ACCESS | NORMAL_UNCACHED | size_field | ENABLE);
        mpu.ctrl.write(DEFAULT_MAP_ELSEWHERE | ENABLE);
    }
    cortex_m::asm::dsb();
    cortex_m::asm::isb();
}
