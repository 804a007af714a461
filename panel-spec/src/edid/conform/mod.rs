//! Checks on the finished bytes: what contradicts the rest of the spec, and what only breaks the
//! standard. Working on bytes means that `raw` cannot slip past them.

pub(super) mod color;
mod descriptors;
mod header;
mod named;

use super::base::Form;
use super::{Input, descriptor};
use crate::diagnostic::{Place, Report};
use crate::model::Datasheet;
use crate::source::Node;

/// An EDID, with the places that its parts came from.
pub(super) struct Encoded<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) form: Form,
    pub(super) table: &'a Node,
    /// One for each descriptor.
    pub(super) places: Vec<Place>,
}

impl Encoded<'_> {
    /// Where the first of `keys` is stated, or else the `[edid]` table.
    fn place(&self, keys: &[&str]) -> &Place {
        &keys.iter().find_map(|key| self.table.find(key)).unwrap_or(self.table).place
    }

    fn slots(&self) -> impl Iterator<Item = (&[u8; descriptor::LEN], &Place)> {
        let (slots, _) = self.bytes[descriptor::FIRST..].as_chunks();
        slots.iter().zip(&self.places)
    }

    fn has(&self, tag: u8) -> bool {
        self.slots().any(|(slot, _)| slot[..2] == [0, 0] && slot[3] == tag)
    }
}

pub(super) fn check(edid: &Encoded<'_>, input: &Input<'_>, sheet: &Datasheet, report: &mut Report) {
    header::check(edid, input, report);
    descriptors::check(edid, input, report);
    named::check(edid, sheet, report);
}
