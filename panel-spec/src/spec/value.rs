//! Reading one value of a spec. Every reader reports what is wrong and lets the others go on.

use super::{Fact, Shape, mismatch, text};
use crate::diagnostic::{At, Check, Report};
use crate::quantity::{Dimension, Quantity, Scale};
use crate::source::{Content, Node};

/// A type that a spec's value is read into.
pub trait Value: Sized {
    /// Reads `node`, or reports why not.
    fn read(node: &Node, report: &mut Report) -> Option<Self>;

    /// What may be written, for the JSON Schema and the reference.
    fn shape() -> Shape;

    /// The value without its type, if it is a figure of the datasheet.
    fn fact(&self) -> Option<Fact> {
        None
    }
}

/// Reads `node` and keeps its place.
pub fn read<T: Value>(node: &Node, report: &mut Report) -> Option<At<T>> {
    Some(At { value: T::read(node, report)?, place: node.place.clone() })
}

/// Those of `nodes` that can be read. A loop compiles to far less than `collect` for each `T`.
fn read_each<T: Value>(nodes: &[Node], report: &mut Report) -> Vec<At<T>> {
    let mut values = Vec::new();
    for node in nodes {
        if let Some(value) = read(node, report) {
            values.push(value);
        }
    }
    values
}

/// Reports a parser's complaint at `node`.
pub fn parsed<T>(result: Result<T, String>, node: &Node, report: &mut Report) -> Option<T> {
    result.map_err(|message| report.add(Check::Value, &node.place, message)).ok()
}

/// The text of a number, with or without a unit.
pub fn number<'a>(node: &'a Node, dimension: &Dimension, report: &mut Report) -> Option<&'a str> {
    match &node.content {
        Content::Number(digits) => Some(digits),
        Content::Text(_) => text(node, report),
        _ if dimension.is_plain() => mismatch(node, "a number", report),
        _ => mismatch(node, &dimension.expected(), report),
    }
}

/// The items of a list.
pub fn items<'a>(node: &'a Node, report: &mut Report) -> Option<&'a [Node]> {
    match &node.content {
        Content::List(items) => Some(items),
        Content::Table(_) => mismatch(node, "a list, whose headers have double brackets", report),
        _ => mismatch(node, "a list", report),
    }
}

/// The entries of a table.
pub fn entries<'a>(node: &'a Node, report: &mut Report) -> Option<&'a [Node]> {
    match &node.content {
        Content::Table(entries) => Some(entries),
        _ => mismatch(node, "a table", report),
    }
}

/// Whether two words are the same, but for letter case and `-`, `_` or a space between parts.
pub fn same_word(a: &str, b: &str) -> bool {
    let plain = |c: u8| if c == b'_' || c == b' ' { b'-' } else { c.to_ascii_lowercase() };
    a.trim().bytes().map(plain).eq(b.trim().bytes().map(plain))
}

/// Which of `names` the node is. An empty name stands for a gap.
pub fn choice(node: &Node, names: &[&str], report: &mut Report) -> Option<usize> {
    let word = match &node.content {
        Content::Number(digits) => digits,
        _ => text(node, report)?,
    };
    let index = names.iter().position(|name| !name.is_empty() && same_word(name, word));
    if index.is_none() {
        let known: Vec<_> = names.iter().copied().filter(|name| !name.is_empty()).collect();
        let message = format!("`{word}` is not a value of `{}`", node.place.path());
        report.add(Check::Value, &node.place, message).suggest(word, &known);
    }
    index
}

impl Value for String {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        text(node, report).map(str::to_owned)
    }

    fn shape() -> Shape {
        Shape::Text
    }

    fn fact(&self) -> Option<Fact> {
        Some(Fact::Text(self.clone()))
    }
}

impl Value for bool {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        match node.content {
            Content::Flag(flag) => Some(flag),
            _ => mismatch(node, "`true` or `false`", report),
        }
    }

    fn shape() -> Shape {
        Shape::Flag
    }

    fn fact(&self) -> Option<Fact> {
        Some(Fact::Flag(*self))
    }
}

impl<S: Scale> Value for Quantity<S> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        let text = number(node, S::UNIT.dimension, report)?;
        parsed(S::UNIT.parse(text), node, report).map(Self::new)
    }

    fn shape() -> Shape {
        Shape::Number(S::UNIT.dimension)
    }

    fn fact(&self) -> Option<Fact> {
        Some(Fact::Amount(self.amount()))
    }
}

/// Items that cannot be read are left out, so that the rest can still be checked.
impl<T: Value> Value for Vec<At<T>> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        Some(read_each(items(node, report)?, report))
    }

    fn shape() -> Shape {
        Shape::List(Box::new(T::shape()))
    }

    fn fact(&self) -> Option<Fact> {
        let mut texts = Vec::new();
        for item in self {
            let Fact::Text(text) = item.fact()? else { return None };
            texts.push(text);
        }
        Some(Fact::List(texts))
    }
}

/// A table whose keys the spec chooses. Each entry's key is in its place.
#[derive(Clone, Debug)]
pub struct Map<T>(pub Vec<At<T>>);

impl<T: Value> Value for Map<T> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        Some(Self(read_each(entries(node, report)?, report)))
    }

    fn shape() -> Shape {
        Shape::Map(Box::new(T::shape()))
    }
}
