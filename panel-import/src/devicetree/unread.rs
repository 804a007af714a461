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
    let read = tree.take_read();
    for (id, name) in &read {
        tree.property(*id, name)?;
    }
    let all =
        nodes.iter().flat_map(|&id| tree.nodes[id].properties.keys().map(move |name| (id, name)));
    let is_bookkeeping = |name: &str| {
        BOOKKEEPING.contains(&name) || name.starts_with('#') || name.starts_with("pinctrl-")
    };
    let unread =
        all.filter(|&(id, name)| !read.contains(&(id, name.clone())) && !is_bookkeeping(name));
    let (grave, others): (Vec<_>, Vec<_>) =
        unread.partition(|&(id, name)| changes_picture(tree, id, name));
    let list = |all: &[(NodeId, &String)]| {
        all.iter().map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(", ")
    };
    let others = (!others.is_empty()).then(|| format!("Not imported: {}", list(&others)));
    if let Some(&(id, first)) = grave.first() {
        let error = error!("a spec cannot describe what these do to the picture: {}", list(&grave));
        return Err(error.at(tree.nodes[id].properties[first].place.clone()).help_lines(others));
    }
    description.left_out.extend(others);
    description.left_out.extend(nodes.iter().filter_map(|&id| tree.nodes[id].unresolved.clone()));
    Ok(())
}
