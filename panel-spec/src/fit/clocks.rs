//! A host's clocks: the chain that its spec states, or else any.

use std::ops::RangeInclusive;

use super::cause::Cause;
use super::chain::{Chain, Choice, Stage, SweepPoint};
use super::fraction::Driver;
use super::{no_setting, stages};
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::Setting;
use crate::quantity::Frequency;
use crate::spec::host::{self, Host};
use crate::spec::table::report_missing_at;

/// A host with no chain makes the clock that is asked for. Others are tried at these steps.
const ANY_STEP_HZ: u32 = 1000;

/// What a host can make.
pub(super) enum Clocks<'a> {
    Any,
    Stated(Box<Stated<'a>>),
}

/// A chain, and the table that states it.
pub(super) struct Stated<'a> {
    table: &'a At<host::Chain>,
    sources: &'a [At<Frequency>],
    /// With nothing pinned.
    stages: Vec<Stage>,
    chain: Chain,
    driver: Option<Driver>,
}

/// One clock of a host.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock {
    pub(super) hz: u32,
    point: Option<SweepPoint>,
}

fn hertz(sources: &[At<Frequency>]) -> Vec<u32> {
    sources.iter().map(|source| source.to_u32()).collect()
}

impl<'a> Clocks<'a> {
    /// The clocks of `table`, after `more` stages of the fit's own. `None` if it is at fault.
    pub(super) fn read(
        table: Option<&'a At<host::Chain>>,
        more: &[Stage],
        host: &'a Host,
        report: &mut Report,
    ) -> Option<Self> {
        let Some(table) = table else { return Some(Self::Any) };
        let is_intact = |report: &Report| report.is_intact("host");
        let stages = [&stages::read(table, report), more].concat();
        let Some(sources) = host.sources_of(table) else {
            if is_intact(report) {
                report_missing_at(&table.place, "source", report);
            }
            return None;
        };
        for source in sources.iter().filter(|source| source.get() == 0) {
            report.add(Check::Value, &source.place, "a clock cannot be 0 Hz");
        }
        let mut pinned = stages.clone();
        if is_intact(report) {
            stages::pin(table, &mut pinned, report);
            stages::check_size(table, sources.len(), &pinned, report);
        }
        if !is_intact(report) {
            return None;
        }
        let driver = match &table.driver {
            Some(driver) => Some(Driver::read(driver, &stages, report)?),
            None => None,
        };
        let chain = Chain::new(&hertz(sources), pinned.clone());
        if chain.nearest_first(1, 1..=u32::MAX, Choice::Doubtful).next().is_none() {
            no_setting::report(table, sources, &pinned, report);
            return None;
        }
        Some(Self::Stated(Box::new(Stated { table, sources, stages, chain, driver })))
    }

    /// The value that most decides which clocks there are.
    pub(super) fn place(&self) -> Option<&Place> {
        let Self::Stated(stated) = self else { return None };
        Some(stated.table.pinned.as_ref().map_or(&stated.sources[0].place, |pinned| &pinned.place))
    }

    /// A driver's fractions are a last resort, since they make a clock jitter. Pins rule them out.
    fn fractions(&self) -> Option<&Driver> {
        let Self::Stated(stated) = self else { return None };
        stated.driver.as_ref().filter(|_| stated.table.pinned.is_none())
    }

    pub(super) fn has_fractions(&self) -> bool {
        self.fractions().is_some()
    }

    /// Whether a search among `choice` has clocks that one among the choice before it lacks.
    pub(super) fn has(&self, choice: Choice) -> bool {
        match self {
            Self::Any => choice == Choice::First,
            Self::Stated(_) if choice == Choice::LastResort && self.has_fractions() => true,
            Self::Stated(stated) => stated.chain.has(choice),
        }
    }

    /// Each clock in `range` once, from the nearest to `target_hz` outwards.
    pub(super) fn nearest_first(
        &self,
        target_hz: u32,
        range: RangeInclusive<u32>,
        choice: Choice,
    ) -> Box<dyn Iterator<Item = Clock> + '_> {
        let plain = |hz| Clock { hz, point: None };
        match (self, self.fractions().filter(|_| choice > Choice::First)) {
            (Self::Any, _) => Box::new(steps_around(target_hz, range).map(plain)),
            (Self::Stated(stated), None) => {
                let points = stated.chain.nearest_first(target_hz, range, choice);
                Box::new(points.map(|point| Clock { hz: point.hz, point: Some(point) }))
            }
            (Self::Stated(stated), Some(driver)) => {
                // The whole dividers reach as far as those with a fraction.
                let end = |hz| stated.chain.nearest_first(hz, 1..=u32::MAX, choice).next();
                let [least, most] = [1, u32::MAX].map(|hz| end(hz).map_or(hz, |point| point.hz));
                let within = least.max(*range.start())..=most.min(*range.end());
                let made = steps_around(target_hz, within).filter_map(|hz| driver.made_hz(hz));
                Box::new(made.filter(move |hz| range.contains(hz)).map(plain))
            }
        }
    }

    /// What is programmed for `clock`.
    pub(super) fn setting(&self, clock: Clock) -> Option<Setting> {
        let Self::Stated(stated) = self else { return None };
        match &stated.driver {
            Some(driver) => driver.setting(clock.hz),
            None => Some(stated.chain.setting(clock.point?)),
        }
    }

    /// Warns of what the profile finds doubtful in the setting for `clock`. `host` chooses the
    /// host.
    pub(super) fn check(&self, clock: Clock, host: &Place, report: &mut Report) {
        let (Self::Stated(stated), Some(point)) = (self, clock.point) else { return };
        let pinned = stated.table.pinned.as_ref().map(|pinned| &pinned.place);
        for warning in stated.chain.warnings(point) {
            let diagnostic = report.add(Check::HostClock, pinned.unwrap_or(host), &warning.value);
            diagnostic.also(&warning.place.of_key(), "the setting is in this range");
            diagnostic.within(&stated.table.place);
        }
        let Some(driver) = &stated.table.driver else { return };
        let own = stated.chain.setting(point);
        let first = |setting: &Setting| (setting.source_hz, setting.stages[0].value);
        let is_narrowed = stated.sources.len() < driver.sources.0.len();
        if let Some(place) = pinned.or(is_narrowed.then_some(&stated.sources[0].place))
            && self.setting(clock).is_some_and(|programmed| first(&programmed) != first(&own))
        {
            let hz = Frequency::from(clock.hz);
            let message =
                format!("the driver is given only {hz}, and chooses another source and divider");
            report.add(Check::HostDriver, place, message).help("`panel show` has what it programs");
        }
    }

    /// What the profile advises where the chain has no suitable clock.
    pub(super) fn advice(&self) -> Option<&'a str> {
        let Self::Stated(stated) = self else { return None };
        stated.table.advice_for(&stated.sources[0])
    }

    /// Why there is no clock within `near`, which is around `wanted_hz`. `words` gives a clock its
    /// unit.
    pub(super) fn cause(
        &self,
        wanted_hz: u32,
        near: RangeInclusive<u32>,
        words: fn(u32) -> String,
    ) -> Option<Cause<'a>> {
        let Self::Stated(stated) = self else { return None };
        if near.is_empty()
            || self.nearest_first(wanted_hz, near.clone(), Choice::LastResort).next().is_some()
        {
            return None;
        }
        let unreachable = self.advice().map(Cause::Unreachable);
        let Some(table) = &stated.table.pinned else { return unreachable };
        let pin_of = |(index, stage): (usize, &Stage)| {
            let pin =
                table.0.iter().find(|pin| stage.name.eq_ignore_ascii_case(pin.place.key()))?;
            Some((index, &pin.place))
        };
        let pins: Vec<_> = stated.stages.iter().enumerate().filter_map(pin_of).collect();
        // One pin, or else the last few, which are the least likely to be shared with other clocks.
        let last_few = (2..=pins.len()).map(|count| &pins[pins.len() - count..]);
        let pinned = pins.chunks(1).rev().chain(last_few).find_map(|freed| {
            let chain = stated.without(freed.iter().map(|&(index, _)| index))?;
            let hz = chain.nearest_first(wanted_hz, near.clone(), Choice::LastResort).next()?.hz;
            let pins = freed.iter().map(|&(_, place)| place).collect();
            Some(Cause::Pinned { table: &table.place, pins, reached: words(hz) })
        });
        pinned.or(unreachable)
    }
}

impl Stated<'_> {
    /// The chain with the stages at `indexes` not pinned, unless that is too large to search.
    fn without(&self, indexes: impl Iterator<Item = usize>) -> Option<Chain> {
        let (mut stages, report) = (self.stages.clone(), &mut Report::default());
        stages::pin(self.table, &mut stages, report);
        for index in indexes {
            stages[index] = self.stages[index].clone();
        }
        stages::check_size(self.table, self.sources.len(), &stages, report);
        (!report.has_fatal()).then(|| Chain::new(&hertz(self.sources), stages))
    }
}

/// `target_hz`, or the nearest in `range`, and then the clocks at even steps on both sides of it.
fn steps_around(target_hz: u32, range: RangeInclusive<u32>) -> impl Iterator<Item = u32> {
    let (min_hz, max_hz) = (*range.start(), *range.end());
    let start_hz = target_hz.min(max_hz).max(min_hz);
    let reach_hz = max_hz.saturating_sub(start_hz).max(start_hz - min_hz);
    let offsets_hz = (ANY_STEP_HZ..=reach_hz).step_by(ANY_STEP_HZ as usize);
    let others =
        offsets_hz.flat_map(move |hz| [start_hz.checked_sub(hz), start_hz.checked_add(hz)]);
    std::iter::once(start_hz).chain(others.flatten()).filter(move |hz| range.contains(hz))
}
