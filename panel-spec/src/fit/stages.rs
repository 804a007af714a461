//! The stages of a clock chain, from the spec's tables.

use std::ops::RangeInclusive;

use super::chain::{ANY, Choice, Stage, StageRange};
use crate::diagnostic::{At, Check, Report};
use crate::identifier::is_plain_name;
use crate::model::{Operation, Side};
use crate::quantity::{Quantity, Scale};
use crate::size_limit;
use crate::spec::{Optional, Row, host};

/// The stages that are sound, with nothing pinned.
pub(super) fn read(table: &host::Chain, report: &mut Report) -> Vec<Stage> {
    let mut stages = Vec::new();
    for each in table.stages.iter().flat_map(|stages| stages.iter()) {
        stages.extend(stage(each, &stages, report));
    }
    stages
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

fn limits<S: Scale>(row: &Optional<Row<Quantity<S>>>, report: &mut Report) -> RangeInclusive<u64> {
    let (mut min, mut max) = ANY.into_inner();
    for (side, end) in row.iter().flat_map(|row| ends(row, report)) {
        *(if side == Side::Min { &mut min } else { &mut max }) = end.to_u32().max(1).into();
    }
    min..=max
}

fn range(stated: &host::StageRange, report: &mut Report) -> StageRange {
    let choice = match (stated.last_resort.as_deref(), &stated.warning) {
        (Some(true), Some(_)) => Choice::Doubtful,
        (Some(true), None) => Choice::LastResort,
        (Some(false) | None, _) => Choice::First,
    };
    StageRange {
        input_hz: limits(&stated.input, report),
        factor: limits(&stated.factor, report),
        output_hz: limits(&stated.output, report),
        choice,
        warning: stated.warning.clone(),
    }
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
    let mut stage = Stage::new(name, operation, factors.0.clone());
    stage.output_hz = limits(&stated.output, report);
    if let Some(ranges) = stated.ranges.as_ref().filter(|ranges| !ranges.is_empty()) {
        stage.ranges = ranges.iter().map(|each| range(each, report)).collect();
    }
    Some(stage)
}

/// Leaves each stage that `table` pins with its one factor.
pub(super) fn pin(table: &host::Chain, stages: &mut [Stage], report: &mut Report) {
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
                report.add(Check::Value, &pinned.place, message).help(
                    "pin the number that it multiplies or divides by, and not a register's code",
                );
            }
            None => stage.factors = vec![factor],
        }
    }
}

pub(super) fn check_size(
    table: &At<host::Chain>,
    sources: usize,
    stages: &[Stage],
    report: &mut Report,
) {
    let greatest = |operation| {
        let own = stages.iter().filter(|stage| stage.operation == operation);
        own.flat_map(|it| it.factors.last()).fold(1, |all: u64, &it| all.saturating_mul(it.into()))
    };
    let mut counts: Vec<_> = stages.iter().map(|stage| stage.factors.len()).collect();
    counts.sort();
    counts.pop();
    counts.extend(stages.iter().map(|stage| stage.ranges.len()));
    let sweeps = counts.into_iter().fold(sources, usize::saturating_mul);
    let message = if stages.len() > size_limit::STAGES {
        format!("{} stages are over the limit of {}", stages.len(), size_limit::STAGES)
    } else if greatest(Operation::Multiply).max(greatest(Operation::Divide)) > size_limit::PRODUCT {
        format!("the stages together multiply or divide by more than {}", size_limit::PRODUCT)
    } else if sweeps > size_limit::SETTINGS {
        format!("without its widest stage, the chain has over {} settings", size_limit::SETTINGS)
    } else {
        return;
    };
    report.add(Check::SizeLimit, &table.place, message).help("pin a stage, or narrow its range");
}
