//! Zephyr has the timings in the display controller's node, and a DSI panel under the DSI host.

use panel_spec::internal::spec::sequence::Active;

use super::tree::{NodeId, Tree};
use crate::description::{Description, Sequence};
use crate::error::Error;
use crate::{dsi, mipi_dsi};

/// The panels under DSI hosts, if `controller` is a display controller's node.
pub(super) fn panels(tree: &Tree, controller: NodeId) -> Vec<NodeId> {
    let has = |id: NodeId, name: &str| tree.nodes[id].properties.all().any(|it| it.0 == name);
    let is_panel = |&id: &NodeId| {
        let is_under_host =
            tree.nodes[id].parent.is_some_and(|it| tree.nodes[it].name.contains("dsi"));
        has(id, "data-lanes") && is_under_host && tree.is_live(id)
    };
    let is_controller = has(controller, "width");
    (0..tree.nodes.len()).filter(|_| is_controller).filter(is_panel).collect()
}

/// Adds the link and the reset of the panel's node.
pub(super) fn add(tree: &Tree, id: NodeId, description: &mut Description) -> Result<(), Error> {
    let lanes = tree.cell(id, "data-lanes")?.and_then(|it| it.try_into().ok());
    let format = mipi_dsi::FORMATS.into_iter().find(|(it, _)| {
        tree.is_constant(id, "pixel-format", &format!("MIPI_DSI_PIX{}", it.name), it.value)
    });
    description.sections.push(dsi::partial_interface(lanes, None, format.map(|(_, it)| it)));
    if let Some(is_low) = tree.is_active_low(id, "reset-gpios") {
        let signals = match is_low {
            true => vec!["vdd", "reset.release", "video"],
            false => vec!["vdd", "reset.assert", "reset.release", "video"],
        };
        let reset = Some(if is_low { Active::Low } else { Active::High });
        description.sequence = Some(Sequence { reset, ..Sequence::new(signals, Vec::new()) });
    }
    description.is_draft = true;
    description.leave_out("The reset's times and the commands are in the panel's driver.");
    Ok(())
}
