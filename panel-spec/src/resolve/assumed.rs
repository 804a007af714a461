//! `[assumed]`: the values that a spec marks as not the datasheet's.

use crate::diagnostic::{At, Check, Report};
use crate::model::Remark;
use crate::source::{Content, Node};
use crate::spec::Spec;
use crate::spec::host::Chain;
use crate::spec::video::InterfaceType;

pub(super) fn read(spec: &Spec, root: &Node, report: &mut Report) -> Vec<Remark> {
    let mut remarks = Vec::new();
    for basis in spec.assumed.iter().flat_map(|table| &table.0) {
        let (path, depth) = (basis.place.key(), basis.place.source().depth);
        let Some(node) = root.find(path) else {
            // An inherited assumption is about a value that a later file has taken away.
            if depth == 0 && !report.is_misspelt(path) {
                report_unknown(basis, root, report);
            }
            continue;
        };
        let is_replaced =
            node.place.source().depth < depth && !matches!(node.content, Content::Table(_));
        if is_replaced {
            continue;
        }
        if basis.trim().is_empty() {
            report.add(Check::Assumed, &basis.place, "an assumption needs its basis");
            continue;
        }
        remarks.push(Remark { subject: path.into(), text: basis.value.clone() });
    }
    remarks
}

/// The clock sources and the memory that a profile only assumes, and that no later file has stated.
pub(super) fn of_host(spec: &Spec) -> Vec<Remark> {
    let Some(host) = &spec.host else { return Vec::new() };
    let has_lanes = spec.bridge.is_some()
        || spec.interface.as_ref().is_some_and(|it| it.r#type.value == InterfaceType::Dsi);
    let lanes = host.dsi.as_ref().filter(|_| has_lanes).and_then(|dsi| dsi.clock.as_ref());
    let of_chain = |chain: &At<Chain>| {
        let source = host.sources_of(chain)?.first().filter(|source| chain.assumes(source))?;
        let subject = chain.source.as_ref().map_or(&source.place, |own| &own.place).path();
        Some(Remark { subject, text: chain.assumed.as_ref()?.value.clone() })
    };
    let mut remarks: Vec<_> = host.clock.iter().chain(lanes).filter_map(of_chain).collect();
    if let Some(memory) = &host.memory
        && let Some(basis) = &memory.assumed
        && (memory.is_speed_assumed() || memory.is_depth_assumed())
    {
        let key = if memory.is_speed_assumed() { "" } else { ".bits_per_pixel" };
        remarks.push(Remark { subject: format!("host.memory{key}"), text: basis.value.clone() });
    }
    remarks
}

fn report_unknown(basis: &At<String>, root: &Node, report: &mut Report) {
    let path = basis.place.key();
    let (table, key) = match path.rsplit_once('.') {
        Some((table, key)) => (root.find(table), key),
        None => (Some(root), path),
    };
    let known: Vec<_> =
        table.iter().flat_map(|table| table.entries()).map(|node| node.place.key()).collect();
    let message = format!("the spec has no value `{path}`");
    report.add(Check::Assumed, &basis.place.of_key(), message).suggest(key, &known);
}
