//! A datasheet as a draft spec. What is not certain is left out, and named in a comment.

mod page;
mod pin_names;
mod pin_table;
mod pins;
mod power;
mod size;
mod supply;
mod table;
mod timing;
mod timing_rows;

use std::path::Path;

use super::description::Description;
use super::section::Section;
use super::write;
use crate::error::Error;
use pins::Pins;

/// The draft of a sheet whose text has the layout of its pages. `edid` is the description of its
/// EDID table, or why it has none.
pub(super) fn describe(
    text: &str,
    file: &str,
    edid: Result<Description, Error>,
) -> Result<Description, Error> {
    let text = page::plain(text);
    let lines = page::lines(&text)?;
    let tables = table::find(&lines);
    let (pins, resolution) = (Pins::of(&lines), size::resolution(&lines));
    let mut sections = vec![
        size::resolution_key(resolution.as_ref()),
        size::area_key(&lines, &tables, resolution.as_ref()),
        pins.interface(),
        timing::section(&tables, resolution.as_ref(), pins.lvds_links()),
        supply::section(&tables, &pins.rails()),
        pins.connector(),
        pins.section(),
    ];
    // A controller's datasheet has tables of pads and voltages, which are not a panel's.
    let is_of_panel = resolution.is_some() || pins.link().is_some();
    sections.extend(power::sections(&lines, &tables, pins.link()));
    let mut description = match edid {
        Ok(edid) => beside_edid(edid, sections),
        Err(error) if !is_of_panel => {
            return Err(
                error.help("nor does it have a panel's resolution or its table of pins as text")
            );
        }
        Err(error) => Description {
            name: Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into(),
            sections,
            is_draft: true,
            remarks: vec![format!("This draft has no EDID: {error}.").replace('\n', "; ")],
            ..Description::default()
        },
    };
    description.source = Some(file.into());
    description.missing = vec![
        "This is a draft. Compare it with the datasheet, and complete what the comments name."
            .into(),
        "Pages are counted from the file's first. The backlight and the optics are not read."
            .into(),
    ];
    Ok(description)
}

/// A sheet that has an EDID always gives a spec that compiles to it. So a table that would prevent
/// that is written as a comment.
fn beside_edid(mut description: Description, sections: Vec<Section>) -> Description {
    for section in sections {
        description.sections.push(section);
        if let (Err(_), Some(section)) =
            (write::spec(&description), description.sections.last_mut())
        {
            section.disabled =
                Some("As it stands, this is incomplete or contradicts the EDID.".into());
        }
    }
    description
}
