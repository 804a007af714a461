//! Devicetree nodes for Linux and Zephyr. Clocks are in Hz, and a dual link counts as a whole.

use panel_core::{Link, Polarity, Timing};
use panel_spec::__private::edid::base::manufacturer;
use panel_spec::__private::model::{MAIN_RAIL, Mode, Panel, Role};
use panel_spec::__private::spec::video::{Edge, InterfaceType};
use panel_spec::__private::{At, module_name};

use super::linux::Delays;
use super::{notice, preferred, quoted, size_mm};
use crate::table;

fn node(name: &str, lines: impl IntoIterator<Item = String>) -> String {
    let indented = |line: &str| if line.is_empty() { "\n".into() } else { format!("\t{line}\n") };
    let body: String = lines
        .into_iter()
        .flat_map(|text| text.split('\n').map(indented).collect::<Vec<_>>())
        .collect();
    format!("{name} {{\n{body}}};")
}

fn cell(name: &str, value: impl std::fmt::Display) -> String {
    format!("{name} = <{value}>;")
}

/// The properties that both systems have, but for the [`strobes`].
fn timing(timing: &Timing) -> Vec<String> {
    let mut lines = vec![cell("clock-frequency", timing.pixel_clock_hz)];
    for (prefix, axis) in [("h", timing.horizontal), ("v", timing.vertical)] {
        let parts = [
            ("front-porch", axis.front_porch),
            ("sync-len", axis.sync),
            ("back-porch", axis.back_porch),
        ];
        lines.extend(parts.map(|(name, value)| cell(&format!("{prefix}{name}"), value)));
    }
    lines
}

/// The levels and the edges, as far as they are stated. A binding names the edge on which the
/// source drives, so that is 1 for a panel that samples on the falling edge.
fn strobes(panel: &Panel, mode: &Mode) -> [(&'static str, Option<u8>); 5] {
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

pub(super) fn zephyr(panel: &Panel) -> Result<String, String> {
    let preferred = preferred(panel)?;
    let mode = &preferred.timing;
    if mode.interlaced {
        return Err("Zephyr's `display-timings` cannot say that a mode is interlaced".into());
    }
    let mut lines = vec!["compatible = \"zephyr,panel-timing\";".into()];
    lines.extend(timing(mode));
    // The binding requires these four.
    let fallbacks = [
        (0, "polarity"),
        (0, "polarity"),
        (1, "interface.data_enable"),
        (0, "interface.sample_edge"),
    ];
    for ((name, value), (usual, key)) in strobes(panel, preferred).into_iter().zip(fallbacks) {
        lines.push(value.map_or_else(
            || format!("{} /* Assumed: the spec has no {key}. */", cell(name, usual)),
            |value| cell(name, value),
        ));
    }
    let size =
        format!("width = <{}> and height = <{}>", mode.horizontal.active, mode.vertical.active);
    Ok(format!(
        "/* {} */\n/* It goes into the display controller's node, which takes {size}. */\n\n{}\n",
        notice(panel),
        node("display-timings", lines)
    ))
}

pub(super) fn linux(panel: &Panel) -> Result<String, String> {
    let kind = panel.sheet.interface_type().ok_or(
        "the spec has no [interface], which decides the binding\nadd it from the datasheet",
    )?;
    let delays = Delays::of(panel);
    let endpoint =
        || node("panel_in: endpoint", ["/* remote-endpoint = <&your_output>; */".into()]);
    let supply = "power-supply = <&panel_vdd>;".to_owned();
    let body = if kind == InterfaceType::Edp {
        let mut lines = vec!["compatible = \"edp-panel\";".into(), supply];
        if panel.plan.as_ref().is_some_and(|plan| plan.hpd_step.is_some()) {
            lines.extend([
                "/* If HPD is not wired, also add no-hpd. */".into(),
                cell("hpd-absent-delay-ms", delays.prepare_ms),
            ]);
        }
        lines.push(format!("\n{}", node("port", [endpoint()])));
        format!(
            "/* This goes into the eDP controller's node. The kernel reads the modes from the \
             panel. */\n{}",
            node("aux-bus", [node("panel", lines)])
        )
    } else {
        let mut lines = identity(panel)?;
        lines.push(supply);
        let preferred = preferred(panel)?;
        let mode = &preferred.timing;
        let mut cells =
            vec![cell("hactive", mode.horizontal.active), cell("vactive", mode.vertical.active)];
        cells.extend(timing(mode));
        cells.extend(
            strobes(panel, preferred)
                .into_iter()
                .filter_map(|(name, value)| Some(cell(name, value?))),
        );
        cells.extend(mode.interlaced.then(|| "interlaced;".into()));
        lines.push(format!("\n{}\n", node("panel-timing", cells)));
        lines.push(match panel.sheet.links() {
            1 => node("port", [endpoint()]),
            2 => dual_ports(),
            links => return Err(format!("no devicetree binding describes {links} LVDS links")),
        });
        node("panel", lines)
    };
    Ok(format!(
        "/* {} */\n\n/dts-v1/;\n\n{}\n",
        notice(panel),
        node("/", [regulator(panel, &delays) + "\n", body])
    ))
}

fn identity(panel: &Panel) -> Result<Vec<String>, String> {
    let link = panel.sheet.link;
    let vendor: String = panel
        .edid
        .as_ref()
        .map_or("unk".into(), |edid| manufacturer(edid))
        .to_lowercase()
        .chars()
        .filter(char::is_ascii_alphabetic)
        .collect();
    let model = module_name(panel.name()).trim_end_matches('_').replace('_', "-");
    let binding = if matches!(link, Some(Link::Lvds { .. })) { "panel-lvds" } else { "panel-dpi" };
    // The kernel's tools take only printable ASCII for a string.
    let label = panel.name().replace(|c| !matches!(c, ' '..='~'), "_");
    let mut lines = vec![
        "/* Upstream wants the prefix from vendor-prefixes.yaml, and the name in a binding. */"
            .into(),
        format!("compatible = \"{vendor},{model}\", \"{binding}\";"),
        format!("label = {};", quoted(&label)),
    ];
    let size = size_mm(panel);
    if let Some(Link::Lvds { mapping, .. }) = link {
        size.ok_or("`panel-lvds` requires the panel's size\nadd `active_area` under [panel]")?;
        lines.push(format!("data-mapping = \"{}\";", table::mapping(mapping)));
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
        let endpoint = node(
            &format!("panel_in_{pixels}: endpoint"),
            ["/* remote-endpoint = <&your_output>; */".into()],
        );
        format!(
            "\n{}",
            node(
                &format!("port@{index}"),
                [cell("reg", index), format!("dual-lvds-{pixels}-pixels;\n"), endpoint]
            )
        )
    });
    node("ports", [cell("#address-cells", 1), cell("#size-cells", 0)].into_iter().chain(ports))
}

/// The generic panel drivers have no delays of their own, so the rail carries the two that it can.
fn regulator(panel: &Panel, delays: &Delays) -> String {
    let mut lines =
        vec!["compatible = \"regulator-fixed\";".into(), "regulator-name = \"panel-vdd\";".into()];
    let supply = panel.sheet.rail(MAIN_RAIL, Role::Supply);
    if let Some(volts) = supply.and_then(|rail| rail.figures.voltage.as_ref()?.typ.as_ref()) {
        lines.extend(
            ["min", "max"].map(|bound| {
                cell(&format!("regulator-{bound}-microvolt"), volts.get().abs() * 1000)
            }),
        );
    }
    if panel.plan.is_some() {
        if panel.sheet.interface_type() != Some(InterfaceType::Edp) {
            lines.push(cell("startup-delay-us", delays.prepare_ms * 1000));
        }
        lines.push(cell("off-on-delay-us", delays.unprepare_ms * 1000));
    }
    lines.push("/* Add the board's gpio. */".into());
    node("panel_vdd: regulator-panel", lines)
}
