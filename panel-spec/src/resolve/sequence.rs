//! `[sequence]`: the signals and their order.

use super::{role, window};
use crate::diagnostic::{At, Check, Report, nearest};
use crate::model::{Role, Sequence, Signal};
use crate::size_limit;
use crate::spec::sequence as stated;

/// Windows that are at fault are reported and left out.
pub(super) fn read(table: &At<stated::Sequence>, report: &mut Report) -> Option<Sequence> {
    let Some(list) = &table.signals else {
        if report.is_intact("sequence") {
            report
                .add(Check::MissingKey, &table.place, "`sequence` has no `signals`")
                .help("list them in the order in which they go on, or start from a `preset`");
        }
        return None;
    };
    let signals = signals(list, report)?;
    let mut sequence = Sequence { signals, windows: Vec::new(), place: table.place.clone() };
    if let Some(windows) = &table.windows {
        let count = windows.0.len();
        if count > size_limit::WINDOWS {
            let message = format!("{count} windows are past the limit of {}", size_limit::WINDOWS);
            report.add(Check::SizeLimit, &windows.place, message);
            return None;
        }
        sequence.windows =
            windows.0.iter().filter_map(|stated| window::read(stated, &sequence, report)).collect();
    }
    Some(sequence)
}

fn signals(list: &At<Vec<At<String>>>, report: &mut Report) -> Option<Vec<Signal>> {
    if list.len() > size_limit::SIGNALS {
        let message =
            format!("{} signals are past the limit of {}", list.len(), size_limit::SIGNALS);
        report.add(Check::SizeLimit, &list.place, message);
        return None;
    }
    let mut signals = Vec::new();
    for listed in list.iter() {
        let name = listed.trim().to_ascii_lowercase();
        let signal = Signal { role: role::of_name(&name), name, place: listed.place.clone() };
        check_name(&signal, &signals, report);
        signals.push(signal);
    }
    if !report.is_intact("sequence.signals") {
        return None;
    }
    if signals.iter().any(|signal| signal.role == Role::Video) {
        return Some(signals);
    }
    let slip = signals.iter().find(|signal| nearest(&signal.name, &["video"]).is_some());
    let (place, help) = match slip {
        Some(slip) => (&slip.place, "did you mean `video`?"),
        None => (
            &list.place,
            "the signal that starts the pixels has that name, so that the dark state is known",
        ),
    };
    report.add(Check::SequenceSignal, place, "no signal is named `video`").help(help);
    None
}

fn check_name(signal: &Signal, earlier: &[Signal], report: &mut Report) {
    let Signal { name, place, .. } = signal;
    let is_identifier = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_');
    if !is_identifier {
        report
            .add(Check::SequenceSignal, place, format!("`{name}` cannot name a signal"))
            .help("it becomes a method's name: use a letter, then letters, digits and `_`");
        return;
    }
    // Generated variants have no underscores, so names must differ without them.
    let is_twin = |other: &&Signal| other.name.replace('_', "") == name.replace('_', "");
    if let Some(twin) = earlier.iter().find(is_twin) {
        report
            .add(Check::SequenceSignal, place, format!("`{name}` is listed twice"))
            .also(&twin.place, "first here");
    }
}
