//! `[supply]`: the logic supply, and any number of named rails.

use super::table::{choices, tables};
use super::{Entry, Fact, Map, Optional, Row, Shape, Value, entries, row};
use crate::diagnostic::{At, Report};
use crate::quantity::{Current, Power, Voltage};
use crate::source::{Content, Node};

choices! {
    /// What a rail feeds.
    pub enum RailRole { Supply = "supply", Bias = "bias", Backlight = "backlight", }
}

tables! {
    /// One rail.
    pub struct Rail {
        /// What the rail supplies. The default follows from its name.
        role: Optional<RailRole>,
        /// The operating voltage.
        voltage: Optional<Row<Voltage>>,
        /// The absolute rating, past which the panel is damaged.
        absolute_voltage: Optional<Row<Voltage>>,
        /// The current drawn.
        current: Optional<Row<Current>>,
        /// The current drawn while the rail rises.
        inrush_current: Optional<Row<Current>>,
        /// The power drawn.
        power: Optional<Row<Power>>,
        /// The ripple allowed, peak to peak.
        ripple: Optional<Row<Voltage>>,
        /// The supply of the EDID EEPROM.
        edid_voltage: Optional<Row<Voltage>>,
        /// Limits on the voltage of this rail minus another rail, under the other rail's name.
        minus: Optional<Named<Difference>>,
    }

    /// Limits on one rail less another.
    pub struct Difference {
        /// The operating range.
        voltage: Optional<Row<Voltage>>,
        /// The absolute maximum rating.
        absolute_voltage: Optional<Row<Voltage>>,
    }
}

/// A table of tables under the names of rails.
#[derive(Clone, Debug)]
pub struct Named<T>(pub Vec<At<T>>);

impl<T: Value> Value for Named<T> {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        Map::read(node, report).map(|map| Self(map.0))
    }

    fn shape() -> Shape {
        Map::<T>::shape()
    }

    fn fact(&self) -> Option<Fact> {
        let entry = |item: &At<T>| {
            let key = item.place.key().to_ascii_lowercase().into();
            let doc = "The rail of this name.";
            Some(Entry { key, doc, place: item.place.clone(), fact: item.fact()? })
        };
        Some(Fact::Table(self.0.iter().filter_map(entry).collect()))
    }
}

/// The whole table.
#[derive(Clone, Debug)]
pub struct Supplies {
    /// The keys right under `[supply]`, if there are any. They are of the rail `vdd`.
    pub main: Optional<Rail>,
    /// Each `[supply.NAME]`.
    pub named: Named<Rail>,
}

impl Value for Supplies {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        entries(node, report)?;
        let keys = Rail::shape().into_keys();
        // What has a row's keys is a misspelt row, and gets that error.
        let is_rail = |entry: &Node| {
            keys.iter().all(|key| key.name != entry.place.key())
                && matches!(entry.content, Content::Table(_))
                && row::KEYS.iter().all(|key| entry.get(key).is_none())
        };
        let own = node.with_only(|entry| !is_rail(entry));
        let main = if own.entries().is_empty() { None } else { super::read(&own, report) };
        Some(Self { main, named: Named::read(&node.with_only(is_rail), report)? })
    }

    fn shape() -> Shape {
        Shape::Open(Rail::shape().into_keys(), Box::new(Rail::shape()))
    }

    fn fact(&self) -> Option<Fact> {
        let parts = [self.main.as_ref().and_then(|rail| rail.fact()), self.named.fact()];
        Some(Fact::Table(parts.into_iter().flatten().flat_map(Fact::into_entries).collect()))
    }
}
