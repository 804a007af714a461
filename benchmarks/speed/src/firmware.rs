//! What the toolkit adds to a cold build of real firmware.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use panel_tests::{Scratch, root, run};

use crate::measure::{Scores, medians, milliseconds};

const TARGET: &str = "thumbv7em-none-eabihf";
const MANIFEST: &str = "firmware-example/stm32h743/Cargo.toml";
/// Some compilers come with these built, so they count for neither side.
const STANDARD_LIBRARY: [&str; 2] = ["core", "compiler_builtins"];

/// Cargo runs the compiler through this, which logs the package and its CPU seconds.
const WRAPPER: &str = "#!/bin/sh\nexec time -a -o \"$CPU_LOG\" -f \"$CARGO_PKG_NAME v$CARGO_PKG_VERSION %U %S\" \"$@\"\n";

/// One run of the compiler.
struct Compilation<'a> {
    name: &'a str,
    version: &'a str,
    cpu_seconds: f64,
}

pub fn cold_build(scores: &mut Scores) {
    let others = packages_without_toolkit();
    let [toolkit, rest, spec, wall] = medians(3, |_| {
        let folder = Scratch::default();
        let wall_seconds = build(&folder) / 1000.0;
        let log = fs::read_to_string(folder.path("cpu.log")).expect("the wrapper writes it");
        let (mut toolkit, mut rest, mut spec) = (0.0, 0.0, 0.0);
        for Compilation { name, version, cpu_seconds } in log.lines().filter_map(compilation) {
            if STANDARD_LIBRARY.contains(&name) {
                continue;
            }
            if others.lines().any(|line| line.split(' ').take(2).eq([name, version])) {
                rest += cpu_seconds;
            } else {
                toolkit += cpu_seconds;
            }
            if name == "panel-spec" {
                spec += cpu_seconds;
            }
        }
        [toolkit, rest, spec, wall_seconds]
    });
    scores.ratio(
        "CPU time of the toolkit's crates / all others",
        [toolkit, rest],
        " s",
        Some(0.35),
    );
    scores.ratio("panel-spec / the toolkit's crates", [spec, toolkit], " s", None);
    println!("wall time of the whole cold build: {wall:.1} s");
}

/// A line for each package that the example would also need without the toolkit.
fn packages_without_toolkit() -> String {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(root("")).args(["tree", "--locked", "--manifest-path", MANIFEST]);
    command.args(["--target", TARGET, "--prefix", "none"]);
    command.args([
        "--prune", "panel-core", "--prune", "panel-macros", "--prune", "panel-embassy-stm32",
    ]);
    run(&mut command, &[]).ends(0).out
}

/// Builds the example into `folder`, and returns the milliseconds that this took.
fn build(folder: &Scratch) -> f64 {
    let wrapper = folder.write("wrapper", WRAPPER).path("wrapper");
    fs::set_permissions(&wrapper, fs::Permissions::from_mode(0o755)).expect("it is our own file");
    let mut command = Command::new(root("firmware-example/cross-cargo"));
    command.current_dir(root("")).args([TARGET, "build", "--locked", "--manifest-path", MANIFEST]);
    command.arg("--target-dir").arg(folder.path("target"));
    command.env("RUSTC_WRAPPER", wrapper).env("CPU_LOG", folder.path("cpu.log"));
    milliseconds(command, &[0])
}

/// `None` for a run that is of no package, as when cargo asks for the compiler's version.
fn compilation(line: &str) -> Option<Compilation<'_>> {
    let [name, version, user, system] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let cpu_seconds = user.parse::<f64>().ok()? + system.parse::<f64>().ok()?;
    Some(Compilation { name, version, cpu_seconds })
}
