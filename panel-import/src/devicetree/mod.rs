//! A panel in a devicetree of Linux or Zephyr: source, an overlay or a blob.

mod blob;
mod panel;
mod qualcomm;
mod records;
mod rockchip;
mod source;
mod timing;
mod tree;
mod unread;
mod zephyr_dsi;

use std::path::Path;

use tree::{Node, NodeId, Tree};

use super::choice::Choice;
use super::description::Description;
use crate::error::Error;
use crate::limit;

/// The most timings that are told apart in one file.
const MAX_CANDIDATES: usize = 256;

pub(super) fn is_blob(file: &[u8]) -> bool {
    file.starts_with(&blob::MAGIC)
}

/// Whether a text seems to be devicetree source.
pub(super) fn is_in(text: &str) -> bool {
    let marks = ["/dts-v1/", "panel-timing", "display-timings", "compatible =", "hactive ="];
    let tables = ["panel-init-sequence", "qcom,mdss-dsi-on-command"];
    if tables.iter().any(|mark| text.contains(mark)) {
        return true;
    }
    text.contains('{') && marks.iter().any(|mark| text.contains(mark))
}

pub(super) fn of_blob(file: &[u8], name: &str, choice: &Choice) -> Result<Description, Error> {
    describe(&blob::read(file)?, name, choice)
}

/// `folder` is where the file's includes are looked for.
pub(super) fn of_source(
    text: &str,
    name: &str,
    folder: Option<&Path>,
    choice: &Choice,
) -> Result<Description, Error> {
    describe(&source::read(text, folder)?, name, choice)
}

/// A node that describes a panel, with one of its timings if it has any.
struct Candidate {
    owner: NodeId,
    timing: Option<NodeId>,
}

fn candidates(tree: &Tree) -> Vec<Candidate> {
    let mut timed = Vec::new();
    let mut untimed = Vec::new();
    // An overlay's own nodes, such as `__overrides__`, repeat the names of properties.
    let is_real = |&(id, node): &(NodeId, &Node)| {
        tree.is_live(id) && (node.name == "__overlay__" || !node.name.starts_with("__"))
    };
    for (id, node) in tree.nodes.iter().enumerate().filter(is_real) {
        let parent = node.parent.unwrap_or(0);
        let is_in_list = tree.nodes[parent].name.starts_with("display-timings");
        let has_figures =
            ["hactive", "hsync-len", "hfront-porch"].iter().any(|it| tree.has(id, it));
        if has_figures
            || node.name == "panel-timing"
            || (is_in_list && !node.name.starts_with("port"))
        {
            let owner = if is_in_list { tree.nodes[parent].parent.unwrap_or(0) } else { parent };
            let is_apart =
                is_in_list || node.name.contains("timing") || !tree.has(id, "compatible");
            timed.push(Candidate { owner: if is_apart { owner } else { id }, timing: Some(id) });
        } else if node.name.contains("panel")
            && tree.has(id, "compatible")
            && !node.name.contains("regulator")
        {
            untimed.push(Candidate { owner: id, timing: None });
        }
    }
    // A node with a table is a panel, with or without timings.
    for id in
        (0..tree.nodes.len()).filter(|&id| qualcomm::is_in(tree, id) || rockchip::is_in(tree, id))
    {
        if tree.is_live(id)
            && timed.len() <= MAX_CANDIDATES
            && timed.iter().all(|it| it.owner != id)
        {
            timed.push(Candidate { owner: id, timing: None });
        }
    }
    timed.sort_by_key(|it| it.timing.unwrap_or(it.owner));
    if timed.is_empty() { untimed } else { timed }
}

fn names(tree: &Tree, candidate: &Candidate) -> Vec<String> {
    let mut names = vec![tree.path(candidate.timing.unwrap_or(candidate.owner))];
    names.extend(tree.strings(candidate.owner, "compatible"));
    names.extend(tree.strings(candidate.owner, "label"));
    names.extend(qualcomm::Panel { tree, id: candidate.owner }.word("panel-name"));
    for id in [candidate.owner].into_iter().chain(candidate.timing) {
        names.push(tree.nodes[id].name.trim_start_matches('&').into());
        names.extend(
            tree.labels.iter().filter(|(_, it)| **it == id).map(|(label, _)| label.clone()),
        );
    }
    names
}

fn describe(tree: &Tree, file: &str, choice: &Choice) -> Result<Description, Error> {
    let all = candidates(tree);
    if all.is_empty() {
        return Err(Error::new("it has no `panel-timing`, `display-timings` or panel node")
            .help_lines(tree.include_help()));
    }
    limit::check_count(all.len(), MAX_CANDIDATES, "timings")?;
    let names: Vec<_> = all.iter().map(|candidate| names(tree, candidate)).collect();
    // Of one panel's timings, the tree says which is its own.
    let is_named = |names: &Vec<String>| choice.name.as_ref().is_none_or(|it| names.contains(it));
    let named: Vec<_> = (0..all.len()).filter(|&at| is_named(&names[at])).collect();
    let is_native = |&at: &usize| {
        let list = all[at].timing.and_then(|timing| tree.nodes[timing].parent);
        let is_one_panel = named.iter().all(|&other| all[other].owner == all[at].owner);
        is_one_panel
            && list
                .and_then(|list| tree.target(list, "native-mode"))
                .is_some_and(|it| Some(it) == all[at].timing)
    };
    let native = named.iter().copied().find(is_native).filter(|_| choice.index.is_none());
    let at = native.map_or_else(|| choice.pick(names, "panels and timings"), Ok)?;
    let Candidate { owner, timing } = all[at];
    // What was asked for while looking for the panel has not been used.
    tree.nodes.iter().for_each(|node| node.properties.put_back());
    let mut description = if qualcomm::is_in(tree, owner) {
        qualcomm::Panel { tree, id: owner }.describe(file)?
    } else {
        panel::describe(tree, owner, timing, file)?
    };
    let mut nodes = nodes_of(tree, owner, timing);
    if let ([panel], None) = (&zephyr_dsi::panels(tree, owner)[..], &description.bus) {
        zephyr_dsi::add(tree, *panel, &mut description)?;
        nodes.push(*panel);
    }
    unread::report(tree, &nodes, &mut description)?;
    if native.is_some() && named.len() > 1 {
        let count = named.len() - 1;
        description.leave_out(format!(
            "Not imported: {count} timings beside the native one. `--index` picks one."
        ));
    }
    Ok(description)
}

/// The nodes from a timing up to its panel. Qualcomm's have a part of their properties further up.
fn nodes_of(tree: &Tree, owner: NodeId, timing: Option<NodeId>) -> Vec<NodeId> {
    let upwards = |id| std::iter::successors(id, |&id: &NodeId| tree.nodes[id].parent);
    let is_qualcomms =
        |&id: &NodeId| tree.nodes[id].properties.all().any(|it| it.0.starts_with(qualcomm::PREFIX));
    let above = upwards(tree.nodes[owner].parent).take(2).filter(is_qualcomms);
    upwards(timing).take_while(|&id| id != owner).chain([owner]).chain(above).collect()
}
