//! A crate outside the checkout.

use std::path::Path;
use std::{fs, ops};

use panel_tests::{Ran, Scratch, root, run};

pub struct Crate(Scratch);

/// A dependency on one of the checkout's crates.
pub fn by_path(name: &str) -> String {
    format!("{name} = {{ path = {:?} }}\n", root(name))
}

impl Crate {
    /// `rest` is the manifest from its dependencies on.
    pub fn new(name: &str, rest: &str) -> Self {
        let folder = Scratch::default();
        folder.write(
            "Cargo.toml",
            format!(
                "[package]\nname = '{name}'\nversion = '0.0.0'\nedition = '2024'\n[dependencies]\n\
             {rest}"
            ),
        );
        // The same versions as the workspace's are already downloaded.
        folder.write("Cargo.lock", fs::read(root("Cargo.lock")).unwrap());
        Self(folder)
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
