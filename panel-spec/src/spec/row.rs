//! A datasheet's minimum, typical and maximum.

use panel_core::Range;

use super::table::reject_unknown_keys;
use super::{COLUMNS, Fact, Shape, Value, read};
use crate::diagnostic::{At, Report};
use crate::quantity::{Quantity, Scale};
use crate::source::{Content, Node};

/// `{ min = .., typ = .., max = .. }`, or a value alone for the typical one.
#[derive(Clone, Debug)]
pub struct Row<Q> {
    /// The least.
    pub min: Option<At<Q>>,
    /// The typical.
    pub typ: Option<At<Q>>,
    /// The greatest.
    pub max: Option<At<Q>>,
}

/// A key that a spec may leave out.
pub type Optional<T> = Option<At<T>>;

impl<S: Scale> Row<Quantity<S>> {
    /// The [`COLUMNS`].
    pub fn columns(&self) -> [Option<&At<Quantity<S>>>; 3] {
        [self.min.as_ref(), self.typ.as_ref(), self.max.as_ref()]
    }

    /// The least that the row takes. With only a typical value, it asks for that.
    pub fn least(&self) -> Option<&At<Quantity<S>>> {
        self.min.as_ref().or(self.only_typical())
    }

    /// The most that the row takes. With only a typical value, it asks for that.
    pub fn most(&self) -> Option<&At<Quantity<S>>> {
        self.max.as_ref().or(self.only_typical())
    }

    /// The typical value of a row that has no other.
    pub fn only_typical(&self) -> Option<&At<Quantity<S>>> {
        self.typ.as_ref().filter(|_| self.min.is_none() && self.max.is_none())
    }

    /// The row as firmware has it, with each value multiplied by `factor`.
    pub fn scaled(&self, factor: u32) -> Range<u32> {
        let [min, typ, max] =
            self.columns().map(|value| Some(value?.to_u32().saturating_mul(factor)));
        Range { min, typ, max }
    }
}

impl<S: Scale> Value for Row<Quantity<S>> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        if !matches!(node.content, Content::Table(_)) {
            return Some(Self { min: None, typ: Some(read(node, report)?), max: None });
        }
        reject_unknown_keys(node, &COLUMNS, report);
        let [min, typ, max] = COLUMNS.map(|key| read(node.get(key)?, report));
        Some(Self { min, typ, max })
    }

    fn shape() -> Shape {
        Shape::Row(S::UNIT.dimension)
    }

    fn fact(&self) -> Option<Fact> {
        let untyped =
            |value: &At<Quantity<S>>| At { value: value.amount(), place: value.place.clone() };
        Some(Fact::Row(S::UNIT, self.columns().map(|value| value.map(untyped))))
    }
}
