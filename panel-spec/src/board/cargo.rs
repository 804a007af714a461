//! The words of `[host.firmware]` that select a chip in a Cargo package.

use crate::diagnostic::{At, Check, Report};
use crate::spec::host::Firmware;

/// Rust's target, and what follows the chip in the HAL's feature.
pub(super) fn target_and_suffix(
    firmware: &Firmware,
    report: &mut Report,
) -> Option<(String, String)> {
    let target = word(&firmware.target, report)?;
    let suffix =
        firmware.chip_suffix.as_ref().map_or(Some(String::new()), |it| word(it, report))?;
    Some((target, suffix))
}

/// A value that goes into a Cargo manifest as it is.
pub(super) fn word(text: &At<String>, report: &mut Report) -> Option<String> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    if text.is_empty() || !text.chars().all(is_plain) {
        let message =
            format!("`{}` is not a word of letters, digits, `-`, `_` and `.`", text.value);
        report.add(Check::Value, &text.place, message);
        return None;
    }
    Some(text.value.clone())
}
