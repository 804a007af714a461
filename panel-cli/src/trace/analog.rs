//! From the voltages of an analogue channel to edges, with their ramps.
//!
//! A rail is on once it has passed 90% of its level, and off once it is back under 10%. So noise
//! makes no edge, and a ramp starts where the rail last left its old level.

use panel_core::Level;

use super::Nanos;
use super::track::{Seen, Slope};

/// The shares of its level between which a rail's ramp is measured.
const RAIL_BAND: [f64; 2] = [0.1, 0.9];
/// A rail that sinks below this share and comes back has been off, though not for long enough to
/// empty.
const DIP: f64 = 0.5;
/// A logic line only has to cross the middle, and has no ramp to speak of.
const LOGIC_BAND: [f64; 2] = [0.3, 0.5];

#[derive(Clone, Copy)]
struct Point {
    at: Nanos,
    /// Of the channel's level.
    share: f64,
}

/// A ramp that has started.
#[derive(Clone, Copy)]
struct Start {
    at: Nanos,
    /// The least time between two of its samples so far.
    spacing: Nanos,
    lowest: Point,
}

pub(super) struct Comparator {
    level_volts: f64,
    band: [f64; 2],
    /// A simulator holds each value until the next, where a scope's samples lie on a curve.
    is_held: bool,
    is_on: Option<bool>,
    last: Option<Point>,
    start: Option<Start>,
    /// The highest share so far.
    peak: f64,
}

impl Comparator {
    pub(super) fn new(level_volts: f64, is_rail: bool, is_held: bool) -> Self {
        let band = if is_rail { RAIL_BAND } else { LOGIC_BAND };
        Self { level_volts, band, is_held, is_on: None, last: None, start: None, peak: 0.0 }
    }

    /// The level, once a sample has been on one side of the band.
    pub(super) fn is_on(&self) -> Option<bool> {
        self.is_on
    }

    /// When the line from `before` to `now` crosses `share`.
    fn crossing(&self, before: Point, now: Point, share: f64) -> Nanos {
        if self.is_held {
            return now.at;
        }
        let part = ((share - before.share) / (now.share - before.share)).clamp(0.0, 1.0);
        before.at + (part * (now.at - before.at) as f64) as Nanos
    }

    /// The two edges of a dip, if a sample of `volts` would end one.
    pub(super) fn dip(&self, volts: f64) -> Option<[Seen; 2]> {
        let is_back = self.band == RAIL_BAND
            && self.is_on == Some(true)
            && volts / self.level_volts >= self.band[1];
        let Start { at, lowest, .. } = self.start.filter(|it| is_back && it.lowest.share < DIP)?;
        Some([Seen::sharp(at, Level::Off), Seen::sharp(lowest.at, Level::On)])
    }

    /// Takes a sample, and returns the edge that it completes.
    pub(super) fn sample(&mut self, at: Nanos, volts: f64) -> Option<Seen> {
        let (now, [low, high]) = (Point { at, share: volts / self.level_volts }, self.band);
        self.peak = self.peak.max(now.share);
        let side = if now.share >= high { Some(true) } else { (now.share <= low).then_some(false) };
        let (before, was_on) = (self.last.replace(now), self.is_on);
        self.is_on = side.or(was_on);
        let (before, was_on) = (before?, was_on?);
        if side == Some(was_on) {
            self.start = None;
            return None;
        }
        let (from, to) = if was_on { (high, low) } else { (low, high) };
        let fresh =
            Start { at: self.crossing(before, now, from), spacing: Nanos::MAX, lowest: now };
        let mut start = self.start.take().unwrap_or(fresh);
        start.spacing = start.spacing.min(at - before.at);
        if now.share <= start.lowest.share {
            start.lowest = now;
        }
        if side.is_none() {
            self.start = Some(start);
            return None;
        }
        let slope = Slope { time: self.crossing(before, now, to) - start.at, doubt: start.spacing };
        let level = if was_on { Level::Off } else { Level::On };
        Some(Seen {
            ramp: (self.band == RAIL_BAND).then_some(slope),
            ..Seen::sharp(start.at, level)
        })
    }

    /// The highest voltage, if it is too far from the level for the band to mean what it should.
    pub(super) fn odd_peak_volts(&self) -> Option<f64> {
        let usual = if self.band == RAIL_BAND { 0.9..1.15 } else { 0.5..f64::INFINITY };
        (self.peak > self.band[0] && !usual.contains(&self.peak))
            .then_some(self.peak * self.level_volts)
    }
}

#[cfg(test)]
mod tests {
    use super::Comparator;

    #[test]
    fn a_ramp_is_timed_from_a_tenth_to_nine_tenths() {
        // From 0 to -5 V in 10 us, with a blip before it.
        let volts = [0.0, -1.0, 0.0, -1.0, -2.0, -3.0, -4.0, -5.0];
        let mut rail = Comparator::new(-5.0, true, false);
        let edge = (0..).step_by(2000).zip(volts).find_map(|(at, it)| rail.sample(at, it)).unwrap();
        assert_eq!((edge.at, edge.ramp.map(|ramp| ramp.time)), (5000, Some(8000)));
    }
}
