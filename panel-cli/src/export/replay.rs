//! The delays that make a driver keep a spec's windows, and the windows that it still does not.

use std::collections::BTreeMap;

use panel_core::Level;
use panel_spec::internal::listed;
use panel_spec::internal::model::{Edge, Power, Role, Window};
use panel_spec::internal::quantity::Time;

use super::Caveats;
use super::driver::{Delay, Driver, Stage, Wait};
use crate::table;

/// From one stage to another. The stages of the next power cycle count on from this one's.
#[derive(Clone, Copy, PartialEq)]
struct Span {
    from: usize,
    to: usize,
}

/// A driver with its delays.
pub(super) struct Replay<'a> {
    driver: Driver,
    power: Power<'a>,
    delays_ms: BTreeMap<Delay, u32>,
}

impl<'a> Replay<'a> {
    pub(super) fn new(driver: Driver, power: Power<'a>) -> Self {
        let mut replay = Self { driver, power, delays_ms: BTreeMap::new() };
        let mut needs = replay.needs();
        // The delays inside a long span count towards it.
        needs.sort_by_key(|(span, _)| span.to.saturating_sub(span.from));
        for (span, least_us) in needs {
            replay.lengthen(span, least_us);
        }
        replay.keep_dark();
        replay
    }

    pub(super) fn ms(&self, delay: Delay) -> u32 {
        self.delays_ms.get(&delay).copied().unwrap_or(0)
    }

    fn stage(&self, index: usize) -> &Stage {
        &self.driver.stages[index % self.driver.stages.len()]
    }

    /// The stage that makes `edge`, unless the driver has nothing for its signal.
    fn stage_of(&self, edge: Edge) -> Option<usize> {
        let signal = self.power.sequence.index_of(edge);
        let makes = |stage: &Stage| {
            stage.level == edge.level
                && stage.signals.contains(&signal)
                && stage.step.is_none_or(|step| step == edge.step)
        };
        self.driver.stages.iter().position(makes)
    }

    fn span(&self, from: Edge, to: Edge) -> Option<Span> {
        let is_next_cycle = from.level == Level::Off && to.level == Level::On;
        let cycle = if is_next_cycle { self.driver.stages.len() } else { 0 };
        Some(Span { from: self.stage_of(from)?, to: self.stage_of(to)? + cycle })
    }

    /// The time of each stage of `span`, counting only the waits that lie inside it.
    fn times_us(&self, Span { from, to }: Span, is_late: bool) -> Vec<i64> {
        let mut times_us = vec![0];
        for index in 1..=to.saturating_sub(from) {
            let stage = self.stage(from + index);
            let late_us = i64::from(stage.fixed_us + if is_late { stage.late_us } else { 0 });
            let waited =
                stage.waits.iter().filter(|wait| wait.back <= index).map(|wait| {
                    times_us[index - wait.back] + i64::from(self.ms(wait.delay)) * 1000
                });
            times_us.push(waited.fold(times_us[index - 1] + late_us, i64::max));
        }
        times_us
    }

    /// The time that the driver is sure to let pass.
    fn least_us(&self, span: Span) -> i64 {
        self.times_us(span, false).pop().unwrap_or(0)
    }

    /// The longest that its waits can take, within one direction.
    fn most_us(&self, span: Span) -> i64 {
        let level = self.stage(span.from).level;
        let first = self.driver.stages.iter().position(|stage| stage.level == level).unwrap_or(0);
        let gap_us = |is_late| {
            let times_us = self.times_us(Span { from: first, to: span.to.max(span.from) }, is_late);
            times_us[span.to.max(span.from) - first] - times_us[span.from - first]
        };
        gap_us(false).max(gap_us(true))
    }

    /// The least time that a window needs from the stage of its first edge. An eDP source trains
    /// the link and starts video in one stage, so the idle time between the two comes on top.
    fn need_us(&self, window: &Window) -> i64 {
        let Power { sequence, plan } = self.power;
        let is_from_video =
            window.from.level == Level::On && sequence.signal(window.from).role == Role::Video;
        let link =
            sequence.step_of(Role::Link).filter(|&link| is_from_video && link < window.from.step);
        let idle_us = link.map_or(0, |link| plan.at_us(window.from) - plan.at_us(Edge::on(link)));
        sequence.least_gap_us(window) + i64::from(idle_us)
    }

    /// Each span with the least time that it must take.
    fn needs(&self) -> Vec<(Span, i64)> {
        let Power { sequence, plan } = self.power;
        let mut needs = Vec::new();
        for window in sequence.windows.iter().filter(|window| window.time_us.min.is_some()) {
            let Some(to) = window.to else { continue };
            match self.span(window.from, to) {
                // The HPD line is not read before the supply has risen, with or without a delay.
                Some(_) if sequence.is_hpd_window(window) && window.time_us.min == Some(0) => {}
                Some(span) => needs.push((span, self.need_us(window))),
                None => needs.extend(self.room_for(window.from, to)),
            }
        }
        for level in [Level::On, Level::Off] {
            let edges = sequence.edges(level);
            for (&from, &to) in edges.iter().zip(edges.iter().skip(1)) {
                match self.span(from, to) {
                    Some(_) if sequence.signal(to).role == Role::Hpd => {}
                    Some(span) => needs.push((span, sequence.settling_us(from).into())),
                    None => needs.extend(self.room_for(from, to)),
                }
            }
        }
        let count = self.driver.stages.len();
        needs.extend(
            (count > 0).then(|| (Span { from: count - 1, to: count }, plan.off_time_us().into())),
        );
        needs
    }

    /// For two edges that the driver does not both make: the schedule's time between the nearest
    /// ones around them that it does. That leaves the board room to make the others.
    fn room_for(&self, from: Edge, to: Edge) -> Option<(Span, i64)> {
        let Power { sequence, plan } = self.power;
        let edges = sequence.edges(from.level);
        let [first, last] = [from, to].map(|edge| edges.iter().position(|&it| it == edge));
        let is_made = |edge: &&Edge| self.stage_of(**edge).is_some();
        let (from, to) =
            (*edges[..=first?].iter().rfind(is_made)?, *edges[last?..].iter().find(is_made)?);
        Some((self.span(from, to)?, (plan.at_us(to) - plan.at_us(from)).into()))
    }

    /// Makes `span` take `least_us`, by the delay that covers most of it, if it has any.
    fn lengthen(&mut self, span: Span, least_us: i64) {
        let inside = (span.from + 1..=span.to).flat_map(|index| {
            self.stage(index).waits.iter().filter(move |wait| wait.back <= index - span.from)
        });
        let Some(&Wait { delay, back }) = inside.max_by_key(|wait| wait.back) else { return };
        let whole_ms = |us: i64| u32::try_from(us).map_or(0, |us| us.div_ceil(1000));
        if back == span.to - span.from {
            self.delays_ms.insert(delay, self.ms(delay).max(whole_ms(least_us)));
        }
        while let short_ms @ 1.. = whole_ms(least_us - self.least_us(span)) {
            self.delays_ms.insert(delay, self.ms(delay) + short_ms);
        }
    }

    /// A window to the first part of a backlight is there to keep the screen dark. Where the driver
    /// cannot keep it, the last part can still do that, unless a maximum then breaks.
    fn keep_dark(&mut self) {
        let sequence = self.power.sequence;
        let is_light = |edge: &Edge| sequence.signal(*edge).role.is_backlight();
        for window in &sequence.windows {
            let Some(to) = window.to.filter(|to| to.level == window.from.level) else { continue };
            let lights = sequence.edges(to.level).into_iter().filter(is_light);
            let span = match (is_light(&window.from), is_light(&to), to.level) {
                (false, true, Level::On) => {
                    lights.filter_map(|it| self.span(window.from, it)).max_by_key(|it| it.to)
                }
                (true, false, Level::Off) => {
                    lights.filter_map(|it| self.span(it, to)).min_by_key(|it| it.from)
                }
                _ => None,
            };
            let Some(span) = span else { continue };
            let (before, faults) = (self.delays_ms.clone(), self.broken_windows());
            self.lengthen(span, self.need_us(window));
            if self.broken_windows() > faults {
                self.delays_ms = before;
            }
        }
    }

    /// What the driver does against a window between two edges, unless it keeps it.
    fn fault(&self, window: &Window) -> Option<String> {
        let (sequence, to) = (self.power.sequence, window.to?);
        let Some(span) = self.span(window.from, to) else {
            return Some("has nothing for it".into());
        };
        let needs_us = if window.time_us.min.unwrap_or(0) > 0 || !sequence.is_hpd_window(window) {
            sequence.least_gap_us(window)
        } else {
            0
        };
        let most_us = sequence.most_gap_us(window).filter(|_| !sequence.is_hpd_window(window));
        if span.to < span.from {
            Some("makes the edges in the other order".into())
        } else if self.least_us(span) < needs_us && window.time_us.min.is_some() {
            Some(format!("waits {}", Time::new(self.least_us(span))))
        } else if most_us.is_some_and(|most_us| self.most_us(span) > most_us) {
            Some(format!("takes up to {}", Time::new(self.most_us(span))))
        } else {
            None
        }
    }

    fn broken_windows(&self) -> usize {
        self.power.sequence.windows.iter().filter(|window| self.fault(window).is_some()).count()
    }

    /// All that the driver does not keep, or has nothing for, as sentences.
    pub(super) fn report_losses(&self, caveats: &mut Caveats) {
        let (sequence, name) = (self.power.sequence, self.driver.name);
        let is_foreign =
            |&index: &usize| self.driver.stages.iter().all(|it| !it.signals.contains(&index));
        let foreign: Vec<_> = (0..sequence.signals.len())
            .filter(is_foreign)
            .map(|it| &sequence.signals[it].name)
            .collect();
        if !foreign.is_empty() {
            caveats.add(format!("{name} does not switch {}.", listed(&foreign, "or")));
        }
        let mut broken = Vec::new();
        for window in &sequence.windows {
            let Some(fault) = self.fault(window) else { continue };
            let (edges, limits) = (table::edges(sequence, window), table::limits(window));
            broken.push(window.label());
            caveats.note(format!(
                "{} ({edges}, {limits}) is not kept: {name} {fault}.",
                window.label()
            ));
        }
        caveats.warnings.extend((!broken.is_empty()).then(|| {
            format!(
                "{name} does not keep {}. The file's comment has the times.",
                listed(&broken, "or")
            )
        }));
        for level in [Level::On, Level::Off] {
            let mut edges = sequence.edges(level);
            edges.retain(|&edge| self.stage_of(edge).is_some());
            for (&from, &to) in edges.iter().zip(edges.iter().skip(1)) {
                if !sequence.has_window(from, to) && self.stage_of(to) < self.stage_of(from) {
                    let [first, second] = [to, from].map(|edge| sequence.edge_name(edge));
                    caveats.add(format!(
                        "The order is not kept: {name} makes {first} before {second}."
                    ));
                }
            }
        }
    }
}
