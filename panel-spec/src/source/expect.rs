//! Taking a node as one kind of value, or reporting that it is another.

use super::text::UNDECODED;
use super::{Content, Node};
use crate::diagnostic::{Check, Report};

/// The text of a string.
pub fn text<'a>(node: &'a Node, report: &mut Report) -> Option<&'a str> {
    let Some(text) = node.text() else { return mismatch(node, "a string", report) };
    if text.contains(UNDECODED) {
        report
            .add(Check::Value, &node.place, "this text is not UTF-8, and its code page is unknown")
            .help("save the file as UTF-8");
        return None;
    }
    Some(text)
}

/// Reports that `node` is not `expected`.
pub fn mismatch<T>(node: &Node, expected: &str, report: &mut Report) -> Option<T> {
    let found = match node.content {
        Content::Text(_) => "a string",
        Content::Number(_) => "a number",
        Content::Flag(_) => "a boolean",
        Content::Date => "a date",
        Content::List(_) => "a list",
        Content::Table(_) => "a table",
    };
    let message = format!("`{}` is {found}; expected {expected}", node.place.path());
    report.add(Check::Value, &node.place, message);
    None
}
