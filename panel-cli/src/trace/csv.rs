//! CSV as PulseView, `sigrok-cli` and Saleae Logic export it, a line at a time.

use std::io::BufRead;

use panel_spec::__private::quantity::decimal::Decimal;
use panel_spec::__private::quantity::{Hertz, Scale};

use super::{Nanos, Probes};

const MAX_LINE: usize = 64 << 10;
const SECOND: i128 = 1_000_000_000;

/// How a row tells its time.
#[derive(Clone, Copy)]
enum Clock {
    /// It does not: each row is one sample.
    Rows { rate_hz: i128 },
    /// sigrok adds up its period, cut to a whole number of some unit. Dividing undoes the cut.
    Periods { period: i128, rate_hz: i128 },
    /// In a unit of so many nanoseconds.
    Stamps { unit: i128 },
}

#[derive(Default)]
struct Preamble {
    names: Vec<String>,
    rate_hz: Option<i128>,
}

struct Table {
    separator: char,
    clock: Clock,
    time_column: Option<usize>,
    channels: usize,
    used: Vec<usize>,
    rows: i128,
}

/// A spreadsheet that saves the file again may use any of these. The first is the analysers'.
const SEPARATORS: [char; 3] = [',', ';', '\t'];

fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    line.split(separator).map(|cell| cell.trim().trim_matches('"'))
}

/// Reads up to LF, CRLF or CR, and returns whether there was a line.
fn read_line(reader: &mut impl BufRead, line: &mut Vec<u8>) -> Result<bool, String> {
    line.clear();
    loop {
        let buffer = reader.fill_buf().map_err(|error| error.to_string())?;
        let len = buffer.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
        let end = buffer.get(len).copied();
        line.extend(&buffer[..len]);
        reader.consume(len + usize::from(end.is_some()));
        if line.len() > MAX_LINE {
            return Err(format!("it is longer than {MAX_LINE} bytes"));
        }
        if end == Some(b'\r') && reader.fill_buf().is_ok_and(|next| next.starts_with(b"\n")) {
            reader.consume(1);
        }
        if end.is_some() || len == 0 {
            return Ok(end.is_some() || !line.is_empty());
        }
    }
}

pub(super) fn read(reader: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), String> {
    let (mut preamble, mut table, mut bytes) = (Preamble::default(), None::<Table>, Vec::new());
    for number in 1u64.. {
        let placed = |message| format!("line {number}: {message}");
        if !read_line(reader, &mut bytes).map_err(placed)? {
            break;
        }
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim();
        // Among the rows, `#N/A` is a cell that a spreadsheet has lost, and no comment.
        let is_comment = line.starts_with("META ")
            || (line.starts_with([';', '#']) && (table.is_none() || line[1..].starts_with(' ')));
        if is_comment || line.trim_matches(SEPARATORS).is_empty() {
            preamble.note(line);
            continue;
        }
        let is_heading = table.is_none()
            && !line.trim_start_matches('"').starts_with(|c: char| c.is_ascii_digit() || c == '-');
        let table = match &mut table {
            Some(table) => table,
            None => table.insert(preamble.start(line, is_heading, probes)?),
        };
        if !is_heading {
            table.row(line, probes).map_err(placed)?;
        }
    }
    table.map(|_| ()).ok_or("the capture is empty".into())
}

/// The nanoseconds in the unit that a column's heading names.
fn unit_of(heading: &str) -> Option<i128> {
    let units = [
        ("nanoseconds", "[ns]", 1),
        ("microseconds", "[us]", 1000),
        ("milliseconds", "[ms]", 1_000_000),
        ("seconds", "[s]", SECOND),
    ];
    let mut units = units.into_iter();
    units.find(|(word, mark, _)| heading == *word || heading.ends_with(mark)).map(|(.., unit)| unit)
}

impl Preamble {
    fn note(&mut self, comment: &str) {
        match comment.split_once(':').map(|(label, value)| (label.to_lowercase(), value)) {
            Some((label, names)) if label.contains("channels") => {
                self.names = cells(names, ',').map(str::to_owned).collect()
            }
            Some((label, rate)) if label.contains("samplerate") => {
                let hertz = Hertz::UNIT.parse(rate).ok().or(rate.trim().parse().ok());
                self.rate_hz = hertz.filter(|&hertz| hertz > 0).map(i128::from);
            }
            _ => {}
        }
    }

    /// Lays the table out by its first line.
    fn start(
        &self,
        line: &str,
        is_heading: bool,
        probes: &mut Probes<'_>,
    ) -> Result<Table, String> {
        let separator = SEPARATORS.into_iter().rev().max_by_key(|&mark| line.matches(mark).count());
        let separator = separator.unwrap_or(',');
        let mut names: Vec<_> =
            cells(line, separator).filter(|_| is_heading).map(str::to_owned).collect();
        let time = names.iter().map(|name| name.to_lowercase().replace(' ', "")).enumerate().find(
            |(column, name)| {
                unit_of(name).is_some()
                    || (*column == 0 && (name.starts_with("time") || name == "samples"))
            },
        );
        let clock = self.clock(time.as_ref().map(|(_, name)| name.as_str())).ok_or(
            "the capture has neither a time column with a unit nor a sample rate\n\
             export it with a header, or as VCD",
        )?;
        let time_column = time.map(|(column, _)| column);
        if let Some(column) = time_column {
            names.remove(column);
        }
        if names.iter().all(|name| name == "logic") {
            names.clone_from(&self.names);
        }
        probes.resolution = self.rate_hz.map_or(0, |rate_hz| (SECOND / rate_hz) as Nanos);
        let used = probes.connect(&names)?;
        Ok(Table { separator, clock, time_column, channels: names.len(), used, rows: 0 })
    }

    fn clock(&self, time_heading: Option<&str>) -> Option<Clock> {
        match (self.rate_hz, time_heading) {
            (Some(rate_hz), Some(heading)) if !heading.contains('[') => {
                let mut scales = (0..6).map(|power| 1000i128.pow(power));
                let scale = scales.find(|&scale| scale >= rate_hz).unwrap_or(rate_hz);
                Some(Clock::Periods { period: scale / rate_hz, rate_hz })
            }
            (_, Some(heading)) => unit_of(heading).map(|unit| Clock::Stamps { unit }),
            (rate_hz, None) => rate_hz.map(|rate_hz| Clock::Rows { rate_hz }),
        }
    }
}

impl Table {
    fn row(&mut self, line: &str, probes: &mut Probes<'_>) -> Result<(), String> {
        let time = self.time_column.and_then(|column| cells(line, self.separator).nth(column));
        let at = self.time(time.unwrap_or_default())?;
        self.rows += 1;
        probes.advance(at.try_into().unwrap_or(Nanos::MAX))?;

        let columns = cells(line, self.separator).enumerate();
        let mut count = 0;
        for (_, cell) in columns.filter(|&(column, _)| Some(column) != self.time_column) {
            match cell {
                _ if !self.used.contains(&count) => {}
                "0" | "1" => probes.sample(count, cell == "1")?,
                _ => return Err(format!("`{cell}` is not 0 or 1")),
            }
            count += 1;
        }
        if count == self.channels {
            Ok(())
        } else {
            Err(format!("it has {count} channels, and the header {}", self.channels))
        }
    }

    /// The time of the next row, in nanoseconds.
    fn time(&self, cell: &str) -> Result<i128, String> {
        let stamp = |factor: i128| {
            // Spreadsheets separate with a semicolon where the comma is the decimal point.
            let pointed = (self.separator == ';').then(|| cell.replace(',', "."));
            // Saleae writes up to fifteen decimals.
            let exact = Decimal::split(pointed.as_deref().unwrap_or(cell))
                .ok()
                .filter(|(_, rest)| rest.is_empty())
                .and_then(|(time, _)| time.times(factor * SECOND));
            exact
                .map(|exact| exact / SECOND)
                .ok_or_else(|| format!("`{cell}` is not a time from the start of the capture"))
        };
        match self.clock {
            Clock::Rows { rate_hz } => Ok(self.rows * SECOND / rate_hz),
            Clock::Stamps { unit } => stamp(unit),
            Clock::Periods { period, rate_hz } => match stamp(1)? / period * SECOND / rate_hz {
                // libsigrok 0.5 writes such a column when it converts a file.
                0 if self.rows > 0 => Err("the time column stays at 0\n\
                     export the capture without that column, or as VCD"
                    .into()),
                at => Ok(at),
            },
        }
    }
}
