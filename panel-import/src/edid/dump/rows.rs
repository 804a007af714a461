//! Rows of hex, with or without addresses: plain hex, `xxd`, `hexdump`, `od`, `i2cdump`, and the
//! hex in the output of `xrandr --verbose` and `edid-decode`.

use panel_spec::internal::spec::hex_word;

use super::{MAX_RUN, Run};

const HEADER_DIGITS: &str = "00ffffffffffff00";

struct Row<'a> {
    address: Option<&'a str>,
    bytes: Vec<u8>,
    /// Whether something that is no hex follows the bytes, other than a column of ASCII.
    damaged: bool,
}

fn hex_bytes(word: &str) -> Option<Vec<u8>> {
    let word = word
        .strip_prefix("0x")
        .or(word.strip_prefix("0X"))
        .or(word.strip_suffix('h'))
        .unwrap_or(word);
    hex_word(word)
}

fn row(line: &str, is_addressed: bool) -> Option<Row<'_>> {
    // A label may stand before an EDID that is one long word.
    let line = line
        .to_ascii_lowercase()
        .find(HEADER_DIGITS)
        .filter(|_| !is_addressed)
        .map_or(line, |start| &line[start..])
        .trim();
    let is_hex = |word: &str| {
        !word.is_empty()
            && word.trim_start_matches("0x").bytes().all(|byte| byte.is_ascii_hexdigit())
    };
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let width = rest.split_whitespace().next().map_or(0, str::len);
    let address = match first.strip_suffix(':') {
        Some(address) if is_hex(address) => Some(address),
        _ => (is_hex(first)
            && (4..=8).contains(&first.len())
            && first.len() > width
            && (width > 0 || is_addressed))
            .then_some(first),
    };

    let mut row = Row { address, bytes: Vec::new(), damaged: false };
    let data = if address.is_some() { rest.trim_start() } else { line };
    for word in data.split([' ', '\t', ',', ':', '-', '"', '>']) {
        match hex_bytes(word) {
            // A wide gap sets off the column of ASCII. Rows of single bytes have one halfway too.
            None if word.is_empty()
                && address.is_some()
                && (row.bytes.len() >= 16 || width == 4) =>
            {
                break;
            }
            None if word.is_empty() => {}
            // Plain `hexdump` prints little-endian words.
            Some(word) if word.len() == 2 && first.len() == 7 && address.is_some() => {
                row.bytes.extend(word.iter().rev())
            }
            Some(word) => row.bytes.extend(word),
            None => {
                row.damaged = !word.starts_with(['|', '#', ';'])
                    && !word.starts_with("//")
                    && (address.is_none() || word.len() <= width);
                break;
            }
        }
    }
    (address.is_some() || !row.bytes.is_empty()).then_some(row)
}

pub(super) fn read(text: &str) -> Vec<Run> {
    let (mut runs, mut run) = (Vec::new(), Run::default());
    // The address of the run's first byte, if its rows have any, and the length of the last row.
    let (mut origin, mut last_len, mut repeats) = (None, 0, false);
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
        if line.trim() == "*" {
            repeats = true;
            continue;
        }
        let row = row(line, origin.is_some());
        let address = row
            .as_ref()
            .and_then(|row| row.address)
            .map(|address| address.trim_start_matches("0x"));
        let offset = |radix| usize::from_str_radix(address?, radix).ok()?.checked_sub(origin?);
        if repeats
            && last_len > 0
            && let Some(end @ ..MAX_RUN) = offset(16)
        {
            while run.bytes.len() < end {
                run.bytes.push(run.bytes[run.bytes.len() - last_len]);
            }
        }
        // `od` counts in octal.
        let follows = address
            .map_or(origin.is_none(), |_| [16, 8].map(offset).contains(&Some(run.bytes.len())));
        if row.is_none() || !follows {
            if offset(16).is_some_and(|offset| offset > run.bytes.len()) {
                run.cut = Some(format!(
                    "the row at {:#04x} is missing before line {number}",
                    run.bytes.len()
                ));
            }
            runs.extend((!run.bytes.is_empty()).then(|| std::mem::take(&mut run)));
            origin = address.and_then(|address| usize::from_str_radix(address, 16).ok());
        }
        (last_len, repeats) = (0, false);
        if let Some(row) = row {
            run.bytes.extend(&row.bytes);
            last_len = row.bytes.len();
            if row.damaged {
                run.cut = (!run.bytes.is_empty() && run.bytes[0] == 0
                    || run.bytes.is_empty() && row.address.is_some())
                .then(|| format!("line {number} has something that is not a byte in hex"));
                runs.push(std::mem::take(&mut run));
                (origin, last_len) = (None, 0);
            }
        }
    }
    runs.push(run);
    runs
}
