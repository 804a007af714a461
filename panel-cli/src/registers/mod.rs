//! `panel registers`: a board's bridge against the spec's.

mod dump;

use panel_core::sn65dsi8x::{Status, steps};
use panel_spec::internal::model::{Bridge, Field, Fit, Panel, Reading};

use self::dump::Dump;
use crate::table::columns;
use panel_import::error::Error;

/// A dump is some 1,300 bytes, and may come with a terminal's other lines.
pub const MAX_BYTES: usize = 1 << 20;

/// What the command prints, and whether the board is as the spec has it.
pub struct Answer {
    pub text: String,
    pub is_as_specified: bool,
}

/// A panel's bridge, and the fit that it is a part of.
pub(crate) fn bridge_of(panel: &Panel) -> Result<(&Fit, &Bridge), Error> {
    let fit = panel.sheet.fit.as_ref();
    fit.and_then(|fit| Some((fit, fit.bridge.as_ref()?)))
        .ok_or_else(|| Error::new("the spec has no [bridge]"))
}

/// Holds the text of an `i2cdump` against the bridge of `panel`.
pub fn compare(panel: &Panel, dump: &str) -> Result<Answer, Error> {
    let (_, bridge) = bridge_of(panel)?;
    let dump = Dump::parse(dump)?;
    let mut id = (steps::ID_REGISTER..).zip(steps::ID);
    if id.any(|(register, byte)| dump.get(register).is_some_and(|found| found != byte)) {
        return Err(Error::new(
            "registers 00 to 08 are not those of an SN65DSI83 or 84: check the address",
        ));
    }

    let mut rows = vec![["register", "sets", "board", "spec", ""].map(String::from).to_vec()];
    let (mut differing, mut unread) = (0, 0);
    let shows_pattern = value(&dump, Field::TEST_PATTERN) == Some(1);
    let is_dual = bridge.values.contains(&(Field::LINKS, 0));
    for &(field, wanted) in &bridge.values {
        // Only the pattern counts the width of one link, as TI's tuner tool has it.
        let is_halved = field == Field::WIDTH && shows_pattern && is_dual;
        let wanted = if is_halved { wanted / 2 } else { wanted };
        let found = value(&dump, field);
        if found == Some(wanted) {
            continue;
        }
        // These do nothing to the picture unless the pattern is on, and drivers often skip them.
        let is_idle = field.meaning == Reading::ForTestPattern && !shows_pattern;
        differing += usize::from(found.is_some() && !is_idle);
        unread += usize::from(found.is_none() && !is_idle);
        let remark = if is_idle {
            "only for the test pattern"
        } else if is_halved {
            "the test pattern needs the width of one link"
        } else {
            remark(field, found, wanted)
        };
        let found = found.map_or("not read".into(), |found| words(field, found));
        let register = format!("{:02X}", field.register);
        rows.push(vec![register, field.name.into(), found, words(field, wanted), remark.into()]);
    }

    let faults = faults(&dump);
    let mut text = if rows.len() > 1 { columns(&rows, "") + "\n" } else { String::new() };
    text.extend(faults.iter().map(|fault| format!("{fault}\n")));
    text += &format!("{} settings compared, {differing} differ", bridge.values.len() - unread);
    text += &if unread > 0 { format!(", {unread} not in the dump\n") } else { "\n".into() };
    Ok(Answer { text, is_as_specified: differing + unread + faults.len() == 0 })
}

fn value(dump: &Dump, field: Field) -> Option<u32> {
    let mut word = 0;
    for register in field.registers().rev() {
        word = word << 8 | u32::from(dump.get(register)?);
    }
    Some(word >> field.shift & field.most())
}

fn words(field: Field, value: u32) -> String {
    match field.meaning {
        Reading::Number | Reading::ForTestPattern => value.to_string(),
        Reading::LessOne => (value + 1).to_string(),
        Reading::FiveMegahertz => format!("{} to {} MHz", value * 5, value * 5 + 5),
        Reading::Words(words) => words.get(value as usize).unwrap_or(&"reserved").to_string(),
    }
}

/// What such a difference is likely to do.
fn remark(field: Field, found: Option<u32>, wanted: u32) -> &'static str {
    let Some(found) = found else { return "" };
    match field {
        Field::WIDTH if found * 2 == wanted => "it is not halved for two links: half a picture",
        Field::HORIZONTAL_SYNC | Field::HORIZONTAL_BACK_PORCH if found == wanted * 2 => {
            "it is halved for two links"
        }
        Field::WIDTH | Field::HORIZONTAL_SYNC | Field::HORIZONTAL_BACK_PORCH => {
            "the picture is shifted or cut"
        }
        Field::CLOCK_SOURCE | Field::BAND | Field::MULTIPLIER | Field::DIVIDER => {
            "the LVDS clock is wrong, or the PLL does not lock"
        }
        Field::LANES | Field::DSI_CLOCK => "the bridge may not read the host's packets",
        Field::JEIDA_A | Field::JEIDA_B | Field::FOURTH_LANE_A | Field::FOURTH_LANE_B => {
            "the colours are wrong"
        }
        Field::SWAPPED => "neighbouring pixels change places",
        Field::LINKS | Field::REVERSED | Field::DATA_ENABLE => "the panel gets no picture",
        Field::TEST_PATTERN => "the host's video is not shown",
        Field::SYNC_DELAY if found < 32 => "it has to be at least 32",
        _ => "",
    }
}

/// What the chip says of its own state.
fn faults(dump: &Dump) -> Vec<String> {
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
