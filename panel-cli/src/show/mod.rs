//! `panel show`: a summary to read, or JSON.

mod board;
mod controller;
mod fit;
mod json;
mod json_fit;
mod json_mode;
mod waveform;

pub use json::json;
use panel_core::command::DataType;
use panel_core::{Axis, Link, Timing};
use panel_spec::internal::model::{Panel, Power, Rail, Remark, Watched};
use panel_spec::internal::printable;
use panel_spec::internal::spec::electrical::BacklightType;
use panel_spec::internal::spec::{COLUMNS, Entry, Fact};

use crate::table::{self, columns, time};

/// The figures that a bring-up needs first. The JSON has them all.
const HEADLINES: &[(&str, &str)] = &[
    ("panel.source", "source"),
    ("controller.name", "controller"),
    ("panel.active_area.width", "active width"),
    ("panel.active_area.height", "active height"),
    ("supply.voltage", "supply"),
    ("supply.current", "supply current"),
    ("backlight.type", "backlight"),
    ("backlight.voltage", "backlight supply"),
    ("backlight.ignition_voltage", "lamp ignition"),
    ("backlight.cold_ignition_voltage", "lamp ignition, cold"),
    ("backlight.applied_ignition_voltage", "lamp ignition, to apply"),
    ("backlight.inverter_voltage", "inverter, no lamp"),
    ("backlight.pwm.frequency", "PWM frequency"),
    ("backlight.pwm.duty", "PWM duty"),
    ("connector.part", "connector"),
];

pub fn summary(panel: &Panel, color: bool) -> String {
    let bold = |text: &str| if color { format!("\x1b[1m{text}\x1b[0m") } else { text.into() };
    let description =
        panel.sheet.spec.panel.as_ref().and_then(|identity| identity.description.as_ref());
    let mut text = bold(&printable(panel.name()))
        + &description.map_or("\n".into(), |text| format!(": {}\n", printable(text)));
    text += &columns(&headlines(panel), "  ");

    let modes = panel.sheet.modes.iter().map(|mode| mode_cells(&mode.timing).to_vec());
    let host = panel.sheet.fit.as_ref().map(|fit| fit::rows(fit, &panel.sheet.modes));
    let remarks = |remarks: &[Remark]| {
        columns(
            &remarks
                .iter()
                .map(|remark| vec![remark.subject.clone(), remark.text.clone()])
                .collect::<Vec<_>>(),
            "  ",
        )
    };
    for (title, body) in [
        (
            "Modes (active + front porch + sync + back porch)",
            columns(&modes.collect::<Vec<_>>(), "  "),
        ),
        ("Host", columns(&host.unwrap_or_default(), "  ")),
        ("Board", columns(&board::rows(panel), "  ")),
        ("Wiring", columns(&controller::wiring_rows(panel), "  ")),
        ("Rails", columns(&rails(panel), "  ")),
        ("Power sequence", panel.power().map(power).unwrap_or_default()),
        ("Commands", columns(&commands(panel), "  ")),
        ("Controller's registers", columns(&controller::register_rows(panel), "  ")),
        ("Cautions", remarks(&panel.sheet.cautions)),
        ("Assumed", remarks(&panel.sheet.assumed)),
        ("Waived", remarks(&panel.waived)),
    ] {
        if !body.is_empty() {
            text += &format!("\n{}\n{body}", bold(title));
        }
    }
    text
}

/// A mode in short, and the sums of its line and of its frame.
fn mode_cells(timing: &Timing) -> [String; 3] {
    let sum = |axis: Axis| {
        let Axis { active, front_porch, sync, back_porch, .. } = axis;
        format!("{active} + {front_porch} + {sync} + {back_porch} = {}", axis.total())
    };
    [table::mode(timing), sum(timing.horizontal), sum(timing.vertical)]
}

/// The value at `path`, if the spec states it.
fn figure(panel: &Panel, path: &str) -> Option<String> {
    let leaves = Entry::leaves(&panel.sheet.facts);
    fact_text(&leaves.iter().find(|entry| entry.place.path() == path)?.fact)
}

/// `None` for a table.
fn fact_text(fact: &Fact) -> Option<String> {
    match fact {
        Fact::Amount(amount) => Some(amount.to_string()),
        Fact::Text(text) => Some(text.clone()),
        Fact::Flag(flag) => Some(flag.to_string()),
        Fact::List(words) => Some(words.join(" ")),
        Fact::Row(_, row) => {
            let columns = COLUMNS.into_iter().zip(row);
            let stated =
                columns.filter_map(|(name, it)| Some(format!("{name} {}", it.as_ref()?.value)));
            Some(stated.collect::<Vec<_>>().join(", "))
        }
        Fact::Table(_) => None,
    }
}

fn headlines(panel: &Panel) -> Vec<Vec<String>> {
    let light = panel.sheet.spec.backlight.as_ref().and_then(|light| light.r#type.as_deref());
    let mut rows = Vec::new();
    rows.extend(table::link(&panel.sheet).map(|link| vec!["link".into(), link]));
    if let (Some(Link::Dsi(dsi)), Some(mode)) = (panel.sheet.link, panel.sheet.modes.first()) {
        let mbps = dsi.lane_rate_bps(&mode.timing).div_ceil(1_000_000);
        rows.push(vec!["lane rate".into(), format!("{mbps} Mbit/s for the preferred mode")]);
    }
    if let (true, Ok(edid)) = (panel.sheet.has_edid(), &panel.edid) {
        rows.push(vec!["EDID".into(), table::edid(edid)]);
    }
    for &(path, label) in HEADLINES {
        let is_lamp = path == "backlight.voltage" && light == Some(&BacklightType::Ccfl);
        let label = if is_lamp { "lamp, running" } else { label };
        rows.extend(figure(panel, path).map(|value| vec![label.into(), value]));
    }
    rows
}

/// Each command with its index, by which `extends` can change it.
fn commands(panel: &Panel) -> Vec<Vec<String>> {
    let Some(sequence) = &panel.sheet.sequence else { return Vec::new() };
    let mut rows = Vec::new();
    for edge in sequence.cycle() {
        for (index, command) in sequence.table(edge).iter().enumerate() {
            let mut text = table::command(command);
            if command.data_type != DataType::dcs(command.payload.len()) {
                text += &format!(", as the type {:#04x}", command.data_type.0);
            }
            if command.wait_us > 0 {
                text += &format!(", then {}", time(command.wait_us));
            }
            rows.push(vec![format!("{}.{index}", sequence.edge_name(edge)), text]);
        }
    }
    rows
}

/// Each `[supply.NAME]`. The main supply is among the headlines.
fn rails(panel: &Panel) -> Vec<Vec<String>> {
    let named = panel.sheet.rails.iter().filter(|rail| rail.figures.place.path() != "supply");
    let row = |rail: &Rail| {
        let volts = figure(panel, &format!("{}.voltage", rail.figures.place.path()));
        vec![rail.name.clone(), rail.role.word().into(), volts.unwrap_or_default()]
    };
    named.map(row).collect()
}

fn power(power: Power<'_>) -> String {
    let Power { sequence, plan } = power;
    let rows = sequence.windows.iter().map(|window| {
        let is_its =
            |watched: &&Watched| watched.from() == window.from && Some(watched.to()) == window.to;
        let slack_us = plan.maximums.iter().filter(is_its).map(|it| plan.slack_us(it)).min();
        let slack = slack_us.map(|us| format!("slack {}", time(us)));
        vec![
            window.label().into(),
            table::edges(sequence, window),
            table::limits(window),
            slack.unwrap_or_default(),
        ]
    });
    format!(
        "{}  then {} before the next power-on\n\n{}",
        waveform::draw(power),
        time(plan.off_time_us()),
        columns(&rows.collect::<Vec<_>>(), "  ")
    )
}
