//! The words in which an EDID structure's layout is stated, once, for the encoder, the decoder,
//! the schema and the reference.

pub use super::bits::{Bits, bits, bytes};
use super::codec::Codec;

/// How a value lies in a structure.
#[derive(Clone, Copy, Debug)]
pub enum Part {
    /// Bytes in hex, from this offset to the end of the structure, in place of its usual padding.
    Padding(usize),
    /// Bytes in hex, after all that the fields before have written.
    Tail,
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
    /// Another key without which readers ignore this one.
    pub needs: Option<&'static str>,
}

impl Field {
    /// The same field, with what it means.
    pub const fn doc(self, doc: &'static str) -> Self {
        Self { doc, ..self }
    }

    /// The same field, which a spec must state.
    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    /// The same field, which goes only with `key`.
    pub const fn needs(self, key: &'static str) -> Self {
        Self { needs: Some(key), ..self }
    }
}

/// A field that a spec may leave out.
pub const fn field(key: &'static str, part: Part) -> Field {
    Field { key, doc: "", part, required: false, needs: None }
}

/// A field that is a code in fixed bits.
pub const fn code(key: &'static str, bits: Bits, codec: Codec) -> Field {
    field(key, Part::Code(bits, codec))
}

/// A field that is one bit.
pub const fn flag(key: &'static str, byte: usize, bit: usize) -> Field {
    code(key, bits(byte, bit, 1), Codec::Flag(true))
}

/// An array of fields or layouts. An item's doc comment is its text in the schema and the
/// reference.
macro_rules! documented {
    ($(
        $(#[doc = $first:literal] $(#[doc = $rest:literal])*)?
        $name:ident $(($($argument:tt)*))? $([$index:literal])? $(.$method:ident($($more:tt)*))*
    ),* $(,)?) => {
        [$(
            $name $(($($argument)*))? $([$index])? $(.$method($($more)*))*
                $(.doc(concat!($first $(, $rest)*).trim_ascii()))?
        ),*]
    };
}
pub(super) use documented;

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

    /// The same layout, with what it is.
    pub const fn doc(self, doc: &'static str) -> Self {
        Self { doc, ..self }
    }

    /// The same layout, told from the others by these bits.
    pub const fn tagged(self, tag: &'static [Bits]) -> Self {
        Self { tag, ..self }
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
