//! The base block's four descriptors: which goes where, and what is derived.

use super::base::{self, Form};
use super::descriptor::{
    DESCRIPTORS, FIRST, LEN, RANGE_FORMULA, RANGE_LIMITS, SLOTS, TEXT, TEXT_LEN, tag,
};
use super::layout::Layout;
use super::record::{self, Record};
use super::{Input, range, timing};
use crate::diagnostic::{Check, Place, Report};
use crate::model::Mode;
use crate::source::Node;
use crate::spec;
use crate::spec::Block;

/// What takes one slot.
enum Slot<'a> {
    Timing(&'a Mode),
    Descriptor(&'static Layout, &'a Node),
}

fn named(name: &str) -> impl Iterator<Item = &'static Layout> {
    DESCRIPTORS.layouts.iter().filter(move |layout| layout.name == name)
}

fn is_range(layout: &Layout) -> bool {
    layout.blank.get(3) == Some(&tag::RANGE)
}

/// Writes the four descriptors, and returns where the spec states each.
pub(super) fn fill(
    block: &mut Record,
    form: Form,
    input: &Input<'_>,
    report: &mut Report,
) -> Vec<Place> {
    let unstated = Node::empty(&input.table.place);
    let mut slots = match input.table.get("descriptors") {
        Some(list) => stated(list, input, report),
        None => derived(&unstated, input, report),
    };
    let dummies = std::iter::repeat_with(|| named("dummy")).flatten();
    slots.extend(
        dummies
            .take(SLOTS.saturating_sub(slots.len()))
            .map(|dummy| Slot::Descriptor(dummy, &unstated)),
    );
    slots.truncate(SLOTS);

    let (mut before, mut name_used) = (None, false);
    // Ranges come last, since they cover what the other descriptors name.
    let mut order: Vec<_> = slots.iter().enumerate().collect();
    order.sort_by_key(|(_, slot)| matches!(slot, Slot::Descriptor(layout, _) if is_range(layout)));
    for (index, slot) in order {
        let bytes = match *slot {
            Slot::Timing(mode) => {
                timing::detailed(mode, before.replace(mode), &input.derived, report)
            }
            Slot::Descriptor(layout, node) => {
                let mut record = Record::of(layout, DESCRIPTORS);
                if layout.name == "name" && node.get("text").is_none() {
                    name_used = true;
                    record.put_bytes(TEXT, &record::padded(product_name(input, report), TEXT_LEN));
                } else if is_range(layout) {
                    derive_range(&mut record, layout, &block.bytes, form, input);
                }
                record.fill(layout.fields, node, DESCRIPTORS.own_keys(), report);
                record.finish(layout, DESCRIPTORS, node, report)
            }
        };
        block.put_bytes(FIRST + index * LEN, &bytes[..LEN]);
    }

    if !name_used
        && let Some(name) = input.table.get("name")
        && let Some(list) = input.table.get("descriptors")
    {
        report
            .add(Check::EdidSpace, &name.place, "`edid.name` is in no descriptor")
            .also(&list.place.of_key(), "these are all the descriptors")
            .help("list `{ type = \"name\" }` among them");
    }
    let place = |slot: &Slot<'_>| match slot {
        Slot::Timing(mode) => mode.node.place.clone(),
        Slot::Descriptor(_, node) => node.place.clone(),
    };
    slots.iter().map(place).collect()
}

fn base_modes<'a>(input: &Input<'a>) -> impl Iterator<Item = &'a Mode> {
    input.modes.iter().filter(|mode| mode.block == Block::Base)
}

const ELSEWHERE: &str =
    "add `edid = { block = \"displayid\" }` to a mode, or `\"none\"` to keep it out of the EDID";

/// The modes, the name, and the range if there is room and it can hold the modes.
fn derived<'a>(unstated: &'a Node, input: &Input<'a>, report: &mut Report) -> Vec<Slot<'a>> {
    if let Some(mode) = base_modes(input).nth(SLOTS - 1) {
        let message = format!(
            "the base block holds {} modes besides the product name, and this is one more",
            SLOTS - 1
        );
        report.add(Check::EdidSpace, &mode.node.place, message).help(ELSEWHERE);
    }
    let has_range = range::covering(input.modes, &[]).is_some();
    let descriptors = named("name").chain(named("range").filter(|_| has_range));
    base_modes(input)
        .map(Slot::Timing)
        .chain(descriptors.map(|layout| Slot::Descriptor(layout, unstated)))
        .collect()
}

fn stated<'a>(list: &'a Node, input: &Input<'a>, report: &mut Report) -> Vec<Slot<'a>> {
    let items = spec::items(list, report).unwrap_or_default().iter();
    let items: Vec<_> =
        items.filter_map(|item| Some((DESCRIPTORS.choose(item, report)?, item))).collect();
    let marks = items.iter().filter(|(layout, _)| layout.name == "mode").count();
    let mut modes = base_modes(input);
    let unmarked = base_modes(input).count().saturating_sub(marks);
    let mut slots: Vec<_> = modes.by_ref().take(unmarked).map(Slot::Timing).collect();
    for (layout, item) in items {
        if layout.name != "mode" {
            slots.push(Slot::Descriptor(layout, item));
        } else if let Some(mode) = modes.next() {
            spec::table::reject_unknown_keys(item, &["type"], report);
            slots.push(Slot::Timing(mode));
        } else if report.is_intact("mode") {
            report.add(Check::EdidSpace, &item.place, "no mode is left to fill this descriptor");
        }
    }
    if slots.len() > SLOTS {
        let message = format!(
            "the base block holds {SLOTS} modes and descriptors together, and the spec has {}",
            slots.len()
        );
        let diagnostic =
            report.add(Check::EdidSpace, &list.place.of_key(), message).help(ELSEWHERE);
        if let Some(last) = base_modes(input).last() {
            diagnostic.also(&last.node.place, "the last mode of the base block");
        }
    }
    slots
}

fn product_name(input: &Input<'_>, report: &mut Report) -> Vec<u8> {
    if let Some(name) = input.table.get("name") {
        return record::text(name, TEXT_LEN, report).unwrap_or_default();
    }
    let name = input.name;
    let message = if !name.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        "the EDID's product name is printable ASCII, and this name is not".into()
    } else if name.len() > TEXT_LEN {
        format!(
            "this name has {} bytes, and the EDID's product name holds {TEXT_LEN} at most",
            name.len()
        )
    } else {
        return name.as_bytes().into();
    };
    report
        .add(Check::EdidField, &name.place, message)
        .help("give the EDID a `name` of its own, under [edid]");
    Vec::new()
}

fn derive_range(record: &mut Record, layout: &Layout, block: &[u8], form: Form, input: &Input<'_>) {
    let codes = range::covering(input.modes, &range::named_modes(block, form));
    for (bits, code) in RANGE_LIMITS.into_iter().zip(codes.unwrap_or_default()) {
        record.put(bits, code);
    }
    if layout.name == "range" {
        record.put(RANGE_FORMULA, form.default_formula(block));
    }
}

impl Form {
    /// The formula of a range descriptor that states none: GTF where "no formula" is not allowed.
    fn default_formula(self, block: &[u8]) -> u32 {
        (self.is_at_least(4) && base::CONTINUOUS.get(block) == 0).into()
    }
}
