//! Types, declarations and lists in braces.

use std::rc::Rc;

use super::memory::{Key, RecordShape, Shape};
use super::{Environment, Machine, Place, Value};
use crate::c::tree::{Designator, Expression, ExpressionKind, Item, Name, Type, Variable};
use crate::error::{Error, error};

impl<E: Environment> Machine<'_, E> {
    pub(super) fn shape(&mut self, of: &Type) -> Result<Shape, Error> {
        self.step(|this| {
            Ok(match of {
                &Type::Integer { bits, is_signed } => Shape::Integer { bits, is_signed },
                Type::Bool => Shape::Bool,
                Type::Pointer(target) => Shape::Pointer(target.clone()),
                Type::Array { element, len } => {
                    let len = len.as_ref().map(|it| this.value(it)).transpose()?;
                    let len = len.and_then(|it| it.count().ok()).map(|it| it as usize);
                    Shape::Array { element: Rc::new(this.shape(element)?), len }
                }
                Type::Record(name) => this.record(name)?,
                Type::Named(name) => match this.program.unit.typedefs.get(name) {
                    Some(meaning) => this.shape(meaning)?,
                    None => this.record(name)?,
                },
                Type::Unknown => Shape::Unknown,
            })
        })
    }

    fn record(&mut self, name: &Name) -> Result<Shape, Error> {
        let Some(record) = self.program.unit.records.get(name) else { return Ok(Shape::Unknown) };
        if let Some(shape) = self.records.get(name) {
            return Ok(shape.clone());
        }
        let members =
            record.members.iter().map(|it| Ok((it.name.clone(), self.shape(&it.declared)?)));
        let members = members.collect::<Result<Vec<_>, Error>>()?;
        let size = members.iter().try_fold(0usize, |sum, (_, it)| sum.checked_add(it.size()?));
        let shape =
            Shape::Record(Rc::new(RecordShape { members, is_union: record.is_union, size }));
        self.records.insert(name.clone(), shape.clone());
        Ok(shape)
    }

    pub(super) fn new_place(&mut self, shape: Shape, value: Value) -> Place {
        self.memory.add(shape, value, self.site.branches.len())
    }

    /// A local variable that has no value yet.
    pub(super) fn declare(&mut self, variable: &Variable) -> Result<Place, Error> {
        let shape = self.shape(&variable.declared)?;
        let place =
            self.new_place(shape, Value::unknown(error!("`{}` has no value here", variable.name)));
        if let Some(scope) = self.scopes.last_mut() {
            scope.insert(variable.name.clone(), place);
        }
        Ok(place)
    }

    pub(super) fn define(&mut self, variable: &Variable) -> Result<(), Error> {
        let place = self.declare(variable)?;
        variable.value.as_ref().map_or(Ok(()), |value| self.initialize(place, value))
    }

    pub(super) fn local(&self, name: &str) -> Option<Place> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name).copied())
    }

    /// A variable outside the functions, if the file has it.
    pub(crate) fn global(&mut self, name: &str) -> Result<Option<Place>, Error> {
        if let Some(&place) = self.globals.get(name) {
            return Ok(Some(place));
        }
        let Some(&Some(variable)) = self.program.globals.get(name) else { return Ok(None) };
        self.outside_functions(|this| {
            let shape = this.shape(&variable.declared)?;
            let is_table = matches!(shape, Shape::Array { .. });
            let unknown =
                Value::unknown(error!("`{name}` is a variable, whose value is not known"));
            let place = this.new_place(shape, unknown);
            this.globals.insert(variable.name.clone(), place);
            match &variable.value {
                Some(value) if E::STARTS_FRESH || variable.is_const || is_table => {
                    this.initialize(place, value)?
                }
                _ => {}
            }
            Ok(Some(place))
        })
    }

    /// Assigns `value`, unless that happens in an undecided branch.
    pub(super) fn store(&mut self, place: Place, value: Value) -> Result<(), Error> {
        if let (Shape::Pointer(pointee), Value::Pointer(target)) =
            (self.memory[place].shape.clone(), &value)
        {
            self.give_type(*target, &pointee)?;
        }
        let doubt = self.site.branches.get(self.memory[place].branches);
        self.memory.set(place, doubt.map_or(value, |branch| Value::unknown(branch.dependence())));
        Ok(())
    }

    /// Gives newly allocated memory the type of the pointer that holds it.
    fn give_type(&mut self, target: Place, pointee: &Type) -> Result<(), Error> {
        let cell = &self.memory[target];
        let is_new = matches!(cell.shape, Shape::Unknown) && cell.parts.is_empty();
        if let Some((array, 0)) = self.memory.position(target).filter(|_| is_new) {
            let shape = self.shape(pointee)?;
            if let Shape::Array { element, .. } = &mut self.memory[array].shape {
                *element = Rc::new(shape.clone());
            }
            self.memory[target].shape = shape;
        }
        Ok(())
    }

    pub(super) fn initialize(&mut self, place: Place, value: &Expression) -> Result<(), Error> {
        match (&value.kind, &self.memory[place].shape) {
            (ExpressionKind::List(items), _) => self.step(|this| this.fill(place, items)),
            (ExpressionKind::Text(bytes), Shape::Array { .. }) => {
                self.fill_with_text(place, bytes);
                Ok(())
            }
            (_, shape) => {
                let is_whole = matches!(shape, Shape::Array { .. } | Shape::Record(_));
                let value = match self.value(value)? {
                    Value::Number(1..) | Value::Pointer(_) if is_whole => {
                        Value::unknown(Error::new("a list leaves out its inner braces"))
                    }
                    value => value,
                };
                self.store(place, value)
            }
        }
    }

    pub(super) fn fill_with_text(&mut self, array: Place, bytes: &[u8]) {
        self.memory.set(array, Value::Number(0));
        self.set_len(array, bytes.len() + 1);
        for (at, &byte) in bytes.iter().enumerate() {
            let element = self.memory.part(array, Key::Index(at));
            self.memory.set(element, Value::Number(byte.into()));
        }
    }

    fn set_len(&mut self, array: Place, found: usize) {
        if let Shape::Array { len, .. } = &mut self.memory[array].shape {
            len.get_or_insert(found);
        }
    }

    fn fill(&mut self, whole: Place, items: &[Item]) -> Result<(), Error> {
        self.memory.set(whole, Value::Number(0));
        let (mut next, mut end) = (0, 0);
        for item in items {
            match self.place_of_item(whole, item, &mut next)? {
                Ok(part) => self.initialize(part, &item.value)?,
                // One item that has no known place may move all the others.
                Err(reason) => {
                    self.value(&item.value)?;
                    self.memory.set(whole, Value::unknown(reason));
                    return Ok(());
                }
            }
            next += 1;
            end = end.max(next);
        }
        self.set_len(whole, end);
        Ok(())
    }

    /// Where `item` goes. `position` is that of the next item without a designator.
    fn place_of_item(
        &mut self,
        whole: Place,
        item: &Item,
        position: &mut usize,
    ) -> Result<Result<Place, Error>, Error> {
        if let Err(reason) = item.value.check() {
            return Ok(Err(reason));
        }
        let mut keys = Vec::new();
        for designator in &item.path {
            keys.push(match designator {
                Designator::Member(name) => Key::Member(name.clone()),
                Designator::Index(index) => match self.value(index)?.count() {
                    Ok(index) => Key::Index(index as usize),
                    Err(reason) => return Ok(Err(reason)),
                },
            });
        }
        match (keys.first(), &self.memory[whole].shape) {
            (Some(Key::Index(index)), _) => *position = *index,
            (Some(Key::Member(name)), Shape::Record(record)) => {
                let found = record.members.iter().position(|(it, _)| it == name);
                *position = found.unwrap_or(record.members.len());
            }
            (Some(_), _) => {}
            (None, Shape::Array { .. }) => keys.push(Key::Index(*position)),
            (None, Shape::Record(record)) if *position < record.members.len() => {
                keys.push(Key::Member(record.members[*position].0.clone()));
            }
            (None, _) if *position == 0 && matches!(item.value.kind, ExpressionKind::Number(0)) => {
            }
            (None, _) => {
                let cause = Error::new("the members of this list's type are not known");
                return Ok(Err(cause.at_line(item.value.line)));
            }
        }
        Ok(Ok(keys.into_iter().fold(whole, |place, key| self.memory.part(place, key))))
    }
}
