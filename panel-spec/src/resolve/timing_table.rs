//! `[limits]`: which rows hold, what they count, and the limits for the whole panel.

use panel_core::timing::Measure;
use panel_core::{BusFormat, Limits, Link, Range};

use crate::diagnostic::{At, Check, Report};
use crate::model::{Counting, Table, TimingTable};
use crate::spec::limits::{Head, Rows};
use crate::spec::{Optional, Row, Spec};

pub(super) fn read(spec: &Spec, link: Option<Link>, report: &mut Report) -> Option<TimingTable> {
    let limits = spec.limits.as_ref()?;
    let Head { de, sync, .. } = &limits.head;
    let common = Table { rows: limits.rows.stated(), place: limits.place.clone() };
    let with_common =
        |part: &At<Rows>| Table { place: part.place.clone(), ..narrowed(&common, part) };
    let mut printed: Vec<_> = de.iter().chain(sync).map(with_common).collect();
    if printed.is_empty() {
        printed.push(common.clone());
    }

    // A mode for syncs usually suits DE too, so the typical values for syncs come last and stay.
    let de_only = spec.interface.as_ref().and_then(|link| link.de_only.as_deref()).copied();
    let de = de.iter().filter(|_| de_only != Some(false));
    let sync = sync.iter().filter(|_| de_only != Some(true));
    let in_force = de.chain(sync).fold(common, |table, part| narrowed(&table, part));
    Some(TimingTable { in_force, printed, counting: counting(&limits.head, link, report) })
}

/// The rows that keep both `table` and `more`.
fn narrowed(table: &Table, more: &Rows) -> Table {
    let mut table = table.clone();
    for (measure, new) in more.stated() {
        let old = table.row(measure).clone();
        let both = Row {
            min: old.min.into_iter().chain(new.min).max_by_key(|min| min.value),
            typ: new.typ.or(old.typ),
            max: old.max.into_iter().chain(new.max).min_by_key(|max| max.value),
        };
        table.rows.retain(|(own, _)| *own != measure);
        table.rows.push((measure, both));
    }
    table
}

fn counting(head: &Head, link: Option<Link>, report: &mut Report) -> Option<Counting> {
    let paths = ["interface", "limits.per_link", "limits.clock_per_link", "limits.per_color"];
    if !paths.iter().all(|path| report.is_intact(path)) {
        return None;
    }
    let links = link.map_or(1, |link| link.pixels_per_clock().into());
    let colors = match link {
        Some(Link::Dpi { bus_format, .. }) => bus_format.map_or(1, BusFormat::clocks_per_pixel),
        _ => 1,
    };
    fn set(flag: &Optional<bool>) -> Option<&At<bool>> {
        flag.as_ref().filter(|flag| flag.value)
    }
    let (per_link, clock_per_link) = (set(&head.per_link), set(&head.clock_per_link));
    let (flag, message, help) = match (per_link, clock_per_link, set(&head.per_color)) {
        (Some(_), Some(flag), _) => (
            flag,
            "`clock_per_link` says that rows count whole lines, and `per_link` that they do not",
            "keep the one that the datasheet has",
        ),
        (_, Some(flag), _) if links == 1 && report.is_intact("panel") => {
            (flag, "the panel has only one link", "state `links` under [interface]")
        }
        (.., Some(flag)) if colors == 1 => {
            (flag, "the bus is not serial", "state a serial `bus_format` under [interface]")
        }
        (.., per_color) => {
            return Some(Counting {
                clock_links: per_link.or(clock_per_link).map_or(1, |_| links),
                line_links: per_link.map_or(1, |_| links),
                colors: per_color.map_or(1, |_| colors.into()),
            });
        }
    };
    report.add(Check::Value, &flag.place, message).help(help);
    None
}

/// The limits for the whole panel. Where the table has no active size, the resolution bounds it.
pub(super) fn limits(spec: &Spec, table: Option<&TimingTable>) -> Limits {
    let whole = |measure| table.map_or(Range::ANY, |table| table.whole(measure));
    let size = spec.panel.as_ref().and_then(|panel| panel.resolution.as_deref());
    let active = |measure, most: Option<u32>| {
        let stated = Some(whole(measure)).filter(|row| *row != Range::ANY);
        stated.unwrap_or(Range { min: None, typ: most, max: most })
    };
    let mut limits = Limits::NONE;
    limits.pixel_clock_hz = whole(Measure::PixelClock);
    limits.frame_rate_millihertz = whole(Measure::FrameRate);
    limits.horizontal_active = active(
        Measure::HorizontalActive,
        size.map(|size| {
            spec.hidden_columns().into_iter().fold(size.width.to_u32(), u32::saturating_add)
        }),
    );
    limits.vertical_active = active(Measure::VerticalActive, size.map(|size| size.height.to_u32()));
    limits.horizontal_front_porch = whole(Measure::HorizontalFrontPorch);
    limits.horizontal_sync = whole(Measure::HorizontalSync);
    limits.horizontal_back_porch = whole(Measure::HorizontalBackPorch);
    limits.horizontal_sync_and_back_porch = whole(Measure::HorizontalSyncAndBackPorch);
    limits.horizontal_blanking = whole(Measure::HorizontalBlanking);
    limits.horizontal_total = whole(Measure::HorizontalTotal);
    limits.vertical_front_porch = whole(Measure::VerticalFrontPorch);
    limits.vertical_sync = whole(Measure::VerticalSync);
    limits.vertical_back_porch = whole(Measure::VerticalBackPorch);
    limits.vertical_sync_and_back_porch = whole(Measure::VerticalSyncAndBackPorch);
    limits.vertical_blanking = whole(Measure::VerticalBlanking);
    limits.vertical_total = whole(Measure::VerticalTotal);
    limits
}
