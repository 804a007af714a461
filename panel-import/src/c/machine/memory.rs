//! The variables of a running file. A member or an element exists from its first use.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::c::tree::{Name, Type};
use crate::error::{Error, error};
use crate::fields::Fields;

/// A variable, a member or an element.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place(usize);

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Number(i64),
    Pointer(Place),
    Function(Name),
    /// A whole struct.
    Record(Place),
    /// With the reason why it is not known.
    Unknown(Rc<Error>),
}

impl Value {
    pub(crate) fn unknown(reason: Error) -> Self {
        Self::Unknown(Rc::new(reason))
    }

    fn unexpected(&self, wanted: &str) -> Error {
        match self {
            Self::Unknown(reason) => (**reason).clone(),
            _ => error!("{wanted} is needed here"),
        }
    }

    pub(crate) fn number(&self) -> Result<i64, Error> {
        if let Self::Number(number) = self { Ok(*number) } else { Err(self.unexpected("a number")) }
    }

    pub(crate) fn byte(&self) -> Result<u8, Error> {
        let number = self.number()?;
        number.try_into().map_err(|_| error!("{number:#X} is more than a byte"))
    }

    pub(crate) fn count(&self) -> Result<u32, Error> {
        let number = self.number()?;
        number.try_into().map_err(|_| error!("{number} is out of range"))
    }

    /// What it points at.
    pub(crate) fn target(&self) -> Result<Place, Error> {
        if let Self::Pointer(place) = self { Ok(*place) } else { Err(self.unexpected("a pointer")) }
    }

    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Self::Number(number) => Some(*number != 0),
            Self::Pointer(_) | Self::Function(_) => Some(true),
            Self::Record(_) | Self::Unknown(_) => None,
        }
    }
}

/// A type whose names and lengths have been looked up.
#[derive(Clone)]
pub(super) enum Shape {
    Integer { bits: u32, is_signed: bool },
    Bool,
    Pointer(Rc<Type>),
    Array { element: Rc<Shape>, len: Option<usize> },
    Record(Rc<RecordShape>),
    Unknown,
}

pub(super) struct RecordShape {
    pub(super) members: Vec<(Name, Shape)>,
    pub(super) is_union: bool,
    /// Without padding. It is exact for a struct of bytes, and otherwise serves to count elements.
    pub(super) size: Option<usize>,
}

impl Shape {
    pub(super) const BYTE: Self = Self::Integer { bits: 8, is_signed: false };

    pub(super) fn size(&self) -> Option<usize> {
        match self {
            Self::Integer { bits, .. } => Some(bits.div_ceil(8) as usize),
            Self::Bool => Some(1),
            Self::Pointer(_) => Some(4),
            Self::Array { element, len } => element.size()?.checked_mul((*len)?),
            Self::Record(record) => record.size,
            Self::Unknown => None,
        }
    }

    /// What C makes of `value` when it is given this type.
    pub(super) fn convert(&self, value: Value) -> Value {
        match (self, &value) {
            (&Self::Integer { bits, is_signed }, Value::Number(number)) if bits < 64 => {
                let high = number << (64 - bits);
                Value::Number(if is_signed {
                    high >> (64 - bits)
                } else {
                    (high as u64 >> (64 - bits)) as i64
                })
            }
            (Self::Bool, _) => value.truth().map_or(value, |it| Value::Number(it.into())),
            _ => value,
        }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    Member(Name),
    Index(usize),
}

pub(crate) struct Cell {
    pub(super) shape: Shape,
    /// For a struct or an array, the value of each part that has not been written.
    pub(super) value: Value,
    pub(super) parts: BTreeMap<Key, Place>,
    pub(super) owner: Option<(Place, Key)>,
    /// How many undecided branches were open when it was made.
    pub(super) branches: usize,
}

#[derive(Default)]
pub(crate) struct Memory {
    cells: Vec<Cell>,
}

impl std::ops::Index<Place> for Memory {
    type Output = Cell;

    fn index(&self, place: Place) -> &Cell {
        &self.cells[place.0]
    }
}

impl std::ops::IndexMut<Place> for Memory {
    fn index_mut(&mut self, place: Place) -> &mut Cell {
        &mut self.cells[place.0]
    }
}

impl Memory {
    /// The longest buffer that is read. A DSI packet's length has 16 bits.
    const MAX_BYTES: usize = 0xFFFF;

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn add(&mut self, shape: Shape, value: Value, branches: usize) -> Place {
        self.cells.push(Cell { shape, value, parts: BTreeMap::new(), owner: None, branches });
        Place(self.cells.len() - 1)
    }

    /// The first of `len` zeroed things. They take the type of the first pointer that holds them.
    pub(crate) fn allocate(&mut self, len: usize) -> Place {
        let shape = Shape::Array { element: Rc::new(Shape::Unknown), len: Some(len) };
        let array = self.add(shape, Value::Number(0), 0);
        self.part(array, Key::Index(0))
    }

    pub(super) fn part(&mut self, whole: Place, key: Key) -> Place {
        let cell = &self[whole];
        if let Some(&part) = cell.parts.get(&key) {
            return part;
        }
        let unknown = |cause| Value::unknown(Error::new(cause));
        let (shape, value) = match (&cell.shape, &key) {
            (Shape::Array { len: Some(len), .. }, Key::Index(at)) if at >= len => {
                (Shape::Unknown, unknown("the code reads past the end of an array"))
            }
            (Shape::Array { element, .. }, _) => ((**element).clone(), cell.value.clone()),
            (Shape::Record(record), Key::Member(name)) => {
                let member = record.members.iter().find(|(it, _)| it == name);
                let shape = member.map_or(Shape::Unknown, |(_, shape)| shape.clone());
                let cause = "a union is read through another member than was written";
                let is_other = record.is_union && !cell.parts.is_empty();
                (shape, if is_other { unknown(cause) } else { cell.value.clone() })
            }
            _ => (Shape::Unknown, cell.value.clone()),
        };
        let part = self.add(shape, value, cell.branches);
        self[part].owner = Some((whole, key.clone()));
        self[whole].parts.insert(key, part);
        part
    }

    pub(crate) fn member(&mut self, whole: Place, name: &str) -> Place {
        self.part(whole, Key::Member(name.into()))
    }

    /// The members that have been used, and those in `wanted` even if they have not.
    pub(crate) fn members(&mut self, whole: Place, wanted: &[&str]) -> Fields<Value> {
        let name = |key: &Key| if let Key::Member(name) = key { Some(name.clone()) } else { None };
        let used: Vec<_> = self[whole].parts.keys().filter_map(name).collect();
        let mut members = Fields::default();
        for name in used.iter().map(|it| &**it).chain(wanted.iter().copied()) {
            members.insert(name, self.get_member(whole, name));
        }
        members
    }

    pub(crate) fn owner(&self, part: Place) -> Option<Place> {
        self[part].owner.as_ref().map(|(whole, _)| *whole)
    }

    /// The array that `place` is an element of, with its index.
    pub(crate) fn position(&self, place: Place) -> Option<(Place, usize)> {
        match self[place].owner {
            Some((array, Key::Index(at))) => Some((array, at)),
            _ => None,
        }
    }

    /// The element that lies `by` further on.
    pub(crate) fn moved(&mut self, place: Place, by: i64) -> Result<Place, Error> {
        if by == 0 {
            return Ok(place);
        }
        let moved = self.position(place).and_then(|(array, at)| {
            Some(self.part(array, Key::Index(at.checked_add_signed(by.try_into().ok()?)?)))
        });
        moved.ok_or_else(|| Error::new("a pointer leaves its array"))
    }

    pub(crate) fn get(&mut self, place: Place) -> Value {
        match self[place].shape {
            Shape::Array { .. } => Value::Pointer(self.part(place, Key::Index(0))),
            Shape::Record(_) => Value::Record(place),
            _ if !self[place].parts.is_empty() => Value::Record(place),
            _ => self[place].value.clone(),
        }
    }

    pub(crate) fn get_member(&mut self, whole: Place, name: &str) -> Value {
        let member = self.member(whole, name);
        self.get(member)
    }

    pub(crate) fn set(&mut self, place: Place, value: Value) {
        match value {
            Value::Record(source) if source == place => {}
            Value::Record(source) => self.copy(source, place),
            _ => {
                let cell = &mut self[place];
                cell.value = cell.shape.convert(value);
                cell.parts.clear();
            }
        }
    }

    fn copy(&mut self, source: Place, target: Place) {
        // A struct can be copied into a part of itself, so only what exists by now is copied.
        let (mut pairs, end) = (vec![(source, target)], self.len());
        while let Some((source, target)) = pairs.pop() {
            let parts = self[source].parts.clone();
            (self[target].shape, self[target].value) =
                (self[source].shape.clone(), self[source].value.clone());
            self[target].parts.clear();
            for (key, part) in parts.into_iter().filter(|(_, part)| part.0 < end) {
                pairs.push((part, self.part(target, key)));
            }
        }
    }

    /// Makes the value of `place` unknown, with the rest of its array.
    pub(crate) fn forget(&mut self, place: Place, reason: Error) {
        let value = Value::unknown(reason);
        if let Some((array, _)) = self.position(place) {
            self.set(array, value.clone());
        }
        self.set(place, value);
    }

    /// The bytes from `start` on: `len` of them, or else to the end of its array.
    pub(crate) fn bytes(&mut self, start: Place, len: Option<usize>) -> Result<Vec<u8>, Error> {
        let (mut bytes, mut next) = (Vec::new(), start);
        let rest = self.position(start).map_or(Some(1), |(array, at)| match self[array].shape {
            Shape::Array { len, .. } => Some(len?.saturating_sub(at)),
            _ => None,
        });
        let rest = rest.ok_or_else(|| Error::new("the length of the data is not known"))?;
        let most = len.unwrap_or(usize::MAX).min(Self::MAX_BYTES + 1);
        for index in 0..rest {
            if bytes.len() >= most {
                break;
            }
            next = self.moved(next, index.min(1) as i64)?;
            self.flatten(next, most, &mut bytes)?;
        }
        match len {
            _ if bytes.len() > Self::MAX_BYTES => {
                Err(error!("the data is over the limit of {} bytes", Self::MAX_BYTES))
            }
            Some(len) if bytes.len() < len => {
                Err(error!("the code counts {len} bytes, and has {}", bytes.len()))
            }
            _ => Ok(bytes),
        }
    }

    fn flatten(&mut self, place: Place, most: usize, bytes: &mut Vec<u8>) -> Result<(), Error> {
        let keys: Vec<_> = match &self[place].shape {
            Shape::Array { len: Some(len @ 1..), .. } => {
                (0..most.min(*len)).map(Key::Index).collect()
            }
            Shape::Record(record) if !record.is_union && !record.members.is_empty() => {
                record.members.iter().map(|(name, _)| Key::Member(name.clone())).collect()
            }
            Shape::Integer { bits: 8, .. } => {
                bytes.push(Shape::BYTE.convert(self.get(place)).byte()?);
                return Ok(());
            }
            _ => return Err(self[place].value.unexpected("a buffer of bytes")),
        };
        for key in keys {
            if bytes.len() < most {
                let part = self.part(place, key);
                self.flatten(part, most, bytes)?;
            }
        }
        Ok(())
    }

    /// The string that `value` points at.
    pub(crate) fn text(&mut self, value: &Value) -> Result<String, Error> {
        let bytes = self.bytes(value.target()?, None)?;
        let end = bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len());
        Ok(String::from_utf8_lossy(&bytes[..end]).into_owned())
    }
}
