//! Measures speed, and exits 1 if a target is missed. Needs `edid-decode` and GNU `time`.
//!
//! An argument, `builds` or `command`, runs that half alone.

mod builds;
mod command;
mod measure;

use std::process::{Command, ExitCode};

use measure::Scores;
use panel_tests::{root, run};

fn main() -> ExitCode {
    let half = std::env::args().nth(1);
    if !matches!(half.as_deref(), None | Some("builds" | "command")) {
        eprintln!("usage: speed-benchmark [builds | command]");
        return ExitCode::from(2);
    }
    let build = ["build", "--release", "-p", "panel-cli", "--target-dir", "target"];
    run(Command::new(env!("CARGO")).args(build).current_dir(root("")), &[]).ends(0);
    let panel = root("target/release/panel").display().to_string();

    let mut scores = Scores::default();
    if half.as_deref() != Some("builds") {
        command::against_edid_decode(&panel, &mut scores);
        command::growth(&panel, &mut scores);
        command::refusals(&panel, &mut scores);
    }
    if half.as_deref() != Some("command") {
        builds::cold(&mut scores);
        builds::after_an_edit(&panel, &mut scores);
        builds::with_a_fit(&mut scores);
        builds::many_panels(&mut scores);
    }
    if scores.has_missed() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
