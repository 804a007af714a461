//! A spec's values and keys without their types, for the code that treats them all alike.

use std::borrow::Cow;

use crate::diagnostic::{At, Place};
use crate::quantity::{Amount, Dimension, Unit};

/// The columns of a row.
pub const COLUMNS: [&str; 3] = ["min", "typ", "max"];

/// A value that a spec states.
#[derive(Clone, Debug)]
pub enum Fact {
    /// A number.
    Amount(Amount),
    /// The [`COLUMNS`] of a datasheet's row.
    Row(&'static Unit, [Option<At<Amount>>; 3]),
    /// Words.
    Text(String),
    /// Yes or no.
    Flag(bool),
    /// Several words.
    List(Vec<String>),
    /// Facts under keys.
    Table(Vec<Entry>),
}

/// A fact under its key.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The key.
    pub key: Cow<'static, str>,
    /// What the key means.
    pub doc: &'static str,
    /// Where the value was written.
    pub place: Place,
    /// The value.
    pub fact: Fact,
}

impl Entry {
    /// Every entry under `entries` that is not itself a table.
    pub fn leaves(entries: &[Self]) -> Vec<&Self> {
        let mut leaves = Vec::new();
        for entry in entries {
            match &entry.fact {
                Fact::Table(inner) => leaves.extend(Self::leaves(inner)),
                _ => leaves.push(entry),
            }
        }
        leaves
    }

    /// Each number of this entry.
    pub fn amounts(&self) -> Vec<At<Amount>> {
        match &self.fact {
            Fact::Amount(amount) => vec![At { value: *amount, place: self.place.clone() }],
            Fact::Row(_, columns) => columns.iter().flatten().cloned().collect(),
            _ => Vec::new(),
        }
    }
}

/// What may be written for a value.
#[derive(Clone, Debug)]
pub enum Shape {
    /// A string.
    Text,
    /// A boolean.
    Flag,
    /// A number, with a unit unless the dimension is plain.
    Number(&'static Dimension),
    /// A table of [`COLUMNS`], or a number alone for the typical one.
    Row(&'static Dimension),
    /// One of these words.
    Choice(Vec<&'static str>),
    /// One of these words, or a whole number.
    ChoiceOrNumber(Vec<&'static str>),
    /// Any one of these.
    Either(Vec<Shape>),
    /// A list.
    List(Box<Shape>),
    /// A table with keys of the spec's choosing.
    Map(Box<Shape>),
    /// A table with these keys.
    Table(Vec<Key>),
    /// A table with these keys, and with others of the spec's choosing.
    Open(Vec<Key>, Box<Shape>),
    /// The `[edid]` table, whose keys the EDID layouts state.
    Edid,
    /// A mode's `edid` table, whose keys the timing layouts state.
    ModeEdid,
}

impl Shape {
    /// The keys that the format gives a table.
    pub fn into_keys(self) -> Vec<Key> {
        match self {
            Self::Table(keys) | Self::Open(keys, _) => keys,
            _ => Vec::new(),
        }
    }
}

impl Fact {
    /// The entries of a table, and none for any other fact.
    pub fn into_entries(self) -> Vec<Entry> {
        if let Self::Table(entries) = self { entries } else { Vec::new() }
    }
}

/// A key of a [`Shape::Table`].
#[derive(Clone, Debug)]
pub struct Key {
    /// The key.
    pub name: &'static str,
    /// What it means.
    pub doc: &'static str,
    /// Whether it must be there.
    pub required: bool,
    /// What it takes.
    pub shape: Shape,
}
