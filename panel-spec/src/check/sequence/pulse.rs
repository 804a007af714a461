//! Resets that the spec leaves unclear, and windows that read like a pulse and are none.

use panel_core::Level;

use crate::diagnostic::{Check, Report};
use crate::model::{Edge, Role, Sequence, Signal, Window};

pub(super) fn check(sequence: &Sequence, report: &mut Report) {
    for (index, signal) in sequence.signals.iter().enumerate() {
        // With no supply among the signals, the first stands for it and has the off time.
        let is_power = index == 0 && signal.role != Role::Reset;
        let may_be_pulsed = matches!(signal.role, Role::Reset | Role::DisplayOn | Role::Other);
        if signal.active.is_some() || is_power || !may_be_pulsed {
            continue;
        }
        let is_pulse = |window: &&Window| reads_like_pulse(window, index, sequence);
        let pulses: Vec<_> = sequence.windows.iter().filter(is_pulse).collect();
        if let Some((first, others)) = pulses.split_first() {
            report_pulse(first, others, signal, sequence, report);
        } else if signal.role == Role::Reset {
            let name = &signal.name;
            let message = format!("the spec does not say which level of `{name}` resets the panel");
            report.add(Check::SequenceReset, &signal.place, message).help(format!(
                "it goes high here and stays high: if low resets, write \
                     `signal.{name}.active = \"low\"`, and \"{name}.release\" for its edge"
            ));
        }
    }
    for window in &sequence.windows {
        check_panel_time(window, sequence, report);
    }
}

/// Whether `window` times the signal going back, or a later one going on after that.
fn reads_like_pulse(window: &Window, signal: usize, sequence: &Sequence) -> bool {
    let Some(to) = window.to.filter(|to| to.level != window.from.level) else { return false };
    let is_its = |edge: Edge| sequence.index_of(edge) == signal;
    let is_later = to.level == Level::On && sequence.index_of(to) > signal;
    is_its(window.from) && (is_its(to) || is_later)
}

fn report_pulse(
    first: &Window,
    others: &[&Window],
    signal: &Signal,
    sequence: &Sequence,
    report: &mut Report,
) {
    let name = &signal.name;
    let message = format!(
        "{} reads like a pulse, but `{name}` goes off only at power-off, so no pulse is made",
        first.label()
    );
    let diagnostic = report.add(Check::SequencePulse, &first.place, message);
    for other in others {
        diagnostic.also(&other.place, "this too is timed across a power cycle");
    }
    let pulse = format!("\"{name}.assert\", \"{name}.release\"");
    diagnostic
        .also(&signal.place, "its one edge of the power-on")
        .help(format!(
            "for a low pulse, write `signal.{name}.active = \"low\"` and list \"{name}.release\", \
             {pulse} in `signals`; the window runs from `{name}.assert` to `{name}.release.2`"
        ))
        .help(format!("for a high pulse, write `active = \"high\"` and list {pulse}"))
        .within(&sequence.place);
    if signal.role != Role::Reset {
        diagnostic.only_warns().within(&first.place);
    }
}

/// Sheets print the time that a panel needs after a reset in their column of maximums.
fn check_panel_time(window: &Window, sequence: &Sequence, report: &mut Report) {
    let Some(to) = window.to else { return };
    let signal = sequence.signal(window.from);
    let is_after_reset = signal.active.is_some()
        && window.from.level == Level::On
        && sequence.index_of(to) != sequence.index_of(window.from);
    if is_after_reset && let (None, Some(max)) = (window.stated.min, window.stated.max) {
        let message = format!("{} waits no time after `{}`", window.label(), signal.name);
        report.add(Check::SequenceReset, &window.max_place, message).help(format!(
            "if the panel takes up to {max}, write `takes_at_most`; if that is a deadline for \
             firmware, add `min = \"0 ms\"`"
        ));
    }
}
