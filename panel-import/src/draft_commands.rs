//! Tables of commands as the text of a spec: one line for each command.

use panel_core::command::DataType;
use panel_spec::internal::quantity::Time;
use panel_spec::internal::spec::dcs::Standard;

use super::description::{Command, Commands, INIT};
use super::toml::{Table, Value};
use crate::text::hex;

/// The bytes of `data` on one line. A spec's lines have a limit.
const LINE_BYTES: usize = 1024;

pub(super) fn write(commands: &Commands, text: &mut String) {
    *text += &format!("\n[commands.{INIT}]\n");
    for (key, table) in [("on", &commands.on), ("off", &commands.off)] {
        if !table.is_empty() {
            *text += &format!("{key} = [\n{}]\n", table.iter().map(line).collect::<String>());
        }
    }
}

fn line(command: &Command) -> String {
    let Command { data_type, payload, wait_us, comment, is_standard } = command;
    let mut table = Table::default();
    if let Some((&code, data)) = payload.split_first() {
        let name = Standard::of(code).filter(|_| *is_standard).map(|it| Value::text(it.name));
        table.set("command", name.unwrap_or(Value::bare(format!("{code:#04X}"))));
        match &data.chunks(LINE_BYTES).map(|it| hex(it).to_uppercase()).collect::<Vec<_>>()[..] {
            [] => {}
            [only] => table.set("data", Value::text(only)),
            rows => table.set("data", Value::bare(format!("'''{}'''", rows.join("\n")))),
        }
    }
    table.set_some("packet", packet(*data_type, payload.len()));
    table.set_some("wait", (*wait_us > 0).then(|| Value::text(Time::new(*wait_us))));
    let comment = comment.as_ref().map(|text| format!(" # {text}"));
    format!("    {},{}\n", Value::Table(table), comment.unwrap_or_default())
}

/// What has to be said of a type, if it does not follow from the length.
fn packet(data_type: DataType, len: usize) -> Option<Value> {
    Some(match data_type {
        _ if data_type == DataType::dcs(len) => return None,
        _ if data_type == DataType::generic(len) => Value::text("generic"),
        DataType::DCS_LONG => Value::text("dcs-long"),
        DataType::GENERIC_LONG => Value::text("generic-long"),
        DataType(code) => Value::bare(format!("{code:#04X}")),
    })
}
