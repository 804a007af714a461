//! One statement of a table's keys, from which come its type, its reader, its schema and its facts.

use super::value::{self, Value};
use super::{Entry, Fact, Key, Shape};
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

/// The value of `key` in `table`, if it is there and sound.
pub fn read_field<T: Value>(
    table: &Node,
    key: &str,
    is_required: bool,
    report: &mut Report,
) -> Option<At<T>> {
    match table.get(key) {
        Some(node) => return value::read(node, report),
        None if is_required => report_missing(table, key, report),
        None => {}
    }
    None
}

/// What a table's declaration says of one of its fields.
pub struct Declared {
    pub key: &'static str,
    pub doc: &'static str,
    pub is_required: bool,
}

/// A field of any type.
pub trait Field {
    /// Its fact with its place, if it is stated and has one.
    fn placed_fact(&self) -> Option<(&Place, Fact)>;
}

impl<T: Value> Field for At<T> {
    fn placed_fact(&self) -> Option<(&Place, Fact)> {
        Some((&self.place, self.value.fact()?))
    }
}

impl<T: Value> Field for Option<At<T>> {
    fn placed_fact(&self) -> Option<(&Place, Fact)> {
        self.as_ref()?.placed_fact()
    }
}

/// The fact of a table that has these fields.
pub fn table_fact(declared: &[Declared], fields: &[&dyn Field]) -> Fact {
    let mut entries = Vec::new();
    for (&Declared { key, doc, .. }, field) in declared.iter().zip(fields) {
        if let Some((place, fact)) = field.placed_fact() {
            entries.push(Entry { key: key.into(), doc: doc.trim(), place: place.clone(), fact });
        }
    }
    Fact::Table(entries)
}

/// The shape of a table whose fields have these shapes.
pub fn table_shape(declared: &[Declared], shapes: &[fn() -> Shape]) -> Shape {
    let mut keys = Vec::new();
    for (&Declared { key, doc, is_required }, shape) in declared.iter().zip(shapes) {
        keys.push(Key { name: key, doc: doc.trim(), required: is_required, shape: shape() });
    }
    Shape::Table(keys)
}

/// `None` if `node` is no table. Otherwise, reports each of its keys that is not declared.
pub fn check_keys(node: &Node, declared: &[Declared], report: &mut Report) -> Option<()> {
    value::entries(node, report)?;
    let keys: Vec<_> = declared.iter().map(|field| field.key).collect();
    reject_unknown_keys(node, &keys, report);
    Some(())
}

/// A field's name as a key: `r#type` is `type`.
pub const fn key_of(field: &'static str) -> &'static str {
    match field.as_bytes() {
        [b'r', b'#', ..] => field.split_at(2).1,
        _ => field,
    }
}

/// What differs between a required field, `At<T>`, and one that is `Optional<T>`.
macro_rules! slot {
    (is_required At) => {
        true
    };
    (is_required Optional) => {
        false
    };
    (pattern At $field:ident) => {
        Some($field)
    };
    (pattern Optional $field:ident) => {
        $field
    };
}

/// Declares tables of a spec. A field's doc comment is also its text in the schema, the reference
/// and the generated constant.
///
/// Every firmware build compiles this for some 400 fields, so it does little for each.
macro_rules! tables {
    ($($(#[$meta:meta])* pub struct $name:ident {
        $($(#[doc = $doc:literal])+ $field:ident: $slot:ident<$value:ty>,)*
    })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug)]
        pub struct $name {
            $($(#[doc = $doc])+ pub $field: $slot<$value>,)*
        }

        const _: () = {
            use $crate::diagnostic::Report;
            use $crate::source::Node;
            use $crate::spec::table::{self, Declared, key_of, read_field, slot};
            use $crate::spec::{Fact, Shape, Value};

            const FIELDS: &[Declared] = &[$(Declared {
                key: key_of(stringify!($field)),
                doc: concat!($($doc),+),
                is_required: slot!(is_required $slot),
            }),*];

            impl Value for $name {
                fn read(node: &Node, report: &mut Report) -> Option<Self> {
                    table::check_keys(node, FIELDS, report)?;
                    let fields = ($(read_field::<$value>(
                        node,
                        key_of(stringify!($field)),
                        slot!(is_required $slot),
                        report,
                    ),)*);
                    // One match compiles to far less than a `?` for each field.
                    match fields {
                        ($(slot!(pattern $slot $field),)*) => Some(Self { $($field),* }),
                        #[allow(unreachable_patterns, reason = "no field may be required")]
                        _ => None,
                    }
                }

                // Only the command calls this, and an inline function is compiled by its caller.
                #[inline]
                fn shape() -> Shape {
                    table::table_shape(FIELDS, &[$(<$value>::shape),*])
                }

                fn fact(&self) -> Option<Fact> {
                    Some(table::table_fact(FIELDS, &[$(&self.$field),*]))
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

            #[inline]
            fn shape() -> $crate::spec::Shape {
                $crate::spec::Shape::Choice(vec![$($word),*])
            }

            fn fact(&self) -> Option<$crate::spec::Fact> {
                Some($crate::spec::Fact::Text(self.word().into()))
            }
        }
    )*};
}

pub(crate) use {choices, slot, tables};
