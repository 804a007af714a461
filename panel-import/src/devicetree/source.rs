//! Devicetree source and overlays (Devicetree Specification 0.4, chapter 6).
//!
//! No preprocessor runs. An include in quotes is read by its path from the file, and a `#define`
//! of a number is kept. What else is not resolved matters only if a panel's value rests on it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use panel_spec::internal::source::text::decode;

use super::tree::{MAX_ITEMS, NodeId, Property, Tree, Value};
use crate::error::{Error, Place, error};
use crate::limit::{self, MAX_DEPTH};
use crate::source_text::{excerpt, quoted_len, without_comments};

/// The most files that one file may include, with all that they include.
const MAX_INCLUDES: usize = 64;

pub(super) fn read(text: &str, folder: Option<&Path>) -> Result<Tree, Error> {
    let mut reader = Reader { tree: Tree::new(), ..Reader::default() };
    reader.file(text, None, folder)?;
    match reader.open.last() {
        Some(&node) => Err(error!("the node `{}` is not closed", reader.tree.path(node))),
        None => Ok(reader.tree),
    }
}

#[derive(Default)]
struct Reader {
    tree: Tree,
    open: Vec<NodeId>,
    /// For each open `#if`, whether it is a real one, and not a guard against a second include.
    conditions: Vec<bool>,
    /// Whether a directive stands inside the statement that is being read.
    is_interrupted: bool,
    items: usize,
    bytes: usize,
    includes: usize,
}

/// The directive that `line` is, with the rest of it. `#address-cells` and its like are none.
fn directive(line: &str) -> Option<(&str, &str)> {
    const NAMES: [&str; 11] = [
        "include", "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif", "pragma",
        "error",
    ];
    if let Some(rest) = line.strip_prefix("/include/") {
        return Some(("include", rest.trim()));
    }
    let line = line.strip_prefix('#')?.trim_start();
    let (name, rest) =
        line.split_at(line.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(line.len()));
    // The preprocessor's output has line markers, such as `# 1 "file"`.
    let is_marker = name.is_empty() && rest.starts_with(|c: char| c.is_ascii_digit());
    (is_marker || (NAMES.contains(&name) && !rest.starts_with(['-', ','])))
        .then_some((name, rest.trim()))
}

impl Reader {
    /// `included` is the name of this file, unless it is the one that was asked for.
    fn file(
        &mut self,
        text: &str,
        included: Option<&str>,
        folder: Option<&Path>,
    ) -> Result<(), Error> {
        self.bytes += text.len();
        limit::check_size(self.bytes)?;
        let code = without_comments(text);
        let place = |number| match included {
            Some(file) => Place::IncludedLine { file: file.into(), number },
            None => Place::Line(number),
        };
        let (mut statement, mut start) = (String::new(), 1);
        let mut lines = code.lines().zip(1..).peekable();
        while let Some((line, number)) = lines.next() {
            if let Some((name, rest)) = directive(line.trim_start()) {
                let mut rest = rest.to_owned();
                while let Some((more, _)) = lines.next_if(|_| rest.ends_with('\\')) {
                    rest.pop();
                    rest += more.trim_end();
                }
                let next = lines.peek().and_then(|(line, _)| directive(line.trim_start()));
                self.directive(name, &rest, next == Some(("define", &rest)), folder)?;
                self.is_interrupted |= !statement.is_empty() && !name.is_empty();
                continue;
            }
            let mut rest = line;
            while let Some(at) = rest.find(['"', '{', '}', ';']) {
                let len = if rest[at..].starts_with('"') {
                    quoted_len(&rest.as_bytes()[at..])
                } else {
                    1
                };
                if statement.is_empty() {
                    start = number;
                }
                statement += &rest[..at];
                let mark = &rest[at..at + len];
                // The braces of `&{/path}` open no node.
                let is_path = mark == "{" && statement.ends_with('&');
                let unclosed = || Error::new("this path has no `}` at its end").at(place(number));
                let len =
                    if is_path { rest[at..].find('}').ok_or_else(unclosed)? + 1 } else { len };
                match mark {
                    _ if is_path || mark.starts_with('"') => statement += &rest[at..at + len],
                    _ => {
                        self.statement(statement.trim(), mark, place(start))
                            .map_err(|error| error.at(place(number)))?;
                        statement.clear();
                        self.is_interrupted = false;
                    }
                }
                rest = &rest[at + len..];
            }
            if statement.is_empty() && !rest.trim().is_empty() {
                start = number;
            }
            if !statement.is_empty() || !rest.trim().is_empty() {
                statement.extend([rest, "\n"]);
            }
        }
        Ok(())
    }

    fn is_conditional(&self) -> bool {
        self.conditions.last() == Some(&true)
    }

    fn directive(
        &mut self,
        name: &str,
        rest: &str,
        is_guard: bool,
        folder: Option<&Path>,
    ) -> Result<(), Error> {
        match name {
            "if" | "ifdef" | "ifndef" => {
                self.conditions.push(self.is_conditional() || !(name == "ifndef" && is_guard))
            }
            "endif" => drop(self.conditions.pop()),
            "define" => {
                if let Some((name, text)) = rest.split_once(char::is_whitespace) {
                    let text = (!self.is_conditional()).then(|| text.to_owned());
                    self.tree.macros.insert(name.into(), text);
                }
            }
            "undef" => drop(self.tree.macros.remove(rest)),
            "include" => return self.include(rest, folder),
            _ => {}
        }
        Ok(())
    }

    fn include(&mut self, quoted: &str, folder: Option<&Path>) -> Result<(), Error> {
        let name = quoted.trim_matches(['"', '<', '>']);
        let path = folder.filter(|_| quoted.starts_with('"')).map(|folder| folder.join(name));
        let Some(path) = path.filter(|path| path.is_file()) else {
            self.tree.missing.push(excerpt(name));
            return Ok(());
        };
        self.includes += 1;
        limit::check_count(self.includes, MAX_INCLUDES, "included files")?;
        let (mut bytes, limit) = (Vec::new(), limit::MAX_BYTES as u64 + 1);
        File::open(&path)
            .and_then(|file| file.take(limit).read_to_end(&mut bytes))
            .map_err(|error| error!("cannot read `{}`: {error}", path.display()))?;
        limit::check_size(bytes.len())?;
        let text = decode(&bytes).ok_or_else(|| error!("`{name}` is not text"))?;
        self.file(&text, Some(name), path.parent())
    }

    /// Takes the `text` before a `{`, a `}` or a `;`.
    fn statement(&mut self, text: &str, end: &str, place: Place) -> Result<(), Error> {
        self.items += usize::from(!text.is_empty());
        limit::check_count(self.items, MAX_ITEMS, "nodes and properties")?;
        let current = self.open.last().copied();
        if end == "{" {
            return self.open_node(text, current);
        }
        if let Some(name) = text.strip_prefix("/delete-node/").map(str::trim) {
            let node = name
                .strip_prefix('&')
                .and_then(|label| self.tree.labels.get(label))
                .map(|&id| &self.tree.nodes[id]);
            let (parent, name) =
                node.map_or((current, name.to_owned()), |it| (it.parent, it.name.clone()));
            parent.map(|parent| self.tree.nodes[parent].children.remove(&name));
        } else if let Some(node) =
            current.or(text.contains('=').then_some(0)).filter(|_| !text.is_empty())
        {
            // A property that is pasted with no node around it goes to the root.
            self.property(node, text, end, place);
        }
        if end == "}" && self.open.pop().is_none() {
            return Err(Error::new("this `}` closes no node"));
        }
        Ok(())
    }

    fn open_node(&mut self, head: &str, parent: Option<NodeId>) -> Result<(), Error> {
        limit::check_depth(self.open.len() + 1, "nodes")?;
        let mut words: Vec<_> = head.split_inclusive(':').flat_map(str::split_whitespace).collect();
        let name = words.pop().ok_or_else(|| Error::new("this node has no name"))?;
        let id = match (name.strip_prefix('&'), name.strip_prefix("&{/")) {
            (_, Some(path)) => {
                let names = path.trim_end_matches('}').split('/').filter(|name| !name.is_empty());
                names.take(MAX_DEPTH).fold(0, |parent, name| self.tree.child(parent, name))
            }
            (Some(label), _) => match self.tree.labels.get(label) {
                Some(&id) => id,
                None => self.tree.child(0, name),
            },
            _ if name == "/" => 0,
            _ => self.tree.child(parent.unwrap_or(0), name),
        };
        // A label lets a node open at any depth.
        let upwards = std::iter::successors(Some(id), |&id| self.tree.nodes[id].parent);
        limit::check_depth(upwards.count().div_ceil(2), "nodes")?;
        for label in
            words.iter().filter_map(|word| word.strip_suffix(':')).chain(name.strip_prefix('&'))
        {
            self.tree.labels.insert(label.into(), id);
        }
        self.open.push(id);
        Ok(())
    }

    fn property(&mut self, id: NodeId, text: &str, end: &str, place: Place) {
        let is_conditional = self.is_conditional() || self.is_interrupted;
        let node = &mut self.tree.nodes[id];
        if let Some(name) = text.strip_prefix("/delete-property/") {
            node.properties.remove(name.trim());
            return;
        }
        let (head, value) = text.split_once('=').unwrap_or((text, ""));
        let name = head.split_whitespace().last().unwrap_or_default();
        let is_macro = |word: &str| {
            word.contains('(') || (word.contains('_') && !word.contains(char::is_lowercase))
        };
        if end == "}" || head.split_whitespace().any(is_macro) {
            node.unresolved =
                Some(format!("{place}: the macro `{}` is not resolved", excerpt(head)));
        }
        let value = Value::Source(value.into());
        node.properties.insert(name, Property { value, place, is_conditional });
    }
}
