//! What `panel new` needs to know of a HAL.

use crate::model::Build;

/// The HAL's share of a new project. Each file is a template in which `panel new` replaces
/// `@word@`.
#[derive(Debug)]
pub struct Project {
    /// The features and the dependencies in `Cargo.toml`.
    pub dependencies: &'static str,
    /// `build.rs`.
    pub build_script: &'static str,
    /// `src/main.rs`.
    pub main: &'static str,
    /// `.cargo/config.toml`.
    pub cargo_config: String,
    /// The files that only some chips need, each with its path.
    pub more_files: Vec<(&'static str, &'static str)>,
    /// The compiler, if it is not Rust's own with the chip's target added.
    pub compiler: Option<Compiler>,
    /// The package of the tool that flashes the chip.
    pub flasher: &'static str,
    /// A sentence on the rights that this tool needs.
    pub access: &'static str,
}

/// A vendor's own Rust compiler.
#[derive(Debug)]
pub struct Compiler {
    /// The command that installs it.
    pub install: &'static str,
    /// The command that a shell needs before it can use it.
    pub activate: &'static str,
}

impl Project {
    /// The project of a board that is built so.
    pub fn of(build: &Build) -> Self {
        super::named(build.hal).project(build)
    }
}
