//! The rest of the datasheet: a module for each table, and a constant for each figure, with its
//! unit in its name.

use panel_core::Range;

use super::docs::plain;
use super::writer::{Writer, emit, number, range};
use crate::identifier::identifier;
use crate::model::{Panel, Pin};
use crate::quantity::Unit;
use crate::spec::{Entry, Fact};

pub(super) fn modules(out: &mut Writer, panel: &Panel) {
    // `LIMITS` and `WINDOWS` have those two tables.
    for entry in
        panel.sheet.facts.iter().filter(|entry| !matches!(&*entry.key, "limits" | "sequence"))
    {
        let connector =
            panel.sheet.connectors.by_key().into_iter().find(|(key, _)| *key == entry.key);
        if matches!(entry.fact, Fact::Table(_)) {
            item(out, entry, connector.map_or(&[], |(_, pins)| pins));
        }
    }
}

fn item(out: &mut Writer, entry: &Entry, pins: &[Pin]) {
    out.item(&with_code_spans(entry.doc));
    let name = entry.key.to_ascii_uppercase();
    let with_unit = |unit: &Unit| {
        (
            format!("{name}{}", unit.suffix.to_ascii_uppercase()),
            if unit.signed { "i32" } else { "u32" },
        )
    };
    match &entry.fact {
        Fact::Amount(amount) => {
            let (name, integer) = with_unit(amount.unit);
            emit!(out, "pub const {name}: {integer} = {};", number(amount.count));
        }
        Fact::Row(unit, columns) => {
            let (name, integer) = with_unit(unit);
            let [min, typ, max] =
                columns.each_ref().map(|amount| amount.as_ref().map(|amount| amount.count));
            emit!(out, "pub const {name}: ::panel_core::Range<{integer}> =");
            emit!(out, "    {};", range(Range { min, typ, max }));
        }
        Fact::Text(text) => emit!(out, "pub const {name}: &str = {text:?};"),
        Fact::Flag(flag) => emit!(out, "pub const {name}: bool = {flag};"),
        Fact::List(items) => emit!(out, "pub const {name}: &[&str] = &{items:?};"),
        Fact::Table(entries) => {
            out.open_module(&format!("pub mod {}", identifier(&entry.key)));
            entries.iter().for_each(|entry| item(out, entry, &[]));
            if !pins.is_empty() {
                out.item("Each pin's number, name and function.");
                out.open("pub const PINS: &[(u16, &str, &str)] = &[");
                pins.iter().for_each(|pin| {
                    emit!(out, "({}, {:?}, {:?}),", pin.number, pin.name, pin.function.word)
                });
                out.close("];");
            }
            out.close("}");
        }
    }
}

/// A key's doc as Markdown, in which only the backticks keep their meaning.
fn with_code_spans(doc: &str) -> String {
    let mut markdown = String::new();
    for (index, part) in doc.split('`').enumerate() {
        let is_code = index % 2 == 1;
        markdown += &if is_code { format!("`{part}`") } else { plain(part) };
    }
    markdown
}
