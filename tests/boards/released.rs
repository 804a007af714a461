//! The projects that `panel new` of release 5a0b06e wrote, on today's crates.

use std::fs;

use panel_tests::{by_path, root};

use crate::emulators::Unicorn;
use crate::project::Project;

/// What the release's command was given as `--toolkit`.
const TOOLKIT: &str = r#" = { git = "https://example.com/toolkit.git" }"#;

/// Only the package's name and the source of the toolkit's crates differ from the release's files.
fn released(name: &str) -> Project {
    let folder = root("tests/release/5a0b06e").join(name);
    let text = |file| fs::read_to_string(folder.join(file)).unwrap();
    let project = Project::empty();
    for file in [".cargo/config.toml", "board.toml", "build.rs", "src/main.rs"] {
        project.write(file, &text(file));
    }
    let manifest = text("Cargo.toml").replace(name, project.name());
    let lines = manifest.lines().map(|line| match line.strip_suffix(TOOLKIT) {
        Some(own_crate) => by_path(own_crate),
        None => format!("{line}\n"),
    });
    project.write("Cargo.toml", &lines.collect::<String>());
    project
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn its_stm32_project_shows_the_card() {
    let project = released("stm32-project");
    let run = Unicorn::run(&project, &project.build(), &[]);
    assert_eq!(run.messages, ["starting", "the test card is on the screen"]);
    assert_eq!(run.picture().difference_from_card(&project), None);
}

#[test]
#[ignore = "needs a compiler for RISC-V"]
fn its_esp32_project_is_well_typed() {
    released("esp32-project").cargo("clippy", &["--", "-D", "warnings"]).ends(0);
}
