//! The manual's commands print what it shows.

use std::fs;

use panel_tests::{Scratch, assert_current, root};

use crate::{PANEL, trace};

/// Whether `actual` is `shown`, in which a line of `...` stands for any lines.
fn is_shown(shown: &str, actual: &str) -> bool {
    let mut rest = actual.trim_end();
    let parts: Vec<_> = shown.split("...\n").map(str::trim_end).collect();
    for (index, part) in parts.iter().enumerate() {
        match rest.split_once(part) {
            Some((before, after)) if index > 0 || before.is_empty() => rest = after,
            _ => return false,
        }
    }
    rest.is_empty() || (parts.len() > 1 && parts.last() == Some(&""))
}

/// Runs a page's `console` blocks, with its TOML so far as `specs/board.toml`, which it returns.
fn run_page(page: &str) -> String {
    let folder = Scratch::default();
    folder.write("capture.vcd", trace::capture(&trace::GOOD, &["D0", "D1", "D2", "D3", "D4"]));
    let text = fs::read_to_string(root(page)).expect("the page").replace("\r\n", "\n");
    let (mut blocks, mut calls) = (Vec::new(), 0);
    for block in text.split("```").skip(1).step_by(2) {
        blocks.extend(block.strip_prefix("toml\n"));
        folder.write("specs/board.toml", blocks.join("\n"));
        for call in block.strip_prefix("console\n").unwrap_or("").split("$ panel ").skip(1) {
            let (line, shown) = call.split_once('\n').expect("a whole line");
            let arguments: Vec<_> = line.split(' ').map(|word| word.trim_matches('\'')).collect();
            let ran = folder.run(PANEL, &arguments).ends(shown.starts_with("error").into());
            let actual = ran.err + &ran.out;
            assert!(is_shown(shown, &actual), "{page}: `{line}` prints:\n{actual}");
            calls += 1;
        }
    }
    assert!(calls > 0, "{page}");
    blocks.join("\n")
}

#[test]
fn each_command_prints_what_is_shown() {
    for page in ["README.md", "docs/firmware.md", "docs/command.md"] {
        run_page(page);
    }
    // The manual's Rust examples are compiled with this file.
    assert_current("tests/specs/board.toml", &run_page("docs/new-panel.md"));
}
