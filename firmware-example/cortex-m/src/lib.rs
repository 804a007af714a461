//! As much of a HAL for QEMU's `lm3s6965evb` as the application needs.

#![no_std]

use core::convert::Infallible;

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use cortex_m_semihosting::debug;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};

const CLOCK_GATES: usize = 0x400F_E108;
const PORT_B: usize = 0x4000_5000;
const DIRECTION: usize = PORT_B + 0x400;
const DIGITAL_ENABLE: usize = PORT_B + 0x51C;

/// SysTick counts at 12.5 MHz after a reset.
const TICK_NS: u32 = 80;
const SYSTICK_MASK: u32 = 0x00FF_FFFF;

fn write(register: usize, value: u32) {
    // SAFETY: every caller passes a register of this chip, and none of them affects memory.
    unsafe { core::ptr::with_exposed_provenance_mut::<u32>(register).write_volatile(value) }
}

/// Makes pins 0 to 4 of port B outputs, which start low.
pub fn enable_port_b() {
    write(CLOCK_GATES, 1 << 1);
    write(DIRECTION, 0b1_1111);
    write(DIGITAL_ENABLE, 0b1_1111);
}

/// Pin `N` of port B.
pub struct Pin<const N: usize>;

impl<const N: usize> Pin<N> {
    /// The PL061 takes the mask of the pins to change from the address.
    const DATA: usize = PORT_B + (4 << N);
}

impl<const N: usize> ErrorType for Pin<N> {
    type Error = Infallible;
}

impl<const N: usize> OutputPin for Pin<N> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(Self::DATA, 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(Self::DATA, 0xFF);
        Ok(())
    }
}

/// A delay that counts SysTick's ticks.
pub struct Delay(());

impl Delay {
    /// Sets SysTick running.
    pub fn new(mut systick: SYST) -> Self {
        systick.set_clock_source(SystClkSource::Core);
        systick.set_reload(SYSTICK_MASK);
        systick.clear_current();
        systick.enable_counter();
        Self(())
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        // The first tick may be all but over.
        let mut left = ns.div_ceil(TICK_NS) + 1;
        let mut before = SYST::get_current();
        while left > 0 {
            let now = SYST::get_current();
            left = left.saturating_sub(before.wrapping_sub(now) & SYSTICK_MASK);
            before = now;
        }
    }
}

/// Ends QEMU, with status 0 or 1.
pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}
