//! A datasheet's PDF, by way of Poppler's `pdftotext`.

use std::io::{ErrorKind, Read, Write};
use std::process::{Command, Stdio};
use std::thread;

use super::{MAX_BYTES, datasheet};

/// The EDID table's bytes. Each of the tool's layouts loses other rows, so they are tried in turn.
pub(super) fn read(pdf: &[u8]) -> Result<Vec<u8>, String> {
    let mut fault = None;
    for layout in ["-raw", "-layout"] {
        match datasheet::read(&text(pdf, layout)?) {
            Ok(Some(bytes)) => return Ok(bytes),
            Ok(None) => {}
            Err(message) => fault = fault.or(Some(message)),
        }
    }
    Err(fault.unwrap_or(
        "the PDF has no EDID table as text\nif it has one as a picture, type in its bytes".into(),
    ))
}

fn text(pdf: &[u8], layout: &str) -> Result<String, String> {
    let mut command = Command::new("pdftotext");
    command
        .args([layout, "-", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().map_err(|error| match error.kind() {
        ErrorKind::NotFound => "a PDF is read with `pdftotext`, which is not installed\n\
            install Poppler (on Debian, `poppler-utils`), or import the text of the EDID table"
            .into(),
        _ => format!("cannot run `pdftotext`: {error}"),
    })?;
    let (input, output, mut text) = (child.stdin.take(), child.stdout.take(), Vec::new());
    thread::scope(|scope| {
        // If either end fails, so does the tool, and that is reported.
        scope.spawn(|| input.map(|mut pipe| pipe.write_all(pdf)));
        output.map(|pipe| pipe.take(MAX_BYTES as u64).read_to_end(&mut text))
    });
    if !child.wait().is_ok_and(|status| status.success()) {
        return Err("`pdftotext` cannot read this PDF\nsee that it is whole, and not locked".into());
    }
    Ok(String::from_utf8_lossy(&text).into_owned())
}
