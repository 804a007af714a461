//! Waiting for a flag, but never for ever.

/// Whether `is_ready` comes true within two million reads. That is about half a second at the
/// clock that the chip starts with, and at least 20 ms at any. It needs no timer.
pub(crate) fn becomes(is_ready: impl Fn() -> bool) -> bool {
    const READS: u32 = 2_000_000;
    (0..READS).any(|_| is_ready())
}

/// Whether `is_ready` comes true within about `limit_ms`. It counts the core's cycles, since
/// embassy's time stands still while interrupts are masked.
#[cfg(feature = "_dsi")]
pub(crate) fn becomes_within(limit_ms: u32, is_ready: impl Fn() -> bool) -> bool {
    const CORE_MHZ: u32 = if cfg!(feature = "_h7") { 400 } else { 200 };
    const PAUSE_US: u32 = 10;
    for _ in 0..limit_ms * 1000 / PAUSE_US {
        if is_ready() {
            return true;
        }
        cortex_m::asm::delay(CORE_MHZ * PAUSE_US);
    }
    false
}
