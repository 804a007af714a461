//! The tables of commands in a C header, as the rows that ESP-IDF's panel drivers take.

use panel_core::command::DataType;
use panel_spec::internal::model::{Command, Panel};

use super::Caveats;

const TYPES: &str = "
#include <stddef.h>

/* For ESP-IDF, define this first as the driver's own type, such as st7701_lcd_init_cmd_t. */
#ifndef PANEL_COMMAND
#define PANEL_COMMAND struct panel_command
struct panel_command {
    int cmd; /* -1 for a packet with no bytes */
    const void *data;
    size_t data_bytes;
    unsigned int delay_ms;
};
#endif
";

const USUAL_TICK_MS: u32 = 10;

fn bytes(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:#04x}")).collect::<Vec<_>>().join(", ")
}

fn row(command: &Command) -> String {
    let code = command.payload.first().map_or("-1".into(), |&code| bytes([code]));
    let data = match command.parameters() {
        [] => "NULL".into(),
        data => format!("(const uint8_t []){{{}}}", bytes(data.iter().copied())),
    };
    let (count, delay_ms) = (command.parameters().len(), command.wait_us.div_ceil(1000));
    format!("    {{{code}, {data}, {count}, {delay_ms}}},\n")
}

pub(super) fn tables(panel: &Panel, prefix: &str, caveats: &mut Caveats) -> String {
    let Some(sequence) = panel.sheet.sequence.as_ref().filter(|it| it.has_tables()) else {
        return String::new();
    };
    let mut text = String::from(TYPES);
    let mut all = sequence.cycle().into_iter().flat_map(|edge| sequence.table(edge));
    if all.any(|it| it.wait_us.div_ceil(1000) % USUAL_TICK_MS != 0) {
        caveats.add(format!(
            "ESP-IDF's drivers cut each delay down to whole ticks, \
                 which usually have {USUAL_TICK_MS} ms. \
             Set CONFIG_FREERTOS_HZ to 1000."
        ));
    }
    for edge in sequence.cycle() {
        let table = sequence.table(edge);
        if table.is_empty() {
            continue;
        }
        let name = format!("{prefix}_{}", sequence.edge_name(edge).replace('.', "_"));
        let rows: String = table.iter().map(row).collect();
        text +=
            &format!("\nstatic const PANEL_COMMAND {name}[] PANEL_MAYBE_UNUSED = {{\n{rows}}};\n");
        if table.iter().any(|it| it.data_type != DataType::dcs(it.payload.len())) {
            let types = bytes(table.iter().map(|command| command.data_type.0));
            text +=
                &format!("static const uint8_t {name}_types[] PANEL_MAYBE_UNUSED = {{{types}}};\n");
            caveats.add(format!(
                "`{name}` needs the DSI data types in `{name}_types`. ESP-IDF's drivers send only \
                 the shortest packets of DCS."
            ));
        }
    }
    text
}
