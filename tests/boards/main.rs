//! The projects that `panel new` writes, built for their chips and run in emulators.

mod against_st;
mod chip;
mod emulators;
mod esp;
mod history;
mod lit;
mod p4;
mod picture;
mod project;
mod recording;
mod running;

const PANEL: &str = env!("CARGO_BIN_EXE_panel-under-test");
