//! What the registers of a running chip tell, for `panel registers`.

use panel_core::sn65dsi8x::{Status, steps};

use super::field;
use crate::model::{Bridge, Dump, Expected, Field, Reading};

/// What `field` should hold, where the spec has `value` for the host's video.
pub(super) fn expected(bridge: &Bridge, dump: &Dump, field: Field, value: u32) -> Expected {
    let shows_pattern = dump.value(field::TEST_PATTERN) == Some(1);
    let is_dual = bridge.values.contains(&(field::LINKS, 0));
    // These do nothing to the picture unless the pattern is on, and drivers often skip them.
    let is_idle = field.meaning == Reading::ForTestPattern && !shows_pattern;
    let (value, remark) = if is_idle {
        (value, "only for the test pattern")
    } else if field == field::WIDTH && shows_pattern && is_dual {
        // TI's tuner tool has it so.
        (value / 2, "the test pattern needs the width of one link")
    } else {
        (value, remark(field, dump.value(field), value))
    };
    Expected { value, is_idle, remark }
}

/// What such a difference is likely to do.
fn remark(field: Field, found: Option<u32>, wanted: u32) -> &'static str {
    let Some(found) = found else { return "" };
    match field {
        field::WIDTH if found * 2 == wanted => "it is not halved for two links: half a picture",
        field::HORIZONTAL_SYNC | field::HORIZONTAL_BACK_PORCH if found == wanted * 2 => {
            "it is halved for two links"
        }
        field::WIDTH | field::HORIZONTAL_SYNC | field::HORIZONTAL_BACK_PORCH => {
            "the picture is shifted or cut"
        }
        field::CLOCK_SOURCE | field::BAND | field::MULTIPLIER | field::DIVIDER => {
            "the LVDS clock is wrong, or the PLL does not lock"
        }
        field::LANES | field::DSI_CLOCK => "the bridge may not read the host's packets",
        field::JEIDA_A | field::JEIDA_B | field::FOURTH_LANE_A | field::FOURTH_LANE_B => {
            "the colours are wrong"
        }
        field::SWAPPED => "neighbouring pixels change places",
        field::LINKS | field::REVERSED | field::DATA_ENABLE => "the panel gets no picture",
        field::TEST_PATTERN => "the host's video is not shown",
        field::SYNC_DELAY if found < 32 => "it has to be at least 32",
        _ => "",
    }
}

/// What the chip says of its own state.
pub(super) fn faults(dump: &Dump) -> Vec<String> {
    let mut faults = Vec::new();
    if dump.get(steps::PLL_ON.register).is_some_and(|value| value & steps::PLL_ON.value == 0) {
        faults.push("0D: the PLL is not enabled".into());
    } else if dump.get(steps::CLOCK_REGISTER).is_some_and(|value| value & steps::PLL_IS_ON == 0) {
        faults.push("0A: the PLL is not on, so its clock is probably missing".into());
    }
    if let Some(status) = dump.get(steps::CLEAR_ERRORS.register).map(Status)
        && !status.is_clear()
    {
        faults.push(format!("E5: {status}. These stay set until FF is written there"));
    }
    faults
}
