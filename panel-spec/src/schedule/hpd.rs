//! How much sooner than its limit HPD may be taken.
//!
//! The solver has HPD as late as it may come. A board that reads it sooner moves every later edge
//! up by the same time, which would cut short a minimum that started before HPD. So HPD is first
//! read when all of those are safe.

use panel_core::Level;

use crate::model::{Edge, Role, Sequence};

/// From the first reading of HPD to its limit. `on_us` has the solved time of each step.
pub(super) fn patience_us(sequences: &[&Sequence], on_us: &[i64]) -> i64 {
    let Some(hpd) = sequences[0].step_of(Role::Hpd).filter(|&hpd| hpd > 0) else { return 0 };
    let mut patience_us = i64::MAX;
    for sequence in sequences {
        let settling_us = i64::from(sequence.settling_us(Edge::on(hpd - 1)));
        patience_us = patience_us.min(on_us[hpd] - on_us[hpd - 1] - settling_us);
        for window in sequence.windows.iter().filter(|window| window.from.level == Level::On) {
            let Some(to) = window.to.filter(|to| to.level == Level::On) else { continue };
            if window.from.step < hpd && hpd <= to.step && window.time_us.min.is_some() {
                let gap_us = on_us[to.step] - on_us[window.from.step];
                patience_us = patience_us.min(gap_us - sequence.least_gap_us(window));
            }
        }
    }
    patience_us.max(0)
}
