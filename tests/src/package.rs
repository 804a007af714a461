//! A user's crate, outside the checkout.

use std::fs;

use crate::{Scratch, root};

/// A dependency on one of the checkout's crates.
pub fn by_path(name: &str) -> String {
    format!("{name} = {{ path = {:?} }}\n", root(name))
}

/// A package with no source yet. `rest` is the manifest from its dependencies on.
pub fn package(name: &str, rest: &str) -> Scratch {
    let head = format!("[package]\nname = '{name}'\nversion = '0.0.0'\nedition = '2024'");
    // The same versions as the workspace's are already downloaded.
    let lock = fs::read(root("Cargo.lock")).expect("the workspace has a lock file");
    let folder = Scratch::default();
    folder.write("Cargo.toml", format!("{head}\n[dependencies]\n{rest}")).write("Cargo.lock", lock);
    folder
}
