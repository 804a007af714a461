//! One row of `[sequence.windows]`: its edges, its times, and whether it makes sense alone.

use panel_core::{Level, Range};

use super::{FrameTimes, edge};
use crate::diagnostic::{At, Check, Diagnostic, Place, Report};
use crate::model::{Anchor, Edge, Role, Sequence, Side, Window};
use crate::quantity::Time;
use crate::size_limit;
use crate::source::PRESET_FOLDER;
use crate::spec::{Wait, sequence as stated};

/// A time over this comes from `s` typed for `ms`.
pub(super) const ABSURD_US: i64 = 5_000_000;

pub(super) fn read(
    stated: &At<stated::Window>,
    sequence: &Sequence,
    frame_times: Option<FrameTimes>,
    report: &mut Report,
) -> Option<Window> {
    let place = &stated.place;
    let is_whole = report.is_intact(&place.path());
    let [ramp, from, to] = [&stated.ramp, &stated.from, &stated.to]
        .map(|text| text.as_ref().map(|text| edge::read(text, sequence, report)));
    if !is_whole {
        return None;
    }
    let (from, to) = match (ramp, from, to) {
        (Some(ramp), None, None) => (ramp?, None),
        (None, Some(from), Some(to)) => (from?, Some(to?)),
        _ => {
            let message = format!("{} needs either `ramp`, or `from` and `to`", place.key());
            report.add(Check::MissingKey, place, message);
            return None;
        }
    };
    if let Some(fault) = misplaced_key(stated, from.anchor.is_some()) {
        report.push(fault);
        return None;
    }
    // A time that the panel takes is a limit on the panel itself only where firmware can see it.
    let is_seen = to.is_none_or(|to| sequence.signal(to.edge).role == Role::Hpd);
    let Range { min, typ, max } = columns(stated, is_seen, frame_times, report)?;
    let place_of = |column: &Option<Column>| column.as_ref().map_or(place, |it| it.place).clone();
    let [min_us, typ_us, max_us] = [&min, &typ, &max].map(|it| it.as_ref().map(|it| it.us));
    let [least, usual, most] = [&min, &typ, &max].map(|it| it.as_ref().map(|it| it.stated));
    let window = Window {
        place: place.clone(),
        from: from.edge,
        from_anchor: from.anchor.unwrap_or(Anchor::End),
        to: to.map(|to| to.edge),
        to_anchor: to.and_then(|to| to.anchor).unwrap_or(Anchor::Start),
        time_us: Range { min: min_us, typ: typ_us, max: max_us },
        stated: Range { min: least, typ: usual, max: most },
        is_waited_for: stated.wait.as_deref().copied(),
        is_assumed: false,
        datasheet_row: None,
        min_place: place_of(&min),
        max_place: place_of(&max),
    };
    let Some(fault) = fault(&window, sequence) else { return Some(window) };
    report.push(fault);
    None
}

/// A preset of edges alone needs a time for each of its windows. One error on the spec's own line
/// lists those that lack it.
pub(super) fn require_preset_times(
    preset: &At<stated::Preset>,
    windows: &[At<stated::Window>],
    report: &mut Report,
) -> Option<()> {
    let lacks_time = |window: &&At<stated::Window>| {
        let times = [&window.min, &window.typ, &window.max, &window.takes_at_most];
        window.place.source().name.starts_with(PRESET_FOLDER)
            && times.iter().all(|time| time.is_none())
    };
    let lacking: Vec<_> = windows.iter().filter(lacks_time).collect();
    if lacking.is_empty() {
        return Some(());
    }
    let labels: Vec<_> = lacking.iter().map(|window| window.place.key()).collect();
    let message = format!("this preset has only edges, and {} lack a time", labels.join(", "));
    let diagnostic = report.add(Check::MissingKey, &preset.place, message);
    diagnostic.help(
        "copy each from the datasheet, as in `windows.T1 = { min = \"0.5 ms\", max = \"10 ms\" }`",
    );
    for window in lacking {
        let edges = match (&window.ramp, &window.from, &window.to) {
            (Some(ramp), ..) => format!("is the ramp of `{}`", ramp.value),
            (_, Some(from), Some(to)) => format!("runs from `{}` to `{}`", from.value, to.value),
            _ => continue,
        };
        diagnostic.help(format!("{} {edges}", window.place.key()));
    }
    None
}

/// A key that this kind of window would ignore.
fn misplaced_key(stated: &stated::Window, has_anchor: bool) -> Option<Diagnostic> {
    match (&stated.ramp, &stated.wait) {
        (Some(ramp), _) if has_anchor => {
            let message = "a ramp runs from its edge's start to its end".into();
            Some(finding(Check::SequenceSignal, &ramp.place, message, "name the edge alone"))
        }
        (None, Some(wait)) => {
            let message = "`wait` is a key of a ramp".into();
            let help = "the sequencer always waits for a window between two edges";
            Some(finding(Check::UnknownKey, &wait.place.of_key(), message, help))
        }
        _ => None,
    }
}

/// One figure of a window.
pub(super) struct Column<'a> {
    stated: Wait,
    pub(super) us: u32,
    place: &'a Place,
}

fn columns<'a>(
    stated: &'a stated::Window,
    is_seen: bool,
    frame_times: Option<FrameTimes>,
    report: &mut Report,
) -> Option<Range<Column<'a>>> {
    let mut all = Vec::new();
    for (wait, side) in [
        (&stated.min, Side::Min),
        (&stated.typ, Side::Min),
        (&stated.max, Side::Max),
        (&stated.takes_at_most, Side::Min),
    ] {
        all.push(match wait {
            Some(wait) => Some(column(wait, side, frame_times, report)?),
            None => None,
        });
    }
    if let Some(long) = all.iter().flatten().find(|column| i64::from(column.us) > ABSURD_US) {
        let message = format!("{} is far longer than panels need", long.stated);
        report.add(Check::Magnitude, long.place, message).help("check the unit");
    }
    let [mut min, typ, mut max, taken]: [_; 4] = all.try_into().ok()?;
    if let Some(typ) = &typ {
        let below = min.as_ref().filter(|min| typ.us < min.us);
        // Frames are longest in a typical time and shortest in a maximum.
        let is_time = |column: &Column| matches!(column.stated, Wait::Time(_));
        let above = max.as_ref().filter(|max| typ.us > max.us && is_time(typ) && is_time(max));
        if let Some(bound) = below.or(above) {
            let (column, limit) = (bound.place.key(), bound.stated);
            let message =
                format!("the typical {} lies outside the {column} of {limit}", typ.stated);
            report.add(Check::RangeOrder, typ.place, message).also(bound.place, "this limit");
        }
    }
    let bound = if is_seen { &mut max } else { &mut min };
    *bound = bound.take().into_iter().chain(taken).max_by_key(|column| column.us);
    Some(Range { min, typ, max })
}

pub(super) fn column<'a>(
    wait: &'a At<Wait>,
    side: Side,
    frame_times: Option<FrameTimes>,
    report: &mut Report,
) -> Option<Column<'a>> {
    let us = match (wait.value, frame_times) {
        (Wait::Time(time), _) => time.get(),
        (counted, Some(frame_times)) => frame_times.micros(counted, side),
        (counted, None) => {
            if report.is_intact("mode") && !report.has_fatal() {
                let message = format!("{counted} cannot be timed, since the spec has no mode");
                report.add(Check::MissingKey, &wait.place, message);
            }
            return None;
        }
    };
    if us > size_limit::WINDOW_US {
        let limit = Time::new(size_limit::WINDOW_US);
        let message = format!("{} is over the limit of {limit} for a wait", wait.value);
        report.add(Check::SizeLimit, &wait.place, message).help("check the unit");
        return None;
    }
    Some(Column { stated: wait.value, us: us as u32, place: &wait.place })
}

fn finding(check: Check, place: &Place, message: String, help: &str) -> Diagnostic {
    let mut diagnostic = Diagnostic::at(check, place, message);
    diagnostic.help(help);
    diagnostic
}

/// The first thing that is wrong with a window taken alone.
fn fault(window: &Window, sequence: &Sequence) -> Option<Diagnostic> {
    if let Some(fault) = crossed_limits(window) {
        return Some(fault);
    }
    let Some(to) = window.to else { return ramp_fault(window, sequence) };
    order_fault(window, to, sequence)
        .or_else(|| hpd_fault(window, to, sequence))
        .or_else(|| missing_time(window))
}

fn crossed_limits(window: &Window) -> Option<Diagnostic> {
    let (min, max) = (Time::from(window.time_us.min?), Time::from(window.time_us.max?));
    if min <= max {
        return None;
    }
    let message = format!("{}'s minimum of {min} is above its maximum of {max}", window.label());
    let help = "check the columns and the units";
    let mut fault = finding(Check::SequenceConflict, &window.min_place, message, help);
    fault.also(&window.max_place, "the maximum");
    Some(fault)
}

fn ramp_fault(window: &Window, sequence: &Sequence) -> Option<Diagnostic> {
    if sequence.signal(window.from).role == Role::Hpd {
        let message = "the panel drives `hpd`, so it has no ramp".into();
        return Some(finding(Check::SequenceSignal, &window.place, message, "remove the window"));
    }
    if sequence.signal(window.from).role == Role::Commands {
        let message =
            "a table of commands has no ramp: its duration is the sum of its waits".into();
        return Some(finding(Check::SequenceSignal, &window.place, message, "remove the window"));
    }
    // Link training is a call that returns when it is done, so it needs no time to wait for.
    let is_call = sequence.signal(window.from).role == Role::Link;
    if window.time_us.max.is_none() && window.is_waited_for != Some(false) && !is_call {
        let message = format!("{} is a ramp with no `max`", window.label());
        let help =
            "times count from the ramp's end: add the longest that it takes on your board as `max`";
        return Some(finding(Check::MissingKey, &window.place, message, help));
    }
    None
}

fn order_fault(window: &Window, to: Edge, sequence: &Sequence) -> Option<Diagnostic> {
    let (label, from) = (window.label(), window.from);
    let (from_name, to_name) = (sequence.edge_name(from), sequence.edge_name(to));
    let mut fault = if from.level == to.level && !from.is_before(to) {
        let message = format!(
            "{label} runs from `{from_name}` to `{to_name}`, against the order of the signals"
        );
        let help = "signals go on in the listed order, and off in reverse or as `off_order` says";
        finding(Check::SequenceOrder, &window.place, message, help)
    } else if from.level != to.level && window.time_us.max.is_some() {
        let message = format!(
            "{label} has a maximum, but the panel may stay between `{from_name}` and \
             `{to_name}` for ever"
        );
        finding(Check::SequenceOrder, &window.max_place, message, "did you mean `min`?")
    } else {
        return None;
    };
    fault.also(&sequence.signal(to).place, "the order of the signals");
    Some(fault)
}

fn hpd_fault(window: &Window, to: Edge, sequence: &Sequence) -> Option<Diagnostic> {
    let (label, from) = (window.label(), window.from);
    let is_hpd = |edge| sequence.signal(edge).role == Role::Hpd;
    let follows_at_once = to == Edge::on(from.step + 1) && from.level == Level::On;
    if is_hpd(to) && !follows_at_once {
        let message =
            format!("{label} ends at `{}`, which the panel drives", sequence.edge_name(to));
        let help = "only the on edge of the signal before `hpd` can have a window to it";
        return Some(finding(Check::SequenceSignal, &window.place, message, help));
    }
    if is_hpd(from) && (from.level == Level::Off || window.time_us.max.is_some()) {
        let name = sequence.edge_name(from);
        let message = format!("{label} counts from `{name}`, which not every board can sense");
        let help = "only a minimum can count from `hpd.on`";
        return Some(finding(Check::SequenceSignal, &window.place, message, help));
    }
    None
}

fn missing_time(window: &Window) -> Option<Diagnostic> {
    let label = window.label();
    let (message, help) = match window.time_us {
        Range { min: None, typ: Some(_), max: None } => (
            format!("{label} has only a typical time, which the schedule does not use"),
            "state it as `min`",
        ),
        Range { min: None, typ: None, max: None } => (
            format!("{label} has neither a `min` nor a `max`"),
            "if the datasheet has no time, assume one, or leave the window out",
        ),
        _ => return None,
    };
    Some(finding(Check::MissingKey, &window.place, message, help))
}
