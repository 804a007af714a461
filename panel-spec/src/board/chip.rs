//! The chip, its crystal and its regulator.

use super::{Context, refuse, required, unsupported};
use crate::diagnostic::{At, Check, Report};
use crate::model::{Build, Core};
use crate::spec::host::Hal;

/// A part number of ST's has the line, and then a character each for the pins and the flash.
const CHARACTERS_AFTER_LINE: usize = 2;

pub(super) fn build(context: &Context<'_>, report: &mut Report) -> Option<Build> {
    let Context { table, firmware, .. } = context;
    let support_feature = word(&firmware.feature, report)?;
    let target = word(&firmware.target, report)?;
    let suffix =
        firmware.chip_suffix.as_ref().map_or(Some(String::new()), |it| word(it, report))?;
    let chip = match context.hal() {
        Hal::EmbassyStm32 => {
            part_number(required(&table.chip, &table.place, "chip", report)?, context, report)?
        }
        Hal::EspHal => {
            refuse(&table.chip, "the host's profile names the chip", report);
            support_feature.clone()
        }
    };
    let hal_feature = chip.to_ascii_lowercase() + &suffix;
    Some(Build { hal: context.hal(), hal_feature, support_feature, chip, target })
}

/// A value that goes into a Cargo manifest as it is.
fn word(text: &At<String>, report: &mut Report) -> Option<String> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    if text.is_empty() || !text.chars().all(is_plain) {
        let message =
            format!("`{}` is not a word of letters, digits, `-`, `_` and `.`", text.value);
        report.add(Check::Value, &text.place, message);
        return None;
    }
    Some(text.value.clone())
}

fn part_number(chip: &At<String>, context: &Context<'_>, report: &mut Report) -> Option<String> {
    let name = chip.trim().to_ascii_uppercase();
    let line = context.firmware.feature.to_ascii_uppercase();
    let is_part = |rest: &str| {
        rest.len() == CHARACTERS_AFTER_LINE && rest.chars().all(|c| c.is_ascii_alphanumeric())
    };
    if !name.strip_prefix(&line).is_some_and(is_part) {
        let message = format!(
            "`{}` is not the host's `{line}` with its two characters for the pins and the flash",
            chip.value
        );
        return unsupported(&chip.place, message, report);
    }
    Some(name)
}

pub(super) fn core(context: &Context<'_>, report: &mut Report) -> Option<Core> {
    let Context { table, firmware, .. } = context;
    let supply = if firmware.has_smps.as_deref() == Some(&true) {
        required(&table.core_supply, &table.place, "core_supply", report).map(|it| it.value)
    } else {
        refuse(&table.core_supply, "this chip has only one regulator", report);
        None
    };
    if context.hal() == Hal::EspHal {
        refuse(&table.crystal_bypass, "this chip always has a crystal", report);
        return None;
    }
    check_crystal(context, report);
    Some(Core { is_bypassed: table.crystal_bypass.as_deref() == Some(&true), supply })
}

/// A profile's crystal is only assumed, and with a wrong one every clock would be wrong.
fn check_crystal(Context { host, table, fit, .. }: &Context<'_>, report: &mut Report) {
    let is_assumed = host.clock.as_ref().is_none_or(|chain| {
        host.sources_of(chain).is_none_or(|all| all.iter().any(|it| chain.assumes(it)))
    });
    if is_assumed {
        report.add(Check::MissingKey, &table.place, "a board has to state its `host.crystal`");
    }
    let pixel_clock = fit.host.as_ref().and_then(|host| host.clock.as_ref());
    let lane_clock = fit.lanes.as_ref().and_then(|lanes| lanes.clock.as_ref());
    if pixel_clock.zip(lane_clock).is_some_and(|(a, b)| a.source_hz != b.source_hz) {
        let message = "the pixel clock and the lanes have to be made from the same crystal";
        report.add(Check::BoardSupport, &host.place, message);
    }
}
