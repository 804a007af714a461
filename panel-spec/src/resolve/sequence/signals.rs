//! `signals` and `signal`: each signal with its role, and the steps of the power-on.

use panel_core::Level;

use crate::diagnostic::{At, Check, Place, Report, nearest};
use crate::identifier::is_plain_name;
use crate::model::{Rail, Role, Sequence, Signal, Step};
use crate::resolve::role;
use crate::size_limit;
use crate::spec::sequence::{self as stated, Active};

/// The sequence with no windows, and with each step undoing its own signal.
pub(super) fn read(
    table: &At<stated::Sequence>,
    list: &At<Vec<At<String>>>,
    rails: &[Rail],
    report: &mut Report,
) -> Option<Sequence> {
    if list.len() > size_limit::SIGNALS {
        let message =
            format!("{} signals are over the limit of {}", list.len(), size_limit::SIGNALS);
        report.add(Check::SizeLimit, &list.place, message);
        return None;
    }
    let details = table.signal.as_ref().map_or(&[][..], |details| &details.0);
    let place = table.place.clone();
    let mut sequence = Sequence {
        signals: Vec::new(),
        steps: Vec::new(),
        windows: Vec::new(),
        controller: None,
        registers: Vec::new(),
        bridge: None,
        place,
    };
    let is_whole = report.is_intact("sequence.signals");
    let mut faulty = Vec::new();
    for listed in list.iter() {
        let text = listed.trim().to_ascii_lowercase();
        let (name, edge) = text.split_once('.').map_or((&*text, None), |(a, b)| (a, Some(b)));
        let detail = details.iter().find(|detail| detail.place.key().eq_ignore_ascii_case(name));
        let known = sequence.signals.iter().position(|signal| signal.name == name);
        let index = known.filter(|_| edge.is_some()).unwrap_or_else(|| {
            let signal = signal(name, &listed.place, detail, rails, report);
            check_name(&signal, &sequence.signals, report);
            sequence.signals.push(signal);
            sequence.signals.len() - 1
        });
        match step(&sequence, index, edge) {
            Ok(step) => sequence.steps.push(step),
            // After a slip in its details or its edges, each later edge of a reset seems wrong.
            Err(_)
                if faulty.contains(&index) || !is_whole || !report.is_intact("sequence.signal") => {
            }
            Err(Fault { message, help }) => {
                faulty.push(index);
                report.add(Check::SequenceSignal, &listed.place, message).help(help);
            }
        }
    }
    if !report.is_intact("sequence.signals") {
        return None;
    }
    check_details_are_used(details, &sequence, report);
    if !report.is_intact("sequence.signal") || !has_video(&sequence, list, report) {
        return None;
    }
    check_resets_are_released(&sequence, report);
    Some(sequence)
}

fn check_resets_are_released(sequence: &Sequence, report: &mut Report) {
    for (index, Signal { name, active, place, .. }) in sequence.signals.iter().enumerate() {
        let Some(active) = *active else { continue };
        let last = sequence.steps.iter().rfind(|step| step.signal == index);
        if last.map(|step| step.drives) == level_of("assert", active) {
            let message = format!("`{name}` is never released, so the panel stays in reset");
            report.add(Check::SequenceSignal, place, message).help(pulse_help(name, active));
        }
    }
}

fn signal(
    name: &str,
    place: &Place,
    detail: Option<&At<stated::Signal>>,
    rails: &[Rail],
    report: &mut Report,
) -> Signal {
    let active = detail.and_then(|detail| detail.active.as_deref()).copied();
    let stated = detail.and_then(|detail| detail.role.as_deref());
    let stated = stated.map(|&word| role::of_word(word, name)).or(active.map(|_| Role::Reset));
    let rail = rails.iter().find(|rail| rail.name == name);
    let certain = stated.or(rail.map(|rail| rail.role)).or(role::of_own_name(name));
    let signal = Signal {
        name: name.into(),
        role: certain.or(role::of_usual_name(name)).unwrap_or(Role::Other),
        is_role_guessed: certain.is_none(),
        active,
        tables: None,
        place: place.clone(),
    };
    if let Some(detail) = detail.filter(|detail| report.is_intact(&detail.place.path())) {
        check_detail(&signal, &detail.place, rail, report);
    }
    signal
}

fn check_detail(signal: &Signal, place: &Place, rail: Option<&Rail>, report: &mut Report) {
    let Signal { name, role, active, .. } = signal;
    let is_fixed = matches!(role::of_own_name(name), Some(Role::Hpd | Role::Link | Role::Video));
    let (message, help) = if is_fixed {
        (format!("`{name}` has a fixed role"), "remove this, or name the signal otherwise")
    } else if rail.is_some_and(|rail| rail.role != *role) {
        (format!("`{name}` is a rail with another role"), "state its role under [supply] alone")
    } else if active.is_some() && *role != Role::Reset {
        let help = "for another signal that is low for on, wrap its pin in `ActiveLow`";
        (format!("`{name}` is not a reset, and only a reset has an `active` level"), help)
    } else if active.is_none() && *role == Role::Reset {
        let help = "add `active = \"low\"` or `active = \"high\"`, as the pin table has it";
        (format!("the spec does not say which level of `{name}` resets the panel"), help)
    } else {
        return;
    };
    report.add(Check::SequenceSignal, place, message).help(help);
}

/// Why an item of `signals` is no step.
struct Fault {
    message: String,
    help: String,
}

/// The step that `edge` names: the part of an item of `signals` after the signal.
fn step(sequence: &Sequence, index: usize, edge: Option<&str>) -> Result<Step, Fault> {
    let Signal { name, active, .. } = &sequence.signals[index];
    let earlier = || sequence.steps.iter().filter(|step| step.signal == index);
    let before = earlier().next_back().map_or(Level::Off, |step| step.drives);
    let (word, number) = match edge.map(|edge| edge.split_once('.')) {
        Some(Some((word, number))) => (word, Some(number)),
        _ => (edge.unwrap_or_default(), None),
    };
    let drives = active.and_then(|active| level_of(word, active));
    let count = earlier().filter(|step| Some(step.drives) == drives).count() + 1;
    let (message, help) = match (active, edge, drives) {
        (None, None, _) => return Ok(Step { signal: index, drives: Level::On, undoes: index }),
        (None, Some(edge), _) => (
            format!(
                "`{name}.{edge}` is not a signal's name, and only a reset has its edges listed"
            ),
            format!("if it is one, add `signal.{name}.active = \"low\"` or `\"high\"`"),
        ),
        (Some(active), _, None) => (
            format!("`{name}` is a reset, so each of its edges is listed"),
            pulse_help(name, *active),
        ),
        (Some(active), _, Some(drives)) if drives == before => {
            let level = if before == Level::On { "high" } else { "low" };
            let message = format!("`{name}` is already {level} here, so this would not change it");
            (message, format!("every line starts low: {}", pulse_help(name, *active)))
        }
        (.., Some(_)) if number.is_some_and(|number| number != count.to_string()) => {
            (format!("this is `{name}.{word}.{count}`"), "the number may be left out here".into())
        }
        (.., Some(drives)) => return Ok(Step { signal: index, drives, undoes: index }),
    };
    Err(Fault { message, help })
}

/// The level that a word of an edge's name gives a reset.
pub(super) fn level_of(word: &str, active: Active) -> Option<Level> {
    match (word, active) {
        ("high", _) | ("assert", Active::High) | ("release", Active::Low) => Some(Level::On),
        ("low", _) | ("assert", Active::Low) | ("release", Active::High) => Some(Level::Off),
        _ => None,
    }
}

fn pulse_help(name: &str, active: Active) -> String {
    let pulse = format!("\"{name}.assert\", \"{name}.release\"");
    match active {
        Active::High => format!("list {pulse} for a pulse"),
        Active::Low => format!(
            "list \"{name}.release\" to hold it from power-on, or \"{name}.release\", {pulse} for \
             a pulse"
        ),
    }
}

fn check_details_are_used(
    details: &[At<stated::Signal>],
    sequence: &Sequence,
    report: &mut Report,
) {
    let names = sequence.names();
    for (index, detail) in details.iter().enumerate() {
        let name = detail.place.key().to_ascii_lowercase();
        let place = detail.place.of_key();
        if !names.contains(&name.as_str()) {
            let message = format!("`{name}` is not one of the signals");
            report.add(Check::SequenceSignal, &place, message).suggest(&name, &names);
        } else if details[..index].iter().any(|it| it.place.key().eq_ignore_ascii_case(&name)) {
            report.add(Check::SequenceSignal, &place, format!("`{name}` is described twice"));
        }
    }
}

fn has_video(sequence: &Sequence, list: &At<Vec<At<String>>>, report: &mut Report) -> bool {
    let signals = &sequence.signals;
    if signals.iter().any(|signal| signal.role == Role::Video) {
        return true;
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
    false
}

fn check_name(signal: &Signal, earlier: &[Signal], report: &mut Report) {
    let Signal { name, place, .. } = signal;
    if !is_plain_name(name) {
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
