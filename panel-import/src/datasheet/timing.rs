//! `[limits]`: the timing table, as far as its own sums and the resolution confirm it.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use panel_core::Range;

use super::size::Size;
use super::table::{Figure, Row, Table, stated, to_value};
use super::timing_rows::{Axis, Measure, Part};
use crate::section::Section;
use crate::toml::Value;

/// The typical frame rates of panels, in Hz. Half of one of them is outside the range.
const USUAL_RATES: RangeInclusive<f64> = 46.0..=90.0;

/// The rows that are used so far.
struct Limits<'a>(BTreeMap<Measure, &'a Row<'a>>);

/// Whether a table has the length of a line or of a frame, or two of their parts.
fn is_timing_table(table: &&Table<'_>) -> bool {
    let is_count = |row: &&Row<'_>| matches!(Measure::of(row), Some(Measure::Count(..)));
    table.rows.iter().filter(is_count).count() >= 2
}

impl<'a> Limits<'a> {
    /// Leaves out a measure that has two different rows, such as one for DE and one for syncs.
    fn of(rows: &[&'a Row<'a>]) -> Self {
        let mut all: BTreeMap<Measure, Vec<&Row<'_>>> = BTreeMap::new();
        for (measure, row) in rows.iter().filter_map(|&row| Some((Measure::of(row)?, row))) {
            all.entry(measure).or_default().push(row);
        }
        all.retain(|_, rows| {
            rows.iter().all(|row| row.figures.is_some() && row.figures == rows[0].figures)
        });
        Self(all.into_iter().map(|(measure, rows)| (measure, rows[0])).collect())
    }

    fn figures(&self, measure: Measure) -> Option<&Range<Figure>> {
        self.0.get(&measure)?.figures.as_ref()
    }

    /// The typical figure. For the active part, any figure, if they are all the same.
    fn typical(&self, axis: Axis, part: Part) -> Option<f64> {
        let figures = self.figures(Measure::Count(axis, part))?;
        if part != Part::Active {
            return figures.typ.as_ref().map(|it| it.value);
        }
        let first = stated(figures).next()?.value;
        stated(figures).all(|it| it.value == first).then_some(first)
    }

    /// Keeps the rows of an axis that agree with `active`, its count of pixels or lines.
    fn confirm(&mut self, axis: Axis, active: f64) {
        let measure = |part| Measure::Count(axis, part);
        if self.typical(axis, Part::Active).is_none() {
            self.0.remove(&measure(Part::Active));
        }
        let totals = self.figures(measure(Part::Total));
        if totals.is_some_and(|it| stated(it).any(|total| total.value < active)) {
            self.0.remove(&measure(Part::Total));
        }
        // Makers use "back porch" and "blanking" for three things, so only a sum can tell which.
        let blanking = self.typical(axis, Part::Total).map(|total| total - active);
        let front = self.typical(axis, Part::FrontPorch);
        let lead = blanking.zip(front).map(|(blanking, front)| blanking - front);
        let back = lead.zip(self.typical(axis, Part::Sync)).map(|(lead, sync)| lead - sync);
        let sums =
            [(Part::Blanking, blanking), (Part::SyncAndBackPorch, lead), (Part::BackPorch, back)];
        let mut settled = Vec::new();
        for part in [Part::Blanking, Part::BackPorch] {
            let typical = self.typical(axis, part);
            let meant = sums.iter().find(|(_, sum)| sum.is_some() && *sum == typical);
            // With no row for a porch or a sync, "blanking" has only one meaning.
            let has_parts = [Part::FrontPorch, Part::Sync, Part::BackPorch]
                .iter()
                .any(|&it| self.0.contains_key(&measure(it)));
            let meant =
                meant.map(|it| it.0).or((part == Part::Blanking && !has_parts).then_some(part));
            settled.extend(meant.map(measure).zip(self.0.get(&measure(part)).copied()));
        }
        self.0.retain(|it, _| ![Part::Blanking, Part::BackPorch].map(measure).contains(it));
        self.0.extend(settled);
    }

    /// The frame rate that the typical column gives.
    fn typical_rate(&self) -> Option<f64> {
        let clock_hz = self.figures(Measure::Clock)?.typ.as_ref()?.value * 1e6;
        let [line, frame] =
            [Axis::Horizontal, Axis::Vertical].map(|it| self.typical(it, Part::Total));
        Some(clock_hz / (line? * frame?))
    }

    /// Says what the rows count on a panel with two LVDS links, or leaves out the clock.
    fn key_for_two_links(&mut self, counts_one_link: bool) -> Option<&'static str> {
        let is_usual = |factor: f64| {
            self.typical_rate().is_some_and(|rate| USUAL_RATES.contains(&(rate * factor)))
        };
        if !counts_one_link && is_usual(2.0) {
            return Some("clock_per_link");
        }
        if !is_usual(1.0) {
            self.0.remove(&Measure::Clock);
        }
        counts_one_link.then_some("per_link")
    }
}

pub(super) fn section(tables: &[Table<'_>], resolution: Option<&Size>, links: usize) -> Section {
    let mut section = Section::new("limits");
    let rows: Vec<_> = tables.iter().filter(is_timing_table).flat_map(|it| &it.rows).collect();
    let mut limits = Limits::of(&rows);
    let [width, height] =
        [Axis::Horizontal, Axis::Vertical].map(|it| limits.typical(it, Part::Active));
    let whole = resolution.map(|it| [it.width.value, it.height.value]);
    let counts_one_link = links == 2 && width.is_some() && width == whole.map(|it| it[0] / 2.0);
    let expected =
        whole.map(|[width, height]| [if counts_one_link { width / 2.0 } else { width }, height]);
    match expected.or(width.zip(height).map(<[f64; 2]>::from)) {
        _ if rows.is_empty() => section.comment("No timing table was found as text."),
        Some([across, down])
            if width.is_none_or(|it| it == across) && height.is_none_or(|it| it == down) =>
        {
            limits.confirm(Axis::Horizontal, across);
            limits.confirm(Axis::Vertical, down);
        }
        _ => {
            section.comment("The resolution does not confirm that these rows are this panel's.");
            limits.0.clear();
        }
    }
    if let Some(key) = (links == 2).then(|| limits.key_for_two_links(counts_one_link)).flatten() {
        section.set(key, Value::bare(true));
    }
    for (&measure, row) in &limits.0 {
        let Some(figures) = &row.figures else { continue };
        let value = match measure {
            Measure::FrameRate => to_value(figures, Some("Hz")),
            Measure::Clock => to_value(figures, Some("MHz")),
            Measure::Count(axis, Part::Active) => {
                Value::bare(limits.typical(axis, Part::Active).unwrap_or_default())
            }
            Measure::Count(..) => to_value(figures, None),
        };
        let comment = format!("Page {}: {:.40}", row.line.page, row.label_text());
        section.set_with_comment(measure.key(), value, comment);
    }
    let is_used = |row: &Row<'_>| limits.0.values().any(|used| std::ptr::eq(*used, row));
    for row in rows.into_iter().filter(|row| !is_used(row) && !row.label.is_empty()) {
        section.comment(format!("Left out, from {}", row.line));
    }
    section
}
