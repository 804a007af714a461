//! From an EDID to a spec that compiles back to the same bytes.

mod base;
mod extensions;
mod modes;
mod structure;
mod toml;
mod value;

use panel_core::ddc::BLOCK_LEN;
use panel_spec::diagnostic::Check;
use panel_spec::edid::base::{DIGITAL, Derived, INTERFACE, PRODUCT_CODE, manufacturer};
use panel_spec::panel::{Options, compile};
use panel_spec::source::{FORMAT, Origin};
use toml::{Table, Value};
pub use value::hex;

/// The spec of an EDID whose header and checksums are right, with a waiver for each of its faults.
pub fn spec(edid: &[u8]) -> Result<String, String> {
    let mut text = draft(edid).ok_or("the bytes are not an EDID")?;
    let mut waivers: Vec<String> = Vec::new();
    // One run shows a limited number of findings, so an EDID with a flood of them takes several.
    loop {
        let outcome = compile(
            &Origin::Text { name: "<import>".into(), text: text.clone() },
            Options::default(),
        );
        let known = waivers.len();
        for finding in &outcome.diagnostics {
            match finding.waiver_line() {
                Some(key) if waivers.contains(&key) => {}
                Some(key) => {
                    text += if waivers.is_empty() {
                        "\n# What is wrong with the EDID itself. The spec keeps it, to give \
                         the same bytes.\n[waivers]\n"
                    } else {
                        ""
                    };
                    text += &format!("{key} = {}\n", Value::text(&finding.message));
                    waivers.push(key);
                }
                None if finding.check == Check::SizeLimit => {
                    return Err(format!("the EDID is too large for a spec: {}", finding.message));
                }
                None => {
                    return Err(format!(
                        "the importer is at fault, and not the EDID: {}",
                        finding.message
                    ));
                }
            }
        }
        match outcome.panel {
            Some(panel)
                if panel.edid == edid
                    && outcome.diagnostics.len() < panel_spec::limit::DIAGNOSTICS =>
            {
                return Ok(text);
            }
            _ if waivers.len() > known => {}
            _ => {
                return Err(
                    "the importer is at fault, and not the EDID: the spec gives other bytes".into(),
                );
            }
        }
    }
}

fn draft(bytes: &[u8]) -> Option<String> {
    let (block, rest) = bytes.split_at_checked(BLOCK_LEN)?;
    let derived = base::derived(block);
    let mut modes = Vec::new();
    let mut edid = base::read(block, rest.len() / BLOCK_LEN, &derived, &mut modes)?;
    let panel = panel(block, &edid, &derived);
    let extensions = extensions::read(rest, &derived, &mut modes)?;
    if !extensions.is_empty() {
        edid.set("extension", Value::List(extensions));
    }

    let mut text =
        format!("format = {FORMAT}\n{}", if modes.is_empty() { "mode = []\n" } else { "" });
    panel.write(&mut text, "panel", false);
    edid.write(&mut text, "edid", false);
    modes.iter().for_each(|mode| mode.write(&mut text, "mode", true));
    let is_displayport = DIGITAL.get(block) == 1 && INTERFACE.get(block) == 5;
    let (link, preset) = if is_displayport {
        ("type = \"edp\", with its `lanes` and `link_rate`", "\"edp\"")
    } else {
        (
            "type = \"lvds\", with its `links` and `mapping`; or \"edp\" or \"dpi\"",
            "\"lvds\" or \"edp\"",
        )
    };
    text += &format!(
        "\n# The EDID does not say the rest. Add it from the datasheet:\n\
         # - [interface]: {link}\n\
         # - [sequence]: the signals and windows, or until you have them preset = {preset}\n\
         # - [limits], [supply] and [backlight.pwm]\n"
    );
    Some(text)
}

fn panel(block: &[u8], edid: &Table, derived: &Derived) -> Table {
    let descriptors = match edid.get("descriptors") {
        Some(Value::List(descriptors)) => &descriptors[..],
        _ => &[],
    };
    // Laptop panels have their maker and then their model in plain text, and often no name.
    let model = |kind: &str, key: &str| {
        descriptors.iter().rev().find_map(|descriptor| match descriptor {
            Value::Table(table) if table.get("type") == Some(&Value::text(kind)) => {
                match table.get(key)? {
                    Value::Text(text) if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) => {
                        Some(text.trim().to_owned()).filter(|text| {
                            text.len() > 2
                                && (kind == "name" || text.contains(|c: char| c.is_ascii_digit()))
                        })
                    }
                    _ => None,
                }
            }
            _ => None,
        })
    };
    let code = || format!("{}{:04X}", manufacturer(block), PRODUCT_CODE.get(block));
    let name = model("name", "text")
        .or_else(|| model("text", "text"))
        .or_else(|| model("part-number", "supplier_part"));

    let mut table = Table::default();
    table.set("name", Value::Text(name.unwrap_or_else(code)));
    for (key, mm) in ["active_area.width", "active_area.height"]
        .into_iter()
        .zip(derived.size_mm.into_iter().flatten())
    {
        table.set(key, Value::Text(format!("{mm} mm")));
    }
    if let Some(bits) = derived.bits_per_color {
        table.set("bits_per_color", Value::bare(bits));
    }
    table
}
