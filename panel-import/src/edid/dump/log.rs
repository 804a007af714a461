//! Rows of hex inside a log, whatever stands before them on each line.
//!
//! The line with the EDID's header shows how wide a row is, and how many bytes before it are only
//! an address. The lines after it are read the same way.

use panel_core::ddc::HEADER;
use panel_spec::internal::spec::hex_word;

use super::{MAX_EDIDS, Run, declared_len, find_header};

/// Other messages can come between two rows. After so many, the dump is taken to have ended.
const MAX_STRAY_LINES: usize = 16;

/// Words of hex that stand together.
#[derive(Default)]
struct Words {
    bytes: Vec<u8>,
    /// The digits in each.
    width: usize,
}

/// Each stretch of a line that is words of hex of one width.
fn stretches(line: &str) -> Vec<Words> {
    let mut all = vec![Words::default()];
    // A system log writes a tab as `#011`.
    let line = line.replace("#011", " ");
    for word in line.split([' ', '\t', ',', '"', '=', ']', '>']).filter(|word| !word.is_empty()) {
        // A colon ends an address or a label.
        let word = word.rsplit(':').next().unwrap_or(word).trim_start_matches("0x");
        let bytes = hex_word(word).unwrap_or_default();
        match all.last_mut() {
            Some(last) if last.width == word.len() && !bytes.is_empty() => last.bytes.extend(bytes),
            _ => all.push(Words { width: if bytes.is_empty() { 0 } else { word.len() }, bytes }),
        }
    }
    all
}

/// How the rows of one dump are laid out.
struct Layout {
    width: usize,
    /// The bytes before each row.
    skipped: usize,
    len: usize,
    /// Old versions of `edid-decode` give each field a row, under a label.
    is_by_field: bool,
}

impl Layout {
    /// The first row of a dump, with its layout.
    fn start(line: &str) -> Option<(Self, Vec<u8>)> {
        let (words, skipped) = stretches(line).into_iter().find_map(|words| {
            let skipped = find_header(&words.bytes)?;
            Some((words, skipped))
        })?;
        let row = &words.bytes[skipped..];
        let is_by_field = row.len() == HEADER.len() && line.contains("header:");
        Some((Self { width: words.width, skipped, len: row.len(), is_by_field }, row.into()))
    }

    /// The bytes of a later line, if it is a row. The last row has only the `missing` ones.
    fn row(&self, line: &str, missing: usize) -> Option<Vec<u8>> {
        if self.is_by_field {
            return stretches(line).pop().filter(|words| words.width == 2).map(|words| words.bytes);
        }
        let len = self.len.min(missing);
        let is_row = |words: &Words| {
            words.bytes.len() >= self.skipped + len && (words.width == self.width || len < self.len)
        };
        let words = stretches(line).into_iter().rfind(is_row)?;
        Some(words.bytes.into_iter().skip(self.skipped).take(self.len).collect())
    }
}

pub(super) fn read(text: &str) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut open: Option<(Layout, Vec<u8>)> = None;
    let mut stray = 0;
    for line in text.lines() {
        let may_start = ["ff", "FF"].iter().any(|digits| line.matches(digits).count() >= 6);
        if let Some(start) = may_start.then(|| Layout::start(line)).flatten() {
            runs.extend(open.replace(start).map(|(_, bytes)| Run::of(bytes)));
            stray = 0;
        } else if let Some((layout, bytes)) = &mut open {
            // Until the count of extensions has come, it reads as none.
            let missing = declared_len(bytes).saturating_sub(bytes.len());
            match layout.row(line, missing).filter(|_| missing > 0) {
                Some(row) => {
                    bytes.extend(row);
                    stray = 0;
                }
                None => stray += 1,
            }
        }
        if stray > MAX_STRAY_LINES {
            runs.extend(open.take().map(|(_, bytes)| Run::of(bytes)));
        }
        if runs.len() >= MAX_EDIDS {
            break;
        }
    }
    runs.extend(open.map(|(_, bytes)| Run::of(bytes)));
    runs
}
