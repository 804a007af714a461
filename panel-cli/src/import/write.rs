//! From a description to a spec that is known to compile.

use panel_spec::__private::source::Origin;
use panel_spec::__private::{Check, Diagnostic, Options, Severity, compile, size_limit};

use super::description::Description;
use super::draft::draft;
use super::toml::Value;

const WAIVERS: &str =
    "\n# What is wrong with the source itself. The spec keeps its values.\n[waivers]\n";

/// A spec, and what its user has to be told.
pub struct Imported {
    pub spec: String,
    pub warnings: Vec<String>,
}

/// The spec, with a waiver for each fault of what was imported. An EDID has to give the same bytes,
/// so all its findings are waived. Of other forms, the warnings stay for the user to mend.
pub(super) fn spec(description: &Description) -> Result<Imported, String> {
    let bytes = description.edid.as_ref().and_then(|edid| edid.bytes.as_ref());
    let mut imported =
        Imported { spec: draft(description), warnings: description.left_out.clone() };
    let is_waived = |finding: &&Diagnostic| match bytes {
        Some(_) => !finding.scope.starts_with("sequence"),
        None => finding.is_error(),
    };
    let mut waived: Vec<String> = Vec::new();
    // One run shows a limited number of findings, so a flood of them takes several.
    loop {
        let origin = Origin::Text { name: "<import>".into(), text: imported.spec.clone() };
        let outcome = compile(&origin, Options::default());
        let waived_before = waived.len();
        for finding in outcome.diagnostics.iter().filter(|it| is_waived(it) || it.is_error()) {
            let key =
                finding.waiver_line().ok_or_else(|| cannot_waive(finding, bytes.is_some()))?;
            if waived.contains(&key) {
                continue;
            }
            if waived.is_empty() {
                imported.spec += WAIVERS;
            }
            imported.spec += &format!("{key} = {}\n", Value::text(&finding.message));
            waived.push(key);
            if finding.check == Check::EdidLength {
                imported.warnings.push(format!(
                    "An extension is broken: {}. Its bytes are kept.",
                    finding.message
                ));
            } else if finding.severity == Severity::Error && bytes.is_none() {
                imported
                    .warnings
                    .push(format!("Waived, since the source has it: {}.", finding.message));
            }
        }
        let is_right =
            outcome.panel.is_some_and(|panel| bytes.is_none_or(|it| panel.edid.as_ref() == Ok(it)));
        if is_right && outcome.diagnostics.len() < size_limit::DIAGNOSTICS {
            return Ok(imported);
        }
        if waived.len() == waived_before {
            return Err(
                "the importer is at fault, and not the file: the spec gives other values".into()
            );
        }
    }
}

fn cannot_waive(finding: &Diagnostic, is_edid: bool) -> String {
    match finding.check {
        Check::SizeLimit => format!("it is too large for a spec: {}", finding.message),
        _ if is_edid => format!("the importer is at fault, and not the EDID: {}", finding.message),
        _ => format!("its values make no spec: {}", finding.message),
    }
}
