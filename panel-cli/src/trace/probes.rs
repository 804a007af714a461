//! From the values of channels to the edges of signals.

use panel_core::Level;
use panel_spec::internal::listed;
use panel_spec::internal::model::{Datasheet, Light, MAIN_RAIL, Role, Sequence, Signal};

use panel_spec::internal::quantity::Time;

use super::Nanos;
use super::analog::Comparator;
use super::channels::{Channel, Mapping, Names, Search, Tap};
use super::track::{Capture, Seen, Track};
use panel_import::error::{Error, error};

/// More edges or gaps than this on one signal mean that its channel is the wrong one.
const MAX_EDGES: usize = 20_000;

/// One value of a channel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sample {
    Low,
    High,
    /// Undriven, in conflict, or not recorded.
    Unknown,
    Volts(f64),
}

/// A toggling line is off once it has been low this long. That is more than a period of a 50 Hz
/// PWM, and than a frame at 24 Hz.
fn idle_ns(role: Role) -> Nanos {
    match role {
        Role::Backlight(Light::Dimming) => 25_000_000,
        Role::Video | Role::Link => 50_000_000,
        _ => 0,
    }
}

/// A signal's voltage while it is on: its own if it is a rail, and otherwise the logic supply's.
fn level_millivolts(sheet: &Datasheet, Signal { name, role, .. }: &Signal) -> Option<i64> {
    let rail =
        if role.is_rail() { sheet.rail(name, *role) } else { sheet.rail(MAIN_RAIL, Role::Supply) };
    let of_light =
        sheet.spec.backlight.as_ref().filter(|_| *role == Role::Backlight(Light::Supply));
    let row = rail
        .and_then(|it| it.figures.voltage.as_ref())
        .or(of_light.and_then(|it| it.voltage.as_ref()))?;
    let middle =
        row.min.as_ref().zip(row.max.as_ref()).map(|(min, max)| (min.get() + max.get()) / 2);
    row.typ.as_ref().map(|typ| typ.get()).or(middle).filter(|&millivolts| millivolts != 0)
}

#[derive(Default)]
struct Probe {
    inverted: bool,
    idle: Nanos,
    level_millivolts: Option<i64>,
    /// From its first voltage on.
    comparator: Option<Comparator>,
    /// `None` before the first sample that is known.
    is_high: Option<bool>,
    unknown_since: Option<Nanos>,
    /// The line's last fall, while that may still be part of its toggling.
    fall: Option<Seen>,
    /// The latest low phase of the toggling.
    low_phase: Nanos,
    /// When the rail first sank and came back.
    first_dip: Option<Nanos>,
    track: Track,
}

impl Probe {
    /// Takes the level that the line has from `edge.at` on.
    fn take(&mut self, mut edge: Seen) {
        let (at, is_high) = (edge.at, (edge.level == Level::On) != self.inverted);
        edge.level = if is_high { Level::On } else { Level::Off };
        if let Some(since) = self.unknown_since.take().filter(|&since| since < at) {
            self.track.gaps.push([since, at]);
            edge.gap = at - since;
        }
        match self.is_high.replace(is_high) {
            None => self.track.starts_on = is_high,
            Some(was_high) if was_high == is_high => {}
            Some(true) => self.fall = Some(edge),
            Some(false) => {
                self.settle(at);
                let Some(fall) = self.fall.take() else {
                    self.low_phase = 0;
                    return self.track.edges.push(edge);
                };
                if let (0, Some(start)) = (self.low_phase, self.track.edges.last_mut()) {
                    start.blur = at - fall.at;
                }
                self.low_phase = at - fall.at;
            }
        }
    }

    /// Makes the last fall an edge, if the line has stayed low for long enough by `now`.
    fn settle(&mut self, now: Nanos) {
        if let Some(fall) = self.fall.take_if(|fall| now - fall.at >= self.idle) {
            self.track.edges.push(Seen { blur: self.low_phase, ..fall });
        }
    }

    fn take_volts(
        &mut self,
        at: Nanos,
        volts: f64,
        signal: &Signal,
        is_held: bool,
    ) -> Result<(), Error> {
        let name = &signal.name;
        let millivolts = self.level_millivolts.ok_or_else(|| {
            error!("`{name}` is analogue, and the spec has no voltage for it")
                .help(format!("give its level, as in `--map {name}=CHANNEL@3.3V`"))
        })?;
        let comparator = self.comparator.get_or_insert_with(|| {
            let is_rail = signal.role.is_rail() && !self.inverted;
            Comparator::new(millivolts as f64 / 1000.0, is_rail, is_held)
        });
        let (dip, edge) = (comparator.dip(volts), comparator.sample(at, volts));
        let level = comparator.is_on().map(|is_on| if is_on { Level::On } else { Level::Off });
        self.first_dip = self.first_dip.or(dip.map(|[start, _]| start.at));
        for edge in
            dip.into_iter().flatten().chain(edge.or(level.map(|level| Seen::sharp(at, level))))
        {
            self.take(edge);
        }
        Ok(())
    }

    fn finish(mut self, start: Nanos, end: Nanos) -> Track {
        self.track.end = self.unknown_since.unwrap_or(end);
        self.track.gaps.extend(self.unknown_since.map(|since| [since, Nanos::MAX]));
        // At the end, a line that has been low for longer than it toggles has stopped.
        self.idle = 2 * self.low_phase;
        self.settle(self.track.end);
        // A capture can start in a low phase of a line that is already toggling.
        let is_early = |first: &Seen| first.level == Level::On && first.at - start <= first.blur;
        if self.track.edges.first().is_some_and(is_early) {
            self.track.edges.remove(0);
            self.track.starts_on = true;
        }
        self.track
    }
}

/// Takes a capture's channels, and then its samples, as they are read.
pub(super) struct Probes<'a> {
    signals: &'a [Signal],
    /// The name that each signal is mapped to, if it is.
    mapped: Vec<Option<&'a str>>,
    searches: Vec<Search>,
    names: Names,
    probes: Vec<Option<Probe>>,
    now: Option<Nanos>,
    start: Nanos,
    /// From one sample to the next, or 0 if that is not known.
    pub(super) period: Nanos,
    /// The unit of the capture's times.
    pub(super) tick: Nanos,
    /// Whether a voltage stays as it is until the next.
    pub(super) is_held: bool,
}

impl<'a> Probes<'a> {
    pub(super) fn new(
        sheet: &Datasheet,
        sequence: &'a Sequence,
        mappings: &'a [Mapping],
    ) -> Result<Self, Error> {
        let names = sequence.names();
        if let Some(stray) = mappings.iter().find(|each| !names.contains(&each.signal.as_str())) {
            let known = listed(&names, "and");
            return Err(error!("`{}` is not one of the signals, which are {known}", stray.signal));
        }
        let signals = &sequence.signals[..];
        let mapping = |signal: &Signal| mappings.iter().rfind(|it| it.signal == signal.name);
        let probe = |signal: &Signal| Probe {
            inverted: mapping(signal).is_some_and(|it| it.inverted),
            idle: idle_ns(signal.role),
            level_millivolts: mapping(signal)
                .and_then(|it| it.millivolts)
                .or(level_millivolts(sheet, signal)),
            ..Probe::default()
        };
        Ok(Self {
            signals,
            mapped: signals.iter().map(|it| Some(mapping(it)?.channel.as_str())).collect(),
            searches: signals
                .iter()
                .map(|it| Search::new(mapping(it).map_or(&it.name, |it| &it.channel)))
                .collect(),
            names: Names::default(),
            probes: signals.iter().map(|signal| Some(probe(signal))).collect(),
            now: None,
            start: 0,
            period: 0,
            tick: 0,
            is_held: false,
        })
    }

    pub(super) fn offer(&mut self, channel: &Channel<'_>) {
        self.names.note(channel);
        self.searches.iter_mut().for_each(|search| search.offer(channel));
    }

    /// After the last channel: the index of each signal that has one, with where its values are.
    pub(super) fn connect(&mut self) -> Result<Vec<(usize, Tap)>, Error> {
        let (channels, mut taps) = (listed(&self.names.0, "and"), Vec::new());
        for (index, search) in std::mem::take(&mut self.searches).into_iter().enumerate() {
            match (search.finish(&self.signals[index].name)?, self.mapped[index]) {
                (Some(tap), _) => taps.push((index, tap)),
                (None, None) => self.probes[index] = None,
                (None, Some(name)) => {
                    return Err(error!("no channel is named `{name}`")
                        .help(format!("the channels are {channels}")));
                }
            }
        }
        if taps.is_empty() {
            return Err(error!("no channel has the name of a signal").help(format!(
                "the channels are {channels}: name each as in `--map {}={}`",
                self.signals[0].name,
                self.names.0.first().map_or("D0", |name| name)
            )));
        }
        Ok(taps)
    }

    pub(super) fn advance(&mut self, to: Nanos) -> Result<(), Error> {
        // Leaves room for sums of times. It is over 18 years.
        if to.unsigned_abs() > 1 << 59 {
            return Err(Error::new("the time is too large"));
        }
        match self.now.replace(to) {
            Some(before) if before > to => return Err(Error::new("the time goes backwards")),
            Some(_) => {}
            None => self.start = to,
        }
        Ok(())
    }

    /// Goes back to the start, for a capture that holds one channel after another.
    pub(super) fn rewind(&mut self) {
        self.now = None;
    }

    /// Whether the signal at `index` has had a voltage.
    pub(super) fn is_analog(&self, index: usize) -> bool {
        self.probes[index].as_ref().is_some_and(|probe| probe.comparator.is_some())
    }

    pub(super) fn sample(&mut self, index: usize, sample: Sample) -> Result<(), Error> {
        let (signal, at) = (&self.signals[index], *self.now.get_or_insert(0));
        let Some(probe) = &mut self.probes[index] else { return Ok(()) };
        match sample {
            Sample::Low => probe.take(Seen::sharp(at, Level::Off)),
            Sample::High => probe.take(Seen::sharp(at, Level::On)),
            Sample::Unknown => probe.unknown_since = probe.unknown_since.or(Some(at)),
            Sample::Volts(volts) => probe.take_volts(at, volts, signal, self.is_held)?,
        }
        if probe.track.edges.len().max(probe.track.gaps.len()) > MAX_EDGES {
            let name = &signal.name;
            return Err(error!("`{name}` switches more than {MAX_EDGES} times")
                .help("check that it is mapped to the right channel"));
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Capture {
        let (start, end) = (self.start, self.now.unwrap_or(0));
        let (mut tracks, mut notes) = (Vec::new(), Vec::new());
        for (probe, Signal { name, .. }) in self.probes.into_iter().zip(self.signals) {
            let peak = probe.as_ref().and_then(|it| it.comparator.as_ref()?.odd_peak_volts());
            notes.extend(probe.as_ref().and_then(|it| it.first_dip).map(|at| {
                let at = Time::new(at / 1000);
                format!(
                    "`{name}` sinks under half of its level at {at}, and returns \
                     before it is empty. That counts as off and on."
                )
            }));
            let mut track = probe.map(|probe| probe.finish(start, end));
            if let (Some(volts), Some(track)) = (peak, &mut track) {
                notes.push(format!(
                    "`{name}` reaches {volts:.2} V, which is not its level. \
                     If that is right, map it with `@{volts:.2}V`."
                ));
                track.edges.iter_mut().for_each(|edge| edge.ramp = None);
            }
            tracks.push(track);
        }
        Capture { tracks, period: self.period, tick: self.tick, notes }
    }
}
