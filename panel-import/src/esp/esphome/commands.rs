//! ESPHome's `init_sequence`, and the commands that its drivers send after it.

use panel_core::command::DataType;
use panel_core::command::dcs::{
    ADDRESS_MODE, BGR_BIT, DISPLAY_ON, INVERT_OFF, INVERT_ON, PIXEL_FORMAT, SLEEP_OUT, SOFT_RESET,
};

use super::platform::Platform;
use crate::description::{Command, Commands};
use crate::error::{Error, error};
use crate::pattern::pattern;
use crate::settings::{Settings, integer};

/// What `esphome config` prints in place of a command, or of a count, to mark a delay.
const DELAY_COMMAND: i64 = 0xFFF;
const DELAY_COUNT: i64 = 0xFF;

/// What the display's other keys add to its table.
pub(super) struct Options {
    pub platform: Platform,
    pub is_bgr: bool,
    pub is_inverted: bool,
    /// The parameter of the command for the pixel format.
    pub pixel_format: u8,
    pub has_reset_pin: bool,
    /// Whether an item is a run of commands, each with the count of its parameters.
    /// `esphome config` prints the table of `st7701s` so.
    pub has_counts: bool,
}

#[derive(Default)]
struct Table(Commands);

impl Table {
    fn wait_ms(&mut self, ms: i64) {
        *self.0.on.last_mut().map_or(&mut self.0.lead_us, |last| &mut last.wait_us) += ms * 1000;
    }

    fn send(&mut self, payload: &[u8], platform: Platform) {
        let (before_ms, after_ms) = match (payload.first(), platform) {
            (Some(&SOFT_RESET), Platform::St7701s) => (0, 6),
            (Some(&SLEEP_OUT), Platform::MipiRgb) => (120, 10),
            (Some(&SLEEP_OUT), Platform::MipiDsi) => (0, 10),
            _ => (0, 0),
        };
        self.wait_ms(before_ms);
        self.0.on.push(Command::new(DataType::dcs(payload.len()), payload.into(), after_ms * 1000));
    }

    /// Adds an item of the list. `None` if its numbers are not commands.
    fn add(&mut self, mut numbers: &[i64], options: &Options) -> Option<()> {
        while !numbers.is_empty() {
            let (payload, rest) = match (numbers, options.has_counts) {
                (&[DELAY_COMMAND, ms], false) | (&[ms, DELAY_COUNT], true) => {
                    self.wait_ms(u8::try_from(ms).ok()?.into());
                    return Some(());
                }
                ([command, count, rest @ ..], true) => {
                    let (data, rest) = rest.split_at_checked((*count).try_into().ok()?)?;
                    ([&[*command], data].concat(), rest)
                }
                (_, true) => return None,
                (all, false) => (all.to_vec(), &[][..]),
            };
            let bytes: Option<Vec<_>> = payload.iter().map(|&it| it.try_into().ok()).collect();
            self.send(&bytes?, options.platform);
            numbers = rest;
        }
        Some(())
    }
}

/// `None` if the list names one of ESPHome's own tables.
pub(super) fn read(
    all: &Settings,
    path: &str,
    options: &Options,
) -> Result<Option<Commands>, Error> {
    let (mut table, platform) = (Table::default(), options.platform);
    if platform == Platform::MipiDsi && !options.has_reset_pin {
        table.send(&[SOFT_RESET], platform);
        table.wait_ms(120);
    }
    let mut has_own_table = false;
    for item in all.items(path) {
        let delay = all
            .peek_text(&item)
            .and_then(|it| pattern!(r"^delay\s+([0-9]{1,3})\s*ms$").captures(it));
        if let Some(ms) = delay.and_then(|found| found[1].parse().ok()) {
            all.text(&item)?;
            table.wait_ms(ms);
            continue;
        }
        // For this platform a bare number chooses a table, and is not a command.
        has_own_table |= platform == Platform::St7701s && all.peek_text(&item).is_some();
        let wrong = || error!("`{item}` is not a list of bytes");
        let number = |text: &str| {
            integer(text.strip_suffix("ms").filter(|_| options.has_counts).unwrap_or(text))
        };
        let mut numbers = Vec::new();
        for path in all.items(&item) {
            numbers.push(all.parse(&path, "a byte, or `delay` in ms", number)?.ok_or_else(wrong)?);
        }
        table.add(&numbers, options).ok_or_else(wrong)?;
    }
    if platform == Platform::St7701s {
        // The driver selects bank 0, and there the direction of the scan.
        table.send(&[0xFF, 0x77, 0x01, 0x00, 0x00, 0x10], platform);
        table.send(&[0xC7, 0x00], platform);
    } else {
        table.send(&[PIXEL_FORMAT, options.pixel_format], platform);
    }
    table.send(&[ADDRESS_MODE, if options.is_bgr { BGR_BIT } else { 0 }], platform);
    table.send(&[if options.is_inverted { INVERT_ON } else { INVERT_OFF }], platform);
    table.wait_ms(if platform == Platform::St7701s { 120 } else { 0 });
    table.send(&[SLEEP_OUT], platform);
    table.send(&[DISPLAY_ON], platform);
    Ok((!has_own_table).then_some(table.0))
}
