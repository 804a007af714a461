//! A host's clocks: the chain that its spec states, or else any.

use std::ops::RangeInclusive;

use super::chain::{Chain, Rung, Stage};
use crate::diagnostic::{At, Check, Place, Report};
use crate::identifier::is_plain_name;
use crate::model::{Operation, Setting, Side};
use crate::spec::{Row, host};
use crate::{size_limit, sort};

/// A host with no chain makes the clock that is asked for. Others are tried at these steps.
const ANY_STEP_HZ: u32 = 1000;

/// What a host can make.
pub(super) enum Clocks {
    Any,
    Chain(Chain, Place),
}

/// One clock of a host.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock {
    pub(super) hz: u32,
    rung: Option<Rung>,
}

impl Clocks {
    /// `None` if the chain is at fault.
    pub(super) fn read(table: Option<&At<host::Chain>>, report: &mut Report) -> Option<Self> {
        let Some(table) = table else { return Some(Self::Any) };
        let stated = table.stages.as_ref().map_or(&[][..], |stages| stages);
        let mut stages = Vec::new();
        for each in stated {
            stages.extend(stage(each, &stages, report));
        }
        for source in table.source.0.iter().filter(|source| source.get() == 0) {
            report.add(Check::Value, &source.place, "a clock cannot be 0 Hz");
        }
        if report.is_intact(&table.place.path()) {
            pin(table, &mut stages, report);
            check_size(table, &stages, report);
        }
        if !report.is_intact(&table.place.path()) {
            return None;
        }
        let sources_hz: Vec<_> = table.source.0.iter().map(|source| source.to_u32()).collect();
        let chain = Chain::new(&sources_hz, stages);
        if chain.nearest_first(1, 1..=u32::MAX).next().is_none() {
            report
                .add(Check::HostFit, &table.source.place, "no setting keeps every stage's `output`")
                .help("check the source, and what is pinned");
            return None;
        }
        let decisive = table.pinned.as_ref().map_or(&table.source.place, |pinned| &pinned.place);
        Some(Self::Chain(chain, decisive.clone()))
    }

    /// Each clock in `range` once, from the nearest to `target_hz` outwards.
    pub(super) fn nearest_first(
        &self,
        target_hz: u32,
        range: RangeInclusive<u32>,
    ) -> Box<dyn Iterator<Item = Clock> + '_> {
        if let Self::Chain(chain, _) = self {
            let rungs = chain.nearest_first(target_hz, range);
            return Box::new(rungs.map(|rung| Clock { hz: rung.hz, rung: Some(rung) }));
        }
        let (min_hz, max_hz) = (*range.start(), *range.end());
        let start_hz = target_hz.min(max_hz).max(min_hz);
        let reach_hz = max_hz.saturating_sub(start_hz).max(start_hz - min_hz);
        let offsets_hz = (ANY_STEP_HZ..=reach_hz).step_by(ANY_STEP_HZ as usize);
        let others =
            offsets_hz.flat_map(move |hz| [start_hz.checked_sub(hz), start_hz.checked_add(hz)]);
        let all = std::iter::once(start_hz).chain(others.flatten());
        Box::new(all.filter(move |hz| range.contains(hz)).map(|hz| Clock { hz, rung: None }))
    }

    /// How the chain makes `clock`.
    pub(super) fn setting(&self, clock: Clock) -> Option<Setting> {
        let Self::Chain(chain, _) = self else { return None };
        Some(chain.setting(clock.rung?))
    }
}

/// The ends of a host's row. A typical value alone would bind nothing, so it is reported.
pub(super) fn ends<'a, Q>(row: &'a Row<Q>, report: &mut Report) -> Vec<(Side, &'a At<Q>)> {
    let is_exact = |typ: &&At<Q>| typ.place.key() == crate::spec::EXACT;
    if let Some(typ) = row.typ.as_ref().filter(|typ| !is_exact(typ)) {
        report
            .add(Check::Value, &typ.place, "a host's limit has no typical value")
            .help("write `{ min = .., max = .. }`, with either or both, or `{ exact = .. }`");
    }
    let both = [(Side::Min, &row.min), (Side::Max, &row.max)];
    both.into_iter().filter_map(|(side, end)| Some((side, end.as_ref()?))).collect()
}

fn stage(stated: &At<host::Stage>, earlier: &[Stage], report: &mut Report) -> Option<Stage> {
    if !report.is_intact(&stated.place.path()) {
        return None;
    }
    let At { value: name, place } = &stated.name;
    if !is_plain_name(&name.to_ascii_lowercase()) {
        report
            .add(Check::Value, place, format!("`{name}` cannot name a stage"))
            .help("it becomes a constant's name: use a letter, then letters, digits and `_`");
    } else if earlier.iter().any(|other| other.name.eq_ignore_ascii_case(name)) {
        report.add(Check::Value, place, format!("two stages are named `{name}`"));
    }
    let (operation, factors) = match (&stated.multiply, &stated.divide) {
        (Some(factors), None) => (Operation::Multiply, factors),
        (None, Some(factors)) => (Operation::Divide, factors),
        _ => {
            report.add(Check::Value, &stated.place, "a stage has either `multiply` or `divide`");
            return None;
        }
    };
    let (mut min_hz, mut max_hz) = (1, u64::MAX);
    for (side, end) in stated.output.iter().flat_map(|row| ends(row, report)) {
        *(if side == Side::Min { &mut min_hz } else { &mut max_hz }) = end.to_u32().max(1).into();
    }
    let factors = factors.0.clone();
    Some(Stage { name: name.clone(), operation, factors, output_hz: min_hz..=max_hz })
}

fn pin(table: &host::Chain, stages: &mut [Stage], report: &mut Report) {
    for pinned in table.pinned.iter().flat_map(|pinned| &pinned.0) {
        let (name, factor) = (pinned.place.key(), pinned.to_u32());
        let Some(stage) = stages.iter_mut().find(|it| it.name.eq_ignore_ascii_case(name)) else {
            let names: Vec<_> = stages.iter().map(|stage| stage.name.as_str()).collect();
            let message = format!("no stage is named `{name}`");
            report.add(Check::UnknownKey, &pinned.place.of_key(), message).suggest(name, &names);
            continue;
        };
        let nearest = stage.factors.iter().min_by_key(|own| own.abs_diff(factor));
        match nearest.filter(|&&nearest| nearest != factor) {
            Some(nearest) => {
                let message = format!("`{name}` cannot be {factor}: the nearest is {nearest}");
                report.add(Check::Value, &pinned.place, message);
            }
            None => stage.factors = vec![factor],
        }
    }
}

fn check_size(table: &At<host::Chain>, stages: &[Stage], report: &mut Report) {
    let greatest = |operation| {
        let own = stages.iter().filter(|stage| stage.operation == operation);
        own.flat_map(|it| it.factors.last()).fold(1, |all: u64, &it| all.saturating_mul(it.into()))
    };
    let mut counts: Vec<_> = stages.iter().map(|stage| stage.factors.len()).collect();
    sort::by_key(&mut counts, |&count| count);
    counts.pop();
    let ladders = counts.into_iter().fold(table.source.0.len(), usize::saturating_mul);
    let message = if stages.len() > size_limit::STAGES {
        format!("{} stages are past the limit of {}", stages.len(), size_limit::STAGES)
    } else if greatest(Operation::Multiply).max(greatest(Operation::Divide)) > size_limit::PRODUCT {
        format!("the stages together multiply or divide by more than {}", size_limit::PRODUCT)
    } else if ladders > size_limit::SETTINGS {
        format!("beside its widest stage, the chain has over {} settings", size_limit::SETTINGS)
    } else {
        return;
    };
    report.add(Check::SizeLimit, &table.place, message).help("pin a stage, or narrow its range");
}
