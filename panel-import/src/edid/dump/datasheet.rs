//! A datasheet's EDID table, as text that came out of a PDF.
//!
//! A row gives its byte in hex, binary and decimal. Two of the three must agree, so one damaged
//! column does no harm, and a byte is never guessed.

use panel_core::ddc::BLOCK_LEN;

use super::printed::hex;
use super::{Run, two_columns};
use crate::error::{Error, error};

/// Fewer rows than this are not a table.
const MIN_ROWS: usize = 32;
/// A gap of more rows than this is taken for a number that is no address.
const MAX_GAP: usize = 48;

struct Row {
    /// The numbers before the value, one of which is its address.
    addresses: Vec<usize>,
    byte: Option<u8>,
}

fn without_markup(line: &str) -> String {
    let is_tag =
        |tag: &str| tag.trim_start_matches('/').bytes().all(|byte| byte.is_ascii_alphabetic());
    let mut parts = line.split('<');
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| {
        part.split_once('>').filter(|(tag, _)| is_tag(tag)).map_or(part, |(_, text)| text)
    });
    let parts: Vec<_> = [first].into_iter().chain(rest).collect();
    parts.join(" ").replace(['|', '*', ',', ';', '"'], " ")
}

fn row(line: &str, has_binary: bool) -> Option<Row> {
    let line = without_markup(line);
    let words: Vec<_> = line.split_whitespace().collect();
    let is_binary = |word: &&str| {
        (7..=9).contains(&word.len()) && word.bytes().all(|byte| matches!(byte, b'0' | b'1'))
    };
    let (value, votes) = if has_binary {
        let at = words.iter().rposition(is_binary).filter(|&at| at > 0)?;
        let decimal = words.get(at + 1).and_then(|word| word.parse().ok());
        (at - 1, [hex(words[at - 1]), usize::from_str_radix(words[at], 2).ok(), decimal])
    } else {
        let at = words.len().checked_sub(2)?;
        let in_hex = hex(words[at]).filter(|_| words[at].len() >= 2)?;
        (at, [Some(in_hex), Some(words[at + 1].parse().ok()?), None])
    };
    let agreed = votes
        .into_iter()
        .flatten()
        .find(|&vote| votes.iter().filter(|&&other| other == Some(vote)).count() >= 2);
    // Where the text has columns, a number inside a description is no address.
    let cells: Vec<_> =
        if line.contains('\t') { line.split('\t').map(str::trim).collect() } else { words.clone() };
    let addresses = words[..value]
        .iter()
        .take(8)
        .filter(|word| cells.iter().take(3).any(|cell| cell == *word))
        .filter_map(|word| hex(word));
    Some(Row { addresses: addresses.collect(), byte: agreed.and_then(|byte| byte.try_into().ok()) })
}

/// The table's bytes, or `None` if the text has no table.
pub(super) fn read(text: &str) -> Result<Option<Vec<u8>>, Error> {
    match (by_rows(text), by_binary_column(text)) {
        (Ok(Some(bytes)), _) if Run::of(bytes.clone()).is_whole() => Ok(Some(bytes)),
        (_, Some(bytes)) => Ok(Some(bytes)),
        (result, None) => two_columns::read(text).map_or(result, |bytes| Ok(Some(bytes))),
    }
}

/// Some layouts of `pdftotext` tear the columns apart. The binary one still has every byte in
/// order, and is taken if the checksums vouch for it.
fn by_binary_column(text: &str) -> Option<Vec<u8>> {
    let words = text.split_whitespace().filter(|word| word.len() == 8 && !word.starts_with('+'));
    let run = Run::of(words.filter_map(|word| u8::from_str_radix(word, 2).ok()).collect());
    run.is_whole().then_some(run.bytes)
}

fn by_rows(text: &str) -> Result<Option<Vec<u8>>, Error> {
    let rows =
        |has_binary| text.lines().filter_map(|line| row(line, has_binary)).collect::<Vec<_>>();
    let Some(rows) = [true, false]
        .into_iter()
        .map(rows)
        .find(|rows| rows.iter().filter(|row| row.byte.is_some()).count() >= MIN_ROWS)
    else {
        return Ok(None);
    };

    let mut bytes: Vec<Option<u8>> = Vec::new();
    let mut unplaced = Vec::new();
    for row in rows {
        let next = bytes.len();
        let is_near = |address: &usize| (next..next + MAX_GAP).contains(address);
        let Some(address) = row.addresses.into_iter().filter(is_near).min() else {
            unplaced.push(row.byte);
            continue;
        };
        // Rows that have lost their address are placed only where they fill a gap exactly.
        if unplaced.len() == address - next {
            bytes.append(&mut unplaced);
        }
        unplaced.clear();
        bytes.resize(address, None);
        bytes.push(row.byte);
    }
    if bytes.iter().flatten().count() < MIN_ROWS {
        return Ok(None);
    }
    // Numbers after the table can look like more rows.
    let extensions = bytes.get(BLOCK_LEN - 2).copied().flatten().unwrap_or(0);
    let declared = (usize::from(extensions) + 1) * BLOCK_LEN;
    bytes.resize(bytes.len().next_multiple_of(BLOCK_LEN).min(declared), None);
    let lost: Vec<_> = (0..bytes.len())
        .filter(|&address| bytes[address].is_none())
        .map(|address| format!("0x{address:02X}"))
        .collect();
    if !lost.is_empty() {
        return Err(error!("the EDID table has no readable row for {}", lost.join(", ")).help(
            format!(
                "type each in from the PDF, in its place, as address, hex, binary and decimal: \
             `{} 01 00000001 1`",
                &lost[0][2..]
            ),
        ));
    }
    Ok(Some(bytes.into_iter().flatten().collect()))
}
