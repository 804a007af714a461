//! The readers behind `panel import`, which make a spec from a file of another form.
//!
//! This crate is for `panel-cli`, which pins its exact version, and for the toolkit's tests and
//! fuzzers. **Its API is not stable.** Other programs should run the command.
//!
//! | To | See |
//! | --- | --- |
//! | make a spec from any file | [`import()`] |
//! | find an EDID's bytes, and make a spec from them | [`read_edid`], [`spec_of_edid`] |
//! | say why a command failed | [`error`] |
//! | write a mode or bytes as messages do | [`text`] |
//! | write Linux's constants in an export | [`mipi_dsi`], [`MediaBus`] |

// An import, from its options to a description of the panel.
mod choice;
mod description;
mod form;
mod import;
mod options;

// A reader for each form. Each gives a description.
mod datasheet;
mod devicetree;
mod edid;
mod esp;
mod kernel;
mod modeline;
mod pi_overlay;
mod vendor;

// What the readers share.
mod c;
mod dsi;
mod fields;
mod limit;
mod pattern;
mod settings;
mod source_text;

// From a description to a spec.
mod draft;
mod draft_commands;
mod extends;
mod section;
mod toml;
mod write;

// What the rest of the command shares with import.
pub mod error;
mod media_bus;
pub mod mipi_dsi;
pub mod text;

pub use choice::Choice;
pub use edid::dump::{MAX_BYTES, Repairs, read_edid};
pub use extends::Base;
pub use form::Form;
pub use import::{import, spec_of_edid};
pub use media_bus::MediaBus;
pub use options::{Input, Options};
pub use vendor::CallMeaning;
pub use write::Imported;
