//! `profile = "NAME"`: a bundled file, or the user's own, that one table of a spec starts from.

use std::path::PathBuf;
use std::sync::Arc;

use panel_catalog::Entry;

use super::{Content, Node, Origin, open};
use crate::diagnostic::{Check, Diagnostic, Place, Report, Source, listed};

/// The tables that take a profile, each with the bundled ones.
pub const PROFILES: [(&str, &[Entry]); 2] =
    [("controller", panel_catalog::CONTROLLERS), ("host", panel_catalog::HOSTS)];

/// A profile that a spec names.
pub(super) struct Wanted {
    table: &'static str,
    bundled: &'static [Entry],
    origin: Origin,
    place: Place,
}

/// Adds the profiles that `layer` names, unless a later file has named one for the same table.
pub(super) fn note(layer: &Node, origin: &Origin, all: &mut Vec<Wanted>) {
    for (table, bundled) in PROFILES {
        if let Some(node) = layer.get(table).and_then(|table| table.get("profile"))
            && let Some(reference) = node.text()
            && all.iter().all(|known| known.table != table)
        {
            let (origin, place) = (origin.extended(reference), node.place.clone());
            all.push(Wanted { table, bundled, origin, place });
        }
    }
}

/// A part number of ST's starts with its line, which has this many characters.
pub(crate) const LINE_LENGTH: usize = "STM32H750".len();

/// The name of the bundled host that has the line of `part`.
pub(crate) fn host_of_chip(part: &str) -> Option<&'static str> {
    let line = part.trim().get(..LINE_LENGTH)?.to_ascii_uppercase();
    let has_line = |entry: &&Entry| lines_of(entry).contains(&line);
    // Parsing every host would slow each build down.
    let mut likely = panel_catalog::HOSTS.iter().filter(|entry| entry.text.contains(&line));
    likely.find(has_line).map(|entry| entry.name)
}

/// Reports that no bundled host has `part`.
pub(crate) fn report_unknown_chip(part: &str, place: &Place, report: &mut Report) {
    let mut lines: Vec<_> = panel_catalog::HOSTS.iter().flat_map(lines_of).collect();
    lines.sort();
    lines.dedup();
    report
        .add(Check::BoardSupport, place, format!("`{part}` is not a chip that `board!` can start"))
        .help(format!("the lines are {}", listed(&lines, "and")));
}

fn lines_of(host: &Entry) -> Vec<String> {
    let source = Source { name: host.name.into(), text: host.text.into(), depth: 0 };
    let root = Node::parse(&Arc::new(source), &mut Report::default());
    let chips = root.as_ref().and_then(|root| root.find("host.firmware.chips"));
    let Some(Node { content: Content::List(groups), .. }) = chips else { return Vec::new() };
    groups.iter().filter_map(|group| Some(group.get("line")?.text()?.to_owned())).collect()
}

/// Adds the host of `board.chip`, unless one of `layers` names a host or describes one. Returns
/// `None` if no bundled host has that chip.
pub(super) fn note_host_of_chip(
    layers: &[Node],
    all: &mut Vec<Wanted>,
    report: &mut Report,
) -> Option<()> {
    let latest = |path| layers.iter().find_map(|layer| layer.find(path));
    let has_host = latest("host.profile").or(latest("host.firmware.hal")).is_some();
    if let Some(chip) = latest("board.chip").filter(|_| !has_host)
        && let Some(part) = chip.text()
    {
        let Some(name) = host_of_chip(part) else {
            report_unknown_chip(part, &chip.place, report);
            return None;
        };
        let (origin, place) = (Origin::Catalog(name.into()), chip.place.clone());
        all.push(Wanted { table: "host", bundled: panel_catalog::HOSTS, origin, place });
    }
    Some(())
}

impl Wanted {
    /// The profile, as a spec that has only its one table.
    pub(super) fn load(
        &self,
        depth: usize,
        files: &mut Vec<PathBuf>,
        report: &mut Report,
    ) -> Option<Node> {
        let source = self.source(depth, files).map_err(|mut diagnostic| {
            diagnostic.place = Some(self.place.clone());
            report.push(*diagnostic);
        });
        let root = Node::parse(&Arc::new(source.ok()?), report)?;
        let table = self.table;
        let is_stray = |entry: &&Node| ![table, "format"].contains(&entry.place.key());
        let nested = root.get(table).and_then(|table| table.get("profile"));
        if let Some(stray) = root.entries().iter().find(is_stray).or(nested) {
            let message = format!("a profile has no `{}`", stray.place.path());
            report
                .add(Check::UnknownKey, &stray.place.of_key(), message)
                .help(format!("it has the keys of [{table}], under that header"));
            return None;
        }
        if root.get(table).is_none_or(|table| table.entries().is_empty()) {
            let message = format!("the profile has no [{table}], or nothing in it");
            report.add(Check::MissingKey, &self.place, message);
            return None;
        }
        Some(root.with_only(|entry| entry.place.key() == table))
    }

    fn source(&self, depth: usize, files: &mut Vec<PathBuf>) -> Result<Source, Box<Diagnostic>> {
        let Origin::Catalog(name) = &self.origin else {
            return Ok(open(&self.origin, depth, files)?.1);
        };
        let table = self.table;
        if let Some(entry) =
            self.bundled.iter().find(|it| it.name.eq_ignore_ascii_case(name.trim()))
        {
            let name = format!("<catalog>/{table}s/{}.toml", entry.name);
            return Ok(Source { name, text: entry.text.into(), depth });
        }
        let message = format!("no {table} named `{name}` is in the catalog");
        let mut diagnostic = Diagnostic::unplaced(Check::UnknownPanel, message);
        let names: Vec<_> = self.bundled.iter().map(|entry| entry.name).collect();
        diagnostic.suggest(name, &names).help("the name of a file of your own ends in `.toml`");
        Err(Box::new(diagnostic))
    }
}
