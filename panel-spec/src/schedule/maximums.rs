//! The maximums that a sequencer with a clock watches.

use panel_core::schedule::Maximum;

use crate::model::{Anchor, Edge, Sequence, Watched, Window};

/// The tightest maximum between each two ends of edges.
pub(super) fn watched(sequences: &[&Sequence]) -> Vec<Watched> {
    let mut all: Vec<Watched> = Vec::new();
    for (source, sequence) in sequences.iter().enumerate() {
        for window in sequence.windows.iter().filter(|window| !sequence.is_hpd_window(window)) {
            let Some(new) = of_window(window, source, sequences) else { continue };
            let is_alike = |old: &&mut Watched| {
                let mut maximum = old.maximum;
                maximum.limit_us = new.maximum.limit_us;
                maximum == new.maximum
            };
            match all.iter_mut().find(is_alike) {
                Some(old) if new.maximum.limit_us < old.maximum.limit_us => *old = new,
                Some(_) => {}
                None => all.push(new),
            }
        }
    }
    all
}

/// `window` is one of `sequences[source]`.
fn of_window(window: &Window, source: usize, sequences: &[&Sequence]) -> Option<Watched> {
    let sequence = sequences[source];
    let (from, to, mut limit_us) = (window.from, window.to?, sequence.most_gap_us(window)?);
    let is_busy = |edge| sequences.iter().any(|each| each.is_busy(edge));
    let is_at_start = |edge, anchor| is_busy(edge) && anchor == Anchor::Start;
    // Nothing tells when in its step a bridge's signal changes, so a window has all of that step.
    let runs_from_start = is_at_start(from, window.from_anchor) || sequence.is_bridge_step(from);
    let runs_to_start = is_at_start(to, window.to_anchor) && !sequence.starts_bridge(to);

    // So far the limit is from one start to the other.
    if !runs_from_start {
        limit_us -= i64::from(sequence.busy_us(from));
    }
    if !runs_to_start {
        limit_us += i64::from(sequence.busy_us(to));
    }
    let is_inside = |&edge: &Edge| {
        (from.is_before(edge) && edge.is_before(to))
            || (edge == from && runs_from_start)
            || (edge == to && !runs_to_start)
    };
    let inside: Vec<_> = sequence.edges(from.level).into_iter().filter(is_inside).collect();
    let busy_us = |each: &Sequence| inside.iter().map(|&edge| each.busy_us(edge)).sum::<u32>();

    let mut maximum =
        Maximum::new(to.level, from.step as u8, to.step as u8, limit_us.max(0) as u32);
    (maximum.runs_from_start, maximum.runs_to_start) = (runs_from_start, runs_to_start);
    if sequences.iter().any(|other| busy_us(other) != busy_us(sequence)) {
        maximum.source = Some(source as u8);
    }
    Some(Watched { window: window.place.clone(), maximum, busy_us: busy_us(sequence) })
}
