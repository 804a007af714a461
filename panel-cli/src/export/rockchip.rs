//! A DSI panel's node for the `panel-simple` of Rockchip's kernels.

use panel_core::command::DataType;
use panel_core::dsi::Dsi;
use panel_core::{Level, Limits, Link, Range, Timing};
use panel_spec::internal::model::{Command, Panel, Power, Role};

use super::devicetree::{self, cell};
use super::driver::{self, Delay, rockchip_delay_ms};
use super::ranges::{self, Ranges};
use super::replay::Replay;
use super::{Caveats, linux, preferred, size_mm};
use crate::table::{hex, time};
use panel_import::error::{Error, error};
use panel_import::mipi_dsi;

const DELAYS: [(&str, Delay); 6] = [
    ("prepare", Delay::Prepare),
    ("reset", Delay::Reset),
    ("init", Delay::Init),
    ("enable", Delay::Enable),
    ("disable", Delay::Disable),
    ("unprepare", Delay::Unprepare),
];

pub(super) fn node(panel: &Panel, caveats: &mut Caveats) -> Result<String, Error> {
    let Some(Link::Dsi(dsi)) = panel.sheet.link else {
        return Err(
            Error::new("this node is for a DSI panel").help("for another link, try `--to dts`")
        );
    };
    let mut lines = vec![
        "compatible = \"simple-panel-dsi\";".into(),
        cell("reg", 0),
        "/* Add power-supply, backlight and the port. */".into(),
    ];
    let flags = linux::dsi_flags(&dsi, caveats);
    lines.push(format!("/* {} */", flags.iter().map(|it| it.name).collect::<Vec<_>>().join(", ")));
    lines.push(cell("dsi,flags", format!("{:#x}", mipi_dsi::word(&flags))));
    lines.push(cell("dsi,format", mipi_dsi::format(dsi.pixel_format)?.value));
    lines.push(cell("dsi,lanes", dsi.lanes));
    let size = ["width-mm", "height-mm"].into_iter().zip(size_mm(panel).into_iter().flatten());
    lines.extend(size.map(|(name, mm)| cell(name, mm)));
    match panel.power() {
        Some(power) => lines.extend(sequence(power, caveats)?),
        None => caveats.add_no_sequence(),
    }
    lines.push(format!("\n{}", timings(panel, caveats)?));
    let rate = lane_rate_mbps(panel, &dsi)?.map(|mbps| cell("rockchip,lane-rate", mbps) + "\n\n");
    Ok(format!(
        "/* It goes into the DSI controller's node. */\n{}{}\n",
        rate.unwrap_or_default(),
        devicetree::node("panel@0", lines)
    ))
}

/// The rate to state, if the driver's own choice is not what the spec asks for.
fn lane_rate_mbps(panel: &Panel, dsi: &Dsi) -> Result<Option<u64>, Error> {
    const MEGA: u64 = 1_000_000;
    let row = panel.sheet.spec.interface.as_ref().and_then(|it| it.lane_rate.as_ref());
    let typical = row.and_then(|it| it.typ.as_ref()).map(|it| it.get() as u64 * MEGA);
    let needed = dsi.lane_rate_bps(&preferred(panel)?.timing);
    // The driver adds a ninth to what the pixels need.
    let Timing { pixel_clock_hz, .. } = preferred(panel)?.timing;
    let own = u64::from(pixel_clock_hz) * u64::from(dsi.pixel_format.bits_on_wire())
        / u64::from(dsi.lanes)
        * 10
        / 9;
    let Range { min, max, .. } = dsi.lane_rate_mbps;
    let [least, most] = [min.unwrap_or(0), max.unwrap_or(u32::MAX)].map(|it| u64::from(it) * MEGA);
    let wanted = typical.unwrap_or(own).max(least).min(most).max(needed);
    Ok((wanted != own).then(|| wanted.div_ceil(MEGA)))
}

fn sequence(power: Power<'_>, caveats: &mut Caveats) -> Result<Vec<String>, Error> {
    let replay = Replay::new(driver::rockchip(power), power);
    replay.report_losses(caveats);
    let mut lines = Vec::new();
    if let Some(reset) = power.sequence.signals.iter().find(|signal| signal.role == Role::Reset) {
        let level = if reset.resets_at(Level::On) { "HIGH" } else { "LOW" };
        lines.push(format!("/* Add reset-gpios, with GPIO_ACTIVE_{level}. */"));
    }
    lines.extend(DELAYS.map(|(name, delay)| cell(&format!("{name}-delay-ms"), replay.ms(delay))));
    for (name, level) in [("init", Level::On), ("exit", Level::Off)] {
        let commands = power.sequence.commands(level).into_iter();
        let records = commands.map(|it| record(it, caveats)).collect::<Result<String, _>>()?;
        lines.extend(
            (!records.is_empty()).then(|| format!("\npanel-{name}-sequence = [\n{records}];")),
        );
    }
    Ok(lines)
}

fn record(command: &Command, caveats: &mut Caveats) -> Result<String, Error> {
    let Command { data_type, payload, wait_us, place, .. } = command;
    let (path, delay_ms) = (place.path(), rockchip_delay_ms(command));
    let len = u8::try_from(payload.len())
        .map_err(|_| error!("`{path}` has {} bytes, and a record holds 255", payload.len()))?;
    let sent = match *data_type {
        _ if data_type.is_dcs() => DataType::dcs(payload.len()),
        DataType::GENERIC_LONG => DataType::generic(payload.len()),
        generic if generic == DataType::generic(payload.len()) => generic,
        DataType(code) => {
            return Err(error!("the driver cannot send the type {code:#04X} of `{path}`"));
        }
    };
    if sent != *data_type {
        caveats.add(format!(
            "The driver chooses the type by the length, and sends {path} as a short packet."
        ));
    }
    if u32::from(delay_ms) * 1000 < *wait_us {
        caveats.add(format!(
            "The {} after {path} is not kept: a record holds 255 ms.",
            time(*wait_us)
        ));
    }
    Ok(format!("\t{}\n", hex(&[&[data_type.0, delay_ms, len], &payload[..]].concat())))
}

fn timings(panel: &Panel, caveats: &mut Caveats) -> Result<String, Error> {
    let mode = preferred(panel)?;
    let cells = devicetree::timing_cells(panel, mode, &Ranges::of(&mode.timing, &Limits::NONE));
    devicetree::report_other_modes(panel, caveats);
    ranges::report_lost(panel, false, caveats);
    Ok(devicetree::node("display-timings", [devicetree::node("timing0", cells)]))
}
