//! Accounts for each property of a panel's nodes that no reader has asked for.

use super::tree::{NodeId, Tree};
use crate::description::Description;
use crate::error::{Error, error};

/// Properties that say where a node is, and nothing about the panel.
const BOOKKEEPING: [&str; 8] =
    ["compatible", "label", "linux,phandle", "name", "native-mode", "phandle", "reg", "status"];

/// Whether the picture would be wrong without a property.
fn changes_picture(tree: &Tree, id: NodeId, name: &str) -> bool {
    let is = |word: &str| tree.strings(id, name).iter().any(|it| it == word);
    match name {
        "compressed-data" | "rockchip,dual-channel" | "qcom,split-link-enabled" => true,
        "qcom,compression-mode" => !is("none"),
        "qcom,mdss-dsi-color-order" => !is("rgb_swap_rgb"),
        "qcom,dsi-ctrl-num" => tree.cells(id, name).is_ok_and(|all| all.len() > 1),
        _ => false,
    }
}

/// Checks what has been read of `nodes`, and names the rest.
pub(super) fn report(
    tree: &Tree,
    nodes: &[NodeId],
    description: &mut Description,
) -> Result<(), Error> {
    for (id, node) in tree.nodes.iter().enumerate() {
        let mut taken = node.properties.all().filter(|it| node.properties.peek(it.0).is_none());
        taken.try_for_each(|(name, _)| tree.property(id, name).map(drop))?;
    }
    let is_bookkeeping = |name: &str| {
        BOOKKEEPING.contains(&name) || name.starts_with('#') || name.starts_with("pinctrl-")
    };
    let (mut grave, mut others, mut first_grave) = (Vec::new(), Vec::new(), None);
    for &id in nodes {
        for (name, property) in tree.nodes[id].properties.rest("") {
            if changes_picture(tree, id, name) {
                grave.push(name);
                first_grave.get_or_insert(&property.place);
            } else if !is_bookkeeping(name) {
                others.push(name);
            }
        }
    }
    let others = (!others.is_empty()).then(|| format!("Not imported: {}", others.join(", ")));
    if let Some(place) = first_grave {
        let error =
            error!("a spec cannot describe what these do to the picture: {}", grave.join(", "));
        return Err(error.at(place.clone()).help_lines(others));
    }
    description.left_out.extend(others);
    description.left_out.extend(nodes.iter().filter_map(|&id| tree.nodes[id].unresolved.clone()));
    Ok(())
}
