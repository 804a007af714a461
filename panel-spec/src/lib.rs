//! Checks an LCD panel's TOML spec and turns it into Rust. `panel!` and the `panel` command are
//! built on it, and a build script can use it in place of the macro:
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), panel_spec::Error> {
//!     panel_spec::Build::new().spec("B156HW03").folder("specs").write("panels.rs")
//! }
//! ```
//!
//! The crate then depends on `panel-core`, and has
//! `include!(concat!(env!("OUT_DIR"), "/panels.rs"));`.
//!
//! [`Build`] and [`Error`] are the whole public API. The hidden modules serve `panel-macros` and
//! `panel-cli`, which pin this crate's exact version.

// Text to typed values.
#[doc(hidden)]
pub mod limit;
#[doc(hidden)]
pub mod quantity;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod spec;

// Typed values to a checked panel.
mod check;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod edid;
#[doc(hidden)]
pub mod group;
#[doc(hidden)]
pub mod mode;
#[doc(hidden)]
pub mod panel;
#[doc(hidden)]
pub mod sequence;

// A checked panel to Rust.
mod build;
#[doc(hidden)]
pub mod codegen;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod request;

pub use build::{Build, Error};
