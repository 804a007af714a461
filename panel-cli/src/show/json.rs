//! A panel as JSON. Numbers are whole, and each key ends in its unit.

use panel_core::{Level, Polarity, Range};
use panel_spec::mode::{Mode, StatedAxis};
use panel_spec::panel::{Panel, Pin, Remark};
use panel_spec::sequence::{Plan, Sequence};
use panel_spec::spec::{COLUMNS, Entry, Fact};
use serde_json::{Map, Value, json};

pub fn json(panel: &Panel) -> Value {
    let remarks = |remarks: &[Remark]| {
        remarks
            .iter()
            .map(|remark| json!({ "what": remark.subject, "why": remark.text }))
            .collect::<Value>()
    };
    let mut object = Map::new();
    object.insert("name".into(), json!(panel.name));
    object.insert("modes".into(), panel.modes.iter().map(mode).collect());
    object.insert(
        "sequence".into(),
        json!(panel.power.as_ref().map(|(sequence, plan)| power(sequence, plan))),
    );
    object.insert("edid".into(), json!(crate::import::hex(&panel.edid).replace(' ', "")));
    let tables = panel
        .facts
        .iter()
        .filter(|entry| entry.key != "sequence" && matches!(entry.fact, Fact::Table(_)));
    object.extend(tables.map(fact));
    for (key, pins) in ["connector", "backlight_connector"].into_iter().zip(&panel.pins) {
        if let Some(connector) = object.get_mut(key) {
            connector["pins"] = pins.iter().map(pin).collect();
        }
    }
    object.insert("assumed".into(), remarks(&panel.assumed));
    object.insert("waived".into(), remarks(&panel.waived));
    object.into()
}

fn pin(pin: &Pin) -> Value {
    json!({ "number": pin.number, "name": pin.name, "function": pin.function.word })
}

fn mode(mode: &Mode) -> Value {
    let axis = |axis: StatedAxis| {
        json!({
            "active": axis.active,
            "front_porch": axis.front_porch,
            "sync": axis.sync,
            "back_porch": axis.back_porch,
            "border": axis.border,
            "polarity": if axis.polarity == Polarity::Positive { "positive" } else { "negative" },
        })
    };
    json!({
        "pixel_clock_hz": mode.stated.pixel_clock_hz,
        "horizontal": axis(mode.stated.horizontal),
        "vertical": axis(mode.stated.vertical),
        "interlaced": mode.stated.interlaced,
        "frame_rate_millihertz": mode.timing.frame_rate_millihertz(),
        "block": mode.block.word(),
    })
}

fn power(sequence: &Sequence, plan: &Plan) -> Value {
    let edges = |level| {
        plan.edges(level)
            .into_iter()
            .map(|edge| json!({ "signal": plan.signals[edge.step], "at_us": plan.at_us(edge) }))
            .collect::<Value>()
    };
    let windows = sequence.windows.iter().map(|window| {
        let (from, Range { min, max, .. }) = (sequence.edge_name(window.from), window.time_us);
        match window.to {
            Some(to) => json!({
                "label": window.label(),
                "from": from,
                "to": sequence.edge_name(to),
                "min_us": min,
                "max_us": max,
            }),
            None => json!({ "label": window.label(), "ramp": from, "min_us": min, "max_us": max }),
        }
    });
    json!({
        "on": edges(Level::On),
        "off": edges(Level::Off),
        "off_time_us": plan.off_time_us(),
        "windows": windows.collect::<Value>(),
    })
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
