//! Waiting for a flag, but never for ever.

/// Whether `is_ready` comes true within two million reads. That is about half a second at the
/// clock that the chip starts with, and at least 20 ms at any. It needs no timer.
pub(crate) fn becomes(is_ready: impl Fn() -> bool) -> bool {
    const READS: u32 = 2_000_000;
    (0..READS).any(|_| is_ready())
}

/// Whether `is_ready` comes true within `limit`.
#[cfg(feature = "_dsi")]
pub(crate) fn becomes_within(limit: embassy_time::Duration, is_ready: impl Fn() -> bool) -> bool {
    let start = embassy_time::Instant::now();
    while start.elapsed() < limit {
        if is_ready() {
            return true;
        }
    }
    // An interrupt may have taken up all the time.
    is_ready()
}
