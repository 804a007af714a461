//! CSV as logic analysers and oscilloscopes export it, a line at a time.

use std::io::BufRead;

use jiff::Timestamp;
use panel_spec::internal::quantity::decimal::Decimal;

use super::channels::Channel;
use super::probes::Sample;
use super::sheet::{Clock, Layout, Preamble, SECOND, SEPARATORS, cells};
use super::{Nanos, Probes, scopes};
use panel_import::error::{Error, error};

const MAX_LINE: usize = 64 << 10;
/// The most lines before the samples, comments aside. A file with more is no capture.
const MAX_HEADINGS: usize = 256;

/// What a spreadsheet writes for a cell that it has lost. A line that starts so is no comment.
const SPREADSHEET_ERRORS: [&str; 6] = ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];

struct Table {
    layout: Layout,
    /// The index of each signal that has a channel, with that of its column in the layout.
    used: Vec<(usize, usize)>,
    rows: i128,
    /// The first row's date and time, in a capture that has those.
    origin: Option<Timestamp>,
    last_time: Option<i128>,
}

/// Reads up to LF, CRLF or CR, and returns whether there was a line.
fn read_line(reader: &mut impl BufRead, line: &mut Vec<u8>) -> Result<bool, Error> {
    line.clear();
    loop {
        let buffer = reader.fill_buf()?;
        let len = buffer.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
        let end = buffer.get(len).copied();
        line.extend(&buffer[..len]);
        reader.consume(len + usize::from(end.is_some()));
        if line.len() > MAX_LINE {
            return Err(error!("it is longer than {MAX_LINE} bytes"));
        }
        if end == Some(b'\r') && reader.fill_buf().is_ok_and(|next| next.starts_with(b"\n")) {
            reader.consume(1);
        }
        if end.is_some() || len == 0 {
            return Ok(end.is_some() || !line.is_empty());
        }
    }
}

/// Whether a line is one of samples: it starts with a number, and has another or a level.
fn has_samples(line: &str) -> bool {
    let is_number = |cell: &str| {
        cell.trim()
            .trim_start_matches(['"', '-', '+', '.'])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let mut cells = line.split(SEPARATORS);
    cells.next().is_some_and(is_number)
        && (line.split(SEPARATORS).count() == 1 || cells.any(|it| is_number(it) || it.len() <= 1))
}

/// What the last digit of a number such as `1.01E+00` counts.
fn last_digit(number: &str) -> f64 {
    let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    10f64.powf(exponent.parse().unwrap_or(0.0) - decimals as f64).min(1.0)
}

pub(super) fn read(reader: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), Error> {
    let (mut preamble, mut table, mut bytes) = (Preamble::default(), None::<Table>, Vec::new());
    let (mut headings, mut skipped) = (0, 0);
    if let Some(known) = scopes::layout(&String::from_utf8_lossy(reader.fill_buf()?)) {
        (table, skipped) = (Some(Table::new(known.layout, probes)?), known.headings);
    }
    for number in 1.. {
        let placed = |error: Error| error.at_line(number);
        if !read_line(reader, &mut bytes).map_err(placed)? {
            break;
        }
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim();
        let is_lost = SPREADSHEET_ERRORS.iter().any(|it| line.starts_with(it));
        let is_comment = line.starts_with("META ")
            || (line.starts_with([';', '#'])
                && !is_lost
                && (table.is_none() || line[1..].starts_with(' ')));
        match &mut table {
            _ if number <= skipped => {}
            _ if is_comment || line.trim_matches(SEPARATORS).is_empty() => {
                preamble.note_comment(line)
            }
            Some(table) => table.row(line, probes).map_err(placed)?,
            None if is_lost || (has_samples(line) && !preamble.is_listed_heading(line)) => table
                .insert(Table::start(&preamble, line, probes)?)
                .row(line, probes)
                .map_err(placed)?,
            None if headings < MAX_HEADINGS => {
                headings += 1;
                preamble.note_heading(line);
            }
            None => return Err(error!("it has no samples in its first {MAX_HEADINGS} lines")),
        }
    }
    table.map(|_| ()).ok_or_else(|| Error::new("the capture has no samples"))
}

impl Table {
    fn start(preamble: &Preamble, row: &str, probes: &mut Probes<'_>) -> Result<Self, Error> {
        probes.period = preamble.rate_hz.map_or(0, |rate_hz| (SECOND / rate_hz) as Nanos);
        Self::new(preamble.layout(row)?, probes)
    }

    fn new(layout: Layout, probes: &mut Probes<'_>) -> Result<Self, Error> {
        for (position, column) in layout.columns.iter().enumerate() {
            probes.offer(&Channel {
                key: &position.to_le_bytes(),
                path: &column.name,
                width: 1,
                bits: None,
            });
        }
        let position = |key: Vec<u8>| usize::from_le_bytes(key.try_into().unwrap_or_default());
        let used = probes.connect()?.into_iter().map(|(signal, tap)| (signal, position(tap.key)));
        Ok(Self { layout, used: used.collect(), rows: 0, origin: None, last_time: None })
    }

    fn row(&mut self, line: &str, probes: &mut Probes<'_>) -> Result<(), Error> {
        let Layout { separator, time_column, width, .. } = self.layout;
        let cells: Vec<_> = cells(line, separator).collect();
        // More cells than headings mean that the columns are not where they should be.
        if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(error!("it has {} columns, and the header {width}", cells.len()));
        }
        let stamp = time_column.and_then(|index| cells.get(index)).unwrap_or(&"");
        let at = self.time_of_date(stamp).map_or_else(|| self.time(stamp), Ok)?;
        // Two rows with one time show that it has too few digits.
        if let (true, Clock::Stamps { unit }) =
            (self.last_time.replace(at) == Some(at), self.layout.clock)
        {
            probes.tick =
                probes.tick.max((last_digit(&self.pointed(stamp)) * unit as f64) as Nanos);
        }
        self.rows += 1;
        probes.advance(at.try_into().unwrap_or(Nanos::MAX))?;
        for &(signal, position) in &self.used {
            let column = &self.layout.columns[position];
            let cell = cells
                .get(column.index)
                .ok_or_else(|| error!("it has no column for `{}`", column.name))?;
            let sample = match *cell {
                "0" | "0.0" if column.unit_volts.is_none() && !probes.is_analog(signal) => {
                    Sample::Low
                }
                "1" | "1.0" if column.unit_volts.is_none() && !probes.is_analog(signal) => {
                    Sample::High
                }
                "" | "x" | "X" | "z" | "Z" => Sample::Unknown,
                // PicoScope's mark for a voltage that is out of range.
                "\u{221E}" | "-\u{221E}" | "Infinity" | "-Infinity" => Sample::Unknown,
                _ => {
                    let volts = self
                        .number(cell)
                        .ok_or_else(|| error!("`{cell}` is not 0, 1 or a voltage"))?;
                    Sample::Volts(volts * column.unit_volts.unwrap_or(1.0))
                }
            };
            probes.sample(signal, sample)?;
        }
        Ok(())
    }

    /// Spreadsheets separate with a semicolon where the comma is the decimal point.
    fn pointed<'a>(&self, cell: &'a str) -> std::borrow::Cow<'a, str> {
        if self.layout.separator == ';' { cell.replace(',', ".").into() } else { cell.into() }
    }

    fn number(&self, cell: &str) -> Option<f64> {
        self.pointed(cell).parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// The nanoseconds since the first row, if the cell is a date and a time, as Saleae can write
    /// them.
    fn time_of_date(&mut self, cell: &str) -> Option<i128> {
        let time: Timestamp = Some(cell).filter(|it| it.contains('T'))?.parse().ok()?;
        Some(time.as_nanosecond() - self.origin.get_or_insert(time).as_nanosecond())
    }

    /// The time of the next row, in nanoseconds.
    fn time(&self, cell: &str) -> Result<i128, Error> {
        let not_a_time = || error!("`{cell}` is not a time from the start of the capture");
        let stamp = |factor: i128| {
            // Saleae writes up to fifteen decimals, which stay exact. A scope may write more.
            let pointed = self.pointed(cell);
            let decimal = Decimal::split(&pointed).ok().filter(|(_, rest)| rest.is_empty());
            let exact =
                decimal.and_then(|(time, _)| time.times(factor * SECOND)).map(|it| it / SECOND);
            exact
                .or_else(|| Some((self.number(cell)? * factor as f64).round() as i64 as i128))
                .ok_or_else(not_a_time)
        };
        match self.layout.clock {
            Clock::Rows { rate_hz } => Ok(self.rows * SECOND / rate_hz),
            Clock::Steps { step_s } => Ok((self.rows as f64 * step_s * 1e9).round() as i128),
            Clock::Stamps { unit } => stamp(unit),
            Clock::Counts { step_s } => {
                Ok((self.number(cell).ok_or_else(not_a_time)? * step_s * 1e9).round() as i128)
            }
            Clock::Periods { period, rate_hz } => {
                match (stamp(1)? / period).saturating_mul(SECOND) / rate_hz {
                    // libsigrok 0.5 writes such a column when it converts a file.
                    0 if self.rows > 0 => Err(Error::new("the time column stays at 0")
                        .help("export the capture without that column, or as VCD")),
                    at => Ok(at),
                }
            }
        }
    }
}
