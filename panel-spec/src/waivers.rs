//! `[waivers]`: the findings that a spec accepts, and which file of a chain a finding is due to.

use crate::diagnostic::{At, Check, Diagnostic, Report, Severity, nearest};
use crate::model::{Datasheet, Remark};
use crate::source::Node;
use crate::spec::same_word;

/// A finding about an inherited table may come from a value that a later file has put into it.
pub(crate) fn point_at_overrides(root: &Node, report: &mut Report) {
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
pub(crate) fn apply(sheet: &Datasheet, ignore_waivers: bool, report: &mut Report) -> Vec<Remark> {
    // After a fatal finding some checks have not run, so a waiver may only seem unused.
    let all_ran = !report.has_fatal();
    let has_edid = sheet.has_edid();
    let mut remarks = Vec::new();
    let mut unused: Vec<(Check, &At<String>)> = Vec::new();
    for table in sheet.spec.waivers.iter().flat_map(|table| &table.0) {
        let Some(check) = waivable(table, report) else { continue };
        for reason in &table.0 {
            let (path, depth) = (reason.place.key(), reason.place.source().depth);
            if reason.trim().is_empty() {
                report.add(Check::Waiver, &reason.place, "a waiver needs its reason");
            }
            if ignore_waivers {
                continue;
            }
            let is_covered = |found: &mut Diagnostic| {
                let is_named =
                    found.scope == path || found.narrow_scope().is_some_and(|it| it == path);
                found.check == check && is_named && found.depth >= depth
            };
            let covered: Vec<_> = report.diagnostics.extract_if(.., is_covered).collect();
            if depth == 0 {
                check_single(reason, &covered, report);
            }
            if !covered.is_empty() {
                remarks.push(Remark {
                    subject: format!("{} at {path}", check.name()),
                    text: reason.value.clone(),
                });
            // A year stops being in the future, and the spec has not changed.
            } else if all_ran
                && depth == 0
                && check != Check::EdidDate
                && (has_edid || !check.is_of_edid())
            {
                unused.push((check, reason));
            }
        }
    }
    narrow_shared_scopes(report);
    for (check, reason) in unused {
        let elsewhere = report
            .diagnostics
            .iter()
            .find(|found| found.check == check)
            .map(|found| found.scope.clone());
        let message = format!("`{}` finds nothing at `{}`", check.name(), reason.place.key());
        let help = elsewhere.map_or("remove the waiver".into(), |scope| {
            format!("the check does have a finding at `{scope}`")
        });
        report.add(Check::UnusedWaiver, &reason.place.of_key(), message).help(help);
    }
    remarks
}

/// Warns of a waiver that covers findings about different things.
fn check_single(reason: &At<String>, covered: &[Diagnostic], report: &mut Report) {
    let Some(first) = covered.first() else { return };
    if covered.iter().all(|found| found.subject == first.subject) {
        return;
    }
    let message = format!("this waiver covers {} findings", covered.len());
    let diagnostic = report.add(Check::UnusedWaiver, &reason.place.of_key(), message);
    for found in covered {
        let (name, scope) = (found.check.name(), found.narrow_scope());
        let scope = scope.as_ref().unwrap_or(&found.scope);
        diagnostic
            .help(format!("if it is meant that {}, waive `{name}.\"{scope}\"`", found.message));
    }
}

/// Where one waiver would cover several findings, offers one for each.
fn narrow_shared_scopes(report: &mut Report) {
    let is_shared = |found: &Diagnostic| {
        let mut others = report.diagnostics.iter().filter(|other| other.subject != found.subject);
        others.any(|other| other.check == found.check && other.scope == found.scope)
    };
    let narrowed = |found: &Diagnostic| found.narrow_scope().filter(|_| is_shared(found));
    let scopes: Vec<_> = report.diagnostics.iter().map(narrowed).collect();
    for (found, scope) in report.diagnostics.iter_mut().zip(scopes) {
        found.scope = scope.unwrap_or_else(|| found.scope.clone());
    }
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
            match nearest(name, &names) {
                Some(near) => diagnostic.help(format!("did you mean `{near}`?")),
                None => {
                    diagnostic.help("a finding that can be waived ends with the line to write here")
                }
            };
        }
    }
    None
}
