//! The JSON Schema of specs, from the same tables and layouts that read them.

use panel_catalog::{ENTRIES, Entry};
use panel_spec::internal::Check;
use panel_spec::internal::edid::base::{Form, Screen};
use panel_spec::internal::edid::codec::Codec;
use panel_spec::internal::edid::layout::{Family, Field, Part};
use panel_spec::internal::edid::{cta, descriptor, displayid, extension, timing};
use panel_spec::internal::quantity::Dimension;
use panel_spec::internal::source::PROFILES;
use panel_spec::internal::spec::Block;
use panel_spec::internal::spec::{COLUMNS, EXACT, Key, Shape, Spec, Value as _};
use serde_json::{Value, json};

/// The schema, in draft 7. No key is required, since a spec that extends another may leave any
/// out. Words are offered in their usual spelling.
pub fn schema() -> Value {
    let mut root = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Panel spec, format 1",
    });
    merge(&mut root, of_shape(&Spec::shape()));
    let waivable = Check::ALL.iter().filter(|check| check.is_waivable());
    let reasons = waivable.map(|check| {
        (
            check.name(),
            described(of_shape(&Shape::Map(Box::new(Shape::Text))), check.guards_against()),
        )
    });
    merge(&mut root["properties"]["waivers"], object(reasons));
    let code = described(
        json!({ "type": "integer" }),
        "The code as a number, for a value that has no name.",
    );
    root["definitions"] = json!({
        "raw_code": object([("raw", code)]),
        "raw_bytes": { "type": "object", "additionalProperties": { "type": "string" } },
        "descriptor": of_family(descriptor::DESCRIPTORS),
        "cta_block": of_family(cta::BLOCKS),
        "displayid_block": of_family(displayid::BLOCKS),
    });
    offer_bundled_names(&mut root["properties"]);
    root
}

/// Offers the catalog's names where a key takes one. Such a key also takes a path.
fn offer_bundled_names(keys: &mut Value) {
    let offer = |key: &mut Value, entries: &[Entry]| {
        let names: Vec<_> = entries.iter().map(|entry| entry.name).collect();
        key["anyOf"] = json!([{ "enum": names }, { "type": "string" }]);
    };
    offer(&mut keys["extends"], ENTRIES);
    offer(&mut keys["board"]["properties"]["second_sources"]["items"], ENTRIES);
    for (table, entries) in PROFILES {
        offer(&mut keys[table]["properties"]["profile"], entries);
    }
}

fn merge(into: &mut Value, from: Value) {
    if let (Value::Object(into), Value::Object(from)) = (into, from) {
        into.extend(from);
    }
}

fn described(mut schema: Value, doc: &str) -> Value {
    if !doc.is_empty() {
        schema["description"] = doc.into();
    }
    schema
}

fn object<'a>(properties: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    let properties: Value = properties.into_iter().collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

fn reference(name: &str) -> Value {
    json!({ "$ref": format!("#/definitions/{name}") })
}

/// A list, or a table that overrides items of an inherited list by their index or name.
fn list(item: Value) -> Value {
    json!({ "type": ["array", "object"], "items": item })
}

fn number(dimension: &Dimension) -> Value {
    if dimension.is_plain() {
        json!({ "type": ["number", "string"] })
    } else {
        json!({ "type": "string", "title": dimension.name })
    }
}

fn words(words: &[&str]) -> Value {
    let named = words.iter().filter(|word| !word.is_empty());
    let numbers = named.clone().filter_map(|word| word.parse::<serde_json::Number>().ok());
    let all: Value = named.map(|word| json!(word)).chain(numbers.map(Value::from)).collect();
    json!({ "enum": all })
}

fn of_shape(shape: &Shape) -> Value {
    match shape {
        Shape::Text => json!({ "type": "string" }),
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Number(dimension) => number(dimension),
        Shape::Row(dimension) => {
            let keys = COLUMNS.into_iter().chain([EXACT]);
            let columns = object(keys.map(|column| (column, number(dimension))));
            json!({ "anyOf": [number(dimension), columns] })
        }
        Shape::Choice(choices) => words(choices),
        Shape::ChoiceOrNumber(choices) => {
            json!({ "anyOf": [words(choices), { "type": "integer" }] })
        }
        Shape::Either(forms) => json!({ "anyOf": forms.iter().map(of_shape).collect::<Vec<_>>() }),
        Shape::List(item) => list(of_shape(item)),
        Shape::Map(value) => json!({ "type": "object", "additionalProperties": of_shape(value) }),
        Shape::Table(keys) => of_keys(keys),
        Shape::Open(keys, others) => {
            let mut table = of_keys(keys);
            table["additionalProperties"] = of_shape(others);
            table
        }
        Shape::Edid => edid(),
        Shape::ModeEdid => {
            let flags = [timing::flag_fields(0, false), timing::flag_fields(0, true)].concat();
            let fields = [
                &timing::SIZE_FIELDS[..],
                &flags,
                &[timing::MODULE_REVISION, timing::PREFERRED, timing::YCBCR420],
                timing::DISPLAYID_FIELDS,
            ]
            .concat();
            with(
                of_fields(&fields),
                [(
                    "block",
                    of_shape(&Block::shape()),
                    "Where the EDID stores the mode. The default is `base`.",
                )],
            )
        }
    }
}

fn of_keys(keys: &[Key]) -> Value {
    let schema = |key: &Key| required(described(of_shape(&key.shape), key.doc), key.required);
    object(keys.iter().map(|key| (key.name, schema(key))))
}

fn required(mut schema: Value, is_required: bool) -> Value {
    if is_required && let Some(doc) = schema["description"].as_str() {
        schema["description"] = format!("{doc} Required.").into();
    }
    schema
}

/// Adds keys that are no fields of a layout, unless the layout has them.
fn with<const N: usize>(mut table: Value, keys: [(&str, Value, &str); N]) -> Value {
    for (key, schema, doc) in keys {
        if table["properties"].get(key).is_none() {
            table["properties"][key] = described(schema, doc);
        }
    }
    table
}

fn raw() -> (&'static str, Value, &'static str) {
    (
        "raw",
        json!({ "allOf": [reference("raw_bytes")] }),
        "Bits that no key accounts for, as hex under their offset.",
    )
}

fn count(key: &'static str, doc: &'static str) -> (&'static str, Value, &'static str) {
    (key, json!({ "type": "integer" }), doc)
}

const MODES: &str = "How many of the spec's modes are stored here. The default is as many as fit.";

fn typed(name: &str, doc: &str, table: Value) -> Value {
    let mut table = described(with(table, [("type", json!({ "const": name }), "")]), doc);
    table["required"] = json!(["type"]);
    table
}

fn edid() -> Value {
    let forms = [(true, Screen::Size), (false, Screen::Landscape), (true, Screen::Portrait)];
    let fields: Vec<_> = forms
        .into_iter()
        .flat_map(|(digital, screen)| {
            Form { version: Form::DEFAULT_VERSION, digital, screen }.fields()
        })
        .collect();
    let padding = || {
        let keys = [
            count("offset", "The offset of the first byte in the extension."),
            ("data", json!({ "type": "string" }), "The bytes, in hex."),
        ];
        (
            "padding",
            with(object([]), keys),
            "Bytes that a vendor has put where the standard has zeros.",
        )
    };
    let blocks = |name| ("blocks", list(reference(name)), "The data blocks, in order.");
    let offset =
        count("timings_offset", "Where the timings start. The default is right after the blocks.");
    let sections = [displayid::header(0x20), displayid::header(0x13)].concat();
    let cta_keys = [blocks("cta_block"), count("modes", MODES), offset, padding(), raw()];
    let displayid_keys = [blocks("displayid_block"), padding(), raw()];
    let extensions = json!({ "anyOf": [
        typed("cta", "A CTA-861 extension.", with(of_fields(cta::HEADER), cta_keys)),
        typed("displayid", "One DisplayID section.", with(of_fields(&sections), displayid_keys)),
        typed("block-map", "EDID 1.3's list of extensions.", of_fields(extension::BLOCK_MAP)),
        typed("unknown", "A structure that has no type of its \
             own here, given as bytes.", of_fields(extension::UNKNOWN)),
    ] });
    let keys = [
        (
            "name",
            json!({ "type": "string", "maxLength": 13 }),
            "The product name. The default is `panel.name`.",
        ),
        (
            "descriptors",
            list(reference("descriptor")),
            "The descriptors after the modes. The default is the name and the range.",
        ),
        (
            "extension",
            list(extensions),
            "The extension blocks. A DisplayID extension is added if a mode needs one.",
        ),
        count(
            "extension_count",
            "The number of extensions that the base block states, if that differs from the \
             true number.",
        ),
        raw(),
    ];
    with(of_fields(&fields), keys)
}

fn of_fields(fields: &[Field]) -> Value {
    let mut table = object([]);
    for field in fields {
        let schema = required(described(of_part(field.part), field.doc), field.required);
        match field.key.split_once('.') {
            None if field.key.is_empty() => return schema,
            None => table["properties"][field.key] = schema,
            Some((head, tail)) => {
                if table["properties"].get(head).is_none() {
                    table["properties"][head] = object([]);
                }
                table["properties"][head]["properties"][tail] = schema;
            }
        }
    }
    table
}

fn of_part(part: Part) -> Value {
    // The only blocks that lie inside another structure are CTA's.
    let items = |family: &Family| {
        if family.length.is_some() { reference("cta_block") } else { of_family(family) }
    };
    let named = match part {
        Part::Code(_, Codec::Flag(_)) => return json!({ "type": "boolean" }),
        Part::Code(_, Codec::Hex) => return json!({ "type": ["integer", "string"] }),
        Part::Code(_, Codec::Word(word)) => {
            json!({ "type": ["number", "string"], "title": word.expects })
        }
        Part::Code(bits, Codec::Scale(scale)) => {
            let special =
                scale.special.map_or(String::new(), |(_, word)| format!(", or \"{word}\""));
            json!({ "type": ["number", "string"], "title": scale.span(bits.most()) + &special })
        }
        Part::Code(_, Codec::Choice(choices)) => words(choices),
        Part::Code(_, Codec::Set(members)) => json!({ "type": "array", "items": words(members) }),
        Part::Text(..) | Part::CountedText(_) => return json!({ "type": "string" }),
        Part::Data(..) | Part::Padding(_) | Part::Tail => {
            return json!({ "type": "string", "title": "hex bytes" });
        }
        Part::Counted(count, family) if count.most() == 1 => return items(family),
        Part::List(_, _, family) | Part::Counted(_, family) => return list(items(family)),
    };
    json!({ "anyOf": [named, reference("raw_code")] })
}

fn of_family(family: &Family) -> Value {
    let mut kinds = family.layouts.iter().map(|layout| {
        let mut table = of_fields(layout.fields);
        if table.get("properties").is_none() {
            return table;
        }
        if family.length.is_some() {
            table = with(
                table,
                [count("length", "The bytes after the header, where zeros follow the last key.")],
            );
        }
        if layout.name.starts_with("timings") {
            table = with(table, [count("modes", MODES)]);
        }
        table = with(table, [raw()]);
        if family.layouts.len() > 1 { typed(layout.name, layout.doc, table) } else { table }
    });
    if family.layouts.len() == 1 {
        kinds.next().unwrap_or_default()
    } else {
        json!({ "anyOf": kinds.collect::<Value>() })
    }
}
