//! Indented lines of Rust.

use std::fmt::Display;

use panel_core::Range;

/// Rust source in the making.
#[derive(Default)]
pub(super) struct Writer {
    text: String,
    depth: usize,
}

/// Writes one formatted line.
macro_rules! emit {
    ($out:expr, $($format:tt)*) => { $out.line(&format!($($format)*)) };
}
pub(super) use emit;

impl Writer {
    pub(super) fn line(&mut self, line: &str) {
        self.text.extend(std::iter::repeat_n("    ", self.depth));
        self.text.push_str(line);
        self.text.push('\n');
    }

    /// An empty line, unless a block has just opened.
    pub(super) fn gap(&mut self) {
        if !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    /// One line of a doc comment. Text from a spec must come through `docs::plain`.
    pub(super) fn doc(&mut self, markdown: &str) {
        self.line(format!("/// {markdown}").trim_end());
    }

    /// Starts an item with its doc comment.
    pub(super) fn item(&mut self, markdown: &str) {
        self.gap();
        self.doc(markdown);
    }

    pub(super) fn open(&mut self, line: &str) {
        self.line(line);
        self.depth += 1;
    }

    /// Opens a module that needs no prelude. `head` is what comes before its brace.
    pub(super) fn open_module(&mut self, head: &str) {
        self.open(&format!("{head} {{"));
        self.line("use ::core::option::Option::{None, Some};");
    }

    pub(super) fn close(&mut self, line: &str) {
        self.depth -= 1;
        self.line(line);
    }

    pub(super) fn finish(self) -> String {
        self.text
    }
}

/// An integer, with its thousands set off from five digits on.
pub(super) fn number(value: impl Into<i64>) -> String {
    let value = value.into();
    let mut text = value.to_string();
    let digits = value.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1;
    let end = text.len();
    for group in (3..digits).step_by(3).filter(|_| digits > 4) {
        text.insert(end - group, '_');
    }
    text
}

/// An `Option`, of a value that is already Rust.
pub(super) fn option(value: Option<impl Display>) -> String {
    value.map_or("None".into(), |value| format!("Some({value})"))
}

/// A `Range`.
pub(super) fn range<T: Into<i64>>(range: Range<T>) -> String {
    let [min, typ, max] = [range.min, range.typ, range.max].map(|value| option(value.map(number)));
    format!("::panel_core::Range {{ min: {min}, typ: {typ}, max: {max} }}")
}
