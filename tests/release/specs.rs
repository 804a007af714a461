//! Released specs give the same bytes and modes.

use std::fs;
use std::process::Command;

use panel_tests::{Ran, root, run, unhex};
use serde_json::Value;

fn panel(arguments: &[&str]) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_panel-under-test"));
    run(command.args(arguments).current_dir(root("tests/release/v0_1")), &[]).ends(0)
}

/// A paragraph of `results.txt` is a spec, its EDID in hex, and a modeline for each mode.
#[test]
fn each_gives_the_edid_and_the_modes_that_it_gave() {
    let results = fs::read_to_string(root("tests/release/v0_1/results.txt")).expect("the results");
    let results = results.replace("\r\n", "\n");
    let paragraphs: Vec<_> = results.split("\n\n").collect();
    assert_eq!(paragraphs.len(), 9);
    for paragraph in paragraphs {
        let (spec, rest) = paragraph.split_once('\n').expect("a name");
        let (edid, modelines) = rest.split_once('\n').expect("an EDID");
        assert_eq!(panel(&["edid", spec]).bytes, unhex(edid), "{spec}");
        let exported = panel(&["export", spec, "--to", "modeline"]).out;
        // A sync with no flag is negative in `MODES`, and an unstated one is exported with none.
        let modes = |text: &str| text.trim_end().replace(" -hsync", "").replace(" -vsync", "");
        assert_eq!(modes(&exported), modes(modelines), "{spec}");
    }
}

/// Fails unless `new` has all that `old` has. An object may have gained keys.
fn assert_kept(old: &Value, new: &Value, path: &str) {
    match (old, new) {
        (Value::Object(old), _) => {
            old.iter().for_each(|(key, old)| assert_kept(old, &new[key], &format!("{path}.{key}")));
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter().zip(new).for_each(|(old, new)| assert_kept(old, new, path));
        }
        _ => assert_eq!(old, new, "{path}"),
    }
}

/// Compares what `panel show --json` prints of `spec` with the file `json`, both in `release`. The
/// JSON has the EDID, the schedule, the packets, the dividers and the bridge's registers.
fn assert_shown_as_before(release: &str, spec: &str, json: &str) {
    let old = fs::read(root(&format!("tests/release/{release}/{json}"))).expect("the JSON");
    let new = panel(&["show", &format!("../{release}/{spec}"), "--json"]).bytes;
    let [mut old, new]: [Value; 2] =
        [old, new].map(|bytes| serde_json::from_slice(&bytes).expect("it is JSON"));
    // What a profile assumes is text for people.
    old.as_object_mut().expect("an object").remove("assumed");
    assert_kept(&old, &new, spec);
}

#[test]
fn commands_a_host_and_a_bridge_give_what_they_gave() {
    for name in ["commands", "host", "bridge"] {
        assert_shown_as_before("5d2e254", &format!("{name}.toml"), &format!("{name}.json"));
    }
}

#[test]
fn a_supervised_panel_and_whole_boards_give_what_they_gave() {
    assert_shown_as_before("5a0b06e", "supervised.toml", "supervised.json");
    for name in ["stm32-project", "esp32-project"] {
        assert_shown_as_before("5a0b06e", &format!("{name}/board.toml"), &format!("{name}.json"));
    }
}
