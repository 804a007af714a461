//! A panel as JSON. Numbers are whole, and each key ends in its unit.

use panel_core::Level;
use panel_spec::internal::model::{Panel, Pin, Power, Remark, Sequence, Signal, Window};
use panel_spec::internal::spec::video::InterfaceType;
use panel_spec::internal::spec::{COLUMNS, Entry, Fact};
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::json_fit::{self, BridgeJson, HostJson};
use super::json_mode::{ModeJson, mode};
use crate::table::hex;

#[derive(Serialize)]
struct PanelJson<'a> {
    name: &'a str,
    modes: Vec<ModeJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    host: Option<HostJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bridge: Option<BridgeJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    board: Option<super::board::BoardJson<'a>>,
    sequence: Option<SequenceJson<'a>>,
    commands: CommandsJson<'a>,
    registers: Vec<super::controller::RegisterJson<'a>>,
    edid: Option<String>,
    /// Each table of the spec, whose keys the spec's own declarations give.
    #[serde(flatten)]
    tables: Map<String, Value>,
    cautions: Vec<RemarkJson<'a>>,
    assumed: Vec<RemarkJson<'a>>,
    waived: Vec<RemarkJson<'a>>,
}

#[derive(Serialize)]
struct SequenceJson<'a> {
    signals: Vec<SignalJson<'a>>,
    on: Vec<EdgeJson<'a>>,
    off: Vec<EdgeJson<'a>>,
    off_time_us: u32,
    windows: Vec<WindowJson<'a>>,
}

#[derive(Serialize)]
struct SignalJson<'a> {
    name: &'a str,
    role: &'static str,
    /// The level that resets.
    active: Option<&'static str>,
}

#[derive(Serialize)]
struct EdgeJson<'a> {
    signal: &'a str,
    /// Only for a reset: the edge as a window names it.
    #[serde(skip_serializing_if = "Option::is_none")]
    edge: Option<String>,
    /// Only for a reset: the level of its line after the edge.
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<&'static str>,
    at_us: u32,
}

#[derive(Serialize)]
struct WindowJson<'a> {
    label: &'a str,
    #[serde(flatten)]
    edges: EdgesJson,
    min_us: Option<u32>,
    max_us: Option<u32>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum EdgesJson {
    Between { from: String, to: String },
    Ramp { ramp: String },
}

#[derive(Serialize)]
struct CommandsJson<'a> {
    on: Vec<CommandJson<'a>>,
    off: Vec<CommandJson<'a>>,
}

#[derive(Serialize)]
struct CommandJson<'a> {
    /// Only DSI has one.
    data_type: Option<u8>,
    payload: &'a [u8],
    wait_us: u32,
}

#[derive(Serialize)]
struct RemarkJson<'a> {
    what: &'a str,
    why: &'a str,
}

pub fn json(panel: &Panel) -> Value {
    json!(PanelJson {
        name: panel.name(),
        modes: panel.sheet.modes.iter().map(mode).collect(),
        host: panel.sheet.fit.as_ref().and_then(json_fit::host_json),
        bridge: panel.sheet.fit.as_ref().and_then(json_fit::bridge_json),
        board: super::board::json(panel),
        sequence: panel.power().map(sequence),
        commands: CommandsJson { on: commands(panel, Level::On), off: commands(panel, Level::Off) },
        registers: super::controller::json(panel),
        edid: panel.edid.as_ref().ok().map(|edid| hex(edid).replace(' ', "")),
        tables: tables(panel),
        cautions: remarks(&panel.sheet.cautions),
        assumed: remarks(&panel.sheet.assumed),
        waived: remarks(&panel.waived),
    })
}

fn commands(panel: &Panel, level: Level) -> Vec<CommandJson<'_>> {
    let is_dsi = panel.sheet.interface_type() == Some(InterfaceType::Dsi);
    let all = panel.sheet.sequence.iter().flat_map(|sequence| sequence.commands(level));
    all.map(|command| CommandJson {
        data_type: is_dsi.then_some(command.data_type.0),
        payload: &command.payload,
        wait_us: command.wait_us,
    })
    .collect()
}

fn remarks(remarks: &[Remark]) -> Vec<RemarkJson<'_>> {
    remarks.iter().map(|remark| RemarkJson { what: &remark.subject, why: &remark.text }).collect()
}

fn sequence(Power { sequence, plan }: Power<'_>) -> SequenceJson<'_> {
    let edge = |edge| {
        let Signal { name, active, .. } = sequence.signal(edge);
        let level = if sequence.drives(edge) == Level::On { "high" } else { "low" };
        EdgeJson {
            signal: name,
            edge: active.map(|_| sequence.edge_name(edge)),
            level: active.map(|_| level),
            at_us: plan.at_us(edge),
        }
    };
    let edges = |level| sequence.edges(level).into_iter().map(edge).collect();
    SequenceJson {
        signals: sequence.signals.iter().map(signal).collect(),
        on: edges(Level::On),
        off: edges(Level::Off),
        off_time_us: plan.off_time_us(),
        windows: sequence.windows.iter().map(|each| window(each, sequence)).collect(),
    }
}

fn signal(Signal { name, role, active, .. }: &Signal) -> SignalJson<'_> {
    SignalJson { name, role: role.word(), active: active.map(|level| level.word()) }
}

fn window<'a>(window: &'a Window, sequence: &Sequence) -> WindowJson<'a> {
    let from = sequence.start_name(window);
    let edges = match sequence.end_name(window) {
        Some(to) => EdgesJson::Between { from, to },
        None => EdgesJson::Ramp { ramp: from },
    };
    WindowJson {
        label: window.label(),
        edges,
        min_us: window.time_us.min,
        max_us: window.time_us.max,
    }
}

fn tables(panel: &Panel) -> Map<String, Value> {
    let is_table = |entry: &&Entry| entry.key != "sequence" && matches!(entry.fact, Fact::Table(_));
    let mut tables: Map<_, _> = panel.sheet.facts.iter().filter(is_table).map(fact).collect();
    let pin = |pin: &Pin| {
        let function = pin.function.word;
        let mut json = json!({ "number": pin.number, "name": pin.name, "function": function });
        if let Some(rail) = &pin.rail {
            json["rail"] = rail.as_str().into();
        }
        json
    };
    for (key, pins) in panel.sheet.connectors.by_key() {
        if let Some(connector) = tables.get_mut(key) {
            connector["pins"] = pins.iter().map(pin).collect();
        }
    }
    tables
}

fn fact(entry: &Entry) -> (String, Value) {
    let (suffix, value) = match &entry.fact {
        Fact::Amount(amount) => (amount.unit.suffix, json!(amount.count)),
        Fact::Row(unit, row) => {
            let columns = COLUMNS
                .into_iter()
                .zip(row)
                .filter_map(|(name, amount)| Some((name, amount.as_ref()?.count)));
            (unit.suffix, columns.collect())
        }
        Fact::Text(text) => ("", json!(text)),
        Fact::Flag(flag) => ("", json!(flag)),
        Fact::List(items) => ("", json!(items)),
        Fact::Table(entries) => ("", entries.iter().map(fact).collect()),
    };
    (format!("{}{suffix}", entry.key), value)
}
