//! The generated parts of the manual are current, and its specs compile.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};
use std::fs;

use panel_catalog::{CONTROLLERS, ENTRIES, Entry, HOSTS};
use panel_spec::internal::{Check, Severity};
use panel_tests::{assert_current, findings, root};
use serde_json::Value;

/// The line of a page that parts what is written by hand from what is generated.
const MARK: &str = "<!-- tests/spec/reference.rs writes the rest of this page, with BLESS=1. -->";

/// Fails unless a page of the reference has `generated` after its mark.
#[track_caller]
fn assert_generated(page: &str, generated: &str) {
    let path = format!("docs/reference/{page}");
    let text = fs::read_to_string(root(&path)).expect("the page").replace("\r\n", "\n");
    let (by_hand, _) = text.split_once(MARK).expect("the mark");
    assert_current(&path, &format!("{by_hand}{MARK}\n{generated}"));
}

#[test]
fn the_schema_is_current() {
    assert_current("docs/spec.schema.json", &format!("{}\n", panel_cli::schema::schema()));
}

#[test]
fn the_page_of_checks_is_complete() {
    let mut text = String::new();
    for (severity, title) in [
        (Severity::Fatal, "Errors that cannot be waived"),
        (Severity::Error, "Errors"),
        (Severity::Warning, "Warnings"),
        (Severity::Note, "Notes"),
    ] {
        text += &format!("\n## {title}\n\n| Check | Protects against |\n| --- | --- |\n");
        for check in Check::ALL.iter().filter(|check| check.severity() == severity) {
            text += &format!("| `{}` | {} |\n", check.name(), check.guards_against());
        }
    }
    assert_generated("checks.md", &text);
}

/// What a key takes, in a few words.
fn takes(schema: &Value) -> String {
    let reference = |schema: &Value| {
        schema["$ref"]
            .as_str()
            .map(|name| name.trim_start_matches("#/definitions/").replace('_', " "))
    };
    match &schema["anyOf"] {
        Value::Array(_) if schema["type"] == "string" => "string".into(),
        Value::Array(forms) if forms[0]["enum"].is_array() && forms[1]["type"] == "integer" => {
            format!("{}, or a number", takes(&forms[0]))
        }
        Value::Array(forms) if forms[1]["properties"]["typ"].is_object() => {
            format!("{}, or a row", takes(&forms[0]))
        }
        Value::Array(forms) if forms[1]["$ref"].is_string() => takes(&forms[0]),
        Value::Array(forms) if forms[1]["items"] == forms[0] => {
            format!("{}, or several", takes(&forms[0]))
        }
        Value::Array(_) => "tables".into(),
        _ if schema["items"].is_object() => format!("list of {}", takes(&schema["items"])),
        _ => match (&schema["enum"], schema["title"].as_str(), schema["type"].as_str()) {
            (Value::Array(words), ..) => {
                let words = words.iter().filter_map(Value::as_str);
                words.map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
            }
            (_, Some(title), _) => title.into(),
            (.., Some("object")) => "tables".into(),
            (.., Some(kind)) => kind.into(),
            _ => reference(schema).map_or("number".into(), |name| format!("{name}s")),
        },
    }
}

/// The rows of a table of keys: the keys, what they take, and what they mean.
#[derive(Default)]
struct KeyRows {
    rows: Vec<[String; 3]>,
    /// Where the rows of the latest `type` start.
    type_start: usize,
}

impl KeyRows {
    /// Keys of one `type` that take and mean the same share a row.
    fn add(&mut self, key: &str, takes: String, meaning: &str) {
        let mut earlier = self.rows[self.type_start..].iter_mut();
        match earlier.find(|row| row[1] == takes && row[2] == meaning) {
            Some([keys, ..]) => *keys += &format!(", `{key}`"),
            None => self.rows.push([format!("`{key}`"), takes, meaning.into()]),
        }
    }

    /// Adds a table's keys, and those of the tables inside it.
    fn add_table(&mut self, prefix: &str, schema: &Value) {
        for form in schema["anyOf"].as_array().into_iter().flatten() {
            let Some(name) = form["properties"]["type"]["const"].as_str() else { continue };
            let doc = form["description"].as_str().unwrap_or_default();
            self.rows.push([format!("**`{prefix}type = \"{name}\"`**"), String::new(), doc.into()]);
            self.type_start = self.rows.len();
            self.add_table(prefix, form);
        }
        for (key, value) in schema["properties"].as_object().into_iter().flatten() {
            let doc = value["description"].as_str().unwrap_or_default();
            // `raw`, `length` and `revision` go with every structure, and are described once.
            if value["const"].is_string()
                || value["allOf"].is_array()
                || doc.starts_with("The bytes after the header")
                || (key == "revision" && doc == "The block's version or revision.")
            {
                continue;
            }
            let key = format!("{prefix}{key}");
            if !value["properties"].is_object() {
                self.add(&key, takes(value), doc);
            } else if !doc.is_empty() {
                self.add(&key, "table".into(), doc);
            }
            if doc.ends_with("with the same keys.") || doc.contains("It has the keys of") {
                continue;
            }
            for (inner, mark) in
                [(value, "."), (&value["items"], "[]."), (&value["additionalProperties"], ".*.")]
            {
                self.add_table(&format!("{key}{mark}"), inner);
            }
        }
    }
}

#[test]
fn the_pages_of_keys_are_current() {
    let schema = panel_cli::schema::schema();
    let section = |title: &str, schema: &Value| {
        let doc = schema["description"].as_str().map_or(String::new(), |doc| format!("\n{doc}\n"));
        let mut keys = KeyRows::default();
        keys.add_table("", if schema["items"].is_object() { &schema["items"] } else { schema });
        if !schema["properties"].is_object() {
            keys.add_table("*.", &schema["additionalProperties"]);
        }
        let rows = keys.rows.into_iter().map(Vec::from);
        format!("\n## {title}\n{doc}{}", table(&["Key", "Takes", "Meaning"], rows))
    };
    let tables = schema["properties"].as_object().expect("keys").iter();
    let tables = tables.filter(|(key, _)| {
        !["format", "extends", "edid", "backlight_connector", "cautions", "waivers", "assumed"]
            .contains(&key.as_str())
    });
    let keys: String = tables
        .map(|(key, table)| {
            section(&if key == "mode" { "`[[mode]]`".into() } else { format!("`[{key}]`") }, table)
        })
        .collect();
    assert_generated("keys.md", &keys);

    let parts = [
        ("Descriptors", "descriptor"),
        ("CTA blocks", "cta_block"),
        ("DisplayID blocks", "displayid_block"),
    ];
    let parts = parts.map(|(title, name)| section(title, &schema["definitions"][name])).concat();
    assert_generated("edid.md", &(section("`[edid]`", &schema["properties"]["edid"]) + &parts));
}

/// A table with the columns of `head`.
fn table(head: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut text = format!("\n| {} |\n|{}\n", head.join(" | "), " --- |".repeat(head.len()));
    for row in rows {
        let _ = writeln!(text, "| {} |", row.join(" | "));
    }
    text
}

/// Words as code, with commas between them.
fn as_code(words: impl IntoIterator<Item = impl Display>) -> String {
    words.into_iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}

fn argument_row(argument: &clap::Arg) -> Vec<String> {
    let mut meaning = argument.get_help().map_or(String::new(), |help| format!("{help}. "));
    let values = argument.get_possible_values();
    if !values.is_empty() {
        meaning += &format!("One of {}.", as_code(values.iter().map(|value| value.get_name())));
    }
    vec![format!("`{argument}`"), meaning.trim_end().into()]
}

#[test]
fn the_page_of_the_command_line_is_current() {
    let mut panel = panel_cli::command_line().disable_help_subcommand(true);
    panel.build();
    let mut text = String::new();
    for command in panel.get_subcommands_mut() {
        let usage = command.render_usage().to_string().replace("Usage: ", "");
        let about = command.get_about().expect("a description");
        text += &format!("\n## `panel {}`\n\n{about}: `{usage}`\n", command.get_name());
        let rows: Vec<_> = command
            .get_arguments()
            .filter(|argument| !argument.is_global_set() && argument.get_id() != "help")
            .map(argument_row)
            .filter(|row| !row[1].is_empty())
            .collect();
        if !rows.is_empty() {
            text += &table(&["Argument", "Meaning"], rows);
        }
    }
    assert_generated("cli.md", &text);
}

/// The value at a dotted path.
fn at<'a>(file: &'a toml::Value, path: &str) -> Option<&'a toml::Value> {
    path.split('.').try_fold(file, |value, key| value.get(key))
}

/// The string at a dotted path, which is empty if the file has none.
fn text_at(file: &toml::Value, path: &str) -> String {
    at(file, path).and_then(toml::Value::as_str).unwrap_or_default().into()
}

/// The items of the list at a dotted path.
fn items_at<'a>(file: &'a toml::Value, path: &str) -> impl Iterator<Item = &'a toml::Value> {
    at(file, path).and_then(toml::Value::as_array).into_iter().flatten()
}

/// A link to the file of a catalog's entry, and that file's content.
fn catalog_file(folder: &str, entry: &Entry) -> (String, toml::Value) {
    let link = format!("[`{0}`](../../specs/{folder}{0}.toml)", entry.name);
    (link, toml::from_str(entry.text).expect("TOML"))
}

#[test]
fn the_page_of_the_catalog_is_current() {
    let (boards, panels): (Vec<_>, Vec<_>) =
        ENTRIES.iter().partition(|entry| catalog_file("", entry).1.get("board").is_some());
    let boards = boards.into_iter().map(|entry| {
        let (link, file) = catalog_file("boards/", entry);
        vec![link, text_at(&file, "board.description")]
    });
    let panels = panels.into_iter().map(|entry| {
        let (link, file) = catalog_file("", entry);
        let aliases = items_at(&file, "panel.aliases").filter_map(toml::Value::as_str);
        vec![link, text_at(&file, "panel.description"), as_code(aliases)]
    });
    let hosts = HOSTS.iter().map(|entry| {
        let (link, file) = catalog_file("hosts/", entry);
        let outputs = items_at(&file, "host.outputs").filter_map(toml::Value::as_str);
        let lines = items_at(&file, "host.firmware.chips").map(|chip| text_at(chip, "line"));
        let mut lines: Vec<_> = lines.collect();
        lines.dedup();
        let chips = if lines.is_empty() { text_at(&file, "host.name") } else { lines.join(", ") };
        let [hal, ram] = ["hal", "ram"].map(|key| text_at(&file, &format!("host.firmware.{key}")));
        vec![link, chips, as_code(outputs), hal, ram]
    });
    let controllers = CONTROLLERS.iter().map(|entry| {
        let (link, file) = catalog_file("controllers/", entry);
        let registers = at(&file, "controller.registers").and_then(toml::Value::as_table);
        let fields = registers.into_iter().flatten().map(|(_, field)| text_at(field, "means"));
        vec![link, as_code(fields.collect::<BTreeSet<_>>())]
    });
    let sections = [
        ("Boards", table(&["`--board`", "Description"], boards)),
        ("Panels", table(&["Name", "Description", "Other names"], panels)),
        (
            "Hosts",
            table(&["`host.profile`", "Chips", "Outputs", "HAL", "Own RAM for a frame"], hosts),
        ),
        ("Controllers", table(&["`controller.profile`", "Fields that are checked"], controllers)),
    ];
    let sections = sections.map(|(title, table)| format!("\n## {title}\n{table}"));
    assert_generated("catalog.md", &sections.concat());
}

/// A block that starts with `format` or `extends` is a spec. Any other adds to the spec before it.
#[test]
fn the_specs_in_the_manual_are_clean() {
    let mut count = 0;
    for page in
        ["docs/guide/3-datasheet.md", "docs/reference/spec-format.md", "docs/reference/edid.md"]
    {
        let (text, mut spec) = (fs::read_to_string(root(page)).expect("the page"), String::new());
        for block in text
            .split("```toml\n")
            .skip(1)
            .filter_map(|rest| rest.split("```").next())
            .filter(|block| !block.contains("dependencies]"))
        {
            if block.starts_with("format") || block.starts_with("extends") {
                spec.clear();
            }
            spec += block;
            // The guide's first step has no mode yet.
            if page.ends_with("datasheet.md") && !spec.contains("[limits]") {
                continue;
            }
            assert_eq!(findings(&spec).1, "", "{page}");
            count += 1;
        }
    }
    assert!(count > 8);
}
