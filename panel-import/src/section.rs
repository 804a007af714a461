//! A table of a spec that a reader writes itself, with comments between its keys.

use std::fmt::Write;

use panel_spec::internal::printable;

use super::toml::Value;

#[derive(Clone)]
pub struct Section {
    /// Its dotted name, such as `board.rgb`.
    pub name: String,
    lines: Vec<Line>,
    /// Why all of it is written as a comment.
    pub disabled: Option<String>,
}

#[derive(Clone)]
enum Line {
    Key { key: String, value: Value, comment: Option<String> },
    Comment(String),
}

impl Section {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), lines: Vec::new(), disabled: None }
    }

    pub fn set(&mut self, key: impl Into<String>, value: Value) {
        self.lines.push(Line::Key { key: key.into(), value, comment: None });
    }

    pub fn set_with_comment(&mut self, key: impl Into<String>, value: Value, comment: String) {
        self.lines.push(Line::Key { key: key.into(), value, comment: Some(comment) });
    }

    pub fn comment(&mut self, text: impl Into<String>) {
        self.lines.push(Line::Comment(text.into()));
    }

    pub fn has(&self, wanted: &str) -> bool {
        let is_wanted = |line: &Line| matches!(line, Line::Key { key, .. } if key == wanted);
        self.disabled.is_none() && self.lines.iter().any(is_wanted)
    }

    pub fn has_keys(&self) -> bool {
        self.disabled.is_none() && self.lines.iter().any(|it| matches!(it, Line::Key { .. }))
    }

    /// A table that has no keys is a comment, since an empty table can be an error.
    pub fn write(&self, out: &mut String) {
        if !self.lines.is_empty() {
            let mark = if self.has_keys() { "" } else { "# " };
            out.extend(["\n", mark, "[", &self.name, "]\n"]);
            self.write_lines(out);
        }
    }

    /// Writes what follows the table's header.
    pub fn write_lines(&self, out: &mut String) {
        let mark = if self.disabled.is_some() { "# " } else { "" };
        for line in self.disabled.iter().cloned().map(Line::Comment).chain(self.lines.clone()) {
            // Writing to a `String` cannot fail.
            let _ = match line {
                Line::Comment(text) => writeln!(out, "# {}", printable(&text)),
                Line::Key { key, value, comment: None } => writeln!(out, "{mark}{key} = {value}"),
                Line::Key { key, value, comment: Some(text) } => {
                    writeln!(out, "{mark}{key} = {value} # {}", printable(&text))
                }
            };
        }
    }
}
