//! Boards with an ESP32, in the forms in which their owners have them.

mod board;
pub(super) mod display_panel;
pub(super) mod esphome;
mod gpio;
mod hooks;
pub(super) mod idf;
mod yaml;
