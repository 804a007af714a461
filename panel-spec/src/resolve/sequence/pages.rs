//! Which of a table's bytes are standard commands, when a vendor's pages can give them another
//! meaning.

use panel_core::command::DataType;

use crate::model::{Command, Meaning};
use crate::spec::command::Pages;
use crate::spec::dcs::{self, Standard};

/// DCS leaves the codes from here on to the vendors.
const FIRST_VENDOR_CODE: u8 = 0xB0;
/// The page selects of most controllers.
const USUAL_SELECTS: [u8; 2] = [0xFE, 0xFF];

/// Gives each command that has only a number its meaning.
pub(super) fn assign_meanings(table: &mut [Command], pages: Option<&Pages>) {
    let is_away = match pages {
        Some(pages) => on_known_pages(table, pages),
        None => on_guessed_pages(table),
    };
    for (command, is_away) in table.iter_mut().zip(is_away) {
        // Some controllers take an address with the code of `nop`.
        let code = command.payload.first().filter(|&&code| code != dcs::NOP);
        let is_generic = command.data_type == DataType::generic(command.payload.len())
            || command.data_type == DataType::GENERIC_LONG;
        let (Meaning::Vendor, Some(standard)) =
            (command.meaning, code.and_then(|&it| Standard::of(it)))
        else {
            continue;
        };
        // A write to a vendor's register always has data.
        let is_away = is_away && !command.parameters().is_empty();
        command.meaning = match (command.data_type.is_dcs(), is_away) {
            (true, false) if pages.is_some() => Meaning::Certain(standard),
            (true, false) => Meaning::Likely(standard),
            (is_dcs, _) if is_dcs || is_generic => Meaning::Possible(standard),
            _ => Meaning::Vendor,
        };
    }
}

/// For each command, whether a vendor's page is selected.
fn on_known_pages(table: &[Command], pages: &Pages) -> Vec<bool> {
    let mut is_away = false;
    let follow = |command: &Command| {
        if command.payload.first() == Some(&pages.command.0) {
            is_away = command.parameters() != pages.standard.0;
        }
        is_away
    };
    table.iter().map(follow).collect()
}

/// The same for an unknown controller. Any vendor's command that is written again with other data
/// may be a page select, and a table ends on the standard page unless a usual select says
/// otherwise.
fn on_guessed_pages(table: &[Command]) -> Vec<bool> {
    let writes = || table.iter().map(|command| command.payload.split_first());
    // Both are by the command's byte.
    let mut last = [None; 256];
    let mut is_elsewhere = [false; 256];
    for (&code, data) in writes().flatten() {
        last[usize::from(code)] = Some(data);
    }
    let follow = |write: Option<(&u8, &[u8])>| {
        if let Some((code, data)) = write.filter(|(code, _)| **code >= FIRST_VENDOR_CODE) {
            let is_page = USUAL_SELECTS.contains(code) && !matches!(data.last(), Some(0 | 0xFF));
            is_elsewhere[usize::from(*code)] = is_page || last[usize::from(*code)] != Some(data);
        }
        is_elsewhere.contains(&true)
    };
    writes().map(follow).collect()
}
