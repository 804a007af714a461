//! The checks that compare one value of a datasheet with another. They read the model and add
//! findings, and change nothing.

mod commands;
mod connector;
mod geometry;
mod magnitude;
mod mode_advice;
mod mode_rules;
mod pixel_path;
mod ratings;
mod registers;
pub(crate) mod second_source;
mod sequence;
mod timing_table;
mod typical;

use crate::diagnostic::{Check, Report};
use crate::model::Datasheet;

/// Runs every check that needs one panel alone.
pub(crate) fn all(sheet: &Datasheet, report: &mut Report) {
    magnitude::check(sheet, report);
    ratings::check(sheet, report);
    mode_rules::check(sheet, report);
    // A wrong preferred mode has been reported, and would make all that rests on it seem wrong.
    let is_size_sound = !report.has(Check::ModePerLink) && !report.has(Check::ModeResolution);
    let first = sheet.modes.first().filter(|_| is_size_sound);
    if is_size_sound {
        geometry::check(&sheet.spec, first.filter(|mode| mode.is_preferred), report);
    }
    timing_table::check(sheet, first, report);
    sequence::check(sheet, report);
    commands::check(sheet, report);
    registers::check(sheet, report);
    pixel_path::check(sheet, report);
    connector::check(sheet, report);
}
