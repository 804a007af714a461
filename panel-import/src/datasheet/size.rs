//! The resolution and the active area.

use super::page::Line;
use super::table::{Figure, Table};
use crate::pattern::pattern;
use crate::section::Section;
use crate::toml::Value;

/// By how much a pixel's width and height may differ. More means that a figure is something else.
const MAX_PIXEL_ASPECT: f64 = 1.2;
/// The pitch of real panels' pixels.
const PITCH_MM: std::ops::Range<f64> = 0.02..1.0;

/// A width and a height, with the page that has them.
#[derive(Clone)]
pub(super) struct Size {
    pub width: Figure,
    pub height: Figure,
    pub page: usize,
}

impl Size {
    fn to_value(&self, value: fn(&Figure) -> Value) -> Value {
        Value::table([("width", value(&self.width)), ("height", value(&self.height))])
    }

    fn values(&self) -> [f64; 2] {
        [self.width.value, self.height.value]
    }
}

/// The first two figures after `label`, if `x` or the like is between them.
fn pair(line: &Line<'_>, label: &regex::Regex) -> Option<Size> {
    let rest = &line.text[label.find(line.text)?.end()..];
    let rest = pattern!(r"[x*]?\s*3?\s*[(\[]?\s*R\.?G\.?B\.?\s*[)\]]?(\s*[x*]\s*3\b)?|[x*]\s*3\b")
        .replace_all(rest, " ");
    let found = pattern!(
        r"^[^0-9]*([0-9.]+)\s*(?:mm)?\s*(?:\(\s*\w+\s*\)|horiz\w*\.?|[HW]\b)?\s*(?:mm)?\s*"
        r"(?:x|\*|by)\s*([0-9.]*[0-9])"
    )
    .captures(&rest)?;
    Some(Size { width: Figure::of(&found[1])?, height: Figure::of(&found[2])?, page: line.page })
}

/// The size, if every line that states one agrees.
fn agreed(mut sizes: impl Iterator<Item = Size>) -> Option<Size> {
    let first = sizes.next()?;
    sizes.all(|other| other.values() == first.values()).then_some(first)
}

pub(super) fn resolution(lines: &[Line<'_>]) -> Option<Size> {
    let label = pattern!(
        r"^\s*([0-9]+\.?\s+)?((lcd|panel|display)\s+)?(resolution|pixel\s+(number|format)"
        r"|pixels\s+H\s*x\s*V|number\s+of\s*(pixels?|dots))\s*(\([^)]*\))?"
    );
    let is_count = |size: &Size| size.values().iter().all(|it| it.fract() == 0.0 && *it >= 16.0);
    agreed(lines.iter().filter_map(|line| pair(line, label)).filter(is_count))
}

/// It has to agree with the resolution, which tells the width from the height.
fn active_area(lines: &[Line<'_>], tables: &[Table<'_>], resolution: &Size) -> Option<Size> {
    let label = pattern!(r"^\s*([0-9]+\.?\s+)?((lcd|tft)\s+)?(active|display)\s+area");
    let is_plausible = |size: &Size| {
        let across = size.width.value / resolution.width.value;
        let down = size.height.value / resolution.height.value;
        PITCH_MM.contains(&across) && (across / down).max(down / across) < MAX_PIXEL_ASPECT
    };
    let in_one_line = lines.iter().filter_map(|line| pair(line, label));
    let in_two_rows = lines.windows(3).filter(|it| label.is_match(it[1].text)).filter_map(|it| {
        let typical = |line, word: &str| {
            let page = tables.iter().filter(|table| table.header.page == it[1].page);
            let row = page.flat_map(|it| &it.rows).find(|row| std::ptr::eq(row.line, line))?;
            row.label_text().starts_with(word).then(|| row.figures.clone()?.typ)?
        };
        let (width, height) = (typical(&it[0], "Horizontal")?, typical(&it[2], "Vertical")?);
        Some(Size { width, height, page: it[1].page })
    });
    agreed(in_one_line.chain(in_two_rows.take(8)).filter(is_plausible))
}

fn section(key: &str, size: Option<&Size>, value: fn(&Figure) -> Value) -> Section {
    let mut section = Section::new("panel");
    match size {
        Some(it) => section.set_with_comment(key, it.to_value(value), format!("Page {}.", it.page)),
        None => section.comment(format!("Not found, or stated in two ways: `{key}`.")),
    }
    section
}

pub(super) fn resolution_key(resolution: Option<&Size>) -> Section {
    section("resolution", resolution, |figure| Value::bare(figure.value))
}

pub(super) fn area_key(
    lines: &[Line<'_>],
    tables: &[Table<'_>],
    resolution: Option<&Size>,
) -> Section {
    let area = resolution.and_then(|it| active_area(lines, tables, it));
    section("active_area", area.as_ref(), |figure| Value::text(format!("{} mm", figure.text)))
}
