//! A new project, which espflash flashes.

use crate::board::hal::project::{Compiler, Project};
use crate::model::Build;

pub(super) fn of(build: &Build) -> Project {
    let mut project = Project {
        dependencies: include_str!("templates/dependencies.toml"),
        build_script: include_str!("templates/build.rs"),
        main: include_str!("templates/main.rs"),
        cargo_config: include_str!("templates/config.toml").into(),
        more_files: Vec::new(),
        compiler: None,
        flasher: "espflash",
        access: "On Linux, you also need access to the serial port, usually by the group \
                 `dialout`.",
    };
    // Rust's own releases cannot compile for Xtensa.
    if build.target.starts_with("xtensa") {
        project.cargo_config += include_str!("templates/xtensa.toml");
        project.more_files.push(("rust-toolchain.toml", "[toolchain]\nchannel = \"esp\"\n"));
        project.compiler = Some(Compiler {
            install: "cargo install espup --locked && espup install",
            activate: ". $HOME/export-esp.sh    # in each new shell, except on Windows",
        });
    }
    project
}
