//! Reading a structure by its layout.
//!
//! Beside the bytes goes the [`Record`] that the encoder will build from what has been written so
//! far. A key is written only where the two differ, and `raw` takes the difference that is left.

use panel_spec::edid::layout::{Family, Field, Layout, Part};
use panel_spec::edid::record::Record;

use super::toml::{Table, Value};
use super::value::{self, hex};

/// A structure that is being read.
pub struct Reader<'a> {
    pub bytes: &'a [u8],
    pub record: Record,
    pub table: Table,
}

impl<'a> Reader<'a> {
    /// Starts on an item of `family`, if the bytes have the tag of `layout`.
    pub fn start(layout: &Layout, family: &Family, bytes: &'a [u8]) -> Option<Self> {
        let is_tagged = layout.tag.iter().all(|bits| bits.get(bytes) == bits.get(layout.blank));
        (is_tagged && bytes.len() >= layout.size).then_some(())?;
        let table =
            if family.layouts.len() > 1 { Table::of_type(layout.name) } else { Table::default() };
        Some(Self { bytes, record: Record::of(layout, family), table })
    }

    /// Reads `fields`. Those that are `wanted` are written even at their default. `None` if a
    /// count runs past the end.
    pub fn fields(&mut self, fields: &[Field], wanted: impl Fn(&str) -> bool) -> Option<()> {
        for field in fields {
            if let Some(value) =
                self.part(field.part, field.required || field.key.is_empty() || wanted(field.key))?
            {
                self.table.set(field.key, value);
            }
        }
        Some(())
    }

    /// The inner `None` is a part that can be left out.
    fn part(&mut self, part: Part, wanted: bool) -> Option<Option<Value>> {
        let (bytes, record) = (self.bytes, &mut self.record);
        let (offset, len, value) = match part {
            Part::Code(bits, codec) => {
                record.claim(bits);
                let code = bits.get(bytes);
                let lengthens = (record.bytes.len() + 1..=bytes.len()).contains(&bits.end());
                if !wanted && !lengthens && code == bits.get(&record.bytes) {
                    return Some(None);
                }
                record.put(bits, code);
                return Some(Some(value::of_code(codec, code, bits.most())));
            }
            Part::Text(offset, len) => {
                let text = bytes.get(offset..offset + len)?;
                (
                    offset,
                    len,
                    (wanted || record.bytes[offset..offset + len] != *text)
                        .then(|| value::of_text(text)),
                )
            }
            Part::CountedText(count) => {
                let (offset, len) = (record.bytes.len(), count.get(bytes) as usize);
                record.put(count, len as u32);
                let text = bytes.get(offset..offset + len)?;
                (offset, len, (len > 0).then(|| value::of_bytes(text)))
            }
            Part::Data(offset, fixed) => {
                let data = bytes.get(offset..fixed.map_or(bytes.len(), |len| offset + len))?;
                let end = fixed.map_or(data.len(), |_| {
                    data.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)
                });
                (offset, data.len(), (wanted || end > 0).then(|| Value::Text(hex(&data[..end]))))
            }
            Part::List(offset, slots, family) => {
                let mut rest = bytes.get(offset..)?;
                if let Some(slots) = slots {
                    let size = family.layouts[0].size;
                    let is_used = |slot: &usize| {
                        rest[slot * size..][..size] != record.bytes[offset + slot * size..][..size]
                    };
                    rest = &rest[..(0..slots).rfind(is_used).map_or(0, |last| (last + 1) * size)];
                }
                let (items, len) = list(family, rest, usize::MAX);
                (offset, len, (!items.is_empty()).then_some(Value::List(items)))
            }
            Part::Counted(count, family) => {
                record.claim(count);
                let wanted = count.get(bytes);
                if wanted == 0 {
                    return Some(None);
                }
                record.put(count, wanted);
                let offset = record.bytes.len();
                let (mut items, len) = list(family, bytes.get(offset..)?, wanted as usize);
                (items.len() == wanted as usize).then_some(())?;
                (
                    offset,
                    len,
                    if count.most() == 1 { items.pop() } else { Some(Value::List(items)) },
                )
            }
        };
        if value.is_some() {
            record.put_bytes(offset, &bytes[offset..offset + len]);
        }
        Some(value)
    }

    /// Notes that other code has accounted for these bytes.
    pub fn skip(&mut self, offset: usize, len: usize) {
        self.record.put_bytes(offset, &self.bytes[offset..offset + len]);
    }

    /// Writes as `raw` the bits that no key has accounted for.
    pub fn leftovers(mut self) -> Table {
        let mut runs: Vec<(usize, Vec<u8>)> = Vec::new();
        for (at, ((&byte, &default), &claimed)) in
            self.bytes.iter().zip(&self.record.bytes).zip(&self.record.claimed).enumerate()
        {
            match runs.last_mut() {
                _ if (byte ^ default) & !claimed == 0 => {}
                Some((start, run)) if *start + run.len() == at => run.push(byte & !claimed),
                _ => runs.push((at, vec![byte & !claimed])),
            }
        }
        for (start, run) in runs {
            self.table.set(&format!("raw.0x{start:02X}"), Value::Text(hex(&run)));
        }
        self.table
    }

    /// Ends an item, and returns it with the bytes that it takes.
    pub fn finish(mut self, family: &Family) -> (Value, usize) {
        if let Some(length) = family.length {
            if self.record.bytes.len() != self.bytes.len() {
                self.table.set("length", Value::bare(length.get(self.bytes)));
            }
            self.record.grow(self.bytes.len());
            self.record.bytes.truncate(self.bytes.len());
        }
        let len = self.record.bytes.len();
        match self.leftovers() {
            Table(mut entries) if entries.first().is_some_and(|(key, _)| key.is_empty()) => {
                (entries.remove(0).1, len)
            }
            table => (Value::Table(table), len),
        }
    }
}

/// The bytes of the item that `bytes` start with, if all of it is there.
pub fn framed<'a>(family: &Family, bytes: &'a [u8]) -> Option<&'a [u8]> {
    family
        .length
        .map_or(Some(bytes), |length| bytes.get(..length.end() + length.get(bytes) as usize))
}

/// Reads the item that `bytes` start with, by the first layout that can express it.
pub fn item(family: &Family, bytes: &[u8]) -> Option<(Value, usize)> {
    let bytes = framed(family, bytes)?;
    family.layouts.iter().filter(|layout| suits(layout.name, bytes)).find_map(|layout| {
        let mut reader = Reader::start(layout, family, bytes)?;
        // Left out, these would be derived from other values, and would change with them.
        let is_derived = |key: &str| match layout.name {
            "name" => true,
            "range" | "range-gtf2" | "range-cvt" => {
                key.contains("_rate.") || matches!(key, "max_pixel_clock" | "formula")
            }
            _ => false,
        };
        reader.fields(layout.fields, is_derived)?;
        Some(reader.finish(family))
    })
}

fn list(family: &Family, bytes: &[u8], most: usize) -> (Vec<Value>, usize) {
    let (mut items, mut end) = (Vec::new(), 0);
    while let Some((value, len)) =
        (items.len() < most).then(|| item(family, &bytes[end..])).flatten()
    {
        items.push(value);
        end += len;
    }
    (items, end)
}

/// Tells apart the layouts that share a tag.
fn suits(layout: &str, bytes: &[u8]) -> bool {
    let is_printable = |byte: &u8| matches!(byte, b' '..=b'~');
    match (layout, bytes) {
        ("smbus", [.., links, self_test, _, _, _]) => matches!(links, 1 | 2) && *self_test <= 1,
        ("part-number", [_, _, _, _, _, text @ .., revision, _, _, _, _, _, _, _]) => {
            text.iter().all(is_printable) && !is_printable(revision) && *revision != b'\n'
        }
        ("empty", _) => bytes.iter().all(|&byte| byte == 0),
        ("dell-features", _) => bytes.ends_with(b"\n  "),
        ("compressed", [first, ..]) => matches!(first >> 3 & 15, 2..=8),
        // Other bits of the header would make each range longer.
        ("adaptive-sync", [_, flags, ..]) => flags >> 3 == 0,
        ("timings" | "timings-v1", _) => false,
        _ => true,
    }
}
