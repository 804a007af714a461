//! The command's input, its output and its complaints.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::Path;

use panel_spec::__private::{Diagnostic, Style, printable, write_whole};

/// Why a command ends with status 1.
#[derive(Debug)]
pub enum Failure {
    /// The findings have been printed.
    Reported,
    /// What is wrong, and on further lines what to do.
    Message(String),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl Failure {
    pub fn print(&self) {
        if let Self::Message(message) = self {
            let lines: Vec<_> = message.lines().map(printable).collect();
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

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// A file, or for `-` standard input.
pub fn open(path: &Path) -> Result<Box<dyn Read>, String> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(
        File::open(path).map_err(|error| format!("cannot read `{}`: {error}", path.display()))?,
    ))
}

pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>, String> {
    let (mut bytes, name) = (Vec::new(), name_of(path));
    open(path)?
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| format!("cannot read `{name}`: {error}"))?;
    if bytes.len() > limit {
        return Err(format!("`{name}` is larger than the limit of {limit} bytes"));
    }
    Ok(bytes)
}

/// Writes a command's whole result. A reader that has gone away is no fault.
pub fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), String> {
    if let Some(path) = path {
        return write_whole(path, bytes)
            .map_err(|error| format!("cannot write `{}`: {error}", path.display()));
    }
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the result: {error}"))
        }
        _ => Ok(()),
    }
}
