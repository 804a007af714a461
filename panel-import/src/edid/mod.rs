//! The reader of EDIDs. Its description compiles back to the same bytes.

mod base;
pub mod dump;
mod extensions;
mod modes;
mod structure;
mod value;

use panel_core::ddc::BLOCK_LEN;
use panel_spec::internal::edid::base::{DIGITAL, INTERFACE, PRODUCT_CODE, manufacturer};
use panel_spec::internal::edid::descriptor::{FIRST, LEN, SLOTS, tag};

use super::description::{Description, Edid, SizeMm};
use super::toml::{Table, Value};

/// The code of [`INTERFACE`] for DisplayPort.
const DISPLAYPORT: u32 = 5;

/// Describes an EDID whose header and checksums are right.
pub(super) fn describe(bytes: &[u8]) -> Option<Description> {
    let (block, rest) = bytes.split_at_checked(BLOCK_LEN)?;
    let derived = base::derived(block);
    let mut modes = Vec::new();
    let mut table = base::read(block, rest.len() / BLOCK_LEN, &derived, &mut modes)?;
    let extensions = extensions::read(rest, &derived, &mut modes)?;
    if !extensions.is_empty() {
        table.set("extension", Value::List(extensions));
    }
    let code = || format!("{}{:04X}", manufacturer(block), PRODUCT_CODE.get(block));
    Some(Description {
        name: model_name(&table).unwrap_or_else(code),
        active_area: derived.size_mm.map(|[width, height]| SizeMm { width, height }),
        bits_per_color: derived.bits_per_color,
        modes,
        edid: Some(Edid { bytes: Some(bytes.into()), table }),
        missing: missing(block),
        ..Description::default()
    })
}

/// Laptop panels have their maker and then their model in plain text, and often no name.
fn model_name(edid: &Table) -> Option<String> {
    let Value::List(descriptors) = edid.get("descriptors")? else { return None };
    let texts = |kind: &'static str, key: &'static str| {
        descriptors.iter().rev().filter_map(move |descriptor| printable_text(descriptor, kind, key))
    };
    let has_digit = |text: &&str| text.contains(|c: char| c.is_ascii_digit());
    let models = texts("text", "text").chain(texts("part-number", "supplier_part"));
    let mut candidates = texts("name", "text").chain(models.filter(has_digit));
    candidates.find(|text| text.len() > 2).map(str::to_owned)
}

fn printable_text<'a>(descriptor: &'a Value, kind: &str, key: &str) -> Option<&'a str> {
    let Value::Table(table) = descriptor else { return None };
    let Value::Text(text) = table.get(key)? else { return None };
    let is_printable = text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    (is_printable && table.get("type") == Some(&Value::text(kind))).then_some(text.trim())
}

pub(super) fn is_displayport(block: &[u8]) -> bool {
    DIGITAL.get(block) == 1 && INTERFACE.get(block) == DISPLAYPORT
}

/// The texts of a base block that can be a model's name.
pub(super) fn names(block: &[u8]) -> Vec<String> {
    let name = |descriptor: &[u8; LEN]| {
        let [0, 0, _, tag::NAME | tag::TEXT, _, text @ ..] = descriptor else { return None };
        Some(String::from_utf8_lossy(text).split(['\n', '\0']).next()?.trim().to_owned())
    };
    let descriptors = block.get(FIRST..).unwrap_or_default().as_chunks::<LEN>().0.iter();
    descriptors.take(SLOTS).filter_map(name).collect()
}

fn missing(block: &[u8]) -> Vec<String> {
    let (link, preset) = if is_displayport(block) {
        (r#""edp", with its `lanes` and `link_rate`"#, r#""edp""#)
    } else {
        (r#""lvds", with its `links` and `mapping`; or "edp" or "dpi""#, r#""lvds" or "edp""#)
    };
    let mut lines = vec![
        "The EDID does not say the rest. Add it from the datasheet:".into(),
        format!("- [interface]: type = {link}"),
        format!("- [sequence]: the signals and windows, or until you have them preset = {preset}"),
        "- [limits], [supply] and [backlight.pwm]".into(),
    ];
    if is_displayport(block) {
        lines.push("If Linux knows the panel, `--delays panel-edp.c` adds its delays.".into());
    }
    lines
}
