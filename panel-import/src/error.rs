//! Why a command could not do its work.

use std::{fmt, io};

/// A cause, with the place where it was found and what the user can do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// From the widest to the narrowest, such as a file and then a line of it.
    places: Vec<Place>,
    cause: String,
    help: Vec<String>,
}

/// A part of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// A file, or standard input, as the user named it.
    Input(String),
    /// A line, counted from 1.
    Line(usize),
    /// A line of a file that the input includes.
    IncludedLine { file: String, number: usize },
    /// Something that has a name and no line, such as a property of a devicetree blob.
    Named(String),
}

/// An [`Error`] whose cause is formatted as by `format!`.
#[doc(hidden)]
#[macro_export]
macro_rules! format_error {
    ($($format:tt)*) => { $crate::error::Error::new(format!($($format)*)) };
}
#[doc(inline)]
pub use format_error as error;

impl Error {
    /// An error that has no place and no help yet.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { places: Vec::new(), cause: cause.into(), help: Vec::new() }
    }

    /// Adds a place that contains those which the error already has.
    pub(crate) fn at(mut self, place: Place) -> Self {
        self.places.insert(0, place);
        self
    }

    /// Adds a line of the input, counted from 1.
    pub fn at_line(self, number: usize) -> Self {
        self.at(Place::Line(number))
    }

    /// Adds a line, unless the error already names the place of its cause.
    pub(crate) fn at_line_if_unplaced(self, number: usize) -> Self {
        if self.places.is_empty() { self.at_line(number) } else { self }
    }

    /// Adds the file, as the user named it.
    pub fn in_input(self, name: impl Into<String>) -> Self {
        self.at(Place::Input(name.into()))
    }

    /// Adds several lines that say what to do.
    pub fn help_lines(mut self, lines: impl IntoIterator<Item = String>) -> Self {
        self.help.extend(lines);
        self
    }

    /// Adds a line that says what to do.
    pub fn help(mut self, line: impl Into<String>) -> Self {
        self.help.push(line.into());
        self
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(name) | Self::Named(name) => f.write_str(name),
            Self::Line(number) => write!(f, "line {number}"),
            Self::IncludedLine { file, number } => write!(f, "{file}, line {number}"),
        }
    }
}

/// The places and the cause on the first line, and then each help on a line of its own.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.places.iter().try_for_each(|place| write!(f, "{place}: "))?;
        f.write_str(&self.cause)?;
        self.help.iter().try_for_each(|line| write!(f, "\n{line}"))
    }
}

/// For a stream that breaks off. The caller adds the place.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl std::error::Error for Error {}
