//! From a spec's text to its findings, its bytes and its schedule.

mod board;
mod bridge;
mod cascades;
mod catalog;
mod checks;
mod clocks;
mod commands;
mod corpus;
mod extends;
mod fields;
mod fit;
mod fit_search;
mod hosts;
mod import;
mod kernel_table;
mod keys;
mod makers;
mod mistakes;
mod mutations;
mod pixel_path;
mod reference;
mod reported;
mod schedule;
mod spelling;
mod stages;
mod working_settings;
