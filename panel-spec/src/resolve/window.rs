//! One row of `[sequence.windows]`: its edges, its times, and whether it makes sense alone.

use panel_core::{Level, Range};

use crate::diagnostic::{At, Check, Diagnostic, Place, Report};
use crate::model::{Edge, Role, Sequence, Window};
use crate::quantity::Time;
use crate::size_limit;
use crate::spec::sequence as stated;

/// A time over this comes from `s` typed for `ms`.
const ABSURD_US: i64 = 5_000_000;

pub(super) fn read(
    stated: &At<stated::Window>,
    sequence: &Sequence,
    report: &mut Report,
) -> Option<Window> {
    let place = &stated.place;
    let is_whole = report.is_intact(&place.path());
    let [ramp, from, to] = [&stated.ramp, &stated.from, &stated.to]
        .map(|text| text.as_ref().map(|text| edge(text, sequence, report)));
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
    let place_of =
        |time: &Option<At<Time>>| time.as_ref().map_or(place, |time| &time.place).clone();
    let window = Window {
        place: place.clone(),
        from,
        to,
        time_us: times(stated, report)?,
        min_place: place_of(&stated.min),
        max_place: place_of(&stated.max),
    };
    let Some(fault) = fault(&window, sequence) else { return Some(window) };
    report.push(fault);
    None
}

fn edge(text: &At<String>, sequence: &Sequence, report: &mut Report) -> Option<Edge> {
    let lower = text.trim().to_ascii_lowercase();
    let (name, level) = match lower.rsplit_once('.') {
        Some((name, "on")) => (name, Level::On),
        Some((name, "off")) => (name, Level::Off),
        _ => {
            report
                .add(Check::SequenceSignal, &text.place, format!("`{}` is not an edge", text.value))
                .help("an edge is a signal with `.on` or `.off`, as in `vdd.on`");
            return None;
        }
    };
    let names = sequence.names();
    let Some(step) = names.iter().position(|&known| known == name) else {
        let message = format!("`{name}` is not one of the signals");
        report.add(Check::SequenceSignal, &text.place, message).suggest(name, &names);
        return None;
    };
    Some(Edge { step, level })
}

fn times(stated: &stated::Window, report: &mut Report) -> Option<Range<u32>> {
    let columns = [&stated.min, &stated.typ, &stated.max];
    let longer_than = |us| columns.into_iter().flatten().find(|time| time.get() > us);
    if let Some(long) = longer_than(size_limit::WINDOW_US) {
        let limit = Time::new(size_limit::WINDOW_US);
        let message = format!("{} is past the limit of {limit} for a window", long.value);
        report.add(Check::SizeLimit, &long.place, message).help("check the unit");
        return None;
    }
    if let Some(long) = longer_than(ABSURD_US) {
        let message = format!("{} is far longer than panels need", long.value);
        report.add(Check::Magnitude, &long.place, message).help("check the unit");
    }
    if let Some(typ) = &stated.typ {
        let below = stated.min.as_ref().filter(|min| typ.value < min.value);
        let above = stated.max.as_ref().filter(|max| typ.value > max.value);
        if let Some(bound) = below.or(above) {
            let (column, limit) = (bound.place.key(), bound.value);
            let message = format!("the typical {} lies outside the {column} of {limit}", typ.value);
            report.add(Check::RangeOrder, &typ.place, message).also(&bound.place, "this limit");
        }
    }
    let [min, typ, max] = columns.map(|time| time.as_ref().map(|time| time.to_u32()));
    Some(Range { min, typ, max })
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
    if window.time_us.max.is_none() {
        let message = format!("{} is a ramp with no `max`", window.label());
        let help = "the next edge waits for the slowest ramp: state your board's";
        return Some(finding(Check::MissingKey, &window.place, message, help));
    }
    None
}

fn order_fault(window: &Window, to: Edge, sequence: &Sequence) -> Option<Diagnostic> {
    let (label, from) = (window.label(), window.from);
    let (from_name, to_name) = (sequence.edge_name(from), sequence.edge_name(to));
    let in_order = if from.level == Level::On { from.step < to.step } else { from.step > to.step };
    let mut fault = if from.level == to.level && !in_order {
        let message = format!(
            "{label} runs from `{from_name}` to `{to_name}`, against the order of the signals"
        );
        let help = "signals go on in the listed order, and off in reverse";
        finding(Check::SequenceOrder, &window.place, message, help)
    } else if from.level != to.level && window.time_us.max.is_some() {
        let message = format!(
            "{label} has a maximum, but the panel may rest between `{from_name}` and \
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
        let message = format!("{label} counts from `{name}`, which a board may not see");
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
