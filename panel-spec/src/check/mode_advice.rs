//! Ways out of a mode's findings. Each is tried against the datasheet's limits first.

use panel_core::timing::Measure;
use panel_core::{Axis, Timing};

use crate::model::{Counting, Datasheet};

/// `timing` with the clock and the line multiplied by `links`.
pub(super) fn widened(timing: &Timing, links: u32) -> Option<Timing> {
    let (line, links16) = (timing.horizontal, u16::try_from(links).ok()?);
    let horizontal = Axis {
        active: line.active.checked_mul(links16)?,
        front_porch: line.front_porch.checked_mul(links16)?,
        sync: line.sync.checked_mul(links16)?,
        back_porch: line.back_porch.checked_mul(links16)?,
        ..line
    };
    Some(Timing {
        pixel_clock_hz: timing.pixel_clock_hz.checked_mul(links)?,
        horizontal,
        ..*timing
    })
}

/// Another way to count the timing table, in which it would allow `timing`.
pub(super) fn recount(sheet: &Datasheet, timing: &Timing) -> Option<&'static str> {
    let (table, links) = (sheet.table.as_ref()?, sheet.links());
    let per_link = Counting { clock_links: links, line_links: links, colors: 1 };
    let ways = [
        (
            Counting::PIXELS,
            "if the datasheet's table counts the whole panel, say so under [limits]",
        ),
        (
            per_link,
            "if the datasheet's table counts one link, write `per_link = true` under [limits]",
        ),
        (
            Counting { line_links: 1, ..per_link },
            "if the table has one link's clock but whole lines, write only \
             `clock_per_link = true` under [limits]",
        ),
    ];
    let allows = |counting: Counting| {
        table.in_force.rows.iter().all(|(measure, row): &(Measure, _)| {
            let (value, range) = (measure.of(timing), counting.whole(*measure, row));
            range.min.is_none_or(|min| value >= min.into())
                && range.max.is_none_or(|max| value <= max.into())
        })
    };
    let stated = table.counting.filter(|&stated| links > 1 && !allows(stated))?;
    ways.into_iter().find(|&(way, _)| way != stated && allows(way)).map(|(_, help)| help)
}

/// The lines within a few pixels of that of `timing`, the nearest first, that the limits allow.
fn nearby_lines(sheet: &Datasheet, timing: &Timing) -> Vec<Axis> {
    let (line, reach) = (timing.horizontal, sheet.links() as i16 - 1);
    let around = |count: u16| (-reach..=reach).filter_map(move |by| count.checked_add_signed(by));
    let mut lines = Vec::new();
    for front_porch in around(line.front_porch) {
        for sync in around(line.sync) {
            lines.extend(around(line.back_porch).map(|back_porch| Axis {
                front_porch,
                sync,
                back_porch,
                ..line
            }));
        }
    }
    lines.retain(|&horizontal| sheet.allows(&Timing { horizontal, ..*timing }));
    lines.sort_by_key(|near| {
        let moved = near.front_porch.abs_diff(line.front_porch) + near.sync.abs_diff(line.sync);
        (near.total().abs_diff(line.total()), moved)
    });
    lines
}

fn offer(line: &Axis) -> String {
    let Axis { front_porch, sync, back_porch, .. } = line;
    format!("the limits allow front porch {front_porch}, sync {sync} and back porch {back_porch}")
}

/// A line whose total the links can share.
pub(super) fn even_total(sheet: &Datasheet, timing: &Timing) -> Option<String> {
    let links = sheet.links();
    if !u32::from(timing.horizontal.active).is_multiple_of(links) {
        return None;
    }
    nearby_lines(sheet, timing).iter().find(|line| line.total().is_multiple_of(links)).map(offer)
}

/// A line whose every part the links can share.
pub(super) fn even_porches(sheet: &Datasheet, timing: &Timing) -> Option<String> {
    let is_shared = |line: &&Axis| {
        let parts = [line.front_porch, line.sync, line.back_porch];
        parts.iter().all(|&part| u32::from(part).is_multiple_of(sheet.links()))
    };
    nearby_lines(sheet, timing).iter().find(is_shared).map(offer)
}
