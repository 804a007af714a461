//! The conditions that the file alone does not decide.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use crate::error::{Error, error};

/// One branch of an `#if`, an `if`, a `switch` or a loop whose condition is not known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Branch {
    pub(crate) line: usize,
    /// How it is written, for a message.
    pub(crate) text: Rc<str>,
    /// The line on which its first alternative starts.
    pub(super) group: usize,
}

impl Branch {
    pub(super) fn new(line: usize, text: &str) -> Self {
        Self { line, text: text.into(), group: line }
    }

    /// The error for something that is read, and stands in this branch.
    pub(crate) fn dependence(&self) -> Error {
        error!("the result depends on `{}`, which the file does not decide", self.text)
            .at_line(self.line)
            .help("keep one branch, or define its names at the top of the file")
    }

    /// Whether the two cannot both be taken.
    pub(super) fn excludes(&self, other: &Self) -> bool {
        self.group == other.group && self.line != other.line
    }
}

/// The undecided `#if`s of a file. The code of all their branches is kept.
#[derive(Default)]
pub(crate) struct Conditions {
    /// The open branches from each line on, with the outermost first.
    changes: BTreeMap<usize, Vec<Branch>>,
}

impl Conditions {
    pub(super) fn change(&mut self, line: usize, open: Vec<Branch>) {
        if self.at(line) != open {
            self.changes.insert(line, open);
        }
    }

    pub(crate) fn at(&self, line: usize) -> &[Branch] {
        self.changes.range(..=line).next_back().map_or(&[], |(_, open)| open)
    }

    /// A branch that starts or ends inside `lines`.
    pub(crate) fn within(&self, lines: RangeInclusive<usize>) -> Option<&Branch> {
        let before = self.at(*lines.start());
        let (_, after) = self.changes.range(lines).next()?;
        if after.len() < before.len() { before.last() } else { after.last() }
    }
}
