//! Devicetree nodes for Linux. Clocks are in Hz, and a dual link counts as a whole.

use panel_core::{Link, Polarity};
use panel_spec::internal::model::{Light, MAIN_RAIL, Mode, Panel, Power, Rail, Role};
use panel_spec::internal::spec::video::{Edge, InterfaceType};
use panel_spec::internal::{At, listed};

use super::driver::{self, Binding, Delay, Parts};
use super::ranges::{self, Ranges, Triple};
use super::replay::Replay;
use super::{Caveats, compatible, preferred, quoted, size_mm};
use panel_import::error::{Error, error};

pub(super) fn nodes(panel: &Panel, caveats: &mut Caveats) -> Result<String, Error> {
    let binding = match panel.sheet.interface_type() {
        Some(InterfaceType::Lvds) => Binding::Lvds,
        Some(InterfaceType::Dpi) => Binding::Dpi,
        Some(InterfaceType::Edp) => Binding::Edp,
        Some(InterfaceType::Dsi) => {
            return Err(Error::new("Linux has no generic binding for a DSI panel")
                .help("try `--to rockchip`"));
        }
        None => {
            return Err(Error::new("the spec has no [interface], which decides the binding")
                .help("add it from the datasheet"));
        }
    };
    let feed = match panel.power() {
        Some(power) => Feed::of(panel, binding, power, caveats),
        None => Feed::without_sequence(panel, caveats),
    };
    report_other_rails(panel, &feed, caveats);
    let mut nodes = feed.nodes;
    nodes.push(match binding {
        Binding::Edp => edp_panel(feed.properties),
        Binding::Lvds | Binding::Dpi => timed_panel(panel, feed.properties, caveats)?,
    });
    Ok(format!("/dts-v1/;\n\n{}\n", node("/", [nodes.join("\n\n")])))
}

/// The regulators and the backlight, and the panel's properties that go with them.
#[derive(Default)]
struct Feed {
    nodes: Vec<String>,
    properties: Vec<String>,
    /// The rails that have a regulator.
    rails: Vec<String>,
}

impl Feed {
    fn without_sequence(panel: &Panel, caveats: &mut Caveats) -> Self {
        caveats.add_no_sequence();
        let mut feed = Self::default();
        feed.add_regulator(MAIN_RAIL, panel.sheet.rail(MAIN_RAIL, Role::Supply), Vec::new());
        feed.properties.push(format!("power-supply = <&panel_{MAIN_RAIL}>;"));
        feed
    }

    fn of(panel: &Panel, binding: Binding, power: Power<'_>, caveats: &mut Caveats) -> Self {
        let replay = Replay::new(driver::of_devicetree(binding, power), power);
        replay.report_losses(caveats);
        let (parts, signals) = (Parts::of(power.sequence), &power.sequence.signals);
        let mut feed = Self::default();
        let mut last = None;
        for &index in &parts.rails {
            let (name, role) = (&signals[index].name, signals[index].role);
            let mut lines = vec![cell("startup-delay-us", replay.ms(Delay::Startup(index)) * 1000)];
            lines.push(match last.replace(name.as_str()) {
                Some(before) => format!("vin-supply = <&panel_{before}>;"),
                None => cell("off-on-delay-us", replay.ms(Delay::OffOn) * 1000),
            });
            let is_alone =
                parts.rails.iter().filter(|&&other| signals[other].role == role).count() == 1;
            let rail = panel.sheet.rail(name, role).filter(|rail| is_alone || rail.name == *name);
            feed.add_regulator(name, rail, lines);
        }
        if last.is_none() {
            feed.add_regulator(MAIN_RAIL, panel.sheet.rail(MAIN_RAIL, Role::Supply), Vec::new());
        }
        feed.properties.push(format!("power-supply = <&panel_{}>;", last.unwrap_or(MAIN_RAIL)));
        for &index in &parts.enable {
            feed.properties.push(format!("/* Add enable-gpios, for {}. */", signals[index].name));
        }
        if let Some(absent_us) = driver::hpd_absent_us(power).filter(|_| binding == Binding::Edp) {
            feed.properties.push("/* If HPD is not wired, also add no-hpd. */".into());
            feed.properties.push(cell("hpd-absent-delay-ms", absent_us.div_ceil(1000)));
        }
        if let reliable_ms @ 1.. = replay.ms(Delay::HpdReliable) {
            feed.properties.push(cell("hpd-reliable-delay-ms", reliable_ms));
            caveats.note("panel-edp reads the HPD delays only until it has identified the panel.");
        }
        if !parts.light_feed.is_empty() || !parts.light_switch.is_empty() {
            feed.add_backlight(panel, power, &parts, &replay);
        }
        feed
    }

    fn add_regulator(&mut self, name: &str, rail: Option<&Rail>, more: Vec<String>) {
        let dashed = name.replace('_', "-");
        let mut lines = vec![
            "compatible = \"regulator-fixed\";".into(),
            format!("regulator-name = \"panel-{dashed}\";"),
        ];
        match rail.and_then(|rail| rail.figures.voltage.as_ref()?.typ.as_deref()) {
            // The properties are unsigned.
            Some(volts) if volts.get() < 0 => lines.push(format!("/* It gives {volts}. */")),
            Some(volts) => lines
                .extend(["min", "max"].map(|bound| {
                    cell(&format!("regulator-{bound}-microvolt"), volts.get() * 1000)
                })),
            None => {}
        }
        lines.extend(more);
        lines.push("/* Add the board's gpio. */".into());
        self.nodes.push(node(&format!("panel_{name}: regulator-panel-{dashed}"), lines));
        self.rails.extend(rail.map(|rail| rail.name.clone()));
    }

    fn add_backlight(
        &mut self,
        panel: &Panel,
        power: Power<'_>,
        parts: &Parts,
        replay: &Replay<'_>,
    ) {
        let signals = &power.sequence.signals;
        let board = panel.sheet.spec.pwm().and_then(|pwm| pwm.board_frequency.as_ref());
        let hertz =
            board.map(|it| it.to_u32()).or(panel.sheet.pwm.and_then(|it| it.frequency_hz.typ));
        let period = hertz.and_then(|hertz| 1_000_000_000u32.checked_div(hertz));
        let mut lines = vec![
            "compatible = \"pwm-backlight\";".into(),
            format!(
                "/* pwms = <&your_pwm 0 {}>; */",
                period.map_or("PERIOD".into(), |ns| ns.to_string())
            ),
        ];
        let role = Role::Backlight(Light::Supply);
        if let Some(supply) = signals.iter().find(|signal| signal.role == role) {
            self.add_regulator(&supply.name, panel.sheet.rail(&supply.name, role), Vec::new());
            lines.push(format!("power-supply = <&panel_{}>;", supply.name));
        }
        for &index in &parts.light_switch {
            lines.push(format!(
                "/* Add enable-gpios, for {}. The delays need it. */",
                signals[index].name
            ));
        }
        for (name, delay) in
            [("post-pwm-on-delay-ms", Delay::PostPwmOn), ("pwm-off-delay-ms", Delay::PwmOff)]
        {
            lines.extend((replay.ms(delay) > 0).then(|| cell(name, replay.ms(delay))));
        }
        self.nodes.push(node("panel_light: backlight", lines));
        self.properties.push("backlight = <&panel_light>;".into());
    }
}

fn report_other_rails(panel: &Panel, feed: &Feed, caveats: &mut Caveats) {
    let names = panel.sheet.rails.iter().map(|rail| &rail.name);
    let others: Vec<_> = names.filter(|name| !feed.rails.contains(name)).collect();
    if !others.is_empty() {
        caveats.add(format!("No regulator is here for {}.", listed(&others, "or")));
    }
}

pub(super) fn report_other_modes(panel: &Panel, caveats: &mut Caveats) {
    if let count @ 2.. = panel.sheet.sent_modes().len() {
        caveats.note(format!("The node holds only the first of the {count} modes."));
    }
}

fn edp_panel(properties: Vec<String>) -> String {
    let mut lines = vec!["compatible = \"edp-panel\";".into()];
    lines.extend(properties);
    lines.push(format!("\n{}", node("port", [endpoint("panel_in")])));
    format!(
        "/* This goes into the eDP controller's node. \
         The kernel reads the modes from the panel. */\n{}",
        node("aux-bus", [node("panel", lines)])
    )
}

fn timed_panel(
    panel: &Panel,
    properties: Vec<String>,
    caveats: &mut Caveats,
) -> Result<String, Error> {
    let mut lines = identity(panel, caveats)?;
    lines.extend(properties);
    let mode = preferred(panel)?;
    let ranges = Ranges::of(&mode.timing, super::open_limits(panel));
    let cells = timing_cells(panel, mode, &ranges);
    lines.push(format!("\n{}\n", node("panel-timing", cells)));
    lines.push(match panel.sheet.links() {
        1 => node("port", [endpoint("panel_in")]),
        2 => dual_ports(),
        links => return Err(error!("no devicetree binding describes {links} LVDS links")),
    });
    report_other_modes(panel, caveats);
    ranges::report_lost(panel, true, caveats);
    Ok(node("panel", lines))
}

/// The properties of a timing node.
pub(super) fn timing_cells(panel: &Panel, mode: &Mode, ranges: &Ranges) -> Vec<String> {
    let mut cells = vec![triple("clock-frequency", ranges.clock_hz)];
    for (prefix, parts) in [("h", ranges.horizontal), ("v", ranges.vertical)] {
        let names = ["active", "front-porch", "sync-len", "back-porch"];
        cells.extend(
            names.into_iter().zip(parts).map(|(name, it)| triple(&format!("{prefix}{name}"), it)),
        );
    }
    cells.extend(
        strobes(panel, mode).into_iter().filter_map(|(name, value)| Some(cell(name, value?))),
    );
    cells.extend(mode.timing.interlaced.then(|| "interlaced;".into()));
    cells
}

fn identity(panel: &Panel, caveats: &mut Caveats) -> Result<Vec<String>, Error> {
    let link = panel.sheet.link;
    let binding = if matches!(link, Some(Link::Lvds { .. })) { "panel-lvds" } else { "panel-dpi" };
    // The kernel's tools take only printable ASCII for a string.
    let label = panel.name().replace(|c| !matches!(c, ' '..='~'), "_");
    let mut lines = vec![
        "/* Upstream wants the prefix from vendor-prefixes.yaml, and the name in a binding. */"
            .into(),
        "/* If panel-simple lists the first name, it uses its own mode. Then remove that name. */"
            .into(),
        format!("compatible = \"{}\", \"{binding}\";", compatible(panel, caveats)),
        format!("label = {};", quoted(&label)),
    ];
    let size = size_mm(panel);
    if let Some(Link::Lvds { mapping, .. }) = link {
        size.ok_or_else(|| {
            Error::new("`panel-lvds` requires the panel's size")
                .help("add `active_area` under [panel]")
        })?;
        lines.push(format!("data-mapping = \"{}\";", mapping.word()));
    }
    lines.extend(
        ["width-mm", "height-mm"]
            .into_iter()
            .zip(size.into_iter().flatten())
            .map(|(name, mm)| cell(name, mm)),
    );
    Ok(lines)
}

fn dual_ports() -> String {
    let ports = ["odd", "even"].into_iter().enumerate().map(|(index, pixels)| {
        let marker = format!("dual-lvds-{pixels}-pixels;\n");
        let lines = [cell("reg", index), marker, endpoint(&format!("panel_in_{pixels}"))];
        format!("\n{}", node(&format!("port@{index}"), lines))
    });
    node("ports", [cell("#address-cells", 1), cell("#size-cells", 0)].into_iter().chain(ports))
}

fn endpoint(label: &str) -> String {
    node(&format!("{label}: endpoint"), ["/* remote-endpoint = <&your_output>; */".into()])
}

/// The levels and the edges, as far as they are stated. A binding names the edge on which the
/// source drives, so that is 1 for a panel that samples on the falling edge.
pub(super) fn strobes(panel: &Panel, mode: &Mode) -> [(&'static str, Option<u8>); 5] {
    let interface = panel.sheet.spec.interface.as_deref();
    let level = |polarity| u8::from(polarity == Polarity::Positive);
    let edge = |edge: &At<Edge>| u8::from(edge.value == Edge::Falling);
    [
        ("hsync-active", mode.syncs.horizontal.map(level)),
        ("vsync-active", mode.syncs.vertical.map(level)),
        ("de-active", interface.and_then(|it| Some(level(it.data_enable.as_ref()?.value.into())))),
        ("pixelclk-active", interface.and_then(|it| it.sample_edge.as_ref().map(edge))),
        ("syncclk-active", interface.and_then(|it| it.sync_sample_edge.as_ref().map(edge))),
    ]
}

pub(super) fn node(name: &str, lines: impl IntoIterator<Item = String>) -> String {
    let indented = |line: &str| if line.is_empty() { "\n".into() } else { format!("\t{line}\n") };
    let body: String = lines
        .into_iter()
        .flat_map(|text| text.split('\n').map(indented).collect::<Vec<_>>())
        .collect();
    format!("{name} {{\n{body}}};")
}

pub(super) fn cell(name: &str, value: impl std::fmt::Display) -> String {
    format!("{name} = <{value}>;")
}

fn triple(name: &str, [min, typ, max]: Triple) -> String {
    if min == typ && typ == max {
        cell(name, typ)
    } else {
        cell(name, format!("{min} {typ} {max}"))
    }
}
