//! Measures speed, and exits 1 if a target is missed. Needs `edid-decode` and GNU `time`.
//!
//! An argument, `firmware`, `rebuilds` or `command`, runs only that part.

mod builds;
mod command;
mod firmware;
mod measure;

use std::process::{Command, ExitCode};

use measure::Scores;
use panel_tests::{root, run};

const PARTS: [&str; 3] = ["firmware", "rebuilds", "command"];

fn main() -> ExitCode {
    let only = std::env::args().nth(1);
    if only.as_deref().is_some_and(|part| !PARTS.contains(&part)) {
        eprintln!("usage: speed-benchmark [{}]", PARTS.join(" | "));
        return ExitCode::from(2);
    }
    let is_wanted = |part| only.as_deref().is_none_or(|only| only == part);

    let mut scores = Scores::default();
    if is_wanted("firmware") {
        firmware::cold_builds(&release_command(), &mut scores);
    }
    if is_wanted("rebuilds") {
        builds::after_an_edit(&release_command(), &mut scores);
        builds::with_a_fit(&mut scores);
        builds::many_panels(&mut scores);
    }
    if is_wanted("command") {
        let panel = release_command();
        command::against_edid_decode(&panel, &mut scores);
        command::growth(&panel, &mut scores);
        command::refusals(&panel, &mut scores);
    }
    if scores.has_missed() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

/// Builds the `panel` command, and returns its path.
fn release_command() -> String {
    let build = ["build", "--release", "-p", "panel-cli", "--target-dir", "target"];
    run(Command::new(env!("CARGO")).args(build).current_dir(root("")), &[]).ends(0);
    root("target/release/panel").display().to_string()
}
