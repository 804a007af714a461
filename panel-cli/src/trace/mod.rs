//! `panel trace`: a logic analyser's capture against the windows.
//!
//! The capture streams through [`Probes`], which keep only the edges of the sequence.

mod csv;
mod judge;
mod probes;
mod pulses;
mod vcd;

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::str::FromStr;

use panel_spec::__private::model::Panel;
use probes::Probes;

use crate::console;

/// A time in the capture, in nanoseconds.
type Nanos = i64;

/// `--map vdd=!D0`.
#[derive(Clone, Debug)]
pub struct Mapping {
    signal: String,
    channel: String,
    inverted: bool,
}

impl FromStr for Mapping {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (signal, channel) =
            text.split_once('=').ok_or("expected SIGNAL=CHANNEL, as in vdd=D0")?;
        let plain = channel.strip_prefix('!');
        Ok(Self {
            signal: signal.trim().to_lowercase(),
            channel: plain.unwrap_or(channel).trim().into(),
            inverted: plain.is_some(),
        })
    }
}

pub struct Verdicts {
    pub text: String,
    pub violated: bool,
}

pub fn check(panel: &Panel, capture: &Path, mappings: &[Mapping]) -> Result<Verdicts, String> {
    let sequence =
        panel.sheet.sequence.as_ref().ok_or("the spec has no [sequence] to check against")?;
    let mut reader = BufReader::with_capacity(1 << 16, console::open(capture)?);
    let mut probes = Probes::new(sequence, mappings)?;
    let result =
        read(&mut reader, &mut probes).and_then(|()| judge::judge(sequence, &probes.finish()));
    result.map_err(|message| format!("{}: {message}", console::name_of(capture)))
}

fn read(reader: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), String> {
    const BOM: &[u8] = b"\xEF\xBB\xBF";
    if reader.fill_buf().map_err(|error| error.to_string())?.starts_with(BOM) {
        reader.consume(BOM.len());
    }
    let start = reader.fill_buf().map_err(|error| error.to_string())?;
    if start.iter().take(256).any(|&byte| byte == 0) {
        return Err("this is not VCD or CSV in UTF-8\nexport the capture as one of those".into());
    }
    let mut lines = start.split(|&byte| byte == b'\n').take(4);
    if lines.any(|line| line.trim_ascii_start().starts_with(b"$")) {
        vcd::read(reader, probes)
    } else {
        csv::read(reader, probes)
    }
}
