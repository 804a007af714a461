//! From a description to a spec that is known to compile.

use panel_core::Polarity;
use panel_spec::__private::quantity::Frequency;
use panel_spec::__private::source::{FORMAT, Origin};
use panel_spec::__private::spec::StatedAxis;
use panel_spec::__private::{Check, Diagnostic, Options, compile, size_limit};

use super::description::{Description, Mode};
use super::toml::{Table, Value};

const WAIVERS: &str = "\n# What is wrong with the EDID itself. The spec keeps it, to give the same \
    bytes.\n[waivers]\n";

/// The spec, with a waiver for each fault of what was imported.
pub(super) fn spec(description: &Description) -> Result<String, String> {
    let mut text = draft(description);
    let mut waived: Vec<String> = Vec::new();
    // One run shows a limited number of findings, so a flood of them takes several.
    loop {
        let origin = Origin::Text { name: "<import>".into(), text: text.clone() };
        let outcome = compile(&origin, Options::default());
        let waived_before = waived.len();
        for finding in &outcome.diagnostics {
            let key = finding.waiver_line().ok_or_else(|| cannot_waive(finding))?;
            if waived.contains(&key) {
                continue;
            }
            if waived.is_empty() {
                text += WAIVERS;
            }
            text += &format!("{key} = {}\n", Value::text(&finding.message));
            waived.push(key);
        }
        let gives_its_edid = outcome.panel.is_some_and(|panel| {
            description.edid.as_ref().is_none_or(|edid| panel.edid.as_ref() == Ok(&edid.bytes))
        });
        if gives_its_edid && outcome.diagnostics.len() < size_limit::DIAGNOSTICS {
            return Ok(text);
        }
        if waived.len() == waived_before {
            return Err(
                "the importer is at fault, and not the EDID: the spec gives other bytes".into()
            );
        }
    }
}

fn cannot_waive(finding: &Diagnostic) -> String {
    if finding.check == Check::SizeLimit {
        return format!("the EDID is too large for a spec: {}", finding.message);
    }
    format!("the importer is at fault, and not the EDID: {}", finding.message)
}

fn draft(description: &Description) -> String {
    let mut text = format!("format = {FORMAT}\n");
    if description.modes.is_empty() {
        text += "mode = []\n";
    }
    panel(description).write(&mut text, "[panel]");
    if let Some(edid) = &description.edid {
        edid.table.write(&mut text, "[edid]");
    }
    for each in &description.modes {
        mode(each).write(&mut text, "[[mode]]");
    }
    text += "\n";
    for line in &description.missing {
        text += &format!("# {line}\n");
    }
    text
}

fn panel(description: &Description) -> Table {
    let mut table = Table::default();
    table.set("name", Value::text(&description.name));
    if let Some(size) = description.active_area {
        table.set("active_area.width", Value::Text(format!("{} mm", size.width)));
        table.set("active_area.height", Value::Text(format!("{} mm", size.height)));
    }
    if let Some(bits) = description.bits_per_color {
        table.set("bits_per_color", Value::bare(bits));
    }
    table
}

fn mode(Mode { stated, edid }: &Mode) -> Table {
    let mut table = Table::default();
    table.set("pixel_clock", Value::text(Frequency::new(stated.pixel_clock_hz)));
    table.set("horizontal", Value::Table(axis(&stated.horizontal)));
    table.set("vertical", Value::Table(axis(&stated.vertical)));
    if stated.interlaced {
        table.set("interlaced", Value::bare(true));
    }
    if !edid.0.is_empty() {
        table.set("edid", Value::Table(edid.clone()));
    }
    table
}

fn axis(axis: &StatedAxis) -> Table {
    let mut table = Table::default();
    table.set("active", Value::bare(axis.active));
    table.set("front_porch", Value::bare(axis.front_porch));
    table.set("sync", Value::bare(axis.sync));
    table.set("back_porch", Value::bare(axis.back_porch));
    if axis.border > 0 {
        table.set("border", Value::bare(axis.border));
    }
    let polarity = if axis.polarity == Polarity::Positive { "positive" } else { "negative" };
    table.set("polarity", Value::text(polarity));
    table
}
