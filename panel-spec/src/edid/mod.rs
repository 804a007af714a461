//! From `[edid]` and the modes to bytes.
//!
//! Each standard's file states its layouts. [`record`] fills a layout from a spec, and the
//! command's importer reads the same layouts the other way.

pub mod base;
mod bits;
pub mod codec;
mod conform;
pub mod cta;
pub mod descriptor;
pub mod displayid;
pub mod established;
pub mod extension;
pub mod layout;
pub mod notation;
mod range;
pub mod record;
mod slots;
pub mod timing;
mod timing_overflow;
mod video_codes;

use panel_core::ddc::BLOCK_LEN;

use crate::diagnostic::{At, Check, Place, Report, Severity};
use crate::model::{Datasheet, Mode};
use crate::source::Node;
use crate::spec::same_word;
use crate::spec::video::InterfaceType;
use base::{Derived, Form, Screen};

/// The keys of `[edid]` that are not fields of the base block.
pub const OTHER_KEYS: [&str; 5] = ["name", "descriptors", "extension", "extension_count", "raw"];

/// All that an EDID is made from.
#[derive(Debug)]
pub struct Input<'a> {
    /// The `[edid]` table, which is empty if the spec has none.
    pub table: &'a Node,
    /// The panel's name.
    pub name: &'a At<String>,
    /// The modes.
    pub modes: &'a [Mode],
    /// What other tables say.
    pub derived: Derived,
    /// Where the active area is stated.
    pub area: Option<&'a Place>,
}

/// The byte that makes `bytes` and itself sum to zero.
pub fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum: u8, &byte| sum.wrapping_sub(byte))
}

fn seal(mut block: Vec<u8>) -> Vec<u8> {
    block.resize(BLOCK_LEN - 1, 0);
    block.push(checksum(&block));
    block
}

/// Encodes the EDID of `sheet`, which was read from `root`. After a fatal finding the bytes mean
/// nothing.
///
/// A spec that says nothing of an EDID gets no finding for one. If none can be made for it, the
/// error is the reason.
pub(crate) fn encode(
    sheet: &Datasheet,
    root: &Node,
    report: &mut Report,
) -> Result<Vec<u8>, String> {
    if sheet.has_edid() {
        return Ok(encode_and_check(sheet, root, report));
    }
    let mut unasked = Report::default();
    let bytes = encode_and_check(sheet, root, &mut unasked);
    match unasked.diagnostics.iter().find(|found| found.severity == Severity::Fatal) {
        Some(fault) => Err(format!(
            "{} has no EDID, since {}; add `[edid]` to its spec to see the ways out",
            sheet.name.value, fault.message
        )),
        None => Ok(bytes),
    }
}

fn encode_and_check(sheet: &Datasheet, root: &Node, report: &mut Report) -> Vec<u8> {
    // Findings about an EDID that is all derived point at the panel.
    let unstated = Node::empty(&root.get("panel").unwrap_or(root).place);
    let table = sheet.spec.edid.as_ref().map_or(&unstated, |table| &table.0);
    let area = sheet.spec.active_area();
    let rounded = |unit_nm| Some(area?.rounded(unit_nm).map(|count| count.max(1) as u32));
    let derived = Derived {
        size_mm: rounded(1_000_000),
        size_cm: rounded(10_000_000),
        bits_per_color: sheet.bits_per_color.map(u32::from),
        link: sheet.link,
        is_edp: sheet.interface_type() == Some(InterfaceType::Edp),
        limits: Some(sheet.limits),
        coordinates: conform::color::typical_codes(&sheet.spec),
    };
    let area = area.map(|area| &area.place);
    let input = Input { table, name: &sheet.name, modes: &sheet.modes, derived, area };
    let bytes = assemble(&input, sheet, report);
    conform::color::check(&sheet.spec, table, &bytes, report);
    bytes
}

fn assemble(input: &Input<'_>, sheet: &Datasheet, report: &mut Report) -> Vec<u8> {
    let table = input.table;
    let form = Form {
        version: timing::peek(&base::VERSION_FIELD, table).unwrap_or(Form::DEFAULT_VERSION),
        digital: !table
            .find("input.type")
            .and_then(Node::text)
            .is_some_and(|kind| same_word(kind, "analog")),
        screen: match (table.get("landscape_ratio"), table.get("portrait_ratio")) {
            (Some(_), _) => Screen::Landscape,
            (_, Some(_)) => Screen::Portrait,
            _ => Screen::Size,
        },
    };
    let too_large = input.derived.size_cm.is_some_and(|size| size.iter().any(|&cm| cm > 255));
    let is_derived = form.screen == Screen::Size && table.get("screen_size").is_none();
    if too_large
        && is_derived
        && let Some(area) = input.area
    {
        report
            .add(
                Check::EdidField,
                area,
                "the active area does not fit the EDID's screen size, which holds 255 cm",
            )
            .help("check the unit, or state `screen_size` under [edid]");
    }

    let mut block = form.defaults(&input.derived);
    block.fill(&form.fields(), table, &OTHER_KEYS, report);
    if table.get("srgb").is_none() {
        block.put(base::SRGB, (base::coordinates(&block.bytes) == base::SRGB_CODES).into());
    }
    let places = slots::fill(&mut block, form, input, report);

    let extensions = extension::encode_all(input, &block.bytes, report);
    let count = table.get("extension_count").and_then(|node| codec::count(node, 255, report));
    block.put(base::EXTENSION_COUNT, count.unwrap_or(extensions.len().min(255) as u32));
    block.put_bytes(BLOCK_LEN - 1, &[0]);
    block.patch(table, report);

    let bytes: Vec<u8> = [block.bytes].into_iter().chain(extensions).flat_map(seal).collect();
    if report.is_intact("edid") && report.is_intact("mode") && report.is_intact("panel") {
        let encoded = conform::Encoded { bytes: &bytes, form, table, places };
        conform::check(&encoded, input, sheet, report);
    }
    bytes
}
