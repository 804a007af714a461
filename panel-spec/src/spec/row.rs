//! A datasheet's minimum, typical and maximum.

use panel_core::Range;

use super::table::{read_field, reject_unknown_keys};
use super::{COLUMNS, Fact, Shape, Value, read};
use crate::diagnostic::{At, Check, Report};
use crate::quantity::{Quantity, Scale};
use crate::source::{Content, Node};

/// The key of a row that allows one value alone.
pub const EXACT: &str = "exact";
/// Every key of a row.
pub(super) const KEYS: [&str; 4] = [COLUMNS[0], COLUMNS[1], COLUMNS[2], EXACT];

/// `{ min = .., typ = .., max = .. }`, `{ exact = .. }` for all three, or a value alone for the
/// typical one.
#[derive(Clone, Debug)]
pub struct Row<Q> {
    /// The minimum luminance.
    pub min: Option<At<Q>>,
    /// The typical.
    pub typ: Option<At<Q>>,
    /// The greatest.
    pub max: Option<At<Q>>,
}

/// A key that a spec may leave out.
pub type Optional<T> = Option<At<T>>;

impl<Q> Row<Q> {
    /// The [`COLUMNS`].
    pub fn columns(&self) -> [Option<&At<Q>>; 3] {
        [self.min.as_ref(), self.typ.as_ref(), self.max.as_ref()]
    }

    /// The same row with each value converted. One that cannot be is left out.
    pub fn convert<T>(&self, convert: impl Fn(&Q) -> Option<T>) -> Row<T> {
        let [min, typ, max] = self.columns().map(|column| {
            let At { value, place } = column?;
            Some(At { value: convert(value)?, place: place.clone() })
        });
        Row { min, typ, max }
    }

    /// The least that the row takes. With only a typical value, it asks for that.
    pub fn least(&self) -> Option<&At<Q>> {
        self.min.as_ref().or(self.only_typical())
    }

    /// The most that the row takes. With only a typical value, it asks for that.
    pub fn most(&self) -> Option<&At<Q>> {
        self.max.as_ref().or(self.only_typical())
    }

    /// The typical value of a row that has no other.
    pub fn only_typical(&self) -> Option<&At<Q>> {
        self.typ.as_ref().filter(|_| self.min.is_none() && self.max.is_none())
    }
}

impl<Q: Value + Clone> Row<Q> {
    /// The row that allows `value` alone.
    pub fn exact(value: At<Q>) -> Self {
        Self { min: Some(value.clone()), typ: Some(value.clone()), max: Some(value) }
    }

    pub(super) fn read_columns(node: &Node, report: &mut Report) -> Option<Self> {
        if !matches!(node.content, Content::Table(_)) {
            return Some(Self { min: None, typ: Some(read(node, report)?), max: None });
        }
        reject_unknown_keys(node, &KEYS, report);
        let Some(exact) = node.get(EXACT) else {
            let [min, typ, max] = COLUMNS;
            let mut column = |key| read_field(node, key, false, report);
            return Some(Self { min: column(min), typ: column(typ), max: column(max) });
        };
        if let Some(column) = COLUMNS.iter().find_map(|key| node.get(key)) {
            let message = format!("`{}` stands beside `exact`", column.place.key());
            report
                .add(Check::Value, &column.place.of_key(), message)
                .also(&exact.place, "this is all three columns")
                .help("to change an inherited row, state it in the form that it has");
            return None;
        }
        read(exact, report).map(Self::exact)
    }
}

impl<S: Scale> Row<Quantity<S>> {
    /// The row as firmware has it.
    pub fn range(&self) -> Range<u32> {
        let [min, typ, max] = self.columns().map(|value| Some(value?.to_u32()));
        Range { min, typ, max }
    }
}

/// A row that a spec may leave out, as plain numbers in the unit of its scale.
pub(super) fn numbers<S: Scale>(row: &Optional<Row<Quantity<S>>>) -> Option<Row<i64>> {
    Some(row.as_ref()?.convert(|value| Some(value.get())))
}

impl<S: Scale> Value for Row<Quantity<S>> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        Self::read_columns(node, report)
    }

    fn shape() -> Shape {
        Shape::Row(S::UNIT.dimension)
    }

    fn fact(&self) -> Option<Fact> {
        let untyped = |column: &Optional<Quantity<S>>| {
            let At { value, place } = column.as_ref()?;
            Some(At { value: value.amount(), place: place.clone() })
        };
        Some(Fact::Row(S::UNIT, [untyped(&self.min), untyped(&self.typ), untyped(&self.max)]))
    }
}
