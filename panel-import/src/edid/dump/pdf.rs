//! A datasheet's PDF, by way of Poppler's `pdftotext`.

use std::io::{ErrorKind, Read, Write};
use std::process::{Command, Stdio};
use std::thread;

use super::{MAX_BYTES, datasheet};
use crate::error::{Error, error};

/// The EDID table's bytes. Each of the tool's layouts loses other rows, so they are tried in turn.
pub(super) fn read(pdf: &[u8]) -> Result<Vec<u8>, Error> {
    let mut fault = None;
    for layout in ["-raw", "-layout"] {
        match datasheet::read(&text(pdf, &[layout])?) {
            Ok(Some(bytes)) => return Ok(bytes),
            Ok(None) => {}
            Err(error) => fault = fault.or(Some(error)),
        }
    }
    Err(fault.unwrap_or_else(|| {
        Error::new("the PDF has no EDID table as text")
            .help("if it has one as a picture, type in its bytes")
    }))
}

/// The text, with each word in the column in which the page has it. Slanted text is a
/// watermark, which would tear the rows apart.
pub fn laid_out(pdf: &[u8]) -> Result<String, Error> {
    text(pdf, &["-layout", "-nodiag"])
}

fn text(pdf: &[u8], flags: &[&str]) -> Result<String, Error> {
    let mut command = Command::new("pdftotext");
    command
        .args(flags)
        .args(["-", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().map_err(|error| match error.kind() {
        ErrorKind::NotFound => Error::new("a PDF is read with `pdftotext`, which is not installed")
            .help("install Poppler (on Debian, `poppler-utils`)"),
        _ => error!("cannot run `pdftotext`: {error}"),
    })?;
    let (input, output, mut text) = (child.stdin.take(), child.stdout.take(), Vec::new());
    thread::scope(|scope| {
        // If either end fails, so does the tool, and that is reported.
        scope.spawn(|| input.map(|mut pipe| pipe.write_all(pdf)));
        output.map(|pipe| pipe.take(MAX_BYTES as u64).read_to_end(&mut text))
    });
    if !child.wait().is_ok_and(|status| status.success()) {
        return Err(Error::new("`pdftotext` cannot read this PDF")
            .help("check that the file is complete, and has no password"));
    }
    Ok(String::from_utf8_lossy(&text).into_owned())
}
