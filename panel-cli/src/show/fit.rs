//! A host's and a bridge's settings, to read and as JSON.

use panel_core::bridge::Write;
use panel_core::dsi::VideoMode;
use panel_spec::__private::model::{self, Fit, Fraction, Memory, Mode, Operation, Setting};
use panel_spec::__private::quantity::{Frequency, decimal};
use serde::Serialize;
use serde_json::{Map, Value};

use super::json::{self, ModeJson};

#[derive(Serialize)]
pub(super) struct HostJson<'a> {
    name: &'a str,
    mode: ModeJson,
    source_hz: Option<u32>,
    clock: Map<String, Value>,
    lane_rate_bps: Option<u32>,
    lane_clock: Map<String, Value>,
    memory: Option<MemoryJson<'a>>,
}

#[derive(Serialize)]
struct MemoryJson<'a> {
    name: &'a str,
    bits_per_pixel: u32,
    most_hz: Option<u32>,
    while_drawing_hz: Option<u32>,
    assumed: bool,
}

#[derive(Serialize)]
pub(super) struct BridgeJson {
    r#type: &'static str,
    mode: ModeJson,
    dsi_clock_hz: u32,
    lvds_clock_hz: u32,
    writes: Vec<WriteJson>,
    test_pattern: Vec<WriteJson>,
}

#[derive(Serialize)]
struct WriteJson {
    register: u8,
    value: u8,
}

pub(super) fn host_json(fit: &Fit) -> Option<HostJson<'_>> {
    let factors = |setting: Option<&Setting>| {
        let numbers = setting.into_iter().flat_map(Setting::numbers);
        numbers.map(|(name, value)| (name, value.into())).collect()
    };
    let (host, lanes) = (fit.host.as_ref()?, fit.lanes.as_ref());
    Some(HostJson {
        name: &host.name,
        mode: json::mode(&fit.mode),
        source_hz: host.clock.as_ref().map(|clock| clock.source_hz),
        clock: factors(host.clock.as_ref()),
        lane_rate_bps: lanes.map(|lanes| lanes.rate_bps),
        lane_clock: factors(lanes.and_then(|lanes| lanes.clock.as_ref())),
        memory: host.memory.as_ref().map(|memory| MemoryJson {
            name: &memory.name,
            bits_per_pixel: memory.bits_per_pixel,
            most_hz: memory.most_hz,
            while_drawing_hz: memory.while_drawing_hz,
            assumed: memory.is_assumed,
        }),
    })
}

pub(super) fn bridge_json(fit: &Fit) -> Option<BridgeJson> {
    let writes = |values| {
        let json = |Write { register, value }| WriteJson { register, value };
        model::writes(values).into_iter().map(json).collect()
    };
    let bridge = fit.bridge.as_ref()?;
    Some(BridgeJson {
        r#type: bridge.chip.word(),
        mode: json::mode(&fit.mode),
        dsi_clock_hz: fit.lanes.as_ref()?.rate_bps / 2,
        lvds_clock_hz: bridge.lvds_clock_hz,
        writes: writes(&bridge.values),
        test_pattern: writes(&bridge.test_pattern),
    })
}

/// A label and a value for each line. `own` are the panel's modes.
pub(super) fn rows(fit: &Fit, own: &[Mode]) -> Vec<Vec<String>> {
    let timing = fit.mode.timing;
    let [mode, horizontal, vertical] = super::mode_cells(&timing);
    let is_own = |it: &Mode| {
        (it.timing.horizontal, it.timing.vertical) == (timing.horizontal, timing.vertical)
    };
    let whose = if own.iter().any(is_own) { "the panel's own" } else { "changed" };
    let mut rows = vec![("mode", mode), ("blanking", format!("{horizontal}, {vertical}: {whose}"))];
    if let Some(host) = &fit.host {
        let through = if host.has_serializer { ", through an LVDS serializer" } else { "" };
        rows.insert(0, ("chip", format!("{}{through}", host.name)));
        rows.extend(host.clock.as_ref().map(|setting| ("pixel clock", chain(setting))));
        rows.push((
            "memory",
            host.memory.as_ref().map_or("not stated, so not checked".into(), memory),
        ));
    }
    if let Some(lanes) = &fit.lanes {
        let (count, mbps) = (lanes.dsi.lanes, decimal::format(lanes.rate_bps.into(), 1_000_000));
        let burst = if lanes.dsi.video_mode == Some(VideoMode::Burst) { ", in bursts" } else { "" };
        let clock = Frequency::from(lanes.rate_bps / 2);
        rows.push((
            "lanes",
            format!("{count} at {mbps} Mbit/s{burst}, with a DSI clock of {clock}"),
        ));
        rows.extend(lanes.clock.as_ref().map(|setting| ("lane clock", chain(setting))));
    }
    if let Some(bridge) = &fit.bridge {
        let clock = Frequency::from(bridge.lvds_clock_hz);
        rows.push(("bridge", format!("{}, with an LVDS clock of {clock}", bridge.chip.word())));
        for (index, line) in model::writes(&bridge.values).chunks(12).enumerate() {
            let cells: Vec<_> =
                line.iter().map(|it| format!("{:02X}={:02X}", it.register, it.value)).collect();
            rows.push((if index == 0 { "registers" } else { "" }, cells.join(" ")));
        }
    }
    rows.into_iter().map(|(label, value)| vec![label.into(), value]).collect()
}

fn memory(memory: &Memory) -> String {
    let assumed = if memory.is_assumed { ", assumed" } else { "" };
    let most = memory
        .most_hz
        .map_or("no known limit".into(), |hz| format!("up to {}", Frequency::from(hz)));
    let drawing =
        memory.while_drawing_hz.map(|hz| format!(", or {} while drawing", Frequency::from(hz)));
    let Memory { name, bits_per_pixel, .. } = memory;
    format!(
        "{name} at {bits_per_pixel} bits a pixel{assumed}: {most}{}",
        drawing.unwrap_or_default()
    )
}

/// Such as "25 MHz / 25 (m) * 192 (n)".
fn chain(setting: &Setting) -> String {
    let mut text = Frequency::from(setting.source_hz).to_string();
    for stage in &setting.stages {
        let sign = if stage.operation == Operation::Multiply { '*' } else { '/' };
        let number = match stage.fraction {
            None | Some(Fraction { numerator: 0, .. }) => stage.value.to_string(),
            // Those that a decimal has exactly.
            Some(Fraction { numerator, denominator }) if 1000 % denominator == 0 => {
                decimal::format((stage.value * 1000 + numerator * 1000 / denominator).into(), 1000)
            }
            Some(Fraction { numerator, denominator }) => {
                format!("({} + {numerator}/{denominator})", stage.value)
            }
        };
        text += &format!(" {sign} {number} ({})", stage.name);
    }
    text
}
