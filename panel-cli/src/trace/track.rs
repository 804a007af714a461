//! What a capture shows of each signal.

use panel_core::Level;

use super::Nanos;

/// An edge of a signal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seen {
    /// When it starts.
    pub(super) at: Nanos,
    pub(super) level: Level,
    /// A toggling line starts and stops somewhere in a low phase, which can be this long.
    pub(super) blur: Nanos,
    /// It can have come so much sooner, since the level before it was unknown.
    pub(super) gap: Nanos,
    /// On an analogue channel, how long it took.
    pub(super) ramp: Option<Slope>,
}

impl Seen {
    pub(super) fn sharp(at: Nanos, level: Level) -> Self {
        Self { at, level, blur: 0, gap: 0, ramp: None }
    }
}

/// The time from 10% to 90% of a level, or back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slope {
    pub(super) time: Nanos,
    /// How far off that can be, with samples as far apart as they are.
    pub(super) doubt: Nanos,
}

/// What was seen of one signal.
#[derive(Clone, Debug, Default)]
pub(super) struct Track {
    pub(super) starts_on: bool,
    pub(super) edges: Vec<Seen>,
    /// From when to when its level was unknown, in order.
    pub(super) gaps: Vec<[Nanos; 2]>,
    /// When its level was last known.
    pub(super) end: Nanos,
}

impl Track {
    /// How many edges there are up to and at `time`.
    pub(super) fn count_until(&self, time: Nanos) -> usize {
        self.edges.partition_point(|edge| edge.at <= time)
    }

    pub(super) fn level_at(&self, time: Nanos) -> Level {
        let first = if self.starts_on { Level::On } else { Level::Off };
        self.edges[..self.count_until(time)].last().map_or(first, |edge| edge.level)
    }

    /// Whether its level was unknown at some time after `from` and up to `to`.
    pub(super) fn has_gap(&self, from: Nanos, to: Nanos) -> bool {
        let next = self.gaps.partition_point(|&[_, end]| end <= from);
        self.gaps.get(next).is_some_and(|&[start, _]| start <= to)
    }
}

/// A whole capture.
pub(super) struct Capture {
    /// One for each signal, if it has a channel.
    pub(super) tracks: Vec<Option<Track>>,
    /// From one sample to the next, or 0 if that is not known.
    pub(super) period: Nanos,
    /// The unit of its times, or 0 if that is too fine to matter.
    pub(super) tick: Nanos,
    /// What the user should know of its analogue channels.
    pub(super) notes: Vec<String>,
}
