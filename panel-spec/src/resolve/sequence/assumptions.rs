//! Whether a window is the datasheet's or only assumed, and the datasheet's own edges.

use super::edge;
use crate::diagnostic::{At, Check, Place, Report, is_under};
use crate::model::{Anchor, Sequence, Window};
use crate::spec::{Optional, Spec, sequence as stated};

/// Sets what `window` rests on.
pub(super) fn add(
    window: &mut Window,
    stated: &stated::Window,
    spec: &Spec,
    sequence: &Sequence,
    report: &mut Report,
) {
    let from = still_meant(&stated.datasheet_from, &stated.from);
    let to = still_meant(&stated.datasheet_to, &stated.to);
    let edges = [from.or(stated.from.as_ref()), to.or(stated.to.as_ref()), stated.ramp.as_ref()];
    let times = [&stated.min, &stated.max, &stated.takes_at_most].into_iter().flatten();
    let edges = edges.into_iter().flatten().map(|edge| &edge.place);
    let values: Vec<_> = edges.chain(times.map(|time| &time.place)).collect();
    window.is_assumed = is_assumed(&window.place, &values, spec);

    let Some(first) = from.or(to) else { return };
    // A later file may have taken away the signal that an inherited edge names.
    let mut ignored = Report::default();
    let is_inherited = first.place.source().depth > 0;
    let report = if is_inherited { &mut ignored } else { report };
    if let Some(row) = datasheet_row(window, from, to, sequence, report) {
        window.datasheet_row = Some(Box::new(row));
        window.is_assumed = true;
    }
}

/// The datasheet's edge, unless a later file has stated another edge for the schedule.
fn still_meant<'a>(
    drawn: &'a Optional<String>,
    scheduled: &Optional<String>,
) -> Option<&'a At<String>> {
    let depth = |edge: &At<String>| edge.place.source().depth;
    drawn.as_ref().filter(|drawn| scheduled.iter().all(|own| depth(own) >= depth(drawn)))
}

/// Whether `[assumed]` names one of the window's `values`, or a table that has them all. It does
/// not speak of what a later file states.
fn is_assumed(window: &Place, values: &[&Place], spec: &Spec) -> bool {
    spec.assumed.iter().flat_map(|table| &table.0).any(|basis| {
        let (path, depth) = (basis.place.key(), basis.place.source().depth);
        let is_as_old = |value: &&Place| value.source().depth >= depth;
        (is_under(&window.path(), path) && values.iter().all(is_as_old))
            || values.iter().any(|value| value.path() == path && is_as_old(value))
    })
}

/// `window` between the datasheet's edges. To keep `window` has to keep this too.
fn datasheet_row(
    window: &Window,
    from: Option<&At<String>>,
    to: Option<&At<String>>,
    sequence: &Sequence,
    report: &mut Report,
) -> Option<Window> {
    let mut row = window.clone();
    if let Some(from) = from {
        let from = edge::read(from, sequence, report)?;
        (row.from, row.from_anchor) = (from.edge, from.anchor.unwrap_or(Anchor::End));
    }
    if let Some(to) = to {
        let to = edge::read(to, sequence, report)?;
        (row.to, row.to_anchor) = (Some(to.edge), to.anchor.unwrap_or(Anchor::Start));
    }
    let starts_sooner = from.is_none() || row.from.is_before(window.from);
    let ends_later =
        window.to.zip(row.to).is_some_and(|(own, its)| to.is_none() || own.is_before(its));
    if starts_sooner && ends_later && window.time_us.max.is_none() {
        return Some(row);
    }
    let message = format!(
        "{} is not at least as strict as the same time between the datasheet's edges",
        window.label()
    );
    report
        .add(Check::SequenceOrder, &from.or(to)?.place, message)
        .help("write the datasheet's edges as `from` and `to`");
    None
}
