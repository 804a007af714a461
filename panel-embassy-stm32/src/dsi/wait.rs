//! Waiting for a flag of the DSI host, but never for ever.

/// Whether `is_ready` comes true in time. It counts the core's cycles, since embassy's time stands
/// still while interrupts are masked.
pub(super) fn becomes(is_ready: impl Fn() -> bool) -> bool {
    /// While video runs, a packet may wait for a whole frame.
    const LIMIT_MS: u32 = 100;
    const CORE_MHZ: u32 = crate::clocks::FAMILY.core_hz / 1_000_000;
    const PAUSE_US: u32 = 10;
    for _ in 0..LIMIT_MS * 1000 / PAUSE_US {
        if is_ready() {
            return true;
        }
        cortex_m::asm::delay(CORE_MHZ * PAUSE_US);
    }
    false
}
