//! Filling one structure's bytes from a table of a spec, by its layout.

use super::codec;
use super::layout::{Bits, Family, Field, Layout, Part};
use crate::diagnostic::{Check, Report};
use crate::source::Node;
use crate::spec::table::{reject_unknown_keys, report_missing};
use crate::spec::{self, Value};

/// A structure's bytes, and which of their bits some key accounts for.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// The bytes so far.
    pub bytes: Vec<u8>,
    /// For each byte, the bits that `raw` may not set.
    pub claimed: Vec<u8>,
}

impl Record {
    /// `size` bytes that start as `blank`.
    pub fn new(blank: &[u8], size: usize) -> Self {
        let mut record = Self { bytes: blank.to_vec(), claimed: Vec::new() };
        record.grow(size);
        record
    }

    /// A structure of which nothing is stated yet.
    pub fn of(layout: &Layout, family: &Family) -> Self {
        let mut record = Self::new(layout.blank, layout.size);
        layout.tag.iter().chain(&family.length).for_each(|&bits| record.claim(bits));
        record
    }

    /// Makes it at least `len` bytes long.
    pub fn grow(&mut self, len: usize) {
        self.bytes.resize(len.max(self.bytes.len()), 0);
        self.claimed.resize(self.claimed.len().max(self.bytes.len()), 0);
    }

    /// Keeps `raw` out of `bits`, which may lie past the present end.
    pub fn claim(&mut self, bits: Bits) {
        self.claimed.resize(self.claimed.len().max(bits.end()), 0);
        bits.set(&mut self.claimed, u32::MAX);
    }

    /// Writes a code that is known to fit.
    pub fn put(&mut self, bits: Bits, code: u32) {
        self.grow(bits.end());
        self.claim(bits);
        bits.set(&mut self.bytes, code);
    }

    /// Writes whole bytes.
    pub fn put_bytes(&mut self, offset: usize, bytes: &[u8]) {
        self.grow(offset + bytes.len());
        self.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
        self.claimed[offset..][..bytes.len()].fill(0xFF);
    }

    /// Writes each of `fields` that `table` states. It may also have `other_keys`.
    pub fn fill(
        &mut self,
        fields: &[Field],
        table: &Node,
        other_keys: &[&str],
        report: &mut Report,
    ) {
        if let [field @ Field { key: "", .. }] = fields {
            self.fill_part(field.part, table, report);
            return;
        }
        let keys: Vec<_> =
            fields.iter().map(|field| field.key).chain(other_keys.iter().copied()).collect();
        check_keys(table, &keys, report);
        for field in fields {
            if let Part::Code(bits, _) | Part::Counted(bits, _) = field.part {
                self.claim(bits);
            }
            let node = table.find(field.key);
            if let (Some(node), Some(needed)) = (node, field.needs)
                && table.get(needed).is_none()
            {
                let message = format!("readers take `{}` only together with `{needed}`", field.key);
                report.add(Check::EdidField, &node.place.of_key(), message);
            }
            match node {
                Some(node) => self.fill_part(field.part, node, report),
                None if field.required => report_missing(table, field.key, report),
                None => {}
            }
        }
    }

    /// Writes one value. One that is at fault is reported and left out.
    fn fill_part(&mut self, part: Part, node: &Node, report: &mut Report) {
        match part {
            Part::Code(bits, codec) => {
                let Some(code) = codec.encode(node, bits.most(), report) else { return };
                self.put(bits, code);
            }
            Part::Text(offset, len) => {
                let Some(text) = text(node, len, report) else { return };
                self.put_bytes(offset, &padded(text, len));
            }
            Part::CountedText(count) => {
                let Some(text) = text(node, count.most() as usize, report) else { return };
                self.put(count, text.len() as u32);
                self.put_bytes(self.bytes.len(), &text);
            }
            Part::Data(offset, len) => {
                let Some(mut data) = spec::hex(node, report) else { return };
                if fits(node, data.len(), len.unwrap_or(usize::MAX), "bytes", report) {
                    data.resize(len.unwrap_or(data.len()), 0);
                    self.put_bytes(offset, &data);
                }
            }
            Part::Padding(offset) => {
                self.fill_part(Part::Data(offset, Some(self.bytes.len() - offset)), node, report);
            }
            Part::Tail => self.fill_part(Part::Data(self.bytes.len(), None), node, report),
            Part::List(offset, slots, family) => {
                let Some(items) = spec::items(node, report) else { return };
                if fits(node, items.len(), slots.unwrap_or(usize::MAX), "items", report) {
                    self.put_bytes(offset, &list(family, items, report));
                }
            }
            Part::Counted(count, family) => {
                let is_list = count.most() > 1;
                let items = if is_list {
                    spec::items(node, report)
                } else {
                    Some(std::slice::from_ref(node))
                };
                let Some(items) = items else { return };
                if fits(node, items.len(), count.most() as usize, "items", report) {
                    self.put(count, items.len() as u32);
                    self.put_bytes(self.bytes.len(), &list(family, items, report));
                }
            }
        }
    }

    /// Applies `raw = { offset = "hex" }`, which sets the bits that no key accounts for.
    pub fn patch(&mut self, table: &Node, report: &mut Report) {
        let Some(raw) = table.get("raw") else { return };
        for entry in spec::entries(raw, report).unwrap_or_default() {
            let key = entry.place.key();
            let offset = key
                .strip_prefix("0x")
                .map_or_else(|| key.parse(), |hex| u8::from_str_radix(hex, 16));
            let (Some(data), Ok(offset)) = (spec::hex(entry, report), offset.map(usize::from))
            else {
                report.add(
                    Check::Value,
                    &entry.place.of_key(),
                    "`raw` takes an offset and bytes, as in `0x14 = \"90\"`",
                );
                continue;
            };
            for (at, byte) in (offset..).zip(data) {
                let complaint = match self.bytes.get_mut(at).zip(self.claimed.get(at)) {
                    Some((old, claimed)) if byte & claimed == 0 => {
                        *old = *old & claimed | byte;
                        continue;
                    }
                    Some(_) => "sets bits that belong to a key",
                    None => "lies past the end of its structure",
                };
                report.add(
                    Check::EdidField,
                    &entry.place,
                    format!("raw byte {at:#04X} {complaint}"),
                );
                break;
            }
        }
    }

    /// Ends an item: its length, and its `raw`.
    pub fn finish(
        mut self,
        layout: &Layout,
        family: &Family,
        table: &Node,
        report: &mut Report,
    ) -> Vec<u8> {
        if let Some(length) = family.length {
            let header = length.end();
            let stated = table
                .get("length")
                .and_then(|node| Some((node, codec::count(node, length.most(), report)?)));
            if let Some((node, stated)) = stated {
                let end = header + stated as usize;
                if self.bytes.iter().skip(end).any(|&byte| byte != 0) {
                    let message =
                        format!("a length of {stated} would cut off a value of this block");
                    report.add(Check::EdidField, &node.place, message).help("leave `length` out");
                }
                self.grow(end);
                self.bytes.truncate(end);
            }
            let len = self.bytes.len() - header;
            if fits(table, len, length.most() as usize, "bytes", report) {
                self.put(length, len as u32);
            }
        }
        if layout.fields.iter().all(|field| !matches!(field.key, "raw" | "")) {
            self.patch(table, report);
        }
        self.bytes
    }
}

impl Family {
    /// The layout that `table` names.
    pub fn choose(&self, table: &Node, report: &mut Report) -> Option<&'static Layout> {
        if let [only] = self.layouts {
            return Some(only);
        }
        let names: Vec<_> = self.layouts.iter().map(|layout| layout.name).collect();
        choose_type(table, &names, report).map(|index| &self.layouts[index])
    }

    /// The keys that an item takes besides its fields.
    pub fn own_keys(&self) -> &'static [&'static str] {
        if self.length.is_some() {
            &["raw", "type", "length"]
        } else if self.layouts.len() > 1 {
            &["raw", "type"]
        } else {
            &["raw"]
        }
    }
}

/// Which of `names` the `type` of `table` is.
pub fn choose_type(table: &Node, names: &[&str], report: &mut Report) -> Option<usize> {
    spec::entries(table, report)?;
    let Some(kind) = table.get("type") else {
        let message = format!("`{}` has no `type`", table.place.path());
        report.add(Check::MissingKey, &table.place, message).suggest("", names);
        return None;
    };
    spec::choice(kind, names, report)
}

/// The bytes of `items`, one after another.
pub fn list(family: &Family, items: &[Node], report: &mut Report) -> Vec<u8> {
    let mut bytes = Vec::new();
    for item in items {
        let Some(layout) = family.choose(item, report) else { continue };
        let mut record = Record::of(layout, family);
        record.fill(layout.fields, item, family.own_keys(), report);
        bytes.extend(record.finish(layout, family, item, report));
    }
    bytes
}

/// Rejects unknown keys, down through the nested tables that dotted keys stand for.
fn check_keys(table: &Node, keys: &[&str], report: &mut Report) {
    let Some(entries) = spec::entries(table, report) else { return };
    let mut heads: Vec<_> =
        keys.iter().map(|key| key.split_once('.').map_or(*key, |(head, _)| head)).collect();
    heads.dedup();
    reject_unknown_keys(table, &heads, report);
    for entry in entries {
        let tails: Vec<_> = keys
            .iter()
            .filter_map(|key| key.strip_prefix(entry.place.key())?.strip_prefix('.'))
            .collect();
        if !tails.is_empty() {
            check_keys(entry, &tails, report);
        }
    }
}

/// Whether `len` of `what` fit a field. If not, that is reported.
fn fits(node: &Node, len: usize, most: usize, what: &str, report: &mut Report) -> bool {
    if len > most {
        let message = format!(
            "`{}` has {len} {what}, and its EDID field holds {most} at most",
            node.place.path()
        );
        report.add(Check::EdidField, &node.place, message);
    }
    len <= most
}

/// The bytes of a string. A byte outside ASCII has to be written as an escape, since an EDID has
/// no encoding that a typed character could be put into.
pub fn text(node: &Node, most: usize, report: &mut Report) -> Option<Vec<u8>> {
    let text = String::read(node, report)?;
    let escaped = node.place.source().text.get(node.place.span()).is_some_and(str::is_ascii);
    let byte = |c: char| u8::try_from(c).ok().filter(|byte| escaped || byte.is_ascii()).ok_or(c);
    match text.chars().map(byte).collect::<Result<Vec<_>, _>>() {
        Ok(bytes) => fits(node, bytes.len(), most, "bytes", report).then_some(bytes),
        Err(c) => {
            report.add(
                Check::EdidField,
                &node.place,
                format!("EDID text is ASCII, and `{c}` is not"),
            );
            None
        }
    }
}

/// Text as a descriptor holds it. Text that has a newline of its own gets no second one.
pub fn padded(mut text: Vec<u8>, len: usize) -> Vec<u8> {
    if !text.contains(&b'\n') {
        text.push(b'\n');
    }
    text.resize(len, b' ');
    text
}
