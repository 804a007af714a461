//! `[connector]` and `[backlight_connector]`: each pin once, and none left out.

use std::ops::RangeInclusive;

use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Connectors, Pin, Rail};
use crate::quantity::decimal;
use crate::size_limit;
use crate::spec::connector::{self, Class, Connector};
use crate::spec::{Optional, Spec};

/// How many unlisted pins a message names.
const GAPS_SHOWN: usize = 8;

type Row = At<connector::Pin>;

pub(super) fn read(spec: &Spec, rails: &[Rail], report: &mut Report) -> Connectors {
    Connectors {
        signal: read_one(&spec.connector, rails, report),
        backlight: read_one(&spec.backlight_connector, rails, report),
    }
}

/// The row of each pin that a connector can have.
struct ByNumber<'a>([Option<&'a Row>; size_limit::ENTRIES + 1]);

impl ByNumber<'_> {
    fn listed(&self) -> impl Iterator<Item = (u32, &Row)> {
        (0..).zip(&self.0).filter_map(|(number, row)| Some((number, (*row)?)))
    }
}

fn read_one(connector: &Optional<Connector>, rails: &[Rail], report: &mut Report) -> Vec<Pin> {
    let Some(connector) = connector else { return Vec::new() };
    let Some(table) = &connector.pins else { return Vec::new() };
    let mut by_number = ByNumber([None; size_limit::ENTRIES + 1]);
    let mut signals: Vec<&Row> = Vec::new();
    for row in &table.0 {
        let Some(numbers) = numbers(row, report) else { continue };
        let (first, last) = (*numbers.start(), *numbers.end());
        if let Some((number, twin)) = by_number.listed().find(|(it, _)| numbers.contains(it)) {
            report
                .add(
                    Check::PinDoubled,
                    &row.place.of_key(),
                    format!("pin {number} is listed twice"),
                )
                .also(&twin.place.of_key(), "first here");
        }
        check_rail(row, rails, report);
        by_number.0[first as usize..=last as usize].fill(Some(row));
        if row.function.class == Class::Signal {
            let earlier = signals.iter().rfind(|it| it.function.word == row.function.word).copied();
            signals.push(row);
            if earlier.is_some() || first < last {
                let message = format!("`{}` is on more than one pin", row.function.value);
                report
                    .add(Check::PinDoubled, &row.function.place, message)
                    .also(&earlier.unwrap_or(row).place.of_key(), "also here");
            }
        }
        if let Some(count) = connector.pin_count.as_ref().filter(|count| last > count.to_u32()) {
            let message = format!("pin {last} is beyond the connector's {}", count.value);
            report
                .add(Check::PinMissing, &row.place.of_key(), message)
                .also(&count.place, "the count");
        }
    }
    if report.is_intact(&connector.place.path()) {
        report_gaps(connector, &by_number, &table.place, report);
    }
    if !report.has(Check::PinDoubled) {
        table.0.iter().for_each(|row| check_polarity(row, report));
    }
    let pin = |(number, row): (u32, &Row)| Pin {
        number,
        name: row.name.as_ref().map_or(row.function.word, |name| name.as_str()).into(),
        function: row.function.value,
        rail: rail_of(row).map(|name| name.trim().to_ascii_lowercase()),
    };
    by_number.listed().map(pin).collect()
}

/// Where a pin of the function `rail` names its rail.
fn rail_of(row: &Row) -> Option<&At<String>> {
    row.rail.as_ref().or(row.name.as_ref()).filter(|_| row.function.word == "rail")
}

fn check_rail(row: &Row, rails: &[Rail], report: &mut Report) {
    let names: Vec<_> = rails.iter().map(|rail| rail.name.as_str()).collect();
    let is_known = |name: &str| names.iter().any(|known| known.eq_ignore_ascii_case(name.trim()));
    match (rail_of(row), &row.rail) {
        (Some(name), _) if !is_known(name) && report.is_intact("supply") => {
            let message = format!("`{}` is not one of the rails", name.value);
            report
                .add(Check::Value, &name.place, message)
                .suggest(name, &names)
                .help("`rail = \"NAME\"` ties a pin to its `[supply.NAME]`");
        }
        (None, Some(stray)) => {
            let message = "the key `rail` is only for pins with the function `rail`";
            report.add(Check::UnknownKey, &stray.place.of_key(), message);
        }
        (None, None) if row.function.word == "rail" && report.is_intact(&row.place.path()) => {
            report.add(Check::MissingKey, &row.place, "this pin does not say which `rail` it is");
        }
        _ => {}
    }
}

/// The half of a pair that a datasheet's name gives: `RxIN0-`, `D0N` and `ML_CLK_P` have one.
fn polarity_of(name: &str) -> Option<char> {
    let mut letters = name.trim().chars().rev().map(|c| c.to_ascii_uppercase());
    let (last, before) = (letters.next()?, letters.next()?);
    let is_apart = before.is_ascii_digit() || "_ K".contains(before);
    match last {
        '+' => Some('+'),
        'P' if is_apart => Some('+'),
        'N' if is_apart => Some('-'),
        _ => decimal::MINUS_SIGNS.contains(&last).then_some('-'),
    }
}

fn check_polarity(row: &Row, report: &mut Report) {
    let Some(name) = &row.name else { return };
    let word = row.function.word;
    let Some((pair, named)) = word.strip_suffix(['+', '-']).zip(polarity_of(name)) else { return };
    if !word.ends_with(named) {
        let message = format!("the pin `{}` has the function `{word}`", name.value);
        report
            .add(Check::PinPolarity, &row.function.place, message)
            .also(&name.place, "its name")
            .help(format!("a swapped pair gives no picture: write `{pair}{named}`"));
    }
}

fn report_gaps(
    connector: &Connector,
    by_number: &ByNumber<'_>,
    table: &Place,
    report: &mut Report,
) {
    let highest = by_number.listed().last().map_or(0, |(number, _)| number);
    let count = connector.pin_count.as_ref().map_or(highest, |count| count.to_u32());
    let mut gaps =
        (1..=count).filter(|&number| !matches!(by_number.0.get(number as usize), Some(Some(_))));
    let shown: Vec<_> = gaps.by_ref().take(GAPS_SHOWN).map(|number| number.to_string()).collect();
    if shown.is_empty() {
        return;
    }
    let more = if gaps.next().is_some() { " and more" } else { "" };
    let message = format!("of {count} pins, these are not listed: {}{more}", shown.join(", "));
    let diagnostic = report.add(Check::PinMissing, table, message);
    diagnostic.help("a pin that is not connected has the function `nc`");
    if let Some(count) = &connector.pin_count {
        diagnostic.also(&count.place, "the count");
    }
}

fn numbers(row: &Row, report: &mut Report) -> Option<RangeInclusive<u32>> {
    let key = row.place.key();
    let (first, last) = key.split_once('-').unwrap_or((key, key));
    if let (Ok(first), Ok(last)) = (first.trim().parse(), last.trim().parse())
        && (1..=last).contains(&first)
        && last as usize <= size_limit::ENTRIES
    {
        return Some(first..=last);
    }
    let most = size_limit::ENTRIES;
    let message = format!("`{key}` is not a pin from 1 to {most}, or a range such as `38-40`");
    report.add(Check::Value, &row.place.of_key(), message);
    None
}
