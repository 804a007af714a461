//! A time that a datasheet may give in frames or lines.

use std::fmt;

use super::{Shape, Value};
use crate::diagnostic::Report;
use crate::quantity::{Frames, Lines, Time, dimension};
use crate::source::Node;

/// A wait, in the unit that the datasheet has it in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    /// The same in every mode.
    Time(Time),
    /// So many frames.
    Frames(Frames),
    /// So many lines.
    Lines(Lines),
}

impl Wait {
    /// Whether it counts frames or lines.
    pub fn is_counted(self) -> bool {
        !matches!(self, Self::Time(_))
    }
}

impl fmt::Display for Wait {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Time(time) => return time.fmt(f),
            Self::Frames(frames) => frames.to_string(),
            Self::Lines(lines) => lines.to_string(),
        };
        f.pad(if text.starts_with("1 ") { text.trim_end_matches('s') } else { &text })
    }
}

impl Value for Wait {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        let text = node.text().unwrap_or_default();
        if dimension::FRAMES.is_unit_of(text) {
            Frames::read(node, report).map(Self::Frames)
        } else if dimension::LINES.is_unit_of(text) {
            Lines::read(node, report).map(Self::Lines)
        } else {
            Time::read(node, report).map(Self::Time)
        }
    }

    fn shape() -> Shape {
        Time::shape()
    }
}
