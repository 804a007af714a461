//! The manual's examples work, its links lead somewhere, and it keeps its shape.

use std::fs;
use std::path::Path;

use panel_tests::{Scratch, assert_current, assert_has, root};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::{PANEL, trace};

/// The pages whose specs a Rust example reads, from their copies in `tests`. The first of them is
/// the page's own TOML, and its commands make the others.
const SPECS_OF_PAGES: [(&str, &[&str]); 4] = [
    ("docs/guide/3-datasheet.md", &["specs/panel.toml"]),
    ("docs/guide/5-init-table.md", &["specs/square.toml", "specs/square-init.toml"]),
    ("docs/guide/6-your-circuit.md", &["specs/h743.toml"]),
    ("docs/reference/bridges.md", &["specs/bridged.toml"]),
];

/// The text of a file, by its path in the checkout.
fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root("").join(path)).expect("the file").replace("\r\n", "\n")
}

/// The paths of the pages in a folder, and in the folders inside it.
fn pages_in(folder: &str) -> Vec<String> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(root(folder)).expect("the folder") {
        let path = format!("{folder}/{}", entry.expect("an entry").file_name().display());
        if root(&path).is_dir() {
            pages.extend(pages_in(&path));
        } else if path.ends_with(".md") {
            pages.push(path);
        }
    }
    pages.sort();
    pages
}

/// The README and every page of the manual.
fn pages() -> Vec<String> {
    [vec!["README.md".into()], pages_in("docs")].concat()
}

/// Each block of code, with the word that names its language.
fn blocks(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').expect("a whole line"))
}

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
    let text = read(page);
    let (mut tables, mut calls) = (Vec::new(), 0);
    for (language, code) in blocks(&text) {
        match language {
            "toml" if !code.starts_with("[dependencies]") => {
                tables.push(code);
                folder.write(spec, tables.join("\n"));
            }
            "c" => _ = folder.write("init.c", code),
            "console" => {
                for call in code.split("$ panel ").skip(1) {
                    let (line, shown) = call.split_once('\n').expect("a whole line");
                    let ran = folder.run(PANEL, &words(line));
                    let ran = ran.ends(shown.starts_with("error").into());
                    let actual = ran.err + &ran.out;
                    assert!(is_shown(shown, &actual), "{page}: `{line}` prints:\n{actual}");
                    calls += 1;
                }
            }
            _ => {}
        }
    }
    assert!(calls > 0, "{page}");
    folder
}

/// The words of a shell's line, up to any comment.
fn words(line: &str) -> Vec<&str> {
    let words = line.split_whitespace().take_while(|word| *word != "#");
    words.map(|word| word.trim_matches('\'')).collect()
}

#[test]
fn each_command_prints_what_is_shown() {
    for page in pages() {
        let has_own_specs = SPECS_OF_PAGES.iter().any(|(path, _)| *path == page);
        if !has_own_specs && read(&page).contains("```console") {
            let is_panel = page == "docs/guide/4-laptop-panel.md";
            run_page(&page, if is_panel { "panel.toml" } else { "board.toml" });
        }
    }
}

/// A block marked `sh` needs hardware or a file of the reader's, so it cannot be run.
#[test]
fn each_call_in_a_shell_block_has_valid_arguments() {
    let mut calls = 0;
    for page in pages() {
        let text = read(&page);
        let scripts = blocks(&text).filter(|(language, _)| *language == "sh");
        for line in scripts.flat_map(|(_, code)| code.split(['\n', '|'])) {
            if words(line).first() == Some(&"panel") {
                let parsed = panel_cli::command_line().try_get_matches_from(words(line));
                parsed.unwrap_or_else(|error| panic!("{page}: `{line}`: {error}"));
                calls += 1;
            }
        }
    }
    assert!(calls > 5);
}

#[test]
fn the_rust_examples_are_compiled_with_their_pages_specs() {
    for (page, specs) in SPECS_OF_PAGES {
        let folder = run_page(page, specs[0]);
        for spec in specs {
            let text = fs::read_to_string(folder.path(spec)).expect("the page makes it");
            assert_current(&format!("tests/{spec}"), &text);
        }
    }
}

#[test]
fn each_page_with_rust_is_a_doctest() {
    let doctests = read("tests/src/manual.rs");
    for page in pages() {
        let is_rust = |language: &str| language.starts_with("rust") && language != "rust,ignore";
        if blocks(&read(&page)).any(|(language, _)| is_rust(language)) {
            assert_has(&doctests, &[&format!("\"{page}\"")]);
        }
    }
}

#[test]
fn the_lines_that_need_a_hal_are_those_of_code_that_is_compiled() {
    let compiled = [
        "firmware-example/stm32h743/src/main.rs",
        "panel-macros/src/board_example.rs",
        "panel-core/src/hal/examples/embassy_rcc.rs",
        "panel-core/src/hal/examples/embassy_ltdc.rs",
    ];
    let compiled = compiled.map(read).concat();
    let mut count = 0;
    for page in pages() {
        for (_, block) in blocks(&read(&page)).filter(|(language, _)| *language == "rust,ignore") {
            for line in block.lines() {
                let code = line.split("//").next().unwrap_or_default().trim();
                assert!(compiled.contains(code), "{page}: `{code}` is not in an example");
            }
            count += 1;
        }
    }
    assert!(count >= 3);
}

/// Where a page's links and pictures lead.
fn links(text: &str) -> Vec<String> {
    let targets = Parser::new_ext(text, Options::ENABLE_TABLES).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => Some(dest_url),
        _ => None,
    });
    targets.map(String::from).collect()
}

/// The anchors that GitHub gives a page's headings.
fn anchors(text: &str) -> Vec<String> {
    let (mut anchors, mut title) = (Vec::new(), String::new());
    for event in Parser::new(text) {
        match event {
            Event::Start(Tag::Heading { .. }) => title.clear(),
            Event::Text(part) | Event::Code(part) => title += &part,
            Event::End(TagEnd::Heading(_)) => {
                title.retain(|letter| letter.is_alphanumeric() || " -_".contains(letter));
                anchors.push(title.to_lowercase().replace(' ', "-"));
            }
            _ => {}
        }
    }
    anchors
}

#[test]
fn each_link_leads_to_a_file_and_to_its_heading() {
    let (mut broken, mut count) = (Vec::new(), 0);
    for page in pages() {
        for link in links(&read(&page)).iter().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let path = if file.is_empty() { root(&page) } else { root(&page).with_file_name(file) };
            let has_anchor = || anchors(&read(&path)).iter().any(|name| name == anchor);
            if !path.exists() || !(anchor.is_empty() || has_anchor()) {
                broken.push(format!("{page}: {link}"));
            }
            count += 1;
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
    assert!(count > 100);
}

#[test]
fn the_index_has_each_page() {
    let listed = links(&read("docs/README.md"));
    for page in pages_in("docs").iter().filter(|page| *page != "docs/README.md") {
        assert!(listed.iter().any(|link| format!("docs/{link}") == *page), "{page}");
    }
}

#[test]
fn each_chapter_of_the_guide_leads_to_the_next() {
    for [chapter, next] in pages_in("docs/guide").array_windows() {
        let last = links(&read(chapter)).pop().unwrap_or_default();
        assert_eq!(format!("docs/guide/{last}"), *next, "{chapter}");
    }
}

/// Words are counted as `wc -w` counts them, so code and the bars of tables count too.
#[test]
fn the_guide_has_at_most_8000_words() {
    let chapters = pages_in("docs/guide");
    let count: usize = chapters.iter().map(|page| read(page).split_whitespace().count()).sum();
    assert!((1..=8000).contains(&count), "{count} words");
}

#[test]
fn no_page_has_the_name_of_another_in_its_own() {
    let pages = pages_in("docs");
    let name = |page: &str| page.rsplit('/').next().unwrap_or_default().replace(".md", "");
    for page in &pages {
        let singular = name(page).trim_end_matches('s').to_owned();
        let alike: Vec<_> = pages.iter().filter(|other| name(other).contains(&singular)).collect();
        assert_eq!(alike, [page]);
    }
}

/// A page that defines a term sets it in italics.
#[test]
fn only_the_glossary_defines_its_terms() {
    let glossary = read("docs/reference/glossary.md").to_lowercase();
    let terms = glossary.lines().filter_map(|row| row.strip_prefix("| ")?.split(" | ").next());
    let terms: Vec<_> = terms.collect();
    assert!(terms.contains(&"window"));
    for page in pages() {
        let text = read(&page).to_lowercase();
        for italic in terms.iter().flat_map(|term| [format!(" *{term}*"), format!(" *{term}s*")]) {
            assert!(!text.contains(&italic), "{page} defines{italic}");
        }
    }
}

#[test]
fn each_bundled_board_has_its_evidence() {
    let page = read("docs/reference/boards.md");
    for file in fs::read_dir(root("specs/boards")).expect("the folder") {
        let path = file.expect("an entry").path();
        assert_has(&page, &[&format!("| `{}` |", path.file_stem().expect("a name").display())]);
    }
}
