//! Starting embassy, with what it leaves out: timeouts, the caches for code, and a true time base.

#[cfg(not(feature = "_dual-core"))]
use embassy_stm32::init as init_hal;
use embassy_stm32::pac::timer::vals::Urs;
use embassy_stm32::pac::{RCC, TIM2};
use embassy_stm32::rcc::{self, Hse, HseMode};
use embassy_stm32::{Config, Peripherals, peripherals};
use panel_core::hal::stm32::becomes;

/// Starts embassy and the caches for code. On a chip with two cores, this is for firmware that uses
/// only the first.
///
/// # Panics
///
/// If the core's supply or the crystal does not start, for which embassy itself would wait for
/// ever.
#[inline]
pub fn init(config: Config) -> Peripherals {
    #[cfg(feature = "_smps")]
    start_core_supply(config.rcc.supply_config);
    if let Some(crystal) = config.rcc.hse {
        start_crystal(crystal);
    }
    let peripherals = init_hal(config);
    enable_code_caches();
    keep_time_from_running_fast();
    peripherals
}

#[cfg(feature = "_dual-core")]
fn init_hal(config: Config) -> Peripherals {
    use core::mem::MaybeUninit;
    static SHARED: MaybeUninit<embassy_stm32::SharedData> = MaybeUninit::zeroed();
    embassy_stm32::init_primary(config, &SHARED)
}

/// The chip takes only the first write to this register, so this is the one that embassy makes.
#[cfg(feature = "_smps")]
#[inline]
fn start_core_supply(supply: rcc::SupplyConfig) {
    use embassy_stm32::pac::PWR;
    let is_smps = supply == rcc::SupplyConfig::DirectSMPS;
    if !is_smps && supply != rcc::SupplyConfig::LDO {
        // No spec asks for another, so this one is the firmware's own choice.
        return;
    }
    PWR.cr3().modify(|bits| {
        bits.set_sden(is_smps);
        bits.set_ldoen(!is_smps);
        bits.set_sdexthp(false);
        bits.set_bypass(false);
    });
    if !becomes(|| PWR.csr1().read().actvosrdy()) {
        defmt::panic!("the core's supply does not start: check `board.core_supply`");
    }
}

#[inline]
fn start_crystal(Hse { mode, .. }: Hse) {
    if mode != HseMode::Oscillator {
        RCC.cr().modify(|bits| bits.set_hsebyp(true));
    }
    RCC.cr().modify(|bits| bits.set_hseon(true));
    if !becomes(|| RCC.cr().read().hserdy()) {
        defmt::panic!("the crystal does not start: check `board.crystal_bypass`");
    }
}

/// Without these, each fetch from flash has five wait states. The cache for data stays off, since
/// embassy does not empty it after it has erased a flash of one bank.
#[cfg(feature = "_f4")]
#[inline]
fn enable_code_caches() {
    embassy_stm32::pac::FLASH.acr().modify(|bits| {
        bits.set_prften(true);
        bits.set_icen(true);
    });
}

/// The Cortex-M7's instruction cache. `cortex_m` has this only behind its `Peripherals`, which
/// firmware could then not take.
#[cfg(not(feature = "_f4"))]
#[inline]
fn enable_code_caches() {
    use cortex_m::asm::{dsb, isb};
    use cortex_m::peripheral::{CBP, SCB};
    const INSTRUCTION_CACHE: u32 = 1 << 17;
    // SAFETY: this cache only holds copies of code, and it is emptied before it is enabled.
    unsafe {
        (*CBP::PTR).iciallu.write(0);
        dsb();
        isb();
        (*SCB::PTR).ccr.modify(|bits| bits | INSTRUCTION_CACHE);
    }
    dsb();
    isb();
}

/// Embassy rounds its timer's divider down. With a crystal that gives no whole number of megahertz,
/// each wait would be up to 1% short of the panel's minimum. This rounds it up.
#[inline]
fn keep_time_from_running_fast() {
    let timer_hz = rcc::frequency::<peripherals::TIM2>().0;
    let has_fraction = !timer_hz.is_multiple_of(embassy_time::TICK_HZ as u32);
    // If TIM2 does not run by now, the firmware keeps its time in another way.
    if has_fraction && TIM2.cr1().read().cen() {
        TIM2.psc().write_value(TIM2.psc().read().saturating_add(1));
        // A new divider needs an update, which embassy must not count as an overflow.
        TIM2.cr1().modify(|bits| bits.set_urs(Urs::COUNTER_ONLY));
        TIM2.egr().write(|bits| bits.set_ug(true));
    }
}
