//! The command's input, its output and its complaints.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use crate::atomic_write::write_atomically;
use panel_import::error::{Error, error};
pub use panel_import::file::{name_of, open, read};
use panel_spec::internal::{Diagnostic, Style, printable};

/// Why a command ends with status 1.
#[derive(Debug)]
pub enum Failure {
    /// The findings have been printed.
    Reported,
    /// The error has yet to be printed.
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Failure {
    pub fn print(&self) {
        if let Self::Error(error) = self {
            let lines: Vec<_> = error.to_string().lines().map(printable).collect();
            complain(&format!("error: {}", lines.join("\n  ")));
        }
    }
}

pub fn wants_color(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes a line to standard error. If even that fails, there is nowhere left to say so.
pub fn complain(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn warn(sentence: &str) {
    complain(&format!("warning: {}", printable(sentence)));
}

pub fn report(diagnostics: &[Diagnostic]) {
    let style = if wants_color(&io::stderr()) { Style::Color } else { Style::Plain };
    for diagnostic in diagnostics {
        complain(&format!("{}\n", diagnostic.render(style)));
    }
}

/// Writes a command's whole result. A reader that has gone away is no fault.
pub fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
    if let Some(path) = path {
        return write_atomically(path, bytes)
            .map_err(|error| error!("cannot write `{}`: {error}", path.display()));
    }
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(error!("cannot write the result: {error}"))
        }
        _ => Ok(()),
    }
}
