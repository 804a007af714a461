//! The tables that have columns for a minimum, a typical value and a maximum.

use panel_core::Range;

use super::page::{Line, Word, joined};
use crate::pattern::pattern;
use crate::toml::Value;

/// How far a figure may stand from the middle of its column, in columns' distances. It is used
/// only where a row has an empty cell.
const TOLERANCE: f64 = 0.35;
/// How far a row's figures may reach beyond the outer columns, in the same unit.
const REACH: f64 = 0.75;

pub(super) struct Table<'a> {
    pub header: &'a Line<'a>,
    /// The lines between the previous header and this one, which have its title.
    pub lead: &'a [Line<'a>],
    pub has_typical: bool,
    /// Up to the next header, or the end of the page.
    pub rows: Vec<Row<'a>>,
}

/// A line that has a figure under the columns.
pub(super) struct Row<'a> {
    pub line: &'a Line<'a>,
    /// The words before the figures.
    pub label: &'a [Word<'a>],
    /// The words after them.
    pub rest: &'a [Word<'a>],
    /// `None` if it is not certain which column each figure is in.
    pub figures: Option<Range<Figure>>,
}

/// A number as it is printed, without brackets or a plus sign.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Figure {
    pub text: String,
    pub value: f64,
}

impl Figure {
    pub(super) fn of(word: &str) -> Option<Self> {
        let text = &pattern!(r"^[(\[]?\+?(-?[0-9]{1,6}(\.[0-9]{1,6})?)[)\]]?$").captures(word)?[1];
        Some(Self { text: text.into(), value: text.parse().ok()? })
    }
}

/// The figures that a row has, from the least to the greatest.
pub(super) fn stated(figures: &Range<Figure>) -> impl Iterator<Item = &Figure> {
    [&figures.min, &figures.typ, &figures.max].into_iter().flatten()
}

/// A row as a spec has it. Without a unit, the figures are counts.
pub(super) fn to_value(figures: &Range<Figure>, unit: Option<&str>) -> Value {
    let value = |figure: &Figure| match unit {
        Some(unit) => Value::text(format!("{} {unit}", figure.text)),
        None => Value::bare(figure.value),
    };
    let columns = [("min", &figures.min), ("typ", &figures.typ), ("max", &figures.max)];
    Value::table(columns.into_iter().filter_map(|(key, it)| Some((key, value(it.as_ref()?)))))
}

impl Row<'_> {
    /// The unit, which some makers print before the figures and some in brackets.
    pub(super) fn has_unit(&self, unit: &regex::Regex) -> bool {
        let beside = self.rest.first().into_iter().chain(self.label.last());
        beside.map(|word| word.text.trim_matches(['[', ']', '(', ')'])).any(|it| unit.is_match(it))
    }

    pub(super) fn label_text(&self) -> String {
        joined(self.label)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Min,
    Typ,
    Max,
}

struct Column {
    kind: Kind,
    centre: f64,
}

/// `None` unless the line names the minimum and the maximum, and no column twice.
fn columns(line: &Line<'_>) -> Option<Vec<Column>> {
    let mut all: Vec<Column> = Vec::new();
    for word in &line.words {
        let Some(name) =
            pattern!(r"^(min|typ|max)(imum|ical|e)?\.?(\(\w+\))?$").captures(word.text)
        else {
            continue;
        };
        let kind = match name[1].to_ascii_lowercase().as_str() {
            "min" => Kind::Min,
            "typ" => Kind::Typ,
            "max" => Kind::Max,
            _ => continue,
        };
        if all.iter().any(|column| column.kind == kind) {
            return None;
        }
        all.push(Column { kind, centre: word.centre() });
    }
    let has_figure = line.words.iter().any(|word| Figure::of(word.text).is_some());
    let has = |kind| all.iter().any(|column| column.kind == kind);
    (has(Kind::Min) && has(Kind::Max) && !has_figure).then_some(all)
}

pub(super) fn find<'a>(lines: &'a [Line<'a>]) -> Vec<Table<'a>> {
    let mut tables = Vec::new();
    for page in lines.chunk_by(|a, b| a.page == b.page) {
        let headers: Vec<_> =
            page.iter().enumerate().filter_map(|(at, line)| Some((at, columns(line)?))).collect();
        for (index, (at, columns)) in headers.iter().enumerate() {
            let start = index.checked_sub(1).map_or(0, |previous| headers[previous].0 + 1);
            let end = headers.get(index + 1).map_or(page.len(), |next| next.0);
            tables.push(Table {
                header: &page[*at],
                lead: &page[start..*at],
                has_typical: columns.iter().any(|column| column.kind == Kind::Typ),
                rows: page[at + 1..end].iter().filter_map(|line| row(line, columns)).collect(),
            });
        }
    }
    tables
}

/// Whether a word fills a cell: a figure, a dash, or a formula such as `TV-TVD`.
fn is_cell(word: &Word<'_>) -> bool {
    Figure::of(word.text).is_some()
        || pattern!(r"^(-+|/|\(?TBD\)?|T\w+-T\w+|[0-9]+\+[A-Z])$").is_match(word.text)
}

fn row<'a>(line: &'a Line<'a>, columns: &[Column]) -> Option<Row<'a>> {
    let (left, right) = (columns.first()?.centre, columns.last()?.centre);
    let distance = (right - left) / (columns.len() - 1) as f64;
    let span = left - distance * REACH..=right + distance * REACH;
    let is_in_columns = |word: &Word<'_>| is_cell(word) && span.contains(&word.centre());
    let first = line.words.iter().position(is_in_columns)?;
    let end = line.words.iter().rposition(is_in_columns)? + 1;
    let (label, cells, rest) = (&line.words[..first], &line.words[first..end], &line.words[end..]);
    cells.iter().find_map(|word| Figure::of(word.text))?;
    // A figure just outside the columns may be one of the row's, which the layout has moved.
    let is_shifted = label.last().into_iter().chain(rest.first()).any(is_cell);
    let kinds = if !cells.iter().all(is_cell) {
        None
    } else if cells.len() == columns.len() {
        Some(columns.iter().map(|column| column.kind).collect())
    } else if is_shifted {
        None
    } else {
        cells.iter().map(|word| kind_by_position(word, columns, distance)).collect()
    };
    let figures = kinds.and_then(|kinds: Vec<_>| figures(cells, &kinds));
    Some(Row { line, label, rest, figures })
}

fn kind_by_position(word: &Word<'_>, columns: &[Column], distance: f64) -> Option<Kind> {
    let is_near = |column: &&Column| (column.centre - word.centre()).abs() <= distance * TOLERANCE;
    columns.iter().find(is_near).map(|column| column.kind)
}

/// `None` if a column has two figures, or if they do not rise from the minimum to the maximum.
fn figures(cells: &[Word<'_>], kinds: &[Kind]) -> Option<Range<Figure>> {
    let mut figures = Range { min: None, typ: None, max: None };
    for (word, kind) in cells.iter().zip(kinds) {
        let column = match kind {
            Kind::Min => &mut figures.min,
            Kind::Typ => &mut figures.typ,
            Kind::Max => &mut figures.max,
        };
        if std::mem::replace(column, Figure::of(word.text)).is_some() {
            return None;
        }
    }
    stated(&figures).map(|it| it.value).is_sorted().then_some(figures)
}
