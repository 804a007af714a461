//! The tables of commands, and what tells second sources apart.

use super::docs::plain;
use super::writer::{Writer, emit, number};
use crate::identifier::{camel_case, identifier, module_name};
use crate::model::{Edge, Panel, Power, Sequence};
use crate::quantity::Time;

/// The constant of the table that is `edge`.
fn constant(sequence: &Sequence, edge: Edge) -> String {
    format!("commands::{}", sequence.edge_name(edge).replace('.', "_").to_ascii_uppercase())
}

pub(super) fn bytes(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:#04x},")).collect::<Vec<_>>().join(" ")
}

/// The constants of one panel.
pub(super) fn panel(out: &mut Writer, panel: &Panel) {
    if let Some(id) = panel.sheet.id() {
        out.item("What the controller answers. `ID.is_on(&mut bus)` reads and compares it.");
        out.line("pub const ID: ::panel_core::command::Id =");
        let answer = bytes(&id.answer.0);
        emit!(out, "    ::panel_core::command::Id::new({:#04x}, &[{answer}]);", id.command.0);
    }
    let Some(sequence) = panel.sheet.sequence.as_ref().filter(|it| it.has_tables()) else { return };
    out.item("The tables that the sequencers send.");
    out.open("pub mod commands {");
    out.line("use ::panel_core::command::Table;");
    let edges = sequence.cycle();
    for edge in edges.into_iter().filter(|&edge| sequence.signal(edge).tables.is_some()) {
        out.item(&format!("The commands of `{}`.", sequence.edge_name(edge)));
        let name = constant(sequence, edge).replace("commands::", "");
        out.open(&format!("pub const {name}: Table = Table::from_bytes(&["));
        for command in sequence.table(edge) {
            let name = command.standard().map(|standard| standard.name.to_owned());
            let wait = (command.wait_us > 0).then(|| Time::from(command.wait_us).to_string());
            let remarks: Vec<_> = name.into_iter().chain(wait).collect();
            let remark = if remarks.is_empty() { "" } else { " // " };
            emit!(out, "{}{remark}{}", bytes(&command.encoded()), remarks.join(", "));
        }
        out.close("]);");
    }
    out.close("}");
}

/// The schedule's tables. `owners` has the path of each panel's module, with its `::`.
pub(super) fn schedule(out: &mut Writer, Power { sequence, plan }: Power<'_>, owners: &[String]) {
    out.open("const TABLES: &[::panel_core::schedule::Tables] = &[");
    let is_table = |(edge, _): &&(Edge, u32)| sequence.signal(*edge).tables.is_some();
    for &(edge, longest_us) in plan.busy_us.iter().filter(is_table) {
        let each: Vec<_> =
            owners.iter().map(|it| format!("{it}{}", constant(sequence, edge))).collect();
        out.open("::panel_core::schedule::Tables::new(");
        let (level, each, longest) = (edge.level, each.join(", "), number(longest_us));
        emit!(out, "::panel_core::Level::{level:?}, {}, &[{each}], {longest},", edge.step);
        out.close("),");
    }
    out.close("];");
}

/// The second sources as an enum, and their IDs.
pub(super) fn sources(out: &mut Writer, panels: &[Panel]) {
    // Two names may differ in no more than an underscore.
    let plain_names: Vec<_> = panels.iter().map(|it| camel_case(&module_name(it.name()))).collect();
    let variant = |index: usize| match plain_names[..index].contains(&plain_names[index]) {
        true => format!("{}_{index}", plain_names[index]),
        false => identifier(&plain_names[index]),
    };
    out.item("The panels. As a number, each is its index in [`NAMES`] and [`MODES`].");
    out.line("#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
    out.open("pub enum Source {");
    for (index, panel) in panels.iter().enumerate() {
        out.doc(&plain(panel.name()));
        emit!(out, "{},", variant(index));
    }
    out.close("}");

    let known: Vec<_> = (0..panels.len()).filter(|&at| panels[at].sheet.id().is_some()).collect();
    out.item("The panels that have an ID, for `panel_core::command::identify`.");
    out.open(&format!("pub const IDS: [(Source, ::panel_core::command::Id); {}] = [", known.len()));
    for index in known {
        emit!(out, "(Source::{}, {}::ID),", variant(index), module_name(panels[index].name()));
    }
    out.close("];");
}
