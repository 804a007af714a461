//! The generated parts of the manual are current, and its specs compile.

use std::fmt::Write;
use std::fs;

use panel_spec::internal::{Check, Severity};
use panel_tests::{assert_current, findings, root};
use serde_json::Value;

#[test]
fn the_schema_is_current() {
    assert_current("docs/spec.schema.json", &format!("{}\n", panel_cli::schema::schema()));
}

#[test]
fn the_page_of_checks_is_complete() {
    let page = fs::read_to_string(root("docs/checks.md")).expect("the page");
    let mut text = page.split("\n## ").next().expect("an introduction").to_owned();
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
    assert_current("docs/checks.md", &text);
}

/// What a key takes, in a few words.
fn takes(schema: &Value) -> String {
    let reference = |schema: &Value| {
        schema["$ref"]
            .as_str()
            .map(|name| name.trim_start_matches("#/definitions/").replace('_', " "))
    };
    match &schema["anyOf"] {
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

/// The rows for a table's keys, and for the tables inside it.
fn rows(text: &mut String, prefix: &str, schema: &Value) {
    for form in schema["anyOf"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|form| form["properties"]["type"]["const"].is_string())
    {
        let name = form["properties"]["type"]["const"].as_str().unwrap_or_default();
        let _ = writeln!(
            text,
            "| **`{prefix}type = \"{name}\"`** | | {} |",
            form["description"].as_str().unwrap_or_default()
        );
        rows(text, prefix, form);
    }
    for (key, value) in schema["properties"].as_object().into_iter().flatten() {
        let doc = value["description"].as_str().unwrap_or_default();
        // `raw` and `length` go with every structure, and are described once.
        if value["const"].is_string()
            || value["allOf"].is_array()
            || doc.starts_with("The bytes after the header")
        {
            continue;
        }
        if !value["properties"].is_object() || !doc.is_empty() {
            let _ = writeln!(
                text,
                "| `{prefix}{key}` | {} | {doc} |",
                if value["properties"].is_object() { "table".into() } else { takes(value) }
            );
        }
        if doc.ends_with("with the same keys.") {
            continue;
        }
        for (inner, mark) in
            [(value, "."), (&value["items"], "[]."), (&value["additionalProperties"], ".*.")]
        {
            rows(text, &format!("{prefix}{key}{mark}"), inner);
        }
    }
}

#[test]
fn the_pages_of_keys_are_current() {
    let schema = panel_cli::schema::schema();
    let section = |title: &str, table: &Value| {
        let mut text = format!(
            "\n## {title}\n\n{}| Key | Takes | Meaning |\n| --- | --- | --- |\n",
            table["description"].as_str().map_or(String::new(), |doc| format!("{doc}\n\n"))
        );
        rows(&mut text, "", if table["items"].is_object() { &table["items"] } else { table });
        text
    };
    let introduction = |path| {
        fs::read_to_string(root(path))
            .expect("the page")
            .split("\n## ")
            .next()
            .expect("an introduction")
            .to_owned()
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
    assert_current("docs/keys.md", &(introduction("docs/keys.md") + &keys));

    let parts = [
        ("Descriptors", "descriptor"),
        ("CTA blocks", "cta_block"),
        ("DisplayID blocks", "displayid_block"),
    ];
    let parts = parts.map(|(title, name)| section(title, &schema["definitions"][name])).concat();
    assert_current(
        "docs/edid-keys.md",
        &(introduction("docs/edid-keys.md")
            + &section("`[edid]`", &schema["properties"]["edid"])
            + &parts),
    );
}

/// A block that starts with `format` or `extends` is a spec. Any other adds to the spec before it.
#[test]
fn the_specs_in_the_manual_are_clean() {
    let mut count = 0;
    for page in ["docs/new-panel.md", "docs/spec.md", "docs/edid.md"] {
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
            // The tutorial's first step has no mode yet.
            if page.ends_with("new-panel.md") && !spec.contains("[limits]") {
                continue;
            }
            assert_eq!(findings(&spec).1, "", "{page}");
            count += 1;
        }
    }
    assert!(count > 8);
}
