//! Names each key of `[interface]` that an export does not write. A key that is not listed here is
//! named, so a new one cannot be dropped without a word.

use panel_spec::internal::listed;
use panel_spec::internal::model::Panel;
use panel_spec::internal::spec::Value;
use panel_spec::internal::spec::video::InterfaceType;

use super::Caveats;
use crate::arguments::Format;

const STROBES: &[&str] = &["data_enable", "sample_edge", "sync_sample_edge"];
const DSI_FLAGS: &[&str] = &["video_mode", "continuous_clock", "command_speed", "eot_packets"];
const DSI_FORMAT: &[&str] = &["lanes", "pixel_format"];

/// The keys that a format writes, and those that its driver has no use for.
fn accounted_for(format: Format, link: InterfaceType) -> &'static [&'static [&'static str]] {
    match (format, link) {
        // The source reads an eDP panel's lanes and rate from the panel.
        (Format::Dts | Format::Linux, InterfaceType::Edp) => &[&["lanes", "link_rate"]],
        (Format::Dts, InterfaceType::Lvds) => &[STROBES, &["links", "mapping"]],
        (Format::Dts, InterfaceType::Dpi) => &[STROBES],
        (Format::Linux, InterfaceType::Lvds) => &[&["mapping", "data_enable"]],
        (Format::Linux, InterfaceType::Dpi) => &[STROBES, &["bus_format", "sharp_signals"]],
        (Format::Linux, InterfaceType::Dsi) => &[DSI_FORMAT, DSI_FLAGS],
        (Format::Rockchip, InterfaceType::Dsi) => &[DSI_FORMAT, DSI_FLAGS, &["lane_rate"]],
        (Format::Zephyr, InterfaceType::Lvds | InterfaceType::Dpi) => {
            &[&["data_enable", "sample_edge"]]
        }
        (Format::C, InterfaceType::Dsi) => &[DSI_FORMAT],
        _ => &[],
    }
}

pub(super) fn report_unwritten(panel: &Panel, format: Format, caveats: &mut Caveats) {
    let Some(interface) = panel.sheet.spec.interface.as_deref() else { return };
    let known = accounted_for(format, interface.r#type.value).concat();
    let entries = interface.fact().map(|it| it.into_entries()).unwrap_or_default();
    let keys = entries.iter().map(|entry| &*entry.key);
    let (optional, needed): (Vec<_>, Vec<_>) = keys
        .filter(|key| *key != "type" && !known.contains(key))
        // Every driver sends both the syncs and DE.
        .partition(|key| *key == "de_only");
    if !needed.is_empty() {
        let keys = listed(&needed, "and");
        caveats.add(format!("Set these keys of [interface] in the host's own way: {keys}."));
    }
    if !optional.is_empty() {
        caveats.note("Nothing here holds `de_only`, which changes no signal.");
    }
}
