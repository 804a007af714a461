//! The words in which an EDID structure's layout is stated, once, for the encoder, the decoder,
//! the schema and the reference.

use super::codec::Codec;

/// The bits that hold one code: up to three runs, the least significant first. A run may go on
/// into the following bytes.
#[derive(Clone, Copy, Debug)]
pub struct Bits([(usize, u32); 3]);

/// `width` bits, from bit `low` of `byte`.
pub const fn bits(byte: usize, low: usize, width: u32) -> Bits {
    Bits([(byte * 8 + low, width), (0, 0), (0, 0)])
}

/// `count` whole bytes, little-endian.
pub const fn bytes(first: usize, count: u32) -> Bits {
    bits(first, 0, count * 8)
}

impl Bits {
    /// Adds a run of more significant bits.
    pub const fn then(mut self, byte: usize, low: usize, width: u32) -> Self {
        self.0[if self.0[1].1 == 0 { 1 } else { 2 }] = (byte * 8 + low, width);
        self
    }

    /// The greatest code.
    pub const fn most(self) -> u32 {
        u32::MAX >> (32 - self.0[0].1 - self.0[1].1 - self.0[2].1)
    }

    /// How many bytes a structure needs to hold these bits.
    pub fn end(self) -> usize {
        self.0.iter().map(|&(start, width)| (start + width as usize).div_ceil(8)).max().unwrap_or(0)
    }

    /// Calls `visit` for each byte that has some of the bits, with its index, their mask in it, how
    /// far up it they lie, and how far up the code.
    fn each_byte(self, mut visit: impl FnMut(usize, u8, usize, usize)) {
        let mut done = 0;
        for (mut at, width) in self.0 {
            let end = at + width as usize;
            while at < end {
                let (low, count) = (at % 8, (8 - at % 8).min(end - at));
                visit(at / 8, u8::MAX >> (8 - count) << low, low, done);
                (at, done) = (at + count, done + count);
            }
        }
    }

    /// Reads the code. Bytes past the end count as zero.
    pub fn get(self, bytes: &[u8]) -> u32 {
        let mut code = 0;
        self.each_byte(|index, mask, low, done| {
            code |= u32::from(bytes.get(index).map_or(0, |byte| (byte & mask) >> low)) << done;
        });
        code
    }

    /// Writes a code that is known to fit.
    pub fn set(self, bytes: &mut [u8], code: u32) {
        self.each_byte(|index, mask, low, done| {
            bytes[index] = bytes[index] & !mask | ((code >> done) as u8) << low & mask;
        });
    }
}

/// How a value lies in a structure.
#[derive(Clone, Copy, Debug)]
pub enum Part {
    /// A code in fixed bits.
    Code(Bits, Codec),
    /// Text in so many bytes from an offset. Shorter text ends in a newline and spaces.
    Text(usize, usize),
    /// Text at the end of the structure, with its length in these bits.
    CountedText(Bits),
    /// Hex bytes from an offset: at most so many, or else the rest of the structure.
    Data(usize, Option<usize>),
    /// Items from an offset: in so many slots, or else in the rest of the structure.
    List(usize, Option<usize>, &'static Family),
    /// Items at the end of the structure, with their count in these bits. Where that is one bit,
    /// the spec has one item or none, and no list.
    Counted(Bits, &'static Family),
}

/// One key of a structure.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// The key. A dot in it stands for a nested table. A structure whose only key is empty is
    /// written as that value alone.
    pub key: &'static str,
    /// What it means.
    pub doc: &'static str,
    /// Where and how it is stored.
    pub part: Part,
    /// Whether a spec must state it.
    pub required: bool,
}

impl Field {
    /// A field that a spec may leave out.
    pub const fn new(key: &'static str, part: Part, doc: &'static str) -> Self {
        Self { key, doc, part, required: false }
    }

    /// The same field, which a spec must state.
    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }
}

/// A field that is a code in fixed bits.
pub const fn code(key: &'static str, bits: Bits, codec: Codec, doc: &'static str) -> Field {
    Field::new(key, Part::Code(bits, codec), doc)
}

/// A field that is one bit.
pub const fn flag(key: &'static str, byte: usize, bit: usize, doc: &'static str) -> Field {
    code(key, bits(byte, bit, 1), Codec::Flag(true), doc)
}

/// One kind of structure.
#[derive(Debug)]
pub struct Layout {
    /// Its `type` in a spec.
    pub name: &'static str,
    /// What it is.
    pub doc: &'static str,
    /// Its first bytes when no field is stated. The rest are zero.
    pub blank: &'static [u8],
    /// The bits of `blank` that tell it from the others of its family.
    pub tag: &'static [Bits],
    /// Its least size. A stated field past that makes it longer.
    pub size: usize,
    /// Its keys.
    pub fields: &'static [Field],
}

impl Layout {
    /// The layout of a list's items, where there is only one kind.
    pub const fn item(size: usize, blank: &'static [u8], fields: &'static [Field]) -> Self {
        Self { name: "", doc: "", blank, tag: &[], size, fields }
    }
}

/// The structures that can stand in one place.
#[derive(Debug)]
pub struct Family {
    /// The kinds. With several, a spec chooses by `type`.
    pub layouts: &'static [Layout],
    /// Where a structure says how many bytes follow its header, which ends with these bits.
    pub length: Option<Bits>,
}

impl Family {
    /// A family of structures whose size follows from their layout.
    pub const fn of(layouts: &'static [Layout]) -> Self {
        Self { layouts, length: None }
    }
}
