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

/// Runs a page's `console` blocks in a folder, which it returns. The page's TOML so far is the
/// file `spec` there, and its C is `init.c`.
fn run_page(page: &str, spec: &str) -> Scratch {
    let folder = Scratch::default();
    folder.write("capture.vcd", trace::capture(&trace::GOOD, &["D0", "D1", "D2", "D3", "D4"]));
    let text = fs::read_to_string(root(page)).expect("the page").replace("\r\n", "\n");
    let (mut blocks, mut calls) = (Vec::new(), 0);
    for block in text.split("```").skip(1).step_by(2) {
        blocks.extend(block.strip_prefix("toml\n").filter(|it| !it.starts_with("[dependencies]")));
        folder.write(spec, blocks.join("\n"));
        if let Some(code) = block.strip_prefix("c\n") {
            folder.write("init.c", code);
        }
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
    folder
}

#[test]
fn each_command_prints_what_is_shown() {
    run_page("README.md", "board.toml");
    for page in ["docs/firmware.md", "docs/command.md"] {
        run_page(page, "specs/board.toml");
    }
    run_page("docs/boards.md", "board.toml");
}

#[test]
fn the_rust_examples_are_compiled_with_their_pages_specs() {
    let pages: &[(_, &[_])] = &[
        ("docs/new-panel.md", &["specs/board.toml"]),
        ("docs/commands.md", &["specs/square.toml", "specs/square-init.toml"]),
        ("docs/hosts.md", &["specs/h743.toml"]),
        ("docs/bridge.md", &["specs/bridged.toml"]),
    ];
    for (page, specs) in pages {
        let folder = run_page(page, specs[0]);
        for spec in *specs {
            let text = fs::read_to_string(folder.path(spec)).expect("the page makes it");
            assert_current(&format!("tests/{spec}"), &text);
        }
    }
}

#[test]
fn the_lines_that_need_a_hal_are_those_of_code_that_is_compiled() {
    let read = |path: &str| fs::read_to_string(root(path)).expect("the file").replace("\r\n", "\n");
    let compiled = [
        "firmware-example/stm32h743/src/main.rs",
        "panel-macros/src/board_example.rs",
        "panel-core/src/hal/examples/embassy_rcc.rs",
        "panel-core/src/hal/examples/embassy_ltdc.rs",
    ];
    let compiled = compiled.map(read).concat();
    for page in ["README.md", "docs/hosts.md", "docs/boards.md"] {
        let text = read(page);
        let blocks: Vec<_> = text.split("```rust,ignore\n").skip(1).collect();
        assert!(!blocks.is_empty(), "{page}");
        for line in blocks.iter().flat_map(|block| block.lines().take_while(|line| *line != "```"))
        {
            let code = line.split("//").next().unwrap_or_default().trim();
            assert!(compiled.contains(code), "{page}: `{code}` is not in an example");
        }
    }
}
