//! What a release has promised. Each folder has specs as that release read them, and what its own
//! `panel` command wrote for them. Nothing in such a folder is ever edited.
//! The test `boards` builds the projects of `panel new` that are among them.

mod exported;
mod exported_hosts;
mod exported_supervisor;
mod fits;
mod specs;

// `panel export small.toml --to rust`, from commit eb4f7d3.
include!("v0_1/small.rs");
// The same command for each spec of this folder, from the commit that it is named after.
include!("5d2e254/bridge.rs");
include!("5d2e254/commands.rs");
include!("5d2e254/host.rs");
include!("5a0b06e/supervised.rs");
