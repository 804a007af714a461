//! From a description to a spec that is known to compile.

use panel_spec::internal::source::Origin;
use panel_spec::internal::{Check, Diagnostic, Options, Outcome, Severity, compile, size_limit};

use super::description::{Description, INIT};
use super::draft::draft;
use super::toml::Value;
use crate::error::{Error, error};

const WAIVERS: &str =
    "\n# What is wrong with the source itself. The spec keeps its values.\n[waivers]\n";

/// A spec, and what its user has to be told.
pub struct Imported {
    /// The text of the spec.
    pub spec: String,
    /// Whole sentences, each on something that was left out or waived.
    pub warnings: Vec<String>,
}

/// The spec, with a waiver for each fault of what was imported. An EDID has to give the same bytes,
/// so all its findings are waived. Of other forms, the warnings stay for the user to mend.
pub(super) fn spec(description: &Description) -> Result<Imported, Error> {
    let bytes = description.edid.as_ref().and_then(|edid| edid.bytes.as_ref());
    let mut imported =
        Imported { spec: draft(description), warnings: description.left_out.clone() };
    if description.is_draft {
        let errors = compiled(&imported.spec).diagnostics.into_iter().filter(Diagnostic::is_error);
        let to_do = |error: Diagnostic| format!("To complete the draft: {}.", error.message);
        imported.warnings.extend(errors.map(to_do));
        return Ok(imported);
    }
    let is_waived = |finding: &&Diagnostic| match bytes {
        Some(_) => !finding.scope.starts_with("sequence"),
        None => finding.is_error(),
    };
    // A waiver would hide a black screen here, and the user can mend it.
    let is_kept = |finding: &&Diagnostic| {
        finding.severity != Severity::Fatal
            && (finding.check.is_of_commands() || description.extends.is_some())
    };
    let mut waived: Vec<String> = Vec::new();
    // One run shows a limited number of findings, so a flood of them takes several.
    loop {
        let outcome = compiled(&imported.spec);
        let waived_before = waived.len();
        let (kept, others): (Vec<_>, Vec<_>) = outcome.diagnostics.iter().partition(is_kept);
        for finding in others.into_iter().filter(|it| is_waived(it) || it.is_error()) {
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
            imported.warnings.extend(warning(finding, description, bytes.is_some()));
        }
        let is_settled = waived.len() == waived_before;
        let is_right = match bytes {
            Some(bytes) => {
                outcome.panel.is_some_and(|panel| panel.edid.as_ref() == Ok(bytes))
                    && outcome.diagnostics.len() < size_limit::DIAGNOSTICS
            }
            None => is_settled,
        };
        if is_right {
            let told = kept.iter().filter(|it| it.is_error() || it.check.is_of_commands());
            imported.warnings.extend(told.map(|it| format!("{}: {}.", it.scope, it.message)));
            return Ok(imported);
        }
        if is_settled {
            return Err(Error::new(
                "this is a bug in the importer, and not in the file: the imported spec \
                     gives different values",
            ));
        }
    }
}

/// What the user is told of a finding that is waived.
fn warning(finding: &Diagnostic, description: &Description, is_edid: bool) -> Option<String> {
    let (before, after) = match finding.check {
        Check::EdidLength => ("An extension is broken", " Its bytes are kept."),
        Check::EdidSectionChecksum => ("An extension is broken", " `--fix-checksum` corrects it."),
        check if is_edid && !description.sections.is_empty() && !check.is_of_edid() => {
            ("Waived, for you to look at", "")
        }
        _ if finding.severity == Severity::Error && !is_edid => {
            ("Waived, since the source has it", "")
        }
        _ => return None,
    };
    Some(format!("{before}: {}.{after}", finding.message))
}

fn compiled(spec: &str) -> Outcome {
    compile(&Origin::Text { name: "<import>".into(), text: spec.into() }, Options::default())
}

/// Marks the commands that can go by name: the standard ones of which no check has a doubt.
pub(super) fn name_commands(description: &mut Description) {
    if description.commands.is_none() {
        return;
    }
    let Outcome { panel, diagnostics, .. } = compiled(&draft(description));
    let sequence = panel.and_then(|panel| panel.sheet.sequence);
    let known = sequence.iter().flat_map(|it| &it.signals).find(|signal| signal.name == INIT);
    let known = known.and_then(|signal| signal.tables.as_ref());
    let Some((commands, known)) = description.commands.as_mut().zip(known) else { return };
    for (own, known) in [(&mut commands.on, &known.on), (&mut commands.off, &known.off)] {
        for (own, known) in own.iter_mut().zip(known) {
            let path = known.place.path();
            own.is_standard =
                known.standard().is_some() && diagnostics.iter().all(|it| it.scope != path);
        }
    }
}

fn cannot_waive(finding: &Diagnostic, is_edid: bool) -> Error {
    match finding.check {
        Check::SizeLimit => error!("it is too large for a spec: {}", finding.message),
        _ if is_edid => {
            error!("this is a bug in the importer, and not in the EDID: {}", finding.message)
        }
        _ => error!("its values do not make a valid spec: {}", finding.message),
    }
}
