//! The keys that a spec loses when it changes the type of a bridge that it inherits.

use super::Node;
use crate::diagnostic::{Check, Report, listed};

/// Warns of each key of `[bridge]` that one of `files` has, and `merged` has not.
///
/// Other tables are replaced without a warning, since their keys belong to their type. Those of a
/// bridge describe the board, which may well be the same with another chip.
pub(super) fn check(files: &[&Node], merged: &Node, report: &mut Report) {
    let Some(bridge) = merged.get("bridge") else { return };
    let Some(kind) = bridge.get("type") else { return };
    let (mut keys, mut places) = (Vec::new(), Vec::new());
    for entry in files.iter().filter_map(|file| file.get("bridge")).flat_map(Node::entries) {
        let key = entry.place.key();
        if bridge.get(key).is_none() && !keys.contains(&key) {
            keys.push(key);
            places.push(entry.place.of_key());
        }
    }
    if keys.is_empty() {
        return;
    }
    let message = format!("another `type` of bridge does not inherit {}", listed(&keys, "or"));
    let diagnostic = report.add(Check::BridgeKeys, &kind.place, message);
    for place in &places {
        diagnostic.also(place, "this is dropped");
    }
    diagnostic.help("state again each key that still holds");
}
