//! A mode as the kernel's `display_timing` has it: a least, a typical and a greatest for each part.

use panel_core::timing::Measure;
use panel_core::{Limits, Range, Timing};
use panel_spec::internal::listed;
use panel_spec::internal::model::{Direction, Panel};

use super::caveats::Caveats;
use super::frame_parts;

/// The least, the typical and the greatest.
pub(super) type Triple = [u32; 3];

/// Of an interlaced mode, the vertical ones count both fields.
pub(super) struct Ranges {
    pub(super) clock_hz: Triple,
    /// The active size, the front porch, the sync and the back porch.
    pub(super) horizontal: [Triple; 4],
    pub(super) vertical: [Triple; 4],
}

/// A side that the datasheet leaves open stays at the mode's value.
fn around(typ: u32, row: Range<u32>) -> Triple {
    [row.min.unwrap_or(typ), typ, row.max.unwrap_or(typ)]
}

fn axis([active, front, sync, back]: [u32; 4], rows: [Range<u32>; 4]) -> [Triple; 4] {
    let [front_row, sync_row, back_row, lead_row] = rows;
    let syncs = around(sync, sync_row);
    // The kernel writes a fixed sum as a back porch that runs against the sync.
    let backs = if back_row == Range::ANY && lead_row != Range::ANY {
        let leads = around(sync + back, lead_row);
        std::array::from_fn(|column| leads[column].saturating_sub(syncs[column]))
    } else {
        around(back, back_row)
    };
    [[active; 3], around(front, front_row), syncs, backs]
}

impl Ranges {
    pub(super) fn of(timing: &Timing, limits: &Limits) -> Self {
        let [line, frame] = frame_parts(timing);
        let line_rows = [
            limits.horizontal_front_porch,
            limits.horizontal_sync,
            limits.horizontal_back_porch,
            limits.horizontal_sync_and_back_porch,
        ];
        let frame_rows = [
            limits.vertical_front_porch,
            limits.vertical_sync,
            limits.vertical_back_porch,
            limits.vertical_sync_and_back_porch,
        ];
        Self {
            clock_hz: around(timing.pixel_clock_hz, limits.pixel_clock_hz),
            horizontal: axis(line, line_rows),
            // The table's rows count one field.
            vertical: axis(frame, if timing.interlaced { [Range::ANY; 4] } else { frame_rows }),
        }
    }

    /// Whether any part has more than one value.
    pub(super) fn has_any(&self) -> bool {
        let mut all = self.horizontal.iter().chain(&self.vertical).chain([&self.clock_hz]);
        all.any(|[min, typ, max]| min != typ || typ != max)
    }
}

/// Names the rows of `[limits]` that an export loses. With `has_ranges`, those are only the sums.
pub(super) fn report_lost(panel: &Panel, has_ranges: bool, caveats: &mut Caveats) {
    let (Some(table), None) = (&panel.sheet.table, &panel.sheet.fit) else { return };
    let mut rows = vec![("frame_rate".to_owned(), Measure::FrameRate)];
    rows.extend((!has_ranges).then(|| ("pixel_clock".into(), Measure::PixelClock)));
    for direction in [Direction::HORIZONTAL, Direction::VERTICAL] {
        let is_lost = |&(_, measure): &(_, Measure)| {
            let is_sum = [direction.blanking, direction.total].contains(&measure);
            is_sum || (!has_ranges && measure != direction.active)
        };
        let keys = direction.keys().into_iter().filter(is_lost);
        rows.extend(keys.map(|(key, measure)| (format!("{}_{key}", direction.name), measure)));
    }
    rows.retain(|&(_, measure)| table.whole(measure).min != table.whole(measure).max);
    if !rows.is_empty() {
        let names: Vec<_> = rows.into_iter().map(|(name, _)| name).collect();
        caveats.note(format!("No field holds the limits of {}.", listed(&names, "and")));
    }
}
