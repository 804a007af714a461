//! Reading a structure by its layout.
//!
//! Beside the bytes goes the [`Record`] that the encoder will build from what has been written so
//! far. A key is written only where the two differ, and `raw` takes the difference that is left.

use panel_spec::internal::edid::codec::Codec;
use panel_spec::internal::edid::displayid::is_past_its_revision;
use panel_spec::internal::edid::layout::{Bits, Family, Field, Layout, Part};
use panel_spec::internal::edid::record::Record;

use super::value;
use crate::text::hex;
use crate::toml::{Table, Value};

/// A structure that is being read.
pub struct Reader<'a> {
    pub bytes: &'a [u8],
    pub record: Record,
    pub table: Table,
}

/// What came of reading one part of a structure.
enum Reading {
    /// The spec has to state this.
    Stated(Value),
    /// The encoder gives the same bytes without it.
    Default,
    /// It runs past the end of the structure.
    Overrun,
}

impl<'a> Reader<'a> {
    /// Starts on an item of `family`, if the bytes have the tag of `layout`.
    pub fn start(layout: &Layout, family: &Family, bytes: &'a [u8]) -> Option<Self> {
        let is_tagged = layout.tag.iter().all(|bits| bits.get(bytes) == bits.get(layout.blank));
        if !is_tagged || bytes.len() < layout.size || is_past_its_revision(layout, bytes) {
            return None;
        }
        let table =
            if family.layouts.len() > 1 { Table::of_type(layout.name) } else { Table::default() };
        Some(Self { bytes, record: Record::of(layout, family), table })
    }

    /// Reads `fields`. Those that are `wanted` are written even at their default. `None` if a
    /// count runs past the end, or a field lacks one that it needs.
    pub fn fields(&mut self, fields: &[Field], wanted: impl Fn(&str) -> bool) -> Option<()> {
        for field in fields {
            let is_wanted = field.required || field.key.is_empty() || wanted(field.key);
            let reading = match field.part {
                Part::Code(bits, codec) => self.code(bits, codec, is_wanted),
                Part::Text(offset, len) => self.text(offset, len, is_wanted),
                Part::CountedText(count) => self.counted_text(count),
                Part::Data(offset, len) => self.data(offset, len, is_wanted),
                Part::Padding(offset) => self.rest(offset),
                Part::Tail => self.rest(self.record.bytes.len()),
                Part::List(offset, slots, family) => self.list(offset, slots, family),
                Part::Counted(count, family) => self.counted(count, family),
            };
            match reading {
                Reading::Stated(_)
                    if field.needs.is_some_and(|key| self.table.get(key).is_none()) =>
                {
                    return None;
                }
                Reading::Stated(value) => self.table.set(field.key, value),
                Reading::Default => {}
                Reading::Overrun => return None,
            }
        }
        Some(())
    }

    fn code(&mut self, bits: Bits, codec: Codec, is_wanted: bool) -> Reading {
        self.record.claim(bits);
        let code = bits.get(self.bytes);
        let lengthens = (self.record.bytes.len() + 1..=self.bytes.len()).contains(&bits.end());
        if !is_wanted && !lengthens && code == bits.get(&self.record.bytes) {
            return Reading::Default;
        }
        self.record.put(bits, code);
        Reading::Stated(value::of_code(codec, code, bits.most()))
    }

    fn text(&mut self, offset: usize, len: usize, is_wanted: bool) -> Reading {
        let Some(text) = self.bytes.get(offset..offset + len) else { return Reading::Overrun };
        if !is_wanted && self.record.bytes[offset..offset + len] == *text {
            return Reading::Default;
        }
        self.skip(offset, len);
        Reading::Stated(value::of_text(text))
    }

    fn counted_text(&mut self, count: Bits) -> Reading {
        let (offset, len) = (self.record.bytes.len(), count.get(self.bytes) as usize);
        self.record.put(count, len as u32);
        let Some(text) = self.bytes.get(offset..offset + len) else { return Reading::Overrun };
        if text.is_empty() {
            return Reading::Default;
        }
        self.skip(offset, len);
        Reading::Stated(value::of_bytes(text))
    }

    fn data(&mut self, offset: usize, fixed_len: Option<usize>, is_wanted: bool) -> Reading {
        let end = fixed_len.map_or(self.bytes.len(), |len| offset + len);
        let Some(data) = self.bytes.get(offset..end) else { return Reading::Overrun };
        // The encoder fills a field of fixed length with zeros.
        let zeros = data.iter().rev().take_while(|&&byte| byte == 0 && fixed_len.is_some()).count();
        let stated = &data[..data.len() - zeros];
        if !is_wanted && stated.is_empty() {
            return Reading::Default;
        }
        self.skip(offset, data.len());
        Reading::Stated(Value::Text(hex(stated)))
    }

    /// All the bytes from `offset` on, unless they are what the encoder puts there.
    fn rest(&mut self, offset: usize) -> Reading {
        let rest = self.bytes.get(offset..).unwrap_or_default();
        let usual = self.record.bytes.iter().skip(offset).chain(std::iter::repeat(&0));
        if rest.iter().eq(usual.take(rest.len())) {
            return Reading::Default;
        }
        self.skip(offset, rest.len());
        Reading::Stated(Value::Text(hex(rest)))
    }

    fn list(&mut self, offset: usize, slots: Option<usize>, family: &Family) -> Reading {
        let Some(mut rest) = self.bytes.get(offset..) else { return Reading::Overrun };
        if let Some(slots) = slots {
            let (size, blank) = (family.layouts[0].size, &self.record.bytes[offset..]);
            let is_used =
                |slot: &usize| rest[slot * size..][..size] != blank[slot * size..][..size];
            rest = &rest[..(0..slots).rfind(is_used).map_or(0, |last| (last + 1) * size)];
        }
        let (items, len) = list(family, rest, usize::MAX);
        if items.is_empty() {
            return Reading::Default;
        }
        self.skip(offset, len);
        Reading::Stated(Value::List(items))
    }

    fn counted(&mut self, count: Bits, family: &Family) -> Reading {
        self.record.claim(count);
        let wanted = count.get(self.bytes);
        if wanted == 0 {
            return Reading::Default;
        }
        self.record.put(count, wanted);
        let offset = self.record.bytes.len();
        let Some(rest) = self.bytes.get(offset..) else { return Reading::Overrun };
        let (mut items, len) = list(family, rest, wanted as usize);
        if items.len() < wanted as usize {
            return Reading::Overrun;
        }
        self.skip(offset, len);
        // A count of one bit stands for one item or none, and no list.
        Reading::Stated(if count.most() == 1 { items.remove(0) } else { Value::List(items) })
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
