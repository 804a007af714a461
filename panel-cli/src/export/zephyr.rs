//! A `display-timings` node for Zephyr.

use panel_spec::internal::model::Panel;
use panel_spec::internal::spec::video::InterfaceType;

use super::devicetree::{self, cell, strobes};
use super::replay::Replay;
use super::{Caveats, driver, preferred, ranges};
use panel_import::error::Error;

/// The levels and the edge that the binding requires, each with its usual value and its key.
const FALLBACKS: [(u8, &str); 4] = [
    (0, "horizontal polarity"),
    (0, "vertical polarity"),
    (1, "interface.data_enable"),
    (0, "interface.sample_edge"),
];

pub(super) fn node(panel: &Panel, caveats: &mut Caveats) -> Result<String, Error> {
    let mode = preferred(panel)?;
    let timing = &mode.timing;
    if timing.interlaced {
        return Err(Error::new("Zephyr's `display-timings` cannot say that a mode is interlaced"));
    }
    let mut lines = vec!["compatible = \"zephyr,panel-timing\";".into()];
    lines.push(cell("clock-frequency", timing.pixel_clock_hz));
    for (prefix, axis) in [("h", timing.horizontal), ("v", timing.vertical)] {
        let parts = [
            ("front-porch", axis.front_porch),
            ("sync-len", axis.sync),
            ("back-porch", axis.back_porch),
        ];
        lines.extend(parts.map(|(name, value)| cell(&format!("{prefix}{name}"), value)));
    }
    let [hsync, vsync, enable, edge, _] = strobes(panel, mode);
    let is_ltdc = panel
        .sheet
        .spec
        .host
        .as_ref()
        .and_then(|it| it.name.as_ref())
        .is_some_and(|it| it.contains("STM32"));
    let mut values = Vec::new();
    for ((name, stated), (usual, key)) in [hsync, vsync, enable, edge].into_iter().zip(FALLBACKS) {
        if stated.is_none() {
            caveats.add(format!("Assumed: `{name}` is {usual}, since the spec has no {key}."));
        }
        values.push(stated.unwrap_or(usual));
        let is_inverted = is_ltdc && key.starts_with("interface.");
        lines.push(cell(name, stated.unwrap_or(usual) ^ u8::from(is_inverted)));
    }
    caveats.note(if is_ltdc {
        "`de-active` and `pixelclk-active` are the opposite of \
             the binding's, as the STM32 LTDC driver needs."
            .into()
    } else {
        format!(
            "`de-active` and `pixelclk-active` are as the binding has them. The STM32 LTDC driver \
             copies both to register bits of the opposite sense: for it, write {} and {}.",
            1 - values[2],
            1 - values[3]
        )
    });
    if panel.sheet.interface_type() == Some(InterfaceType::Dsi) {
        caveats.add(
            "Not exported: the DSI host's node with its PLLs, and the \
             panel's node with its lanes, format and commands.",
        );
    }
    devicetree::report_other_modes(panel, caveats);
    ranges::report_lost(panel, false, caveats);
    if let Some(power) = panel.power() {
        Replay::new(driver::zephyr(), power).report_losses(caveats);
    }
    let (width, height) = (timing.horizontal.active, timing.vertical.active);
    Ok(format!(
        "/* It goes into the display controller's node, which takes width = <{width}> and \
         height = <{height}>. */\n{}\n",
        devicetree::node("display-timings", lines)
    ))
}
