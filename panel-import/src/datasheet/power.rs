//! The power sequence's rows, as comments: only the drawing says which edges each spans.

use std::collections::BTreeSet;

use panel_spec::internal::spec::video::InterfaceType;

use super::page::{Line, joined};
use super::table::{Row, Table, to_value};
use crate::pattern::pattern;
use crate::section::Section;

/// How many pages after the sequence's title its table may be.
const PAGES: usize = 2;
/// More titles than this are not those of one panel.
const MAX_TITLES: usize = 8;

/// The pages with a title such as "6.5 Power ON/OFF Sequence", outside the table of contents.
fn title_pages(lines: &[Line<'_>]) -> Vec<usize> {
    let title = pattern!(
        r"^\s*([0-9][-0-9.]*\s*)?(lcd\s+)?power[\s-]*((on|off|up|down|and|supply)[\s/&-]*)*"
        r"sequen\w+(\s+\w+)?\s*:?\s*$"
    );
    let is_title = |line: &&Line<'_>| {
        title.is_match(line.text) && !line.text.trim_end().ends_with(char::is_numeric)
    };
    let mut pages: Vec<_> = lines.iter().filter(is_title).map(|line| line.page).collect();
    pages.dedup();
    let is_contents =
        |line: &&Line<'_>| pattern!(r"^\s*(table\s+of\s+)?contents\s*$").is_match(line.text);
    let contents: BTreeSet<_> = lines.iter().filter(is_contents).map(|line| line.page).collect();
    pages.retain(|page| !contents.contains(page));
    pages.truncate(MAX_TITLES);
    pages
}

/// The row's label, such as `T1` or `tA`.
fn label_of<'a>(line: &Line<'a>) -> Option<&'a str> {
    let mut words = line.words.iter().map(|word| word.text);
    words.find(|word| pattern!(r"^t([0-9]{1,2}|(?-i:[A-Z]))$").is_match(word))
}

fn window(row: &Row<'_>, table: &Table<'_>, label: &str) -> Option<String> {
    let unit = pattern!(r"^m(s|sec)$");
    let is_in_ms = row.has_unit(unit) || pattern!(r"[(\[]ms[)\]]").is_match(table.header.text);
    let times = to_value(row.figures.as_ref().filter(|_| is_in_ms)?, Some("ms"));
    let others: Vec<_> = row.label.iter().copied().filter(|word| word.text != label).collect();
    let comment = format!("Page {}. {:.60}", row.line.page, joined(&others));
    Some(format!("{} = {times} # {}", label.to_uppercase(), comment.trim_end()))
}

pub(super) fn sections(
    lines: &[Line<'_>],
    tables: &[Table<'_>],
    link: Option<InterfaceType>,
) -> [Section; 2] {
    let (mut sequence, mut windows) = (Section::new("sequence"), Section::new("sequence.windows"));
    let pages = title_pages(lines);
    if pages.is_empty() {
        sequence.comment("No power sequence was found as text.");
        return [sequence, windows];
    }
    let listed: Vec<_> = pages.iter().map(usize::to_string).collect();
    sequence.comment(format!("Look for the drawing on page {}.", listed.join(" and ")));
    sequence.comment("List the `signals` in the order in which they go on, and give each window");
    sequence.comment("its `from` and `to`, or its `ramp`.");
    let is_of_auo = lines.iter().any(|line| pattern!(r"AU\s+OPTRONICS").is_match(line.text));
    let preset = match link {
        Some(InterfaceType::Edp) => Some("vesa-edp"),
        Some(InterfaceType::Lvds) if is_of_auo => Some("auo-lvds"),
        _ => None,
    };
    if let Some(preset) = preset {
        sequence
            .comment(format!("preset = \"{preset}\" # Has both, if the drawing agrees with it."));
    }
    if link == Some(InterfaceType::Edp) {
        windows.comment("Where the panel itself takes the time, its `max` is a `takes_at_most`.");
    }
    // The response times in the table of optics have such labels too.
    let optics = lines.iter().filter(|line| pattern!(r"response\s+time").is_match(line.text));
    let optics: BTreeSet<_> = optics.map(|line| line.page).collect();
    let is_near = |line: &Line<'_>| {
        pages.iter().any(|&it| (it..=it + PAGES).contains(&line.page))
            && !optics.contains(&line.page)
    };
    let mut rows =
        tables.iter().flat_map(|table| table.rows.iter().map(move |row| (table, row))).peekable();
    for line in lines {
        let row = rows.next_if(|(_, row)| std::ptr::eq(row.line, line));
        let Some(label) = label_of(line).filter(|_| is_near(line)) else { continue };
        // The drawing has the labels too, with no unit.
        let has_unit = pattern!(r"(\b|[0-9])(ms|us|sec|frames?)\b").is_match(line.text);
        match row.and_then(|(table, row)| window(row, table, label)) {
            Some(text) => windows.comment(text),
            None if has_unit || (row.is_some() && line.words[0].text == label) => {
                windows.comment(format!("Left out, from {line}"));
            }
            None => {}
        }
    }
    [sequence, windows]
}
