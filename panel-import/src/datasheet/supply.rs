//! The voltage of each supply.

use std::collections::BTreeMap;

use panel_spec::internal::model::MAIN_RAIL;

use super::pin_names::{self, Function};
use super::pins::rail_name;
use super::table::{Row, Table, to_value};
use crate::pattern::pattern;
use crate::section::Section;
use crate::toml::Value;

/// How many lines above a table's header its title may be.
const TITLE_LINES: usize = 5;

/// The rail that a row's symbol names.
fn rail_of(row: &Row<'_>) -> Option<String> {
    let label = row.label_text();
    if pattern!(r"led|back\s*-?light|touch|ripple|rush|drop|dip|\b(c?tp|input high|input low)\b")
        .is_match(&label)
    {
        return None;
    }
    // The symbol is in the first column or in the last one before the figures.
    let mut symbols = row.label.last().into_iter().chain(row.label.first());
    symbols.find_map(|word| match pin_names::supply(word.text)? {
        Function::Rail => Some(rail_name(word.text)),
        Function::Word(_) => Some(MAIN_RAIL.into()),
    })
}

/// `[supply]`, with a table for each of `wired`, the rails that have a pin.
pub(super) fn section(tables: &[Table<'_>], wired: &[String]) -> Section {
    let is_absolute = |table: &Table<'_>| {
        let mut title = table.lead.iter().rev().take(TITLE_LINES);
        title.any(|line| pattern!(r"absolute|maximum\s+rating").is_match(line.text))
    };
    let mut rails: BTreeMap<String, Vec<&Row<'_>>> =
        wired.iter().map(|name| (name.clone(), Vec::new())).collect();
    let operating = tables.iter().filter(|table| table.has_typical && !is_absolute(table));
    for row in operating.flat_map(|table| &table.rows) {
        if let Some(rail) = rail_of(row).filter(|_| row.has_unit(pattern!(r"^v(olts?|dc)?$"))) {
            rails.entry(rail).or_default().push(row);
        }
    }
    let mut section = Section::new("supply");
    for (name, rows) in rails {
        let key = if name == MAIN_RAIL { "voltage".into() } else { format!("{name}.voltage") };
        // A voltage that the module makes for itself has no pin, and is no supply of the board's.
        let is_supplied = wired.contains(&name) || (wired.is_empty() && name == MAIN_RAIL);
        let is_agreed = rows.iter().all(|row| row.figures == rows[0].figures);
        // A minimum below zero beside a maximum above it is an absolute rating.
        let figures = rows.first().and_then(|row| row.figures.as_ref()).filter(|it| {
            !it.min.as_ref().zip(it.max.as_ref()).is_some_and(|(a, b)| a.value * b.value <= 0.0)
        });
        if let Some(figures) = figures.filter(|_| is_supplied && is_agreed) {
            let comment = format!("Page {}.", rows[0].line.page);
            section.set_with_comment(key, to_value(figures, Some("V")), comment);
            continue;
        }
        rows.iter().for_each(|row| section.comment(format!("Left out, from {}", row.line)));
        if name != MAIN_RAIL && is_supplied {
            let comment = "Add its `voltage`.".into();
            section.set_with_comment(name, Value::table([]), comment);
        }
    }
    if !section.has_keys() {
        section.comment("Not found: `voltage`.");
    }
    section
}
