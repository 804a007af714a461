//! Named values that a reader takes one by one, so that those which it forgets are reported.

use std::cell::Cell;
use std::collections::BTreeMap;

use crate::description::Parts;
use crate::error::{Error, error};

/// The members of a struct, the settings of a file or the properties of a node. The name of a
/// nested one is a dotted path.
pub struct Fields<V>(BTreeMap<String, Field<V>>);

struct Field<V> {
    value: V,
    is_taken: Cell<bool>,
}

/// A value that may be a whole number.
pub trait Count {
    /// The number, or why the field called `name` has none.
    fn count(&self, name: &str) -> Result<u32, Error>;
}

/// The error for a field that is needed, and is not there.
pub fn missing(name: &str) -> Error {
    error!("it does not state `{name}`")
}

impl<V> Default for Fields<V> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<V> Fields<V> {
    /// Adds a field. Returns the value that it had before.
    pub fn insert(&mut self, name: impl Into<String>, value: V) -> Option<V> {
        self.0.insert(name.into(), Field { value, is_taken: Cell::new(false) }).map(|it| it.value)
    }

    pub fn remove(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// A value, which is then accounted for. It can be taken again.
    pub fn take(&self, name: &str) -> Option<&V> {
        let field = self.0.get(name)?;
        field.is_taken.set(true);
        Some(&field.value)
    }

    /// A value that has not been taken. It stays to be taken.
    pub fn peek(&self, name: &str) -> Option<&V> {
        self.0.get(name).filter(|it| !it.is_taken.get()).map(|it| &it.value)
    }

    /// Counts no field as taken any more.
    pub fn put_back(&self) {
        self.0.values().for_each(|it| it.is_taken.set(false));
    }

    /// All the fields, whether they have been taken or not.
    pub fn all(&self) -> impl Iterator<Item = (&str, &V)> {
        self.0.iter().map(|(name, it)| (name.as_str(), &it.value))
    }

    /// The fields that have not been taken, and whose names start with `prefix`.
    pub fn rest(&self, prefix: &str) -> impl Iterator<Item = (&str, &V)> {
        let under =
            self.0.range(prefix.to_owned()..).take_while(move |it| it.0.starts_with(prefix));
        under.filter(|(_, it)| !it.is_taken.get()).map(|(name, it)| (name.as_str(), &it.value))
    }
}

impl<V: Count> Fields<V> {
    pub fn count(&self, name: &str) -> Result<Option<u32>, Error> {
        self.take(name).map(|value| value.count(name)).transpose()
    }

    pub fn needed_count(&self, name: &str) -> Result<u32, Error> {
        self.count(name)?.ok_or_else(|| missing(name))
    }

    pub fn needed_counts(&self, names: [impl AsRef<str>; 4]) -> Result<[i64; 4], Error> {
        let [a, b, c, d] = names.map(|name| self.needed_count(name.as_ref()).map(i64::from));
        Ok([a?, b?, c?, d?])
    }

    /// Takes the active part, the front porch, the sync and the back porch.
    pub fn parts(&self, names: [impl AsRef<str>; 4]) -> Result<Parts, Error> {
        self.needed_counts(names).map(Parts::exact)
    }
}
