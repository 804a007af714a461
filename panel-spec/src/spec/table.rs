//! One statement of a table's keys, from which come its type, its reader, its schema and its facts.

use super::value::{self, Value};
use super::{Entry, Key};
use crate::diagnostic::{At, Check, Place, Report, nearest};
use crate::source::Node;

/// Reports each key of `table` that is not one of `known`.
pub fn reject_unknown_keys(table: &Node, known: &[&str], report: &mut Report) {
    for entry in table.entries() {
        if !known.contains(&entry.place.key()) && !report.is_flooded() {
            reject_unknown_key(table, entry, known, report);
        }
    }
}

/// Reports one such key.
pub fn reject_unknown_key(table: &Node, entry: &Node, known: &[&str], report: &mut Report) {
    let key = entry.place.key();
    let message = match table.place.path().as_str() {
        "" => format!("unknown key `{key}`"),
        path => format!("unknown key `{key}` in `{path}`"),
    };
    report.add(Check::UnknownKey, &entry.place.of_key(), message).suggest(key, known);
    if let Some(meant) = nearest(key, known) {
        report.misspelt(path_in(&table.place, meant));
    }
}

fn path_in(table: &Place, key: &str) -> String {
    match table.path().as_str() {
        "" => key.into(),
        path => format!("{path}.{key}"),
    }
}

/// Reports that `table` lacks `key`, unless a misspelling of it has been reported.
pub fn report_missing(table: &Node, key: &str, report: &mut Report) {
    report_missing_at(&table.place, key, report);
}

/// [`report_missing`], for the table at a place.
pub fn report_missing_at(table: &Place, key: &str, report: &mut Report) {
    if !report.is_flooded() && !report.is_misspelt(&path_in(table, key)) {
        let message = match table.path().as_str() {
            "" => format!("the spec has no `{key}`"),
            path => format!("`{path}` has no `{key}`"),
        };
        report.add(Check::MissingKey, table, message);
    }
}

/// A field of a table's struct: `At<T>` if the key is required, and `Option<At<T>>` if not.
pub trait Slot: Sized {
    /// The type of the value.
    type Value: Value;
    /// Whether the key must be there.
    const REQUIRED: bool;

    /// The field, or `None` if it cannot do without a value.
    fn fill(value: Option<At<Self::Value>>) -> Option<Self>;

    /// The value, if there is one.
    fn get(&self) -> Option<&At<Self::Value>>;

    /// Reads the field from `table`.
    fn read(table: &Node, key: &str, report: &mut Report) -> Option<Self> {
        let node = table.get(key);
        if node.is_none() && Self::REQUIRED {
            report_missing(table, key, report);
        }
        Self::fill(node.and_then(|node| value::read(node, report)))
    }

    /// The field's part of the schema.
    fn key(name: &'static str, doc: &'static str) -> Key {
        Key { name, doc: doc.trim(), required: Self::REQUIRED, shape: Self::Value::shape() }
    }

    /// The field's part of the facts.
    fn entry(&self, key: &'static str, doc: &'static str) -> Option<Entry> {
        let value = self.get()?;
        let (key, place) = (key.into(), value.place.clone());
        Some(Entry { key, doc: doc.trim(), place, fact: value.fact()? })
    }
}

impl<T: Value> Slot for At<T> {
    type Value = T;
    const REQUIRED: bool = true;

    fn fill(value: Option<Self>) -> Option<Self> {
        value
    }

    fn get(&self) -> Option<&Self> {
        Some(self)
    }
}

impl<T: Value> Slot for Option<At<T>> {
    type Value = T;
    const REQUIRED: bool = false;

    fn fill(value: Self) -> Option<Self> {
        Some(value)
    }

    fn get(&self) -> Option<&At<T>> {
        self.as_ref()
    }
}

/// A field's name as a key: `r#type` is `type`.
pub const fn key_of(field: &'static str) -> &'static str {
    match field.as_bytes() {
        [b'r', b'#', ..] => field.split_at(2).1,
        _ => field,
    }
}

/// Declares tables of a spec. A field's doc comment is also its text in the schema, the reference
/// and the generated constant.
macro_rules! tables {
    ($($(#[$meta:meta])* pub struct $name:ident {
        $($(#[doc = $doc:literal])+ $field:ident: $slot:ty,)*
    })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug)]
        pub struct $name {
            $($(#[doc = $doc])+ pub $field: $slot,)*
        }

        const _: () = {
            use $crate::diagnostic::Report;
            use $crate::source::Node;
            use $crate::spec::table::{Slot, key_of, reject_unknown_keys};
            use $crate::spec::{Fact, Shape, Value, entries};

            impl Value for $name {
                fn read(node: &Node, report: &mut Report) -> Option<Self> {
                    const KEYS: &[&str] = &[$(key_of(stringify!($field))),*];
                    entries(node, report)?;
                    reject_unknown_keys(node, KEYS, report);
                    $(let $field = Slot::read(node, key_of(stringify!($field)), report);)*
                    Some(Self { $($field: $field?),* })
                }

                fn shape() -> Shape {
                    Shape::Table(vec![
                        $(<$slot>::key(key_of(stringify!($field)), concat!($($doc),+))),*
                    ])
                }

                fn fact(&self) -> Option<Fact> {
                    let entries = [
                        $(self.$field.entry(key_of(stringify!($field)), concat!($($doc),+))),*
                    ];
                    Some(Fact::Table(entries.into_iter().flatten().collect()))
                }
            }
        };
    )*};
}

/// Declares the words that a key takes.
macro_rules! choices {
    ($($(#[$meta:meta])* pub enum $name:ident { $($variant:ident = $word:literal,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $(#[doc = concat!("`", $word, "`")] $variant,)*
        }

        impl $name {
            /// The word, as a spec writes it.
            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }
        }

        impl $crate::spec::Value for $name {
            fn read(
                node: &$crate::source::Node,
                report: &mut $crate::diagnostic::Report,
            ) -> Option<Self> {
                let index = $crate::spec::choice(node, &[$($word),*], report)?;
                Some([$(Self::$variant),*][index])
            }

            fn shape() -> $crate::spec::Shape {
                $crate::spec::Shape::Choice(vec![$($word),*])
            }

            fn fact(&self) -> Option<$crate::spec::Fact> {
                Some($crate::spec::Fact::Text(self.word().into()))
            }
        }
    )*};
}

pub(crate) use {choices, tables};
