//! Finding a bundled spec by its name or an alias.

use std::sync::Arc;

use panel_catalog::{ENTRIES, Entry};

use super::{Content, Node};
use crate::diagnostic::{Check, Diagnostic, Report, Source};

/// The entry that `name` means, in any letter case.
pub fn find(name: &str) -> Result<&'static Entry, Box<Diagnostic>> {
    let same = |known: &str| known.eq_ignore_ascii_case(name.trim());
    let by_alias = || ENTRIES.iter().find(|entry| aliases(entry).iter().any(|alias| same(alias)));
    ENTRIES.iter().find(|entry| same(entry.name)).or_else(by_alias).ok_or_else(|| unknown(name))
}

fn aliases(entry: &Entry) -> Vec<String> {
    let source = Arc::new(Source { name: entry.name.into(), text: entry.text.into(), depth: 0 });
    let root = Node::parse(&source, &mut Report::default());
    match root.as_ref().and_then(|root| root.find("panel.aliases")).map(|node| &node.content) {
        Some(Content::List(items)) => {
            items.iter().filter_map(Node::text).map(str::to_owned).collect()
        }
        _ => Vec::new(),
    }
}

fn unknown(name: &str) -> Box<Diagnostic> {
    let message = format!("no panel or board named `{name}` is in the catalog");
    let mut diagnostic = Diagnostic::unplaced(Check::UnknownPanel, message);
    let names: Vec<_> = ENTRIES.iter().map(|entry| entry.name).collect();
    diagnostic.suggest(name, &names).help("the name of a spec file of your own ends in `.toml`");
    Box::new(diagnostic)
}
