//! From the levels of channels to the edges of signals.

use panel_core::Level;
use panel_spec::__private::listed;
use panel_spec::__private::model::{Light, Role, Sequence};

use super::{Mapping, Nanos};

/// More edges than this on one signal mean that its channel is the wrong one.
const MAX_EDGES: usize = 20_000;

/// A toggling line is off once it has been low this long. That is more than a period of a 50 Hz
/// PWM, and than a frame at 24 Hz.
fn idle_ns(role: Role) -> Nanos {
    match role {
        Role::Backlight(Light::Dimming) => 25_000_000,
        Role::Video | Role::Link => 50_000_000,
        _ => 0,
    }
}

/// An edge of a signal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seen {
    pub(super) at: Nanos,
    pub(super) level: Level,
    /// A toggling line starts and stops somewhere in a low phase, which can be this long.
    pub(super) blur: Nanos,
}

/// What was seen of one signal.
#[derive(Clone, Debug, Default)]
pub(super) struct Track {
    pub(super) starts_on: bool,
    pub(super) edges: Vec<Seen>,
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
}

/// The edges of each signal that has a channel.
pub(super) struct Capture {
    pub(super) tracks: Vec<Option<Track>>,
    pub(super) end: Nanos,
    /// From one sample to the next, or 0 if that is not known.
    pub(super) resolution: Nanos,
}

#[derive(Default)]
struct Probe {
    channel: usize,
    inverted: bool,
    idle: Nanos,
    /// `None` before the first sample.
    is_high: Option<bool>,
    /// When the line went low, while that may still be part of its toggling.
    fell_at: Option<Nanos>,
    /// The latest low phase of the toggling.
    low_phase: Nanos,
    track: Track,
}

impl Probe {
    fn sample(&mut self, at: Nanos, is_high: bool) {
        match self.is_high.replace(is_high) {
            None => self.track.starts_on = is_high,
            Some(was_high) if was_high == is_high => {}
            Some(true) => self.fell_at = Some(at),
            Some(false) => {
                self.settle(at);
                let Some(fell_at) = self.fell_at.take() else {
                    self.low_phase = 0;
                    return self.track.edges.push(Seen { at, level: Level::On, blur: 0 });
                };
                if let (0, Some(start)) = (self.low_phase, self.track.edges.last_mut()) {
                    start.blur = at - fell_at;
                }
                self.low_phase = at - fell_at;
            }
        }
    }

    /// Makes the last fall an edge, if the line has stayed low for long enough by `now`.
    fn settle(&mut self, now: Nanos) {
        if let Some(at) = self.fell_at.take_if(|fell_at| now - *fell_at >= self.idle) {
            self.track.edges.push(Seen { at, level: Level::Off, blur: self.low_phase });
        }
    }
}

/// Takes a capture's samples as they are read.
pub(super) struct Probes<'a> {
    sequence: &'a Sequence,
    mappings: &'a [Mapping],
    probes: Vec<Option<Probe>>,
    now: Option<Nanos>,
    start: Nanos,
    pub(super) resolution: Nanos,
}

impl<'a> Probes<'a> {
    pub(super) fn new(sequence: &'a Sequence, mappings: &'a [Mapping]) -> Result<Self, String> {
        let signals = sequence.names();
        if let Some(stray) = mappings.iter().find(|each| !signals.contains(&each.signal.as_str())) {
            return Err(format!(
                "`{}` is not one of the signals, which are {}",
                stray.signal,
                listed(&signals, "and")
            ));
        }
        Ok(Self { sequence, mappings, probes: Vec::new(), now: None, start: 0, resolution: 0 })
    }

    /// Finds each signal's channel among `names`, and returns the indexes of those that are used.
    pub(super) fn connect(&mut self, names: &[String]) -> Result<Vec<usize>, String> {
        let channels = listed(&names[..names.len().min(32)], "and");
        for signal in &self.sequence.signals {
            let mapping = self.mappings.iter().rfind(|mapping| mapping.signal == signal.name);
            let wanted = mapping.map_or(signal.name.as_str(), |mapping| &mapping.channel);
            let channel = names.iter().position(|name| name.trim().eq_ignore_ascii_case(wanted));
            if channel.is_none() && mapping.is_some() {
                return Err(format!("no channel is named `{wanted}`\nthe channels are {channels}"));
            }
            let inverted = mapping.is_some_and(|mapping| mapping.inverted);
            self.probes.push(channel.map(|channel| Probe {
                channel,
                inverted,
                idle: idle_ns(signal.role),
                ..Probe::default()
            }));
        }
        let used: Vec<_> = self.probes.iter().flatten().map(|probe| probe.channel).collect();
        if used.is_empty() {
            return Err(format!(
                "no channel has the name of a signal\n\
                 the channels are {channels}: name each as in `--map vdd={}`",
                names.first().map_or("D0", |name| name)
            ));
        }
        Ok(used)
    }

    pub(super) fn advance(&mut self, to: Nanos) -> Result<(), String> {
        // Leaves room for sums of times. It is over 70 years.
        if to.unsigned_abs() > 1 << 61 {
            return Err("the time is too large".into());
        }
        match self.now.replace(to) {
            Some(before) if before > to => return Err("the time goes backwards".into()),
            Some(_) => {}
            None => self.start = to,
        }
        Ok(())
    }

    pub(super) fn sample(&mut self, channel: usize, is_high: bool) -> Result<(), String> {
        for (probe, signal) in self.probes.iter_mut().zip(&self.sequence.signals) {
            let Some(probe) = probe.as_mut().filter(|probe| probe.channel == channel) else {
                continue;
            };
            probe.sample(self.now.unwrap_or(0), is_high != probe.inverted);
            if probe.track.edges.len() > MAX_EDGES {
                return Err(format!(
                    "`{}` switches more than {MAX_EDGES} times\nsee that it has the right channel",
                    signal.name
                ));
            }
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Capture {
        let end = self.now.unwrap_or(0);
        let tracks = self.probes.into_iter().map(|probe| {
            let mut probe = probe?;
            // At the end, a line that has been low for longer than it toggles has stopped.
            probe.idle = 2 * probe.low_phase;
            probe.settle(end);
            // A capture can start in a low phase of a line that is already toggling.
            if probe.track.edges.first().is_some_and(|first| {
                first.level == Level::On && first.at - self.start <= first.blur
            }) {
                probe.track.edges.remove(0);
                probe.track.starts_on = true;
            }
            Some(probe.track)
        });
        Capture { tracks: tracks.collect(), end, resolution: self.resolution }
    }
}
