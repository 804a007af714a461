//! `[waivers]` and `[assumed]`: what a spec says about its own values.

use crate::diagnostic::{At, Check, Report, Severity};
use crate::panel::{Options, Remark};
use crate::source::{Content, Node};
use crate::spec::{Spec, same_word};

pub(super) fn assumed(spec: &Spec, root: &Node, report: &mut Report) -> Vec<Remark> {
    let mut remarks = Vec::new();
    for basis in spec.assumed.iter().flat_map(|table| &table.0) {
        let (path, depth) = (basis.place.key(), basis.place.source().depth);
        match root.find(path) {
            // A later file has put a value of its own there, or has taken the value away.
            Some(node)
                if node.place.source().depth < depth
                    && !matches!(node.content, Content::Table(_)) => {}
            None if depth > 0 || report.is_misspelt(path) => {}
            None => {
                let (parent, key) = path
                    .rsplit_once('.')
                    .map_or((Some(root), path), |(parent, key)| (root.find(parent), key));
                let known: Vec<_> = parent
                    .iter()
                    .flat_map(|parent| parent.entries())
                    .map(|node| node.place.key())
                    .collect();
                report
                    .add(
                        Check::Assumed,
                        &basis.place.of_key(),
                        format!("the spec has no value `{path}`"),
                    )
                    .suggest(key, &known);
            }
            Some(_) if basis.trim().is_empty() => {
                report.add(Check::Assumed, &basis.place, "an assumption needs its basis");
            }
            Some(_) => remarks.push(Remark { subject: path.into(), text: basis.value.clone() }),
        }
    }
    remarks
}

/// A finding about an inherited table may come from a value that a later file has put into it.
pub(super) fn point_at_overrides(root: &Node, report: &mut Report) {
    fn latest(node: &Node) -> &Node {
        node.entries()
            .iter()
            .map(latest)
            .chain([node])
            .min_by_key(|node| node.place.source().depth)
            .unwrap_or(node)
    }
    for found in report
        .diagnostics
        .iter_mut()
        .filter(|found| found.severity != Severity::Note && found.depth > 0)
    {
        let changes = found.places().filter_map(|place| root.find(&place.path())).map(latest);
        if let Some(change) = changes
            .min_by_key(|node| node.place.source().depth)
            .filter(|node| node.place.source().depth < found.depth)
        {
            found.also(&change.place, "changed here");
        }
    }
}

/// Takes the waived findings out of `report`.
pub(super) fn waive(spec: &Spec, options: Options, report: &mut Report) -> Vec<Remark> {
    // After a fatal finding some checks have not run, so a waiver may only seem unused.
    let all_ran = !report.has_fatal();
    let mut remarks = Vec::new();
    let mut unused: Vec<(Check, &At<String>)> = Vec::new();
    for table in spec.waivers.iter().flat_map(|table| &table.0) {
        let Some(check) = waivable(table, report) else { continue };
        for reason in &table.0 {
            let (path, depth) = (reason.place.key(), reason.place.source().depth);
            if reason.trim().is_empty() {
                report.add(Check::Waiver, &reason.place, "a waiver needs its reason");
            }
            if options.no_waivers {
                continue;
            }
            let before = report.diagnostics.len();
            report.diagnostics.retain(|found| {
                !(found.check == check && found.scope == path && found.depth >= depth)
            });
            if report.diagnostics.len() < before {
                remarks.push(Remark {
                    subject: format!("{} at {path}", check.name()),
                    text: reason.value.clone(),
                });
            // A year stops being in the future, and the spec has not changed.
            } else if all_ran && depth == 0 && check != Check::EdidDate {
                unused.push((check, reason));
            }
        }
    }
    for (check, reason) in unused {
        let elsewhere = report
            .diagnostics
            .iter()
            .find(|found| found.check == check)
            .map(|found| found.scope.clone());
        let message = format!("`{}` finds nothing at `{}`", check.name(), reason.place.key());
        let help = elsewhere.map_or("remove the waiver".into(), |scope| {
            format!("it does find something at `{scope}`")
        });
        report.add(Check::UnusedWaiver, &reason.place.of_key(), message).help(help);
    }
    remarks
}

fn waivable<T>(table: &At<T>, report: &mut Report) -> Option<Check> {
    let (name, place) = (table.place.key(), table.place.of_key());
    match Check::ALL.iter().find(|check| same_word(check.name(), name)) {
        Some(&check) if check.is_waivable() => return Some(check),
        Some(_) => {
            report.add(Check::Waiver, &place, format!("`{name}` cannot be waived"));
        }
        None => {
            let names: Vec<_> = Check::ALL.iter().map(|check| check.name()).collect();
            let diagnostic =
                report.add(Check::Waiver, &place, format!("no check is named `{name}`"));
            match crate::diagnostic::nearest(name, &names) {
                Some(near) => diagnostic.help(format!("did you mean `{near}`?")),
                None => {
                    diagnostic.help("a finding that can be waived ends with the line to write here")
                }
            };
        }
    }
    None
}
