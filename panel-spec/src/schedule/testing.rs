//! Sequences for the worked examples in this folder.

use std::sync::Arc;

use crate::diagnostic::{Check, Report, Source};
use crate::model::{Plan, Sequence};
use crate::source::Node;
use crate::spec::{Spec, Value};

/// The sequence of `signals`, a TOML list, and of `windows`, one a line.
pub(super) fn sequence(signals: &str, windows: &[&str]) -> Sequence {
    let mut text = format!("panel.name = 'T'\nmode = []\n[sequence]\nsignals = {signals}\n");
    for (index, window) in windows.iter().enumerate() {
        text += &format!("windows.T{} = {{ {window} }}\n", index + 1);
    }
    let report = &mut Report::default();
    let source = Arc::new(Source { name: "test".into(), text, depth: 0 });
    let root = Node::parse(&source, report).expect("it is TOML");
    let spec = Spec::read(&root, report).expect("it is a spec");
    let sheet = crate::resolve::datasheet(spec, &root, report);
    let sequence = crate::resolve::sequence(&sheet, None, report);
    assert!(!report.has_fatal(), "{report:?}");
    sequence.expect("it has a sequence")
}

/// The plan of such a sequence, or the message of its first conflict.
pub(super) fn plan(signals: &str, windows: &[&str]) -> Result<Plan, String> {
    let mut report = Report::default();
    let plan = super::solve(&[&sequence(signals, windows)], Check::SequenceConflict, &mut report);
    match report.into_sorted().into_iter().find(|found| found.is_error()) {
        Some(conflict) => Err(conflict.message),
        None => Ok(plan),
    }
}
