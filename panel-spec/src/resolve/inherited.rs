//! The modes that a panel's own file states, which a file that extends it may have changed.

use std::sync::Arc;

use super::datasheet;
use crate::diagnostic::{Report, Source};
use crate::model::{Datasheet, Mode};
use crate::source::Node;
use crate::spec::{Spec, Value};

/// The tables on which a mode can depend.
const TABLES: [&str; 4] = ["panel", "interface", "mode", "limits"];

/// The modes of the file that first describes the panel, and of the one that gives it its name.
/// Only a file that comes before the last change to `mode` counts.
pub(crate) fn before(mode: &Mode, sheet: &Datasheet) -> Vec<Mode> {
    let changed = mode.values().map(|place| place.source().depth).min().unwrap_or(usize::MAX);
    let places = sheet.spec.panel.iter().map(|panel| &panel.place).chain([&sheet.name.place]);
    let mut files: Vec<_> = places.map(|place| place.source()).collect();
    files.dedup_by_key(|file| file.depth);
    files.into_iter().filter(|file| file.depth > changed).filter_map(modes_of).flatten().collect()
}

/// The merged tree has lost the values that were replaced, so the file is read again by itself.
fn modes_of(Source { name, text, depth }: &Source) -> Option<Vec<Mode>> {
    // A file need not be whole by itself, and its true faults have been reported.
    let unshown = &mut Report::default();
    let file = Arc::new(Source { name: name.clone(), text: text.clone(), depth: *depth });
    let root = Node::parse(&file, unshown)?.with_only(|table| TABLES.contains(&table.place.key()));
    Some(datasheet(Spec::read(&root, unshown)?, &root, unshown).modes)
}
