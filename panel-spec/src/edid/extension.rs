//! Assembling the extensions, and handing each its modes.

use std::collections::VecDeque;
use std::sync::Arc;

use panel_core::Timing;
use panel_core::ddc::BLOCK_LEN;

use super::codec::{self, Codec};
use super::layout::{Family, Field, Layout, Part, bytes, code, documented, field};
use super::record::{self, Record, choose_type};
use super::{Input, base, checksum, cta, descriptor, displayid, timing};
use crate::diagnostic::{Check, Report, Source, nearest};
use crate::model::Mode;
use crate::quantity::decimal;
use crate::source::Node;
use crate::spec;
use crate::spec::Block;
use crate::spec::table::{reject_unknown_keys, report_missing};

/// The bytes of an extension before its checksum.
pub const ROOM: usize = BLOCK_LEN - 1;
/// The `type` of each kind of extension.
pub const TYPES: [&str; 4] = ["cta", "displayid", "block-map", "unknown"];
/// The tag of a block map.
pub const BLOCK_MAP_TAG: u8 = 0xF0;

const TAG: &Family = &Family::of(&[Layout::item(1, &[], &[code("", bytes(0, 1), Codec::Hex)])]);
/// The keys of a block map.
pub const BLOCK_MAP: &[Field] = &documented![
    /// The tags of the extensions that follow.
    field("tags", Part::List(1, Some(ROOM - 1), TAG)),
];
/// The keys of an extension that the format has no words for.
pub const UNKNOWN: &[Field] = &documented![
    /// The extension's tag.
    code("tag", bytes(0, 1), Codec::Hex).required(),
    /// The bytes after the tag. The rest are zero.
    field("raw", Part::Data(1, Some(ROOM - 1))),
];

/// The modes that wait for a place in one kind of extension.
struct Queue<'a> {
    modes: VecDeque<&'a Mode>,
    taken: usize,
}

impl<'a> Queue<'a> {
    fn new(modes: &'a [Mode], block: Block) -> Self {
        Self { modes: modes.iter().filter(|mode| mode.block == block).collect(), taken: 0 }
    }

    /// As many as `table` states under `modes`, or else as there is `room` for.
    fn take(&mut self, table: &Node, room: usize, report: &mut Report) -> Vec<&'a Mode> {
        let mut count = room;
        if let Some(node) = table.get("modes") {
            count = codec::count(node, 255, report).map_or(room, |count| count as usize);
            if count > self.modes.len() && report.is_intact("mode") && !report.has_fatal() {
                report.add(
                    Check::EdidSpace,
                    &node.place,
                    format!("only {} modes are left for this block", self.modes.len()),
                );
            }
        }
        let modes: Vec<_> = self.modes.drain(..count.min(self.modes.len())).collect();
        self.taken += modes.len();
        modes
    }
}

/// Every extension, without its checksum.
pub(super) fn encode_all(input: &Input<'_>, base: &[u8], report: &mut Report) -> Vec<Vec<u8>> {
    let mut for_cta = Queue::new(input.modes, Block::Cta);
    let mut for_displayid = Queue::new(input.modes, Block::DisplayId);
    let list = input.table.get("extension");
    let tables = list.and_then(|list| spec::items(list, report)).unwrap_or_default();
    let mut tables: Vec<_> = tables
        .iter()
        .filter_map(|table| Some((TYPES[choose_type(table, &TYPES, report)?], table)))
        .collect();
    let mut derived = None;
    if !for_displayid.modes.is_empty() && tables.iter().all(|(kind, _)| *kind != "displayid") {
        derived = derived_displayid(input, base, for_displayid.modes.len());
    }
    let derived = derived.as_ref().and_then(|root| spec::items(root.get("extension")?, report));
    tables.extend(derived.unwrap_or_default().iter().map(|table| ("displayid", table)));

    let extensions: Vec<_> = tables
        .into_iter()
        .map(|(kind, table)| match kind {
            "cta" => encode_cta(table, &mut for_cta, input, report),
            "displayid" => encode_displayid(table, &mut for_displayid, &input.derived, report),
            _ => {
                let mut record = Record::new(&[BLOCK_MAP_TAG], ROOM);
                record.fill(
                    if kind == "block-map" { BLOCK_MAP } else { UNKNOWN },
                    table,
                    &["type"],
                    report,
                );
                record.bytes
            }
        })
        .collect();

    for (queue, help) in [
        (for_cta, "add an `[[edid.extension]]` with `type = \"cta\"`"),
        (
            for_displayid,
            "add `{ type = \"timings\" }` to the `blocks` of a DisplayID extension that has room",
        ),
    ] {
        if report.is_intact("edid")
            && let Some(mode) = queue.modes.front()
        {
            report
                .add(Check::EdidSpace, &mode.node.place, "no extension has room for this mode")
                .help(help);
        }
    }
    if extensions.len() > 255
        && let Some(list) = list
    {
        let message =
            format!("an EDID holds 255 extensions, and the spec has {}", extensions.len());
        report.add(Check::EdidSpace, &list.place, message);
    }
    extensions
}

fn blocks<'a>(table: &'a Node, report: &mut Report) -> &'a [Node] {
    table.get("blocks").and_then(|list| spec::items(list, report)).unwrap_or_default()
}

fn encode_cta(
    table: &Node,
    queue: &mut Queue<'_>,
    input: &Input<'_>,
    report: &mut Report,
) -> Vec<u8> {
    let mut record = Record::new(&cta::BLANK, ROOM);
    record.fill(
        cta::HEADER,
        table,
        &["type", "blocks", "modes", "timings_offset", "padding", "raw"],
        report,
    );
    let collection = record::list(cta::BLOCKS, blocks(table, report), report);
    record.put_bytes(cta::BLOCKS_OFFSET, &collection);
    let end = cta::BLOCKS_OFFSET + collection.len();

    let stated = table
        .get("timings_offset")
        .and_then(|node| Some((codec::count(node, 255, report)? as usize, node)));
    let offset = stated.map_or(end, |(offset, _)| offset);
    record.put(cta::TIMINGS_OFFSET, offset as u32);
    let mut room = ROOM.saturating_sub(offset) / descriptor::LEN;
    if offset < end
        && let Some((_, node)) = stated
    {
        room = 0;
        if !collection.is_empty() {
            report.add(
                Check::EdidLength,
                &node.place,
                format!("the data blocks end at byte {end}, past the timings' offset of {offset}"),
            );
        }
    }
    let modes = queue.take(table, room, report);
    if offset < end
        && !modes.is_empty()
        && let Some((_, node)) = stated
    {
        report.add(
            Check::EdidSpace,
            &node.place,
            format!("the timings would overlap the data blocks, which end at byte {end}"),
        );
    }
    for (index, mode) in modes.into_iter().enumerate() {
        record.put_bytes(
            offset + index * descriptor::LEN,
            &timing::detailed(mode, None, &input.derived, report),
        );
    }
    put_padding(&mut record, table, report);
    record.patch(table, report);
    within_room(record.bytes.len(), ROOM, table, report);
    record.bytes
}

/// The version, which decides the header's keys. Where a slip hides it, those keys decide.
fn displayid_version(table: &Node) -> u32 {
    let is_version = |entry: &Node| nearest(entry.place.key(), &["version"]).is_some();
    let is_first_edition =
        table.entries().iter().any(is_version) && table.get("product_type").is_some();
    let likely = if is_first_edition { 0x13 } else { displayid::BLANK[1].into() };
    timing::peek(&displayid::VERSION_FIELD, table).unwrap_or(likely)
}

fn encode_displayid(
    table: &Node,
    queue: &mut Queue<'_>,
    derived: &base::Derived,
    report: &mut Report,
) -> Vec<u8> {
    let version = displayid_version(table);
    let mut record = Record::new(&displayid::BLANK, ROOM);
    record.fill(&displayid::header(version), table, &["type", "blocks", "padding", "raw"], report);
    let mut length = displayid::LENGTH_OF_SECTION.get(&record.bytes) as usize;
    if length > displayid::MAX_LENGTH.into()
        && let Some(node) = table.get("length")
    {
        let message = format!(
            "a length of {length} does not fit an extension, which holds {}",
            displayid::MAX_LENGTH
        );
        report.add(Check::EdidField, &node.place, message);
        length = displayid::MAX_LENGTH.into();
    }

    let family = displayid::BLOCKS;
    let mut section = Vec::new();
    let mut modes = Vec::new();
    for item in blocks(table, report) {
        let Some(layout) = family.choose(item, report) else { continue };
        let mut block = Record::of(layout, family);
        let timings = displayid::timings_of(layout);
        block.fill(
            layout.fields,
            item,
            &[family.own_keys(), if timings.is_some() { &["modes"] } else { &[] }].concat(),
            report,
        );
        if let Some(timings) = timings {
            let is_first = queue.taken == 0;
            let room = length.saturating_sub(section.len() + layout.size) / timings.size;
            for (index, mode) in queue.take(item, room, report).into_iter().enumerate() {
                modes.push(mode);
                let revision = displayid::BLOCK_REVISION.get(&block.bytes);
                let slot = timing::Slot { is_first: is_first && index == 0, revision };
                block.put_bytes(block.bytes.len(), &timings.displayid(mode, slot, derived, report));
            }
        }
        displayid::raise_revision(layout, &mut block, item, report);
        section.extend(block.finish(layout, family, item, report));
    }
    within_room(section.len(), length, table, report);
    record.put_bytes(displayid::BLOCKS_OFFSET, &section);
    put_padding(&mut record, table, report);

    // `raw` goes in before the section's checksum, unless it stands for a wrong checksum.
    let end = displayid::BLOCKS_OFFSET + length;
    record.patch(table, report);
    record.bytes[end] = checksum(&record.bytes[1..end]);
    record.patch(table, &mut Report::default());
    check_section_checksum(&record.bytes[1..=end], &modes, table, report);
    record.bytes
}

/// Linux skips a whole DisplayID section whose checksum is wrong.
fn check_section_checksum(section: &[u8], modes: &[&Mode], table: &Node, report: &mut Report) {
    let Some((&stated, rest)) = section.split_last() else { return };
    let Some(raw) = table.get("raw").filter(|_| stated != checksum(rest)) else { return };
    let name = |mode: &&Mode| {
        let Timing { horizontal, vertical, .. } = mode.timing;
        let hertz = (mode.timing.frame_rate_millihertz() + 500) / 1000;
        format!("{}x{} at {hertz} Hz", horizontal.active, vertical.active)
    };
    let names: Vec<_> = modes.iter().map(name).collect();
    let message = format!(
        "the DisplayID section has the checksum {stated:#04x} and its bytes give {:#04x}, so Linux \
         drops it{}{}",
        checksum(rest),
        if names.is_empty() { "" } else { " with " },
        names.join(" and ")
    );
    report
        .add(Check::EdidSectionChecksum, &raw.place, message)
        .help("take the checksum out of `raw`, and it is computed");
}

fn within_room(used: usize, room: usize, table: &Node, report: &mut Report) {
    if used > room {
        let message = format!("this extension needs {used} bytes, and has room for {room}");
        report
            .add(Check::EdidSpace, &table.place, message)
            .help("move some of it to another extension");
    }
}

/// Bytes that a vendor has put where the standard has zeros.
fn put_padding(record: &mut Record, table: &Node, report: &mut Report) {
    const KEYS: [&str; 2] = ["offset", "data"];
    let Some(padding) = table.get("padding") else { return };
    if spec::entries(padding, report).is_none() {
        return;
    }
    reject_unknown_keys(padding, &KEYS, report);
    for key in KEYS.iter().filter(|key| padding.get(key).is_none()) {
        report_missing(padding, key, report);
    }
    let offset = padding.get("offset").and_then(|node| codec::count(node, ROOM as u32 - 1, report));
    let data = padding.get("data").and_then(|node| crate::spec::hex(node, report));
    let (Some(offset), Some(data)) = (offset.map(|offset| offset as usize), data) else { return };
    let is_free = |claimed: &[u8]| claimed.iter().all(|&bits| bits == 0);
    if offset < cta::BLOCKS_OFFSET
        || !record.claimed.get(offset..offset + data.len()).is_some_and(is_free)
    {
        report.add(
            Check::EdidSpace,
            &padding.place,
            "the padding overlaps the extension's content or its end",
        );
        return;
    }
    record.put_bytes(offset, &data);
}

/// DisplayID 2.0 sections for `modes` modes, with the blocks that the standard requires.
fn derived_displayid(input: &Input<'_>, base: &[u8], modes: usize) -> Option<Node> {
    const IN_FIRST: usize = 2;
    const IN_OTHERS: usize = 5;
    let first = input.modes.first()?.timing;
    let [width, height] =
        input.derived.size_mm.filter(|size| size.iter().all(|&mm| mm < 6553)).unwrap_or_default();
    let [rx, ry, gx, gy, bx, by, wx, wy] =
        base::coordinates(base).map(|code| decimal::format(code.into(), 1024));
    let depth = input.derived.bits_per_color.filter(|bits| matches!(bits, 6 | 8 | 10 | 12 | 16));
    let more = modes.saturating_sub(IN_FIRST).div_ceil(IN_OTHERS);
    let text = format!(
        "[[extension]]\nuse_case = 'generic'\nextensions = {more}\n\
         [[extension.blocks]]\ntype = 'product'\noui = '00-00-00'\nproduct_code = {product}\n\
         year = {year}\n\
         [[extension.blocks]]\ntype = 'parameters'\n\
         image_size = {{ width = '{width} mm', height = '{height} mm' }}\n\
         resolution = {{ width = {columns}, height = {rows} }}\ngamma = {{ raw = {gamma} }}\n\
         bits_per_color = '{bits}'\n\
         red = {{ x = {rx}, y = {ry} }}\ngreen = {{ x = {gx}, y = {gy} }}\n\
         blue = {{ x = {bx}, y = {by} }}\n\
         white = {{ x = {wx}, y = {wy} }}\n\
         luminance = {{ full_screen = 'unused', peak = 'unused', min = 'unused' }}\n\
         [[extension.blocks]]\ntype = 'interface'\nrgb_depths = [{rgb}]\n\
         [[extension.blocks]]\ntype = 'timings'\n{others}",
        product = base::PRODUCT_CODE.get(base),
        year = (base::FIRST_YEAR + base::YEAR.get(base)).max(2000),
        columns = first.horizontal.active,
        rows = first.vertical.active,
        gamma = base[0x17],
        bits = depth.map_or("undefined".into(), |bits| bits.to_string()),
        rgb = depth.unwrap_or(8),
        others = "[[extension]]\nblocks = [{ type = 'timings' }]\n".repeat(more),
    );
    Node::parse(
        &Arc::new(Source { name: "<derived>".into(), text, depth: 0 }),
        &mut Report::default(),
    )
}
