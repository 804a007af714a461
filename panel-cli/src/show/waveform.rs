//! The power sequence in characters. Edges are evenly spaced: the times stand beside them.

use panel_core::Level;
use panel_spec::internal::model::{Edge, Power, Role, Sequence};

use crate::table::{self, columns, time};

/// Characters from one edge to the next.
const STEP: usize = 3;

pub(super) fn draw(power: Power<'_>) -> String {
    let row = |(index, signal)| {
        let [on, off] = [Level::On, Level::Off].map(|level| times(power, index, level));
        vec![table::signal(signal), trace(power.sequence, index), on, off]
    };
    columns(&power.sequence.signals.iter().enumerate().map(row).collect::<Vec<_>>(), "  ")
}

fn trace(sequence: &Sequence, signal: usize) -> String {
    let width = 2 * STEP * sequence.steps.len() + STEP + 1;
    let mut line = Vec::new();
    for edge in sequence.changes(signal) {
        let inset = STEP * edge.step + 1;
        let column = if edge.level == Level::On { inset } else { width - 1 - inset };
        let (before, slope) =
            if sequence.drives(edge) == Level::On { ('_', '/') } else { ('‾', '\\') };
        line.resize(column, before);
        line.push(slope);
    }
    line.resize(width, '_');
    line.into_iter().collect()
}

/// When a signal's edges of one direction come.
fn times(Power { sequence, plan }: Power<'_>, signal: usize, level: Level) -> String {
    let mut edges = sequence.edges(level);
    edges.retain(|&edge| sequence.index_of(edge) == signal);
    let describe = |&edge: &Edge| {
        let name = sequence.edge_name(edge);
        let word = name.split('.').nth(1).unwrap_or_default().replace("power_off", "low");
        let bound = if sequence.signal(edge).role == Role::Hpd { " at the latest" } else { "" };
        format!("{word} at {}{bound}", time(plan.at_us(edge)))
    };
    edges.iter().map(describe).collect::<Vec<_>>().join(", ")
}
