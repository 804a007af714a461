//! Inputs for the worked examples in this folder.

use std::sync::Arc;

use panel_core::{Axis, Polarity};

use crate::diagnostic::{At, Report, Source};
use crate::source::Node;
use crate::spec::{self, Value};

/// The tree of a TOML text.
pub(super) fn node(text: &str) -> Node {
    let source = Arc::new(Source { name: "test".into(), text: text.into(), depth: 0 });
    Node::parse(&source, &mut Report::default()).expect("it is TOML")
}

/// The table whose keys are `text`.
pub(super) fn table<T: Value>(text: &str) -> At<T> {
    spec::read(&node(text), &mut Report::default()).expect("it has the table's keys")
}

/// A line or a frame, with a negative sync.
pub(super) fn axis(active: u16, front_porch: u16, sync: u16, back_porch: u16) -> Axis {
    Axis { active, front_porch, sync, back_porch, polarity: Polarity::Negative }
}
