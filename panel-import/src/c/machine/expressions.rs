//! Working out expressions.

use std::rc::Rc;

use super::memory::{Key, Shape};
use super::statements::Flow;
use super::{Doubt, Environment, Machine, Place, Value};
use crate::c::tree::{
    Binary, Expression, ExpressionKind as Kind, Name, Statement, StatementKind, Type, Unary,
};
use crate::error::{Error, error};
use crate::source_text::{excerpt, unresolved};

/// Stands in for the size of a struct from a header. It cancels out where an array is counted.
const UNKNOWN_SIZE: usize = 1 << 20;

fn out_of_range() -> Value {
    Value::unknown(Error::new("a sum overflows or divides by 0"))
}

impl<E: Environment> Machine<'_, E> {
    /// Runs an expression that is a statement.
    pub(super) fn effect(&mut self, expression: &Expression) -> Result<(), Error> {
        match &expression.kind {
            // A name alone is a header's macro, which may do anything.
            Kind::Name(name) if self.local(name).is_none() => self.call(name, &[]).map(drop),
            _ => self.value(expression).map(drop),
        }
    }

    pub(super) fn value(&mut self, expression: &Expression) -> Result<Value, Error> {
        self.step(|this| this.value_of_kind(expression))
    }

    fn value_of_kind(&mut self, expression: &Expression) -> Result<Value, Error> {
        match &expression.kind {
            Kind::Number(number) => Ok(Value::Number(*number)),
            Kind::Name(name)
                if self.local(name).is_none() && self.program.functions.contains_key(&**name) =>
            {
                Ok(Value::Function(name.clone()))
            }
            Kind::Unary(operator, operand) => self.unary(*operator, operand),
            Kind::Binary(operator, sides) => self.binary(*operator, sides),
            Kind::Choice(parts) => self.choice(parts),
            Kind::Both(sides) => self.value(&sides[0]).and_then(|_| self.value(&sides[1])),
            Kind::Assign { operator, sides } => {
                let value = self.value(&sides[1])?;
                Ok(self.assign(&sides[0], *operator, value)?.new)
            }
            Kind::Step { target, by, is_after } => {
                let change = self.assign(target, Some(Binary::Add), Value::Number(*by))?;
                Ok(if *is_after { change.old } else { change.new })
            }
            Kind::Call { callee, arguments } => self.call_of(callee, arguments),
            Kind::AddressOf(inner) => self.address(inner),
            Kind::Cast(target, inner) if inner.items().is_none() => {
                let value = self.value(inner)?;
                Ok(self.shape(target)?.convert(value))
            }
            Kind::SizeOf(_) | Kind::SizeOfType(_) => self.size(expression),
            Kind::Block(body) => self.scoped(|this| this.block_value(body)),
            Kind::Unreadable(error) => {
                self.doubt(Doubt::Unreadable(error.clone()))?;
                Ok(Value::unknown(error.clone()))
            }
            Kind::List(_) => Ok(Value::unknown(Error::new("a list in braces is not a value"))),
            _ => {
                let place = self.place(expression)?;
                Ok(self.memory.get(place))
            }
        }
    }

    /// Where an expression is stored. What the file does not have gets a place with an unknown
    /// value.
    fn place(&mut self, expression: &Expression) -> Result<Place, Error> {
        let found = self.step(|this| {
            Ok(match &expression.kind {
                Kind::Name(name) => match this.local(name) {
                    Some(place) => Ok(place),
                    None => this.global(name)?.ok_or_else(|| unresolved(name)),
                },
                Kind::Member { of, name, is_pointer } => {
                    let whole =
                        if *is_pointer { this.value(of)?.target() } else { Ok(this.place(of)?) };
                    whole.map(|whole| this.memory.part(whole, Key::Member(name.clone())))
                }
                Kind::Index(sides) => {
                    let (start, index) = (this.value(&sides[0])?, this.value(&sides[1])?);
                    start.target().and_then(|start| this.element(start, &index))
                }
                Kind::Dereference(pointer) => this.value(pointer)?.target(),
                Kind::Text(bytes) => {
                    let shape = Shape::Array { element: Rc::new(Shape::BYTE), len: None };
                    let array = this.new_place(shape, Value::Number(0));
                    this.fill_with_text(array, bytes);
                    Ok(array)
                }
                Kind::Cast(target, list) if list.items().is_some() => {
                    let shape = this.shape(target)?;
                    let place = this.new_place(shape, Value::Number(0));
                    this.initialize(place, list).map(|()| Ok(place))?
                }
                _ => {
                    let (value, place) =
                        (this.value(expression)?, this.new_place(Shape::Unknown, Value::Number(0)));
                    this.memory.set(place, value);
                    Ok(place)
                }
            })
        })?;
        Ok(found.unwrap_or_else(|reason| self.new_place(Shape::Unknown, Value::unknown(reason))))
    }

    fn element(&mut self, start: Place, index: &Value) -> Result<Place, Error> {
        self.memory.moved(start, index.number()?)
    }

    fn address(&mut self, of: &Expression) -> Result<Value, Error> {
        match &of.kind {
            Kind::Name(name) if self.local(name).is_none() && self.global(name)?.is_none() => {
                self.value(of)
            }
            _ => self.place(of).map(Value::Pointer),
        }
    }

    fn unary(&mut self, operator: Unary, operand: &Expression) -> Result<Value, Error> {
        let value = self.value(operand)?;
        let number = match value.truth() {
            Some(truth) if operator == Unary::Not => Ok(truth.into()),
            _ => value.number(),
        };
        Ok(number.map_or_else(Value::unknown, |it| {
            operator.apply(it).map_or_else(out_of_range, Value::Number)
        }))
    }

    fn binary(
        &mut self,
        operator: Binary,
        [left, right]: &[Expression; 2],
    ) -> Result<Value, Error> {
        let first = self.value(left)?;
        if !matches!(operator, Binary::And | Binary::Or) {
            let second = self.value(right)?;
            return Ok(self.combine(operator, &first, &second));
        }
        let decided = |value: &Value| operator.decided_by(value.truth()?.into()).map(Value::Number);
        let second = match (decided(&first), first.truth()) {
            (Some(result), _) => return Ok(result),
            (None, Some(_)) => self.value(right)?,
            (None, None) => self.under(self.branch("if", left), |this| this.value(right))?,
        };
        let other =
            if first.truth().is_some() { Shape::Bool.convert(second.clone()) } else { first };
        Ok(decided(&second).unwrap_or(other))
    }

    fn combine(&mut self, operator: Binary, left: &Value, right: &Value) -> Value {
        let numbers = match (left, operator, right) {
            (&Value::Pointer(start), Binary::Add | Binary::Subtract, &Value::Number(by)) => {
                let by = if operator == Binary::Add { by } else { by.saturating_neg() };
                return self.memory.moved(start, by).map_or_else(Value::unknown, Value::Pointer);
            }
            (&Value::Pointer(a), _, &Value::Pointer(b)) => {
                match self.memory.position(a).zip(self.memory.position(b)) {
                    Some(((array, a), (same, b))) if array == same => Ok((a as i64, b as i64)),
                    _ if matches!(operator, Binary::Equal | Binary::NotEqual) => {
                        Ok((0, i64::from(a != b)))
                    }
                    _ => Err(Error::new("the two pointers are not in one array")),
                }
            }
            (
                Value::Pointer(_) | Value::Function(_),
                Binary::Equal | Binary::NotEqual,
                Value::Number(0),
            ) => Ok((1, 0)),
            _ => left.number().and_then(|left| Ok((left, right.number()?))),
        };
        numbers.map_or_else(Value::unknown, |(a, b)| {
            operator.apply(a, b).map_or_else(out_of_range, Value::Number)
        })
    }

    fn choice(&mut self, [test, then, otherwise]: &[Expression; 3]) -> Result<Value, Error> {
        let value = self.value(test)?;
        match value.truth() {
            // GCC's `a ?: b` works out `a` once.
            Some(true) if test.range == then.range => Ok(value),
            Some(is_true) => self.value(if is_true { then } else { otherwise }),
            None => self.under(self.branch("if", test), |this| {
                this.value(then)?;
                this.value(otherwise).and(Ok(value))
            }),
        }
    }

    fn assign(
        &mut self,
        target: &Expression,
        operator: Option<Binary>,
        operand: Value,
    ) -> Result<Change, Error> {
        let place = self.place(target)?;
        let old = self.memory.get(place);
        let value =
            operator.map_or(operand.clone(), |operator| self.combine(operator, &old, &operand));
        if !self.is_local(target) {
            self.environment.assigned(target, &value, self.site.clone());
        }
        // With an unknown index, any element may have changed.
        if let Kind::Index(sides) = &target.kind
            && self.memory.owner(place).is_none()
            && let Ok(start) = self.value(&sides[0])?.target()
        {
            let reason = error!("which element `{}` changes is not known", excerpt(target.text()));
            self.memory.forget(start, reason);
        }
        self.store(place, value)?;
        Ok(Change { old, new: self.memory.get(place) })
    }

    /// Whether `target` is a local variable, or a part of one that no pointer leads to.
    fn is_local(&self, mut target: &Expression) -> bool {
        loop {
            target = match &target.kind {
                Kind::Name(name) => return self.local(name).is_some(),
                Kind::Member { of, is_pointer: false, .. } => of,
                Kind::Index(sides) => &sides[0],
                _ => return false,
            };
        }
    }

    fn call_of(&mut self, callee: &Expression, arguments: &[Expression]) -> Result<Value, Error> {
        let name = match &callee.kind {
            Kind::Name(name) if self.local(name).is_none() => name.clone(),
            Kind::Dereference(pointer) => return self.call_of(pointer, arguments),
            kind => match (self.value(callee)?, kind) {
                (Value::Function(name), _) => name,
                // A method, such as `bus->write`, goes by its own name.
                (_, Kind::Member { name, .. }) => name.clone(),
                _ => excerpt(callee.text()).into(),
            },
        };
        self.at_line(callee.line, |this| this.call(&name, arguments))
    }

    fn size(&mut self, expression: &Expression) -> Result<Value, Error> {
        let shape = match &expression.kind {
            Kind::SizeOfType(Type::Named(name)) => self.shape_of_name(name)?,
            Kind::SizeOfType(name) => self.shape(name)?,
            Kind::SizeOf(inner) => match &inner.kind {
                Kind::Name(name) => self.shape_of_name(name)?,
                _ => self.place(inner).map(|place| self.memory[place].shape.clone())?,
            },
            _ => Shape::Unknown,
        };
        let size = match &shape {
            Shape::Array { element, len } if element.size().is_none() => {
                len.and_then(|it| it.checked_mul(UNKNOWN_SIZE))
            }
            Shape::Array { .. } => shape.size(),
            _ => shape.size().or(Some(UNKNOWN_SIZE)),
        };
        let size = size.and_then(|it| it.try_into().ok()).map(Value::Number);
        Ok(size.unwrap_or_else(|| {
            Value::unknown(error!("`{}` is not known", excerpt(expression.text())))
        }))
    }

    /// The parser cannot tell whether the name in `sizeof` is a variable's or a type's.
    fn shape_of_name(&mut self, name: &Name) -> Result<Shape, Error> {
        match self.local(name).or(self.global(name)?) {
            Some(place) => Ok(self.memory[place].shape.clone()),
            None => self.shape(&Type::Named(name.clone())),
        }
    }

    /// The value of `({ ...; result; })`.
    fn block_value(&mut self, body: &[Statement]) -> Result<Value, Error> {
        let (result, before) = match body.split_last() {
            Some((Statement { kind: StatementKind::Expression(last), .. }, before)) => {
                (Some(last), before)
            }
            _ => (None, body),
        };
        if !matches!(self.statements(before)?, Flow::Next) {
            self.doubt(Doubt::Jump)?;
        }
        result.map_or(Ok(Value::Number(0)), |last| self.value(last))
    }
}

/// A variable's value before and after an assignment.
struct Change {
    old: Value,
    new: Value,
}
