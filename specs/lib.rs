//! The text of the panel specs that ship with the panel toolkit. `panel!("B156HW03")` and the
//! `panel` command look names up here.

#![no_std]

/// One bundled spec or profile.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Its name, which is also the file's, less `.toml`.
    pub name: &'static str,
    /// Its text, as TOML.
    pub text: &'static str,
}

/// Every bundled panel and board, in the order of their names.
pub const ENTRIES: &[Entry] = include!(concat!(env!("OUT_DIR"), "/entries.rs"));

/// What is known of each controller, for `controller.profile`.
pub const CONTROLLERS: &[Entry] = include!(concat!(env!("OUT_DIR"), "/controllers.rs"));

/// What each host can do, for `host.profile`.
pub const HOSTS: &[Entry] = include!(concat!(env!("OUT_DIR"), "/hosts.rs"));
