//! A crate outside the checkout.

use std::ops;
use std::path::Path;

use panel_tests::{Ran, Scratch, by_path, package, run};

pub struct Crate(Scratch);

impl Crate {
    /// `rest` is the manifest from its dependencies on.
    pub fn new(name: &str, rest: &str) -> Self {
        Self(package(name, rest))
    }

    pub fn with_macro(name: &str) -> Self {
        Self::new(name, &(by_path("panel-core") + &by_path("panel-macros")))
    }

    /// All the crates share one target folder, so that the toolkit is compiled once.
    pub fn cargo(&self, arguments: &[&str]) -> Ran {
        let mut command = self.command(env!("CARGO"), arguments);
        command
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"))
            .env("CARGO_TERM_COLOR", "never");
        run(command.env("RUSTDOCFLAGS", "-Dwarnings"), &[])
    }
}

impl ops::Deref for Crate {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        &self.0
    }
}
