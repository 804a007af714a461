//! Telling apart the edges of a reset, which rises and falls more than once in a power cycle.
//!
//! They are counted from the power-on. Each gets a track of its own, which is on from that edge to
//! the end of the cycle, so that a window can treat it as it does any other signal.

use panel_core::Level;
use panel_spec::internal::model::{Edge, Sequence};

use super::track::{Capture, Seen, Track};

/// What was seen of `edge`. `None` if it has no channel, or changes no level.
pub(super) fn track_of(edge: Edge, sequence: &Sequence, capture: &Capture) -> Option<Track> {
    let signal = sequence.index_of(edge);
    let line = capture.tracks[signal].as_ref()?;
    if sequence.signals[signal].active.is_none() {
        return Some(line.clone());
    }
    let changes = sequence.changes(signal);
    let own = changes.iter().position(|&change| change == edge)?;
    let power = capture.tracks[..signal].iter().flatten().next();
    let power_ons = power.iter().flat_map(|track| &track.edges).filter(|it| it.level == Level::On);
    let mut power_ons = power_ons.peekable();

    // A line that is high from the start has had all but the last of its edges.
    let mut next = if line.starts_on { changes.len() - 1 } else { 0 };
    let (is_of_power_on, is_past) = (edge.level == Level::On, own < next);
    let starts_on = if is_of_power_on { is_past } else { line.starts_on };
    let mut track = Track { starts_on, edges: Vec::new(), gaps: line.gaps.clone(), end: line.end };
    let mut set = |seen: &Seen, level| {
        if track.level_at(seen.at) != level {
            track.edges.push(Seen { level, ..*seen });
        }
    };
    for seen in &line.edges {
        while let Some(power_on) = power_ons.next_if(|power_on| power_on.at <= seen.at) {
            // A line that was left high has no first edge, and is not counted anew.
            if seen.level == Level::On {
                next = 0;
                set(power_on, Level::Off);
            }
        }
        if next == own {
            set(seen, edge.level);
        } else if next == 0 {
            set(seen, if is_of_power_on { Level::Off } else { Level::On });
        } else if changes[next].level == Level::Off {
            set(seen, Level::Off);
        }
        next = (next + 1) % changes.len();
    }
    if let Some(power_on) = power_ons.next().filter(|_| is_of_power_on && next % 2 == 0) {
        set(power_on, Level::Off);
    }
    Some(track)
}
