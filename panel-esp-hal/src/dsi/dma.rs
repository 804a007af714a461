//! What ESP-IDF does for the DMA, and esp-hal leaves out.

use core::sync::atomic::{AtomicPtr, Ordering};

use esp_hal::clock::ll::ClockTree;
use esp_hal::interrupt;
use esp_hal::peripherals::{HP_SYS_CLKRST, Interrupt, VDMA};

/// The number of `VDMA_CH0`.
const CHANNEL: usize = 0;

/// esp-hal's handler, which is an `extern "C" fn()`.
static RENEW_DESCRIPTORS: AtomicPtr<()> = AtomicPtr::new(core::ptr::null_mut());

/// The DMA has two clocks, which are both off after a reset. esp-hal enables only the other one.
pub(super) fn enable_cpu_clock() {
    // The lock keeps other code from changing this shared register meanwhile.
    ClockTree::with(|_| {
        HP_SYS_CLKRST::regs().soc_clk_ctrl0().modify(|_, w| w.gdma_cpu_clk_en().set_bit());
    });
}

/// Lets video go on after interrupts were masked.
///
/// The DMA goes round two descriptors, each of a whole frame, and marks each as used. esp-hal's
/// handler makes them valid again. If that is more than a frame late, the DMA halts until it is
/// told to resume, which esp-hal never does.
///
/// Call it once after each `MipiDsi::dpi`, which binds esp-hal's handler.
pub(super) fn resume_when_halted() {
    // The compiler takes esp-hal's table of handlers for a constant. If it knew the index, it would
    // give the handler that the table starts with.
    // SAFETY: the pointer comes from a reference.
    let index = unsafe { core::ptr::read_volatile(&Interrupt::DMA) };
    if let Some(handler) = interrupt::bound_handler(index) {
        RENEW_DESCRIPTORS.store(handler.callback() as *mut (), Ordering::Release);
        interrupt::bind_handler(Interrupt::DMA, on_interrupt);
    }
}

#[esp_hal::ram]
#[esp_hal::handler]
fn on_interrupt() {
    let handler = RENEW_DESCRIPTORS.load(Ordering::Acquire);
    // SAFETY: such a function was stored before this handler was bound.
    let renew_descriptors = unsafe { core::mem::transmute::<*mut (), extern "C" fn()>(handler) };
    let channel = VDMA::regs().ch(CHANNEL);
    // esp-hal's handler starts by clearing every flag, so this is read as close before as can be.
    let has_halted = channel.intstatus0().read().ch1_shadowreg_or_lli_invalid_err_intstat().bit();
    renew_descriptors();
    if has_halted {
        channel.blk_tfr_resumereq0().write(|w| w.ch1_blk_tfr_resumereq().set_bit());
    }
}
