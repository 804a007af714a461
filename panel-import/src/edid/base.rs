//! The base block, as `[edid]` and the first modes.

use panel_spec::internal::edid::base::{self, Derived, Form, Screen};
use panel_spec::internal::edid::descriptor::{self, DESCRIPTORS, FIRST, LEN, SLOTS};
use panel_spec::internal::edid::extension::ROOM;
use panel_spec::internal::edid::timing::{DETAILED, FLAGS, IMAGE_SIZE};
use panel_spec::internal::spec::Block;

use super::modes;
use super::structure::{self, Reader};
use crate::description::Mode;
use crate::toml::{Table, Value};

fn form(block: &[u8]) -> Form {
    let mut form = Form {
        version: base::VERSION_AND_REVISION.get(block),
        digital: base::DIGITAL.get(block) == 1,
        screen: Screen::Size,
    };
    match base::SCREEN_SIZE.map(|bits| bits.get(block)) {
        [1..=255, 0] if form.is_at_least(4) => form.screen = Screen::Landscape,
        [0, 1..=255] if form.is_at_least(4) => form.screen = Screen::Portrait,
        _ => {}
    }
    form
}

/// What belongs in `[panel]`: the first timing's image size, and the colour depth.
pub fn derived(block: &[u8]) -> Derived {
    let (first, form, depth) = (&block[FIRST..][..LEN], form(block), base::DEPTH.get(block));
    let size = IMAGE_SIZE.map(|bits| bits.get(first));
    Derived {
        size_mm: (modes::numbers(&DETAILED, first).is_some() && !size.contains(&0)).then_some(size),
        bits_per_color: (form.digital && form.is_at_least(4) && (1..=6).contains(&depth))
            .then_some(depth * 2 + 4),
        ..Derived::default()
    }
}

pub fn read(
    block: &[u8],
    extensions: usize,
    derived: &Derived,
    modes: &mut Vec<Mode>,
) -> Option<Table> {
    let form = form(block);
    let mut reader =
        Reader { bytes: &block[..ROOM], record: form.defaults(derived), table: Table::default() };
    let is_srgb = base::coordinates(block) == base::SRGB_CODES;
    reader.record.put(base::SRGB, is_srgb.into());
    reader.fields(&form.fields(), |key| match key.split_once('.') {
        Some(("screen_size", _)) => derived.size_mm.is_some(),
        Some((_, "x" | "y")) => !is_srgb,
        _ => matches!(key, "manufacturer" | "product_code" | "year"),
    })?;

    let slots = &block[FIRST..].as_chunks::<LEN>().0[..SLOTS];
    let mut descriptors = Vec::new();
    for (index, slot) in slots.iter().enumerate() {
        let shared_flags = (index == 1 && modes.len() == 1 && descriptor::is_spwg(block))
            .then_some(slots[0][FLAGS]);
        descriptors.push(match modes::detailed(slot, Block::Base, shared_flags, derived) {
            Some(mode) => {
                modes.push(mode);
                Value::Table(Table::of_type("mode"))
            }
            None => structure::item(DESCRIPTORS, slot)?.0,
        });
    }
    // The encoder puts the unmarked modes first, and fills the rest with dummies.
    let is_plain = |value: &Value, name: &str| *value == Value::Table(Table::of_type(name));
    descriptors.drain(..descriptors.iter().take_while(|value| is_plain(value, "mode")).count());
    descriptors.truncate(
        descriptors.iter().rposition(|value| !is_plain(value, "dummy")).map_or(0, |last| last + 1),
    );
    reader.table.set("descriptors", Value::List(descriptors));
    reader.skip(FIRST, SLOTS * LEN + 1);

    let count = base::EXTENSION_COUNT.get(block);
    if count as usize != extensions {
        reader.table.set("extension_count", Value::bare(count));
    }
    Some(reader.leftovers())
}
