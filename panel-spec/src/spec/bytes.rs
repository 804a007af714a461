//! Bytes in hex.

use super::{Fact, Shape, Value, parsed, text};
use crate::diagnostic::Report;
use crate::source::Node;

/// The bytes of a word such as `0a2020`.
pub fn hex_word(word: &str) -> Option<Vec<u8>> {
    let digits: Vec<_> = word.chars().map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let (pairs @ [_, ..], []) = digits.as_chunks() else { return None };
    Some(pairs.iter().map(|[high, low]| (high << 4 | low) as u8).collect())
}

/// The bytes of a string such as `"0a 20 20"`.
pub fn hex(node: &Node, report: &mut Report) -> Option<Vec<u8>> {
    let bytes = text(node, report)?.split_whitespace().map(|text| {
        hex_word(text).ok_or_else(|| format!("`{text}` is not bytes of two hex digits each"))
    });
    parsed(bytes.collect::<Result<Vec<_>, _>>(), node, report).map(|words| words.concat())
}

/// A value that [`hex`] reads.
#[derive(Clone, Debug)]
pub struct Bytes(pub Vec<u8>);

impl Value for Bytes {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        hex(node, report).map(Self)
    }

    fn shape() -> Shape {
        Shape::Text
    }

    fn fact(&self) -> Option<Fact> {
        let words: Vec<_> = self.0.iter().map(|byte| format!("{byte:02x}")).collect();
        Some(Fact::Text(words.join(" ")))
    }
}
