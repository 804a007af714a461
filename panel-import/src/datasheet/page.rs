//! A datasheet's text as pages, lines and words, in the columns that `pdftotext -layout` gives.

use std::fmt;

use crate::error::{Error, error};

const MAX_PAGES: usize = 1000;
const MAX_LINES: usize = 100_000;
/// A longer line is a drawing's labels, and never a row of a table.
const MAX_LINE_BYTES: usize = 1000;
/// How many characters of a line a comment quotes.
const QUOTED: usize = 90;

/// A line that is not empty.
pub(super) struct Line<'a> {
    /// Counted from 1, as a PDF viewer does.
    pub page: usize,
    pub text: &'a str,
    pub words: Vec<Word<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    /// The column of its first character.
    pub start: usize,
    /// The column after its last character.
    pub end: usize,
}

impl Word<'_> {
    pub(super) fn centre(&self) -> f64 {
        (self.start + self.end) as f64 / 2.0
    }
}

/// The words, with one space between them.
pub(super) fn joined(words: &[Word<'_>]) -> String {
    words.iter().map(|word| word.text).collect::<Vec<_>>().join(" ")
}

/// The line as a comment quotes it.
impl fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "page {}: {:.QUOTED$}", self.page, joined(&self.words))
    }
}

/// Replaces the characters that PDFs use for a minus, a times sign and brackets.
pub(super) fn plain(text: &str) -> String {
    let replace = |c| match c {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{FF0D}' => '-',
        '\u{00D7}' | '\u{2573}' | '\u{FF0A}' => 'x',
        '\u{FF08}' => '(',
        '\u{FF09}' => ')',
        '\u{FF0B}' => '+',
        '\u{FF5E}' | '\u{223C}' => '~',
        other => other,
    };
    text.chars().map(replace).collect()
}

pub(super) fn lines(text: &str) -> Result<Vec<Line<'_>>, Error> {
    if text.split('\x0C').nth(MAX_PAGES + 1).is_some() || text.lines().nth(MAX_LINES).is_some() {
        return Err(error!("a datasheet may have {MAX_PAGES} pages and {MAX_LINES} lines"));
    }
    let mut all = Vec::new();
    for (page, content) in (1..).zip(text.split('\x0C')) {
        let rows = content.lines().filter(|it| it.len() <= MAX_LINE_BYTES && !it.trim().is_empty());
        all.extend(rows.map(|text| Line { page, text, words: words(text) }));
    }
    Ok(all)
}

fn words(line: &str) -> Vec<Word<'_>> {
    let (mut all, mut start) = (Vec::new(), 0);
    for text in line.split(char::is_whitespace) {
        let end = start + text.chars().count();
        if !text.is_empty() {
            all.push(Word { text, start, end });
        }
        start = end + 1;
    }
    all
}
