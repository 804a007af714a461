//! Signals and windows, from their names to their places in the order.

use panel_core::{Level, Range};

use super::{Edge, Sequence, Window, advice, name};
use crate::diagnostic::{At, Check, Place, Report, nearest};
use crate::limit;
use crate::quantity::Time;
use crate::spec::sequence as stated;

/// Reads `[sequence]`. Windows that are at fault are reported and left out.
pub fn read(table: &At<stated::Sequence>, is_edp: bool, report: &mut Report) -> Option<Sequence> {
    let Some(list) = &table.signals else {
        if report.is_intact("sequence") {
            report
                .add(Check::MissingKey, &table.place, "`sequence` has no `signals`")
                .help("list them in the order in which they go on, or start from a `preset`");
        }
        return None;
    };
    let mut sequence = Sequence { signals: signals(list, report)?, windows: Vec::new() };
    if let Some(windows) = &table.windows {
        if windows.0.len() > limit::WINDOWS {
            let message =
                format!("{} windows are past the limit of {}", windows.0.len(), limit::WINDOWS);
            report.add(Check::SizeLimit, &windows.place, message);
            return None;
        }
        sequence.windows =
            windows.0.iter().filter_map(|stated| window(stated, &sequence, report)).collect();
    }
    advice::check_order(&sequence, report);
    if report.is_intact("sequence") {
        check_hpd(&sequence, report);
        advice::check_gaps(&sequence, is_edp, &table.place, report);
    }
    Some(sequence)
}

fn signals(list: &At<Vec<At<String>>>, report: &mut Report) -> Option<Vec<At<String>>> {
    if list.len() > limit::SIGNALS {
        let message = format!("{} signals are past the limit of {}", list.len(), limit::SIGNALS);
        report.add(Check::SizeLimit, &list.place, message);
        return None;
    }
    let mut signals: Vec<At<String>> = Vec::new();
    for signal in list.iter() {
        let (name, place) = (signal.trim().to_ascii_lowercase(), &signal.place);
        // Generated variants have no underscores, so names must differ without them.
        let twin = signals.iter().find(|other| other.replace('_', "") == name.replace('_', ""));
        if !name.starts_with(|c: char| c.is_ascii_lowercase())
            || !name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
        {
            report
                .add(Check::SequenceSignal, place, format!("`{name}` cannot name a signal"))
                .help("it becomes a method's name: use a letter, then letters, digits and `_`");
        } else if let Some(twin) = twin {
            report
                .add(Check::SequenceSignal, place, format!("`{name}` is listed twice"))
                .also(&twin.place, "first here");
        }
        signals.push(At { value: name, place: place.clone() });
    }
    if report.is_intact("sequence.signals")
        && signals.iter().all(|signal| signal.value != name::VIDEO)
    {
        match signals.iter().find(|signal| nearest(signal, &[name::VIDEO]).is_some()) {
            Some(slip) => report
                .add(Check::SequenceSignal, &slip.place, "no signal is named `video`")
                .help("did you mean `video`?"),
            None => {
                report.add(Check::SequenceSignal, &list.place, "no signal is named `video`").help(
                    "the signal that starts the pixels has that name, so that the dark state \
                     is known",
                )
            }
        };
    }
    report.is_intact("sequence.signals").then_some(signals)
}

fn edge(text: &At<String>, sequence: &Sequence, report: &mut Report) -> Option<Edge> {
    let lower = text.trim().to_ascii_lowercase();
    let (signal, level) = match lower.rsplit_once('.') {
        Some((signal, "on")) => (signal, Level::On),
        Some((signal, "off")) => (signal, Level::Off),
        _ => {
            report
                .add(Check::SequenceSignal, &text.place, format!("`{}` is not an edge", text.value))
                .help("an edge is a signal with `.on` or `.off`, as in `vdd.on`");
            return None;
        }
    };
    let Some(step) = sequence.step_of(signal) else {
        let known: Vec<_> = sequence.signals.iter().map(|signal| signal.as_str()).collect();
        report
            .add(
                Check::SequenceSignal,
                &text.place,
                format!("`{signal}` is not one of the signals"),
            )
            .suggest(signal, &known);
        return None;
    };
    Some(Edge { step, level })
}

fn window(stated: &At<stated::Window>, sequence: &Sequence, report: &mut Report) -> Option<Window> {
    let (place, label) = (&stated.place, stated.place.key());
    let is_whole = report.is_intact(&place.path());
    let [ramp, from, to] = [&stated.ramp, &stated.from, &stated.to]
        .map(|text| text.as_ref().map(|text| edge(text, sequence, report)));
    is_whole.then_some(())?;
    let (from, to) = match (ramp, from, to) {
        (Some(ramp), None, None) => (ramp?, None),
        (None, Some(from), Some(to)) => (from?, Some(to?)),
        _ => {
            report.add(
                Check::MissingKey,
                place,
                format!("{label} needs either `ramp`, or `from` and `to`"),
            );
            return None;
        }
    };
    let columns = [&stated.min, &stated.typ, &stated.max];
    if let Some(long) = columns.into_iter().flatten().find(|time| time.get() > limit::WINDOW_US) {
        let message = format!(
            "{} is past the limit of {} for a window",
            long.value,
            Time::new(limit::WINDOW_US)
        );
        report.add(Check::SizeLimit, &long.place, message).help("check the unit");
        return None;
    }
    advice::check_times(stated, report);
    let [min, typ, max] = columns.map(|time| time.as_ref().map(|time| time.to_u32()));
    let place_of =
        |time: &Option<At<Time>>| time.as_ref().map_or(place, |time| &time.place).clone();
    let limit_places = [place_of(&stated.min), place_of(&stated.max)];
    let window =
        Window { place: place.clone(), from, to, time_us: Range { min, typ, max }, limit_places };
    let Some((check, at, message, help)) = fault(&window, sequence) else { return Some(window) };
    let diagnostic = report.add(check, at, message).help(help);
    if check == Check::SequenceConflict {
        diagnostic.also(&window.limit_places[1], "the maximum");
    } else if let (Check::SequenceOrder, Some(to)) = (check, to) {
        diagnostic.also(&sequence.signals[to.step].place, "the order of the signals");
    }
    None
}

/// What is wrong with a window taken alone: the check, the place, the message and the help.
fn fault<'a>(
    window: &'a Window,
    sequence: &Sequence,
) -> Option<(Check, &'a Place, String, &'static str)> {
    let (label, from, Range { min, max, .. }) = (window.label(), window.from, window.time_us);
    let (place, [min_place, max_place]) = (&window.place, &window.limit_places);
    let hpd = sequence.step_of(name::HPD);
    if let Some((min, max)) = min.zip(max).filter(|(min, max)| min > max) {
        let message = format!(
            "{label}'s minimum of {} is above its maximum of {}",
            Time::new(min.into()),
            Time::new(max.into())
        );
        return Some((
            Check::SequenceConflict,
            min_place,
            message,
            "check the columns and the units",
        ));
    }
    let Some(to) = window.to else {
        return match max {
            _ if Some(from.step) == hpd => Some((
                Check::SequenceSignal,
                place,
                "the panel drives `hpd`, so it has no ramp".into(),
                "remove the window",
            )),
            None => Some((
                Check::MissingKey,
                place,
                format!("{label} is a ramp with no `max`"),
                "the next edge waits for the slowest ramp: state your board's",
            )),
            Some(_) => None,
        };
    };
    let (from_name, to_name) = (sequence.edge_name(from), sequence.edge_name(to));
    let in_order = if from.level == Level::On { from.step < to.step } else { from.step > to.step };
    if from.level == to.level && !in_order {
        let message = format!(
            "{label} runs from `{from_name}` to `{to_name}`, against the order of the signals"
        );
        Some((
            Check::SequenceOrder,
            place,
            message,
            "signals go on in the listed order, and off in reverse",
        ))
    } else if from.level != to.level && max.is_some() {
        let message = format!(
            "{label} has a maximum, but the panel may rest between `{from_name}` and \
             `{to_name}` for ever"
        );
        Some((Check::SequenceOrder, max_place, message, "did you mean `min`?"))
    } else if Some(to.step) == hpd
        && (to.level == Level::Off
            || from != Edge { step: to.step.wrapping_sub(1), level: Level::On })
    {
        Some((
            Check::SequenceSignal,
            place,
            format!("{label} ends at `{to_name}`, which the panel drives"),
            "only the on edge of the signal before `hpd` can have a window to it",
        ))
    } else if Some(from.step) == hpd && (from.level == Level::Off || max.is_some()) {
        Some((
            Check::SequenceSignal,
            place,
            format!("{label} counts from `{from_name}`, which a board may not see"),
            "only a minimum can count from `hpd.on`",
        ))
    } else if min.or(max).is_none() && window.time_us.typ.is_some() {
        Some((
            Check::MissingKey,
            place,
            format!("{label} has only a typical time, which the schedule does not use"),
            "state it as `min`",
        ))
    } else if min.or(max).is_none() {
        Some((
            Check::MissingKey,
            place,
            format!("{label} has neither a `min` nor a `max`"),
            "if the datasheet has no time, assume one, or leave the window out",
        ))
    } else {
        None
    }
}

fn check_hpd(sequence: &Sequence, report: &mut Report) {
    let bounded = sequence
        .windows
        .iter()
        .any(|window| sequence.is_hpd_window(window) && window.time_us.max.is_some());
    if let (Some(step), false) = (sequence.step_of(name::HPD), bounded) {
        report
            .add(
                Check::SequenceSignal,
                &sequence.signals[step].place,
                "no window says how long the panel may take to raise `hpd`",
            )
            .help("add eDP's T3: `{ from = \"vdd.on\", to = \"hpd.on\", max = \"200 ms\" }`");
    }
}
