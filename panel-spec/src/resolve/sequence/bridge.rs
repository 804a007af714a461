//! A bridge in the sequence. All of its start-up that leaves its output quiet is a signal of
//! its own, which comes before the panel has power.

use panel_core::Level;

use crate::diagnostic::{Check, Place, Report};
use crate::model::{Role, Sequence, Signal, Step};
use crate::size_limit;

const NAME: &str = "bridge";

/// Makes `bridge` the first signal, unless the spec lists it. `table` is where `[bridge]` is.
pub(super) fn add(sequence: &mut Sequence, table: &Place, report: &mut Report) -> Option<()> {
    if let Some(index) = sequence.signals.iter().position(|signal| signal.name == NAME) {
        return adopt(sequence, index, report);
    }
    if sequence.steps.len() == size_limit::SIGNALS {
        let message = format!(
            "with the signal for the bridge, the signals are over the limit of {}",
            size_limit::SIGNALS
        );
        report.add(Check::SizeLimit, table, message);
        return None;
    }
    for step in &mut sequence.steps {
        (step.signal, step.undoes) = (step.signal + 1, step.undoes + 1);
    }
    sequence.steps.insert(0, Step { signal: 0, drives: Level::On, undoes: 0 });
    let signal = Signal {
        name: NAME.into(),
        role: Role::Bridge,
        is_role_guessed: false,
        active: None,
        tables: None,
        place: table.clone(),
    };
    sequence.signals.insert(0, signal);
    Some(())
}

fn adopt(sequence: &mut Sequence, index: usize, report: &mut Report) -> Option<()> {
    let video = sequence.signals.iter().position(|signal| signal.role == Role::Video)?;
    let signal = &mut sequence.signals[index];
    if signal.role != Role::Other || index > video {
        report
            .add(Check::SequenceSignal, &signal.place, "`bridge` prepares the bridge for `video`")
            .help("list it before `video` with no role, or leave it out");
        return None;
    }
    (signal.role, signal.is_role_guessed) = (Role::Bridge, false);
    Some(())
}
