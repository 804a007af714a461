//! Released specs give the same bytes and modes.

use std::fs;
use std::process::Command;

use panel_tests::{Ran, root, run, unhex};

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
