//! A devicetree, whether it came from source or from a blob.

use std::cell::Cell;
use std::collections::BTreeMap;

use crate::c::constant;
use crate::error::{Error, Place, error};
use crate::fields::Fields;
use crate::mipi_dsi;
use crate::source_text::{quoted_len, unquoted};

/// The most nodes and properties that are read, together.
pub(super) const MAX_ITEMS: usize = 200_000;
/// The most macros that are expanded for one property.
const MAX_EXPANSIONS: usize = 256;

/// An index into [`Tree::nodes`].
pub(super) type NodeId = usize;

#[derive(Default)]
pub(super) struct Node {
    /// For a node of another file that this one adds to, it is `&label`.
    pub(super) name: String,
    pub(super) parent: Option<NodeId>,
    pub(super) children: BTreeMap<String, NodeId>,
    pub(super) properties: Fields<Property>,
    /// A macro that stands in it where a property or a node would.
    pub(super) unresolved: Option<String>,
}

pub(super) struct Property {
    pub(super) value: Value,
    pub(super) place: Place,
    /// Whether it is under an `#if`, or has one inside it.
    pub(super) is_conditional: bool,
}

pub(super) enum Value {
    /// As written, after the `=`.
    Source(String),
    Bytes(Vec<u8>),
}

/// The first node is the root. The others are in the order of the file.
#[derive(Default)]
pub(super) struct Tree {
    pub(super) nodes: Vec<Node>,
    pub(super) labels: BTreeMap<String, NodeId>,
    /// What each `#define` without arguments stands for. `None` if that depends on an `#if`.
    pub(super) macros: BTreeMap<String, Option<String>>,
    /// The includes that were not found.
    pub(super) missing: Vec<String>,
}

impl Tree {
    pub(super) fn new() -> Self {
        Self { nodes: vec![Node::default()], ..Self::default() }
    }

    fn get(&self, id: NodeId, name: &str) -> Option<&Property> {
        self.nodes[id].properties.take(name)
    }

    /// The child of `parent` called `name`, which is made if need be.
    pub(super) fn child(&mut self, parent: NodeId, name: &str) -> NodeId {
        let id = self.nodes.len();
        let child = *self.nodes[parent].children.entry(name.into()).or_insert(id);
        if child == id {
            self.nodes.push(Node { name: name.into(), parent: Some(parent), ..Node::default() });
        }
        child
    }

    /// Whether the node has not been deleted, nor any node above it.
    pub(super) fn is_live(&self, mut id: NodeId) -> bool {
        while let Some(parent) = self.nodes[id].parent {
            if self.nodes[parent].children.get(&self.nodes[id].name) != Some(&id) {
                return false;
            }
            id = parent;
        }
        true
    }

    pub(super) fn path(&self, id: NodeId) -> String {
        match &self.nodes[id] {
            Node { name, parent: Some(parent), .. } if !name.starts_with('&') => {
                format!("{}/{name}", self.path(*parent))
            }
            node => node.name.clone(),
        }
    }

    /// A line for a message, if an include could explain what is wrong.
    pub(super) fn include_help(&self) -> Vec<String> {
        if self.missing.is_empty() {
            return Vec::new();
        }
        let shown: Vec<_> = self.missing.iter().take(4).map(|name| format!("`{name}`")).collect();
        vec![
            format!("these includes were not resolved: {}", shown.join(", ")),
            "import the built blob, or the file that has the values".into(),
        ]
    }

    pub(super) fn property(&self, id: NodeId, name: &str) -> Result<Option<&Property>, Error> {
        match self.get(id, name) {
            Some(Property { is_conditional: true, place, .. }) => {
                Err(error!("`{name}` depends on an `#if`, which is not resolved: keep one branch")
                    .at(place.clone()))
            }
            property => Ok(property),
        }
    }

    pub(super) fn has(&self, id: NodeId, name: &str) -> bool {
        self.get(id, name).is_some()
    }

    /// The numbers of a property. There are none if the node lacks it.
    pub(super) fn cells(&self, id: NodeId, name: &str) -> Result<Vec<i64>, Error> {
        let Some(Property { value, place, .. }) = self.property(id, name)? else {
            return Ok(Vec::new());
        };
        let text = match value {
            Value::Bytes(bytes) => {
                let words = bytes.as_chunks().0.iter();
                return Ok(words.map(|&it| u32::from_be_bytes(it).into()).collect());
            }
            Value::Source(text) => text,
        };
        let budget = Cell::new(MAX_EXPANSIONS);
        let number = |cell: &str| {
            let value = self.number(cell, &budget, 0)?;
            u32::try_from(value).map(i64::from).map_err(|_| error!("{value} is out of range"))
        };
        let numbers = split_cells(text).into_iter().map(number).collect::<Result<_, _>>();
        numbers.map_err(|error| error.at(place.clone()))
    }

    fn number(&self, text: &str, budget: &Cell<usize>, depth: usize) -> Result<i64, Error> {
        let resolve = |name: &str, argument: Option<i64>, depth| {
            let left = budget.get().checked_sub(1);
            budget.set(left.ok_or_else(|| Error::new("macros expand over the limit"))?);
            match (name, argument, self.macros.get(name)) {
                (_, None, Some(Some(text))) => self.number(text, budget, depth),
                (_, None, None) if let Some(known) = mipi_dsi::value_of(name) => Ok(known),
                // Zephyr's.
                ("DT_FREQ_K", Some(count), _) => Ok(count.saturating_mul(1000)),
                ("DT_FREQ_M", Some(count), _) => Ok(count.saturating_mul(1_000_000)),
                _ => Err(error!("the macro `{name}` is not resolved: put its number in its place")
                    .help_lines(self.include_help())),
            }
        };
        constant::of_text(text, &resolve, depth)
    }

    /// Whether the first line of a `-gpios` property is active low, if its flags can be read.
    pub(super) fn is_active_low(&self, id: NodeId, name: &str) -> Option<bool> {
        let flags = match &self.property(id, name).ok()??.value {
            Value::Source(text) => *split_cells(text).last()?,
            Value::Bytes(bytes) => return Some(bytes.last()? & 1 == 1),
        };
        match (flags.contains("GPIO_ACTIVE_LOW"), flags.contains("GPIO_ACTIVE_HIGH")) {
            (false, false) => {
                Some(self.number(flags, &Cell::new(MAX_EXPANSIONS), 0).ok()? & 1 == 1)
            }
            (is_low, _) => Some(is_low),
        }
    }

    /// Whether a property is the constant of a header that is called `macro_name` and has `value`.
    pub(super) fn is_constant(&self, id: NodeId, name: &str, macro_name: &str, value: i64) -> bool {
        let is_named = |it: &Property| match &it.value {
            Value::Source(text) => split_cells(text) == [macro_name],
            Value::Bytes(_) => false,
        };
        self.get(id, name).is_some_and(is_named) || self.cell(id, name) == Ok(Some(value))
    }

    /// The one number of a property.
    pub(super) fn cell(&self, id: NodeId, name: &str) -> Result<Option<i64>, Error> {
        Ok(self.cells(id, name)?.first().copied())
    }

    /// The strings of a property.
    pub(super) fn strings(&self, id: NodeId, name: &str) -> Vec<String> {
        match self.get(id, name).map(|property| &property.value) {
            None => Vec::new(),
            Some(Value::Bytes(bytes)) => {
                String::from_utf8_lossy(bytes).split_terminator('\0').map(String::from).collect()
            }
            Some(Value::Source(text)) => {
                let (mut strings, mut rest) = (Vec::new(), &text[..]);
                while let Some(start) = rest.find('"') {
                    let literal;
                    (literal, rest) = rest[start..].split_at(quoted_len(&rest.as_bytes()[start..]));
                    strings.extend(unquoted(literal));
                }
                strings
            }
        }
    }

    /// The node that a property refers to, if it is in the tree.
    pub(super) fn target(&self, id: NodeId, name: &str) -> Option<NodeId> {
        let handle = match &self.get(id, name)?.value {
            Value::Source(text) => {
                let cell = *split_cells(text).first()?;
                match cell.strip_prefix('&') {
                    Some(label) => return self.labels.get(label).copied(),
                    None => self.cell(id, name).ok()??,
                }
            }
            Value::Bytes(_) => self.cell(id, name).ok()??,
        };
        (0..self.nodes.len()).find(|&other| self.cell(other, "phandle") == Ok(Some(handle)))
    }
}

/// The cells of `<1 (2 + 3)>, <4>`. Spaces part them only outside brackets.
fn split_cells(text: &str) -> Vec<&str> {
    let (mut cells, mut start, mut open) = (Vec::new(), 0, 0usize);
    for (at, c) in text.char_indices().chain([(text.len(), ' ')]) {
        open = (open + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        if (open == 0 || at == text.len()) && (c.is_whitespace() || "<>,".contains(c)) {
            cells.extend(Some(&text[start..at]).filter(|cell| !cell.is_empty()));
            start = at + c.len_utf8();
        }
    }
    cells
}
