//! What the toolkit adds to a cold build of real firmware.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use panel_tests::{Scratch, changed, root, run};

use crate::measure::{Scores, medians, milliseconds};

const TARGET: &str = "thumbv7em-none-eabihf";
const EXAMPLE: &str = "firmware-example/stm32h743";
/// The toolkit's crates that a firmware names. The generator comes with the last.
const TOOLKIT: [&str; 3] = ["panel-core", "panel-embassy-stm32", "panel-macros"];
/// Some compilers come with these built, so they count for neither side.
const STANDARD_LIBRARY: [&str; 2] = ["core", "compiler_builtins"];

/// Cargo runs the compiler through this, which logs the package and its CPU seconds.
const WRAPPER: &str = "#!/bin/sh\nexec time -a -o \"$CPU_LOG\" -f \"$CARGO_PKG_NAME v$CARGO_PKG_VERSION %U %S\" \"$@\"\n";

/// One way to build the example.
struct Setup {
    name: &'static str,
    manifest: PathBuf,
    /// The crates of [`TOOLKIT`] that it depends on.
    toolkit: &'static [&'static str],
    /// Whether path dependencies are built incrementally, which is Cargo's default.
    is_incremental: bool,
    /// The most that the toolkit may add.
    target: Option<f64>,
}

/// One run of the compiler.
struct Compilation<'a> {
    name: &'a str,
    version: &'a str,
    cpu_seconds: f64,
}

pub fn cold_builds(panel: &str, scores: &mut Scores) {
    let (with_macro, exported) = (root(EXAMPLE).join("Cargo.toml"), exported_example(panel));
    let setups = [
        Setup {
            name: "with the macro and CARGO_INCREMENTAL=0",
            manifest: with_macro.clone(),
            toolkit: &TOOLKIT,
            is_incremental: false,
            target: Some(0.22),
        },
        Setup {
            name: "with the macro and Cargo's defaults",
            manifest: with_macro,
            toolkit: &TOOLKIT,
            is_incremental: true,
            target: None,
        },
        Setup {
            name: "with the exported file and Cargo's defaults",
            manifest: exported.path("Cargo.toml"),
            toolkit: &TOOLKIT[..2],
            is_incremental: true,
            target: Some(0.05),
        },
    ];
    println!("CPU time of the toolkit's crates / all others");
    for setup in setups {
        let others = setup.packages_without_toolkit();
        let [toolkit, rest, spec, wall] = medians(3, |_| setup.seconds(&others));
        scores.ratio(setup.name, [toolkit, rest], " s", setup.target);
        println!("    panel-spec takes {spec:.1} s, and the whole build {wall:.1} s of wall time");
    }
}

/// A copy of the example that has the code of its board in a file, and no macro.
fn exported_example(panel: &str) -> Scratch {
    let text = |file| fs::read_to_string(root(EXAMPLE).join(file)).expect("the example has it");
    let folder = Scratch::default();
    for file in ["Cargo.lock", "board.toml", "build.rs"] {
        folder.write(file, text(file));
    }
    let manifest = changed(&text("Cargo.toml"), "panel-macros =", "# panel-macros =");
    folder.write("Cargo.toml", manifest.replace("../../", &root("").display().to_string()));
    let call = r#"panel_macros::board!(mod board = "board.toml");"#;
    folder.write("src/main.rs", changed(&text("src/main.rs"), call, r#"include!("board.rs");"#));
    folder
        .run(panel, &["export", "board.toml", "--to", "rust-board", "-o", "src/board.rs"])
        .ends(0);
    // This drops the generator from the lock file, and keeps the other versions.
    folder.run(env!("CARGO"), &["fetch", "--target", TARGET]).ends(0);
    folder
}

impl Setup {
    /// A line for each package that the example would also need without the toolkit.
    fn packages_without_toolkit(&self) -> String {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(root("")).args(["tree", "--locked", "--manifest-path"]);
        command.arg(&self.manifest).args(["--target", TARGET, "--prefix", "none"]);
        command.args(self.toolkit.iter().flat_map(|name| ["--prune", name]));
        run(&mut command, &[]).ends(0).out
    }

    /// The CPU time of the toolkit's crates, of `others` and of `panel-spec`, and the wall time.
    fn seconds(&self, others: &str) -> [f64; 4] {
        let folder = Scratch::default();
        let log = folder.path("cpu.log");
        let wall_seconds = self.build(&folder, &log) / 1000.0;
        let log = fs::read_to_string(log).expect("the wrapper writes it");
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
    }

    /// Builds the example into `folder`, and returns the milliseconds that this took.
    fn build(&self, folder: &Scratch, log: &Path) -> f64 {
        let wrapper = folder.write("wrapper", WRAPPER).path("wrapper");
        fs::set_permissions(&wrapper, fs::Permissions::from_mode(0o755)).expect("it is our file");
        let mut command = Command::new(root("firmware-example/cross-cargo"));
        command.current_dir(root("")).args([TARGET, "build", "--locked", "--manifest-path"]);
        command.arg(&self.manifest).arg("--target-dir").arg(folder.path("target"));
        command.env("RUSTC_WRAPPER", wrapper).env("CPU_LOG", log);
        // The caller's own settings would change the figures.
        for (name, _) in std::env::vars_os() {
            if name.to_string_lossy().starts_with("CARGO_PROFILE_") {
                command.env_remove(name);
            }
        }
        if self.is_incremental {
            // Cargo also builds nothing incrementally where `CI` is set.
            command.env_remove("CARGO_INCREMENTAL").env_remove("CI");
        } else {
            command.env("CARGO_INCREMENTAL", "0");
        }
        milliseconds(command, &[0])
    }
}

/// `None` for a run that is of no package, as when cargo asks for the compiler's version.
fn compilation(line: &str) -> Option<Compilation<'_>> {
    let [name, version, user, system] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let cpu_seconds = user.parse::<f64>().ok()? + system.parse::<f64>().ok()?;
    Some(Compilation { name, version, cpu_seconds })
}
