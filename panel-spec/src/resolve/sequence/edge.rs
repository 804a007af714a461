//! The name of an edge in a window, such as `vdd.on`, `vgh.off.start` or `reset.release.2`.

use panel_core::Level;

use super::signals::level_of;
use crate::diagnostic::{At, Check, Report, listed};
use crate::model::{Anchor, Edge, Sequence};
use crate::spec::sequence::Active;

/// An edge, and the end of its ramp if the name has one.
#[derive(Clone, Copy)]
pub(super) struct Named {
    pub(super) edge: Edge,
    pub(super) anchor: Option<Anchor>,
}

pub(super) fn read(text: &At<String>, sequence: &Sequence, report: &mut Report) -> Option<Named> {
    let lower = text.trim().to_ascii_lowercase();
    let (bare, anchor) = match lower.rsplit_once('.') {
        Some((bare, "start")) => (bare, Some(Anchor::Start)),
        Some((bare, "end")) => (bare, Some(Anchor::End)),
        _ => (lower.as_str(), None),
    };
    let (name, rest) = bare.split_once('.').unwrap_or((bare, ""));
    let is_its = |&step: &usize| sequence.signal(Edge::on(step)).name == name;
    let first = (0..sequence.steps.len()).find(is_its).map(Edge::on);
    let edge = match (first, first.and_then(|first| sequence.signal(first).active), rest) {
        (Some(first), Some(active), _) => of_reset(text, rest, first, active, sequence, report)?,
        (Some(first), None, "on") => first,
        (Some(first), None, "off") => sequence.off_edge(first),
        (None, _, rest) if !rest.is_empty() => {
            let message = format!("`{name}` is not one of the signals");
            report
                .add(Check::SequenceSignal, &text.place, message)
                .suggest(name, &sequence.names());
            return None;
        }
        _ => {
            report
                .add(Check::SequenceSignal, &text.place, format!("`{}` is not an edge", text.value))
                .help("an edge is a signal with `.on` or `.off`, as in `vdd.on`");
            return None;
        }
    };
    Some(Named { edge, anchor })
}

/// `rest` is what follows the name of the reset whose first edge is `first`.
fn of_reset(
    text: &At<String>,
    rest: &str,
    first: Edge,
    active: Active,
    sequence: &Sequence,
    report: &mut Report,
) -> Option<Edge> {
    let last = sequence.off_edge(first);
    if rest == "power_off" {
        return Some(last);
    }
    let mut own = sequence.edges(Level::On);
    own.retain(|&edge| sequence.index_of(edge) == sequence.index_of(first));
    let (word, number) = rest.split_once('.').map_or((rest, None), |(a, b)| (a, Some(b)));
    let is_meant = |&edge: &Edge| level_of(word, active) == Some(sequence.drives(edge));
    let meant: Vec<_> = own.iter().copied().filter(is_meant).collect();
    let found = match number {
        Some(number) => (1..).zip(&meant).find(|(count, _)| count.to_string() == number),
        None => (1..).zip(&meant).next().filter(|_| meant.len() == 1),
    };
    if let Some((_, &edge)) = found {
        return Some(edge);
    }
    let verb = if meant.len() > 1 && number.is_none() { "is more than one" } else { "is no" };
    let message = format!("`{}` {verb} edge of this reset", text.value);
    let names: Vec<_> = own.iter().chain([&last]).map(|&edge| sequence.edge_name(edge)).collect();
    let diagnostic = report.add(Check::SequenceSignal, &text.place, message);
    diagnostic.help(format!("its edges are {}", listed(&names, "and")));
    if own.len() == 1 {
        diagnostic.help("it is held from power-on: count that time from the supply's `.on`");
    }
    None
}
