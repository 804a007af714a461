//! Each stage of `panel-spec` uses only those before it, so there is no import circle.

use std::fs;
use std::path::Path;

use panel_tests::root;

const ORDER: [&str; 19] = [
    "size_limit", "diagnostic", "identifier", "quantity", "source", "spec", "model", "resolve",
    "fit", "board", "check", "edid", "schedule", "codegen", "waivers", "compile", "request",
    "build", "internal",
];

fn text_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| text_under(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

/// The modules that `text` names after `crate::`.
fn used(text: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for rest in text.split("crate::").skip(1) {
        match rest.strip_prefix('{') {
            Some(list) => names.extend(list.split('}').next().unwrap().split(',').map(str::trim)),
            None => names.extend(rest.split(|c: char| !c.is_alphanumeric() && c != '_').next()),
        }
    }
    names
}

#[test]
fn no_stage_uses_a_later_one() {
    let rank = |name: &str| ORDER.iter().position(|known| *known == name).expect(name);
    for entry in fs::read_dir(root("panel-spec/src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name == "lib" {
            continue;
        }
        for other in used(&text_under(&path)) {
            assert!(rank(other) <= rank(name), "`{name}` uses `{other}`");
        }
    }
}
