//! `off_order`: which signal each step switches off.

use crate::diagnostic::{At, Check, Report, listed};
use crate::model::{Role, Sequence};

/// Sets what each step undoes. `None` if the stated order is at fault.
pub(super) fn assign(
    sequence: &mut Sequence,
    stated: Option<&At<Vec<At<String>>>>,
    report: &mut Report,
) -> Option<()> {
    if !report.is_intact("sequence.off_order") {
        return None;
    }
    let order = match stated {
        Some(list) => read(list, sequence, report)?,
        None => reversed(sequence),
    };
    // A signal goes off at as many steps as it has, so both directions have the same length.
    let steps_of = |index| sequence.steps.iter().filter(move |step| step.signal == index);
    let undone: Vec<_> = order.into_iter().flat_map(steps_of).map(|step| step.signal).collect();
    for (step, signal) in sequence.steps.iter_mut().rev().zip(undone) {
        step.undoes = signal;
    }
    Some(())
}

/// The signals from the last edge of the power-on back to the first.
fn reversed(sequence: &Sequence) -> Vec<usize> {
    let mut order = Vec::new();
    for step in sequence.steps.iter().rev() {
        if !order.contains(&step.signal) {
            order.push(step.signal);
        }
    }
    order
}

fn read(
    list: &At<Vec<At<String>>>,
    sequence: &Sequence,
    report: &mut Report,
) -> Option<Vec<usize>> {
    let names = sequence.names();
    let hpd = sequence.signals.iter().position(|signal| signal.role == Role::Hpd);
    let mut order = Vec::new();
    for item in list.iter() {
        let name = item.trim().to_ascii_lowercase();
        match names.iter().position(|&known| known == name) {
            Some(index) if order.contains(&index) => {
                report.add(Check::SequenceSignal, &item.place, format!("`{name}` is listed twice"));
            }
            Some(index) => order.push(index),
            None => {
                let message = format!("`{name}` is not one of the signals");
                report.add(Check::SequenceSignal, &item.place, message).suggest(&name, &names);
            }
        }
    }
    if !report.is_intact("sequence.off_order") {
        return None;
    }
    // HPD falls with the signal before it, so it need not be listed.
    if let Some(hpd) = hpd.filter(|hpd| !order.contains(hpd)) {
        let power = order.iter().position(|&index| index + 1 == hpd);
        order.insert(power.unwrap_or(order.len()), hpd);
    }
    let missing: Vec<_> =
        (0..names.len()).filter(|index| !order.contains(index)).map(|index| names[index]).collect();
    if missing.is_empty() {
        return Some(order);
    }
    let message = format!("`off_order` leaves out {}", listed(&missing, "and"));
    report.add(Check::SequenceSignal, &list.place, message).help("list every signal once");
    None
}
