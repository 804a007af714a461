//! The extensions, as `[[edid.extension]]` and further modes.

use panel_core::ddc::BLOCK_LEN;
use panel_spec::internal::edid::base::Derived;
use panel_spec::internal::edid::extension::{BLOCK_MAP, BLOCK_MAP_TAG, ROOM, UNKNOWN};
use panel_spec::internal::edid::record::Record;
use panel_spec::internal::edid::timing::Slot;
use panel_spec::internal::edid::{checksum, cta, descriptor, displayid};
use panel_spec::internal::spec::Block;

use super::modes;
use super::structure::{self, Reader};
use crate::description::Mode;
use crate::text::hex;
use crate::toml::{Table, Value};

/// Reads the extensions in order, and gathers their modes.
pub struct Extensions<'a> {
    derived: &'a Derived,
    modes: &'a mut Vec<Mode>,
    has_displayid_mode: bool,
    /// Where only one structure of a kind has timings, it need not say how many it takes.
    counts_modes: bool,
    /// How many structures of each kind have timings.
    cta_holders: usize,
    displayid_holders: usize,
}

pub fn read(bytes: &[u8], derived: &Derived, modes: &mut Vec<Mode>) -> Option<Vec<Value>> {
    let before = modes.len();
    let mut reader = Extensions {
        derived,
        modes,
        has_displayid_mode: false,
        counts_modes: false,
        cta_holders: 0,
        displayid_holders: 0,
    };
    let mut tables = reader.all(bytes)?;
    if reader.cta_holders > 1 || reader.displayid_holders > 1 {
        reader.modes.truncate(before);
        reader.has_displayid_mode = false;
        reader.counts_modes = true;
        tables = reader.all(bytes)?;
    }
    Some(tables)
}

impl Extensions<'_> {
    fn all(&mut self, bytes: &[u8]) -> Option<Vec<Value>> {
        let blocks = bytes.as_chunks::<BLOCK_LEN>().0.iter();
        blocks.map(|block| self.one(&block[..ROOM]).map(Value::Table)).collect()
    }

    fn one(&mut self, bytes: &[u8]) -> Option<Table> {
        let start = |name, blank: &[u8]| Reader {
            bytes,
            record: Record::new(blank, ROOM),
            table: Table::of_type(name),
        };
        let (name, fields) = match bytes[0] {
            tag if tag == cta::BLANK[0] => return self.cta(start("cta", &cta::BLANK)),
            tag if tag == displayid::BLANK[0]
                && displayid::LENGTH_OF_SECTION.get(bytes) <= displayid::MAX_LENGTH.into() =>
            {
                return self.displayid(start("displayid", &displayid::BLANK));
            }
            BLOCK_MAP_TAG => ("block-map", BLOCK_MAP),
            _ => ("unknown", UNKNOWN),
        };
        let mut reader = start(name, &[]);
        reader.fields(fields, |_| false)?;
        Some(reader.table)
    }

    fn cta(&mut self, mut reader: Reader<'_>) -> Option<Table> {
        let bytes = reader.bytes;
        reader.fields(cta::HEADER, |_| false)?;
        let offset = cta::TIMINGS_OFFSET.get(bytes) as usize;
        reader.record.put(cta::TIMINGS_OFFSET, offset as u32);
        let has_timing = |at: usize| {
            bytes.get(at..at + descriptor::LEN).is_some_and(|timing| timing[..2] != [0, 0])
        };

        let (mut blocks, mut end) = (Vec::new(), cta::BLOCKS_OFFSET);
        let has_content = |from: usize| {
            bytes.get(from..offset.min(ROOM)).is_some_and(|rest| rest.iter().any(|&byte| byte != 0))
        };
        // If a last block runs past the offset, what lies there is its end and no timing.
        while let Some((block, len)) =
            structure::item(cta::BLOCKS, &bytes[end..]).filter(|_| has_content(end))
        {
            blocks.push(block);
            end += len;
        }
        reader.skip(cta::BLOCKS_OFFSET, end - cta::BLOCKS_OFFSET);
        if offset != end {
            reader.table.set("timings_offset", Value::bare(offset));
        }

        let before = self.modes.len();
        if offset >= end {
            let timings =
                bytes.get(offset..).unwrap_or_default().as_chunks::<{ descriptor::LEN }>().0.iter();
            self.modes.extend(
                timings.map_while(|timing| modes::detailed(timing, Block::Cta, None, self.derived)),
            );
            let len = (self.modes.len() - before) * descriptor::LEN;
            end = offset.min(ROOM) + len;
            reader.skip(end - len, len);
        }
        self.cta_holders += 1;
        self.count(before, &mut reader.table);
        if !blocks.is_empty() {
            reader.table.set("blocks", Value::List(blocks));
        }
        if offset < end || !has_timing(end) {
            padding(&mut reader, end, ROOM);
        }
        Some(reader.leftovers())
    }

    fn count(&self, before: usize, table: &mut Table) {
        if self.counts_modes {
            table.set("modes", Value::bare(self.modes.len() - before));
        }
    }

    fn displayid(&mut self, mut reader: Reader<'_>) -> Option<Table> {
        let bytes = reader.bytes;
        reader.fields(&displayid::header(bytes[1].into()), |_| false)?;
        let limit = displayid::BLOCKS_OFFSET + displayid::LENGTH_OF_SECTION.get(bytes) as usize;
        let (mut blocks, mut end) = (Vec::new(), displayid::BLOCKS_OFFSET);
        let is_over = |at: usize| bytes[at..limit].iter().take(3).all(|&byte| byte == 0);
        while let Some(block) =
            structure::framed(displayid::BLOCKS, &bytes[end..limit]).filter(|_| !is_over(end))
        {
            blocks
                .push(self.timings(block).or_else(|| structure::item(displayid::BLOCKS, block))?.0);
            end += block.len();
        }
        reader.skip(displayid::BLOCKS_OFFSET, end - displayid::BLOCKS_OFFSET);
        if !blocks.is_empty() {
            reader.table.set("blocks", Value::List(blocks));
        }
        if is_over(end) {
            padding(&mut reader, end, limit);
        }
        reader.record.bytes[limit] = checksum(&bytes[1..limit]);
        Some(reader.leftovers())
    }

    /// A block of type I or VII timings, if every one of them is a mode.
    fn timings(&mut self, block: &[u8]) -> Option<(Value, usize)> {
        let family = displayid::BLOCKS;
        let (layout, timings, mut reader) = family.layouts.iter().find_map(|layout| {
            Some((layout, displayid::timings_of(layout)?, Reader::start(layout, family, block)?))
        })?;
        let payload = &block[layout.size..];
        if !payload.len().is_multiple_of(timings.size) {
            return None;
        }
        let read = |(index, bytes)| {
            let is_first = index == 0 && !self.has_displayid_mode;
            let revision = displayid::BLOCK_REVISION.get(block);
            modes::displayid(timings, bytes, Slot { is_first, revision })
        };
        let found: Vec<_> =
            payload.chunks(timings.size).enumerate().map(read).collect::<Option<_>>()?;
        reader.fields(layout.fields, |_| false)?;
        reader.skip(layout.size, payload.len());

        let before = self.modes.len();
        self.has_displayid_mode |= !found.is_empty();
        self.modes.extend(found);
        self.displayid_holders += 1;
        self.count(before, &mut reader.table);
        Some(reader.finish(family))
    }
}

/// What a vendor has put between `start` and `end`, where the standard has zeros.
fn padding(reader: &mut Reader<'_>, start: usize, end: usize) {
    let is_set = |at: &usize| reader.bytes[*at] != 0;
    let (Some(first), Some(last)) = ((start..end).find(is_set), (start..end).rfind(is_set)) else {
        return;
    };
    reader.table.set("padding.offset", Value::bare(first));
    reader.table.set("padding.data", Value::Text(hex(&reader.bytes[first..=last])));
    reader.skip(first, last + 1 - first);
}
