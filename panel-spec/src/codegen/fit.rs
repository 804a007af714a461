//! The constants of a host and of a bridge.

use panel_core::bridge::Write;

use super::data::{self, assigned};
use super::docs::plain;
use super::writer::{Writer, emit, number};
use crate::identifier::module_name;
use crate::model::{self, Bridge, Fit, Host, Lanes, Operation, Panel, Setting};

pub(super) fn panel(out: &mut Writer, panel: &Panel) {
    let Some(fit) = &panel.sheet.fit else { return };
    out.item("What the host sends, and how it makes that.");
    out.open_module("pub mod host");
    out.item("The mode to send.");
    out.open("pub const MODE: ::panel_core::Timing = ::panel_core::Timing {");
    data::timing_fields(out, fit.mode.timing);
    out.close("};");
    if let Some(clock) = fit.host.as_ref().and_then(|host| host.clock.as_ref()) {
        chain(out, "clock", "The settings of the pixel clock.", clock);
    }
    if let Some(Lanes { dsi, rate_bps, clock, .. }) = &fit.lanes {
        data::dsi(out, "The DSI link to the panel or its bridge.", *dsi);
        out.item("The bit rate of each lane. The clock lane runs at half of it.");
        emit!(out, "pub const LANE_RATE_BPS: u32 = {};", number(*rate_bps));
        if let Some(clock) = clock {
            chain(out, "lane_clock", "The settings of the lanes' bit clock.", clock);
        }
    }
    out.close("}");
    if let Some(settings) = &fit.host {
        host(out, panel, fit, settings);
    }
    if let Some(settings) = &fit.bridge {
        bridge(out, settings);
    }
}

fn chain(out: &mut Writer, module: &str, doc: &str, setting: &Setting) {
    out.item("What feeds the first stage of the module below.");
    let source = format!("{}_SOURCE_HZ", module.to_ascii_uppercase());
    emit!(out, "pub const {source}: u32 = {};", number(setting.source_hz));
    out.item(doc);
    out.open(&format!("pub mod {module} {{"));
    for (name, value) in setting.numbers() {
        let operation =
            setting.stages.iter().find(|stage| stage.name == name).map(|it| it.operation);
        out.item(match operation {
            Some(Operation::Multiply) => "A multiplier.",
            Some(Operation::Divide) => "A divider.",
            None => "A part of the fraction that is added to the divider above.",
        });
        emit!(out, "pub const {}: u32 = {};", name.to_ascii_uppercase(), number(value));
    }
    out.close("}");
}

fn clock(setting: &Setting) -> String {
    let stages: Vec<_> =
        setting.numbers().iter().map(|(name, value)| format!("({name:?}, {value})")).collect();
    let source = number(setting.source_hz);
    format!("Some(::panel_core::host::Clock::new({source}, &[{}]))", stages.join(", "))
}

fn host(out: &mut Writer, panel: &Panel, fit: &Fit, host: &Host) {
    let data_enable = panel.sheet.spec.interface.as_ref().and_then(|it| it.data_enable.as_deref());
    let lanes = fit.lanes.as_ref();
    let fields = [
        ("chip", Some(format!("Some({:?})", host.name))),
        ("clock", host.clock.as_ref().map(clock)),
        ("data_enable", data_enable.map(|it| format!("Some(::panel_core::Polarity::{it:?})"))),
        (
            "sample_edge",
            host.sample_edge.map(|it| format!("Some(::panel_core::ClockEdge::{it:?})")),
        ),
        ("dsi", lanes.map(|_| "Some(host::DSI)".into())),
        ("lane_rate_bps", lanes.map(|_| "Some(host::LANE_RATE_BPS)".into())),
        ("lane_clock", lanes.and_then(|lanes| lanes.clock.as_ref()).map(clock)),
    ];
    out.item(&format!("The panel on {}, for the macros of `panel_core::hal`.", plain(&host.name)));
    let start = "::panel_core::host::Fit::new(host::MODE)";
    assigned(out, "pub const HOST: ::panel_core::host::Fit", start, &fields);
}

fn bridge(out: &mut Writer, bridge: &Bridge) {
    out.item("The bridge's registers, for `panel_core::bridge::Driver`.");
    out.open("pub const BRIDGE: ::panel_core::bridge::Config = ::panel_core::bridge::Config::new(");
    for values in [&bridge.values, &bridge.test_pattern] {
        out.open("&[");
        for Write { register, value } in model::writes(values) {
            emit!(
                out,
                "::panel_core::bridge::Write {{ register: {register:#04x}, value: {value:#04x} }},"
            );
        }
        out.close("],");
    }
    out.line("host::MODE, host::DSI, host::LANE_RATE_BPS / 2,");
    out.close(");");
}

/// Each second source has a fit of its own.
pub(super) fn group(out: &mut Writer, panels: &[Panel]) {
    let has_host = |fit: &Fit| fit.host.is_some();
    each(out, panels, "HOST", "::panel_core::host::Fit", has_host);
    each(out, panels, "BRIDGE", "::panel_core::bridge::Config", |fit| fit.bridge.is_some());
}

fn each(out: &mut Writer, panels: &[Panel], name: &str, kind: &str, has: fn(&Fit) -> bool) {
    let has_it = |panel: &Panel| panel.sheet.fit.as_ref().is_some_and(has);
    if !panels.iter().any(has_it) {
        return;
    }
    if let Some(without) = panels.iter().find(|panel| !has_it(panel)) {
        let reason = format!("{} has no [{}]", without.name(), name.to_ascii_lowercase());
        return data::absent(out, &format!("{name}S"), &reason);
    }
    let items: Vec<_> =
        panels.iter().map(|it| format!("{}::{name}", module_name(it.name()))).collect();
    out.item(&format!("The `{name}` of each panel, in the order of [`NAMES`]."));
    emit!(out, "pub const {name}S: [{kind}; {}] = [{}];", panels.len(), items.join(", "));
}
