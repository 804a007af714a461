//! A mode in C.

use panel_core::{Axis, Polarity, Timing};

/// The initialiser of a `struct panel_timing`.
pub(super) fn timing(timing: &Timing) -> String {
    let [horizontal, vertical] = [timing.horizontal, timing.vertical].map(|axis| {
        let Axis { active, front_porch, sync, back_porch, polarity } = axis;
        let positive = u8::from(polarity == Polarity::Positive);
        format!("{{ {active}, {front_porch}, {sync}, {back_porch}, {positive} }}")
    });
    let (clock, interlaced) = (timing.pixel_clock_hz, u8::from(timing.interlaced));
    format!("{{ {clock}u, {horizontal}, {vertical}, {interlaced} }}")
}
