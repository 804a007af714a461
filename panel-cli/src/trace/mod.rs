//! `panel trace`: a capture of a logic analyser, an oscilloscope or a simulator against the
//! windows.
//!
//! The capture streams through `Probes`, which keep only the edges of the sequence.

mod analog;
mod channels;
mod csv;
mod judge;
mod measure;
mod probes;
mod pulses;
mod scopes;
mod sheet;
mod sigrok;
mod track;
mod vcd;

use std::io::{BufRead, BufReader};
use std::path::Path;

pub use channels::Mapping;
use panel_spec::internal::model::Panel;
use probes::Probes;

use crate::console;
use panel_import::error::Error;

/// A time in the capture, in nanoseconds.
type Nanos = i64;

pub struct Verdicts {
    pub text: String,
    /// Whether the capture breaks a window of the datasheet.
    pub violated: bool,
    /// Whether it breaks a window or an order that the spec only assumes.
    pub differs: bool,
    /// The windows whose signals have channels, and that the capture does not run through.
    pub unseen: Vec<String>,
}

pub fn check(panel: &Panel, capture: &Path, mappings: &[Mapping]) -> Result<Verdicts, Error> {
    let reader = BufReader::with_capacity(1 << 16, console::open(capture)?);
    check_stream(panel, reader, mappings).map_err(|error| error.in_input(console::name_of(capture)))
}

pub fn check_stream(
    panel: &Panel,
    mut capture: impl BufRead,
    mappings: &[Mapping],
) -> Result<Verdicts, Error> {
    let sequence = panel
        .sheet
        .sequence
        .as_ref()
        .ok_or_else(|| Error::new("the spec has no [sequence] to check against"))?;
    let mut probes = Probes::new(&panel.sheet, sequence, mappings)?;
    read(&mut capture, &mut probes)?;
    judge::judge(sequence, &probes.finish())
}

fn read(reader: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), Error> {
    const BOM: &[u8] = b"\xEF\xBB\xBF";
    if reader.fill_buf()?.starts_with(BOM) {
        reader.consume(BOM.len());
    }
    let start = reader.fill_buf()?;
    if start.starts_with(sigrok::MAGIC) {
        return sigrok::read(reader, probes);
    }
    if start.iter().take(256).any(|&byte| byte == 0) {
        return Err(Error::new("this is not a sigrok session, nor VCD or CSV in UTF-8")
            .help("export the capture as one of those"));
    }
    let mut lines = start.split(|&byte| byte == b'\n').take(4);
    if lines.any(|line| line.trim_ascii_start().starts_with(b"$")) {
        vcd::read(reader, probes)
    } else {
        csv::read(reader, probes)
    }
}
