//! The power sequence in characters. Edges are evenly spaced: the times stand beside them.

use panel_core::Level;
use panel_spec::__private::model::{Edge, Power, Role, Signal};

use crate::table::{columns, time};

pub(super) fn draw(Power { sequence, plan }: Power<'_>) -> String {
    const STEP: usize = 3;
    let count = sequence.signals.len();
    let row = |(step, signal): (usize, &Signal)| {
        let (low, high) = ("_".repeat(STEP * step + 1), "‾".repeat(2 * STEP * (count - step)));
        let at =
            |word: &str, level| format!("{word} at {}", time(plan.at_us(Edge { step, level })));
        let (on, off) = if signal.role == Role::Hpd {
            (at("on", Level::On) + " at the latest", String::new())
        } else {
            (at("on", Level::On), at("off", Level::Off))
        };
        vec![signal.name.clone(), format!("{low}/{high}\\{low}"), on, off]
    };
    columns(&sequence.signals.iter().enumerate().map(row).collect::<Vec<_>>(), "  ")
}
