//! `panel export --to rust-board`. The test `boards` builds what it writes.

use std::fs;

use panel_tests::{Scratch, assert_has, bundled};

use crate::{PANEL, panel};

/// The manual's check for a user's CI.
const CHECK: &str = "panel export board.toml --to rust-board | diff src/board.rs -";

#[test]
fn each_bundled_board_gives_a_formatted_module_that_starts_it() {
    let names = panel_catalog::ENTRIES.iter().map(|entry| entry.name);
    let boards: Vec<_> = names.filter(|name| bundled(name).sheet.board.is_some()).collect();
    assert!(boards.contains(&"stm32f469i-disco"));
    for board in boards {
        let text = panel(&["export", board, "--to", "rust-board"]).ends(0).out;
        let parts = ["\npub mod board {\n", "fn start(parts: Parts)", "($peripherals:ident) =>"];
        assert_has(&text, &parts);
        let is_emptied = |line: &&str| line.ends_with("!();") || line.ends_with("! {}");
        assert_eq!(text.lines().find(is_emptied), None, "{board}");
        assert_eq!(text.contains("pub enum Source"), !bundled(board).second_sources.is_empty());
    }
}

#[test]
fn the_export_of_a_panel_says_that_it_leaves_a_board_out() {
    let board = panel(&["export", "stm32f746g-disco", "--to", "rust"]).ends(0);
    assert_has(&board.err, &["warning: ", "leaves out", "`--to rust-board`"]);
    assert!(!board.out.contains("fn start(") && !board.out.contains("rust-board"));
    assert_eq!(panel(&["export", "B156HW03", "--to", "rust"]).ends(0).err, "");
}

#[test]
fn a_spec_without_a_whole_board_is_refused_and_the_file_stays() {
    let folder = Scratch::default();
    folder.write("board.rs", "as it was");
    for (spec, words) in [
        ("extends = 'B156HW03'", &["board.toml: B156HW03 is not a board", "`--to rust`"]),
        ("extends = 'B156HW03'\nboard.name = 'MINE'", &["MINE is not a board", "with its pins"]),
        ("extends = 'RK043FN48H'\nboard.chip = 'STM32F746NG'", &["no `rgb`", "board.toml:2"]),
    ] {
        let arguments = ["export", "board.toml", "--to", "rust-board", "-o", "board.rs"];
        assert_has(&folder.write("board.toml", spec).run(PANEL, &arguments).ends(1).err, words);
        assert_eq!(fs::read_to_string(folder.path("board.rs")).unwrap(), "as it was");
    }
}

#[test]
#[ignore = "needs sh and diff"]
fn the_check_for_ci_passes_only_while_the_file_matches_its_spec() {
    const SPEC: &str = "extends = 'stm32f746g-disco'\n";
    let [author, ci] = &<[Scratch; 2]>::default();
    let arguments = ["export", "board.toml", "--to", "rust-board"];
    let code = author.write("board.toml", SPEC).run(PANEL, &arguments).ends(0).out;
    let script = format!("panel() {{ \"$0\" \"$@\"; }}; {CHECK}");
    let check = |spec: &str, code: &str| {
        ci.write("board.toml", spec).write("src/board.rs", code).run("sh", &["-c", &script, PANEL])
    };

    check(SPEC, &code).ends(0);
    let edited = code.replace("PK3", "PK4");
    assert_has(&check(SPEC, &edited).ends(1).out, &["PK4"]);
    let moved = format!("{SPEC}board.signals.backlight.pin = 'PG6'");
    assert_has(&check(&moved, &code).ends(1).out, &["PG6"]);
    assert_has(&check(&format!("{SPEC}board.chpi = 1"), &code).ends(1).err, &["`chip`"]);
}
