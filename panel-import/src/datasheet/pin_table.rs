//! The rows of the table of pins.

use std::ops::RangeInclusive;

use super::page::{Line, Word, joined};
use crate::pattern::pattern;

/// No panel's connector has more.
const MAX_PINS: u32 = 200;
/// A table ends when so many lines in a row have no pin. It may go on after a page's foot and head.
const MAX_GAP_LINES: usize = 24;
/// How many pins may be missing between two rows.
const MAX_GAP_PINS: u32 = 3;
/// By how many characters the start of a cell may differ from that of the row before.
const MAX_SHIFT: usize = 8;

pub(super) struct PinRow<'a> {
    pub line: &'a Line<'a>,
    pub numbers: RangeInclusive<u32>,
    /// Empty if the row has none on the line of its number.
    pub name: String,
    pub description: String,
}

/// The columns in which a table's header has "Pin" or "No.". A table may have two halves.
fn halves(line: &Line<'_>) -> Vec<usize> {
    let header = pattern!(
        r"(\bpin[\s.]*(no\b\.?|#|number)?|\bno\b\.?)"
        r"\s+(pin\s*|signal\s*)?(symbol|name|signal|definition)"
    );
    header.find_iter(line.text).map(|it| line.text[..it.start()].chars().count()).collect()
}

/// Every table of pins, each from its pin 1.
pub(super) fn find<'a>(lines: &'a [Line<'a>]) -> Vec<Vec<PinRow<'a>>> {
    let (mut tables, mut at) = (Vec::new(), 0);
    while let Some(line) = lines.get(at) {
        at += 1;
        let mut rows = Vec::new();
        let mut starts = halves(line);
        // A header in two languages has its columns' names on different lines.
        let is_torn = pattern!(r"^\s*pin\s*no\.?\s*$|引脚号").is_match(line.text);
        starts.extend(is_torn.then_some(0));
        let read = match starts[..] {
            [] => continue,
            [_, second] => {
                // The numbers are centred under their heading, so they may start before it.
                let middle = second.saturating_sub(2);
                let left = read_rows(&lines[at..], 0..middle, &mut rows);
                left.max(read_rows(&lines[at..], middle..usize::MAX, &mut rows))
            }
            _ => read_rows(&lines[at..], 0..usize::MAX, &mut rows),
        };
        at += read;
        if !rows.is_empty() {
            tables.push(rows);
        }
    }
    tables
}

/// Adds the rows that continue the count of `rows`, and returns how many lines they span.
fn read_rows<'a>(
    lines: &'a [Line<'a>],
    columns: std::ops::Range<usize>,
    rows: &mut Vec<PinRow<'a>>,
) -> usize {
    let (mut read, mut previous) = (0, None::<(usize, Word<'_>)>);
    for (index, line) in lines.iter().enumerate() {
        if index > read + MAX_GAP_LINES {
            break;
        }
        let words: Vec<_> =
            line.words.iter().copied().filter(|word| columns.contains(&word.start)).collect();
        let Some((numbers, rest)) = numbers(&words) else { continue };
        let next = rows.last().map_or(1, |row| row.numbers.end() + 1);
        if *numbers.start() == 1 && next > 1 && !rest.is_empty() && rest[0].text != "/" {
            break;
        }
        let is_in_line = previous.is_none_or(|(page, number)| {
            page != line.page || number.start.abs_diff(words[0].start) <= MAX_SHIFT
        });
        // The foot of a page, such as "19 of 31", can have the number of the next pin.
        let is_foot = rest.first().is_some_and(|word| matches!(word.text, "of" | "/"));
        let last = if next == 1 { 1 } else { next + MAX_GAP_PINS };
        if !(next..=last).contains(numbers.start()) || !is_in_line || is_foot {
            continue;
        }
        let (name, description) = cells(rest);
        // Only a row with a name is sure to be one, so only such a row may skip pins.
        if name.is_empty() && *numbers.start() != next {
            continue;
        }
        rows.push(PinRow { line, numbers, name, description });
        (read, previous) = (index + 1, Some((line.page, words[0])));
    }
    read
}

/// The pin or the range of pins that the words start with, and the other words.
fn numbers<'a, 'b>(words: &'b [Word<'a>]) -> Option<(RangeInclusive<u32>, &'b [Word<'a>])> {
    let range = pattern!(r"^([0-9]{1,3})(?:\s?(--?|[~,])\s?([0-9]{1,3}))?$");
    (1..=words.len().min(3)).rev().find_map(|count| {
        let text = joined(&words[..count]);
        let found = range.captures(&text)?;
        let first: u32 = found[1].parse().ok()?;
        let last = found.get(3).map_or(Some(first), |it| it.as_str().parse().ok())?;
        let is_list = found.get(2).is_some_and(|it| it.as_str() == ",");
        let is_sound = (first..=MAX_PINS).contains(&last) && (!is_list || last == first + 1);
        is_sound.then_some((first..=last, &words[count..]))
    })
}

/// The name and the description. The name's cell ends at the first wide gap.
fn cells(words: &[Word<'_>]) -> (String, String) {
    let is_adjacent = |pair: &&[Word<'_>]| pair[1].start == pair[0].end + 1;
    let count = words.len().min(1 + words.windows(2).take_while(is_adjacent).count());
    // The next column, which says whether the pin is an input, may follow after one space.
    let count = count
        - usize::from(count > 1 && pattern!(r"^(I|O|P|I/O)$").is_match(words[count - 1].text));
    let (name, description) = (joined(&words[..count]), joined(&words[count..]));
    // Where the name's own line is lost, the description follows the number.
    let is_prose = count > 3 || (count > 1 && description.is_empty() && name.len() > 10);
    if is_prose { (String::new(), joined(words)) } else { (name, description) }
}
