//! CSV as PulseView, `sigrok-cli` and Saleae Logic export it, a line at a time.

use std::io::{BufRead, Read};

use panel_spec::quantity::decimal::Decimal;
use panel_spec::quantity::{Hertz, Scale};

use super::{Nanos, Probes};

const MAX_LINE: u64 = 64 << 10;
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
    clock: Clock,
    columns: usize,
    used: Vec<usize>,
    rows: i128,
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split(',').map(|cell| cell.trim().trim_matches('"'))
}

pub(super) fn read(reader: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), String> {
    let (mut preamble, mut table, mut bytes) = (Preamble::default(), None::<Table>, Vec::new());
    for number in 1u64.. {
        bytes.clear();
        match reader
            .by_ref()
            .take(MAX_LINE)
            .read_until(b'\n', &mut bytes)
            .map_err(|error| error.to_string())?
        {
            0 => break,
            len if len as u64 == MAX_LINE => {
                return Err(format!("line {number} is longer than {MAX_LINE} bytes"));
            }
            _ => {}
        }
        let line = String::from_utf8_lossy(&bytes);
        let line = line.trim();
        if line.is_empty() || line.starts_with([';', '#']) || line.starts_with("META ") {
            preamble.note(line);
            continue;
        }
        let is_heading =
            table.is_none() && !line.starts_with(|c: char| c.is_ascii_digit() || c == '-');
        let table = match &mut table {
            Some(table) => table,
            None => table.insert(preamble.start(is_heading.then_some(line), probes)?),
        };
        if !is_heading {
            table.row(line, probes).map_err(|message| format!("line {number}: {message}"))?;
        }
    }
    table.map(|_| ()).ok_or("the capture is empty".into())
}

impl Preamble {
    fn note(&mut self, comment: &str) {
        match comment.split_once(':').map(|(label, value)| (label.to_lowercase(), value)) {
            Some((label, names)) if label.contains("channels") => {
                self.names = cells(names).map(str::to_owned).collect()
            }
            Some((label, rate)) if label.contains("samplerate") => {
                let hertz = Hertz::UNIT.parse(rate).ok().or(rate.trim().parse().ok());
                self.rate_hz = hertz.filter(|&hertz| hertz > 0).map(i128::from);
            }
            _ => {}
        }
    }

    fn start(&self, heading: Option<&str>, probes: &mut Probes<'_>) -> Result<Table, String> {
        let mut names: Vec<String> =
            heading.into_iter().flat_map(cells).map(str::to_owned).collect();
        let first =
            names.first().map(|name| name.to_lowercase().replace(' ', "")).unwrap_or_default();
        let units = [
            ("nanoseconds", "[ns]", 1),
            ("microseconds", "[us]", 1000),
            ("milliseconds", "[ms]", 1_000_000),
            ("seconds", "[s]", SECOND),
        ];
        let unit = units
            .into_iter()
            .find(|(word, mark, _)| first == *word || first.ends_with(mark))
            .map(|(.., unit)| unit);
        let is_timed = unit.is_some() || first.starts_with("time") || first == "samples";
        let clock = match (self.rate_hz, unit) {
            (Some(rate_hz), _) if is_timed && !first.contains('[') => {
                let scale = (0..6).map(|power| 1000i128.pow(power)).find(|&scale| scale >= rate_hz).unwrap_or(rate_hz);
                Clock::Periods { period: scale / rate_hz, rate_hz }
            }
            (_, Some(unit)) => Clock::Stamps { unit },
            (Some(rate_hz), None) if !is_timed => Clock::Rows { rate_hz },
            _ => return Err("the capture has neither a time column with a unit nor a sample rate\nexport it with a header, or as VCD".into()),
        };
        names.drain(..usize::from(is_timed));
        if names.iter().all(|name| name == "logic") {
            names.clone_from(&self.names);
        }
        probes.resolution = self.rate_hz.map_or(0, |rate_hz| (SECOND / rate_hz) as Nanos);
        Ok(Table { clock, columns: names.len(), used: probes.connect(&names)?, rows: 0 })
    }
}

impl Table {
    fn row(&mut self, line: &str, probes: &mut Probes<'_>) -> Result<(), String> {
        let mut cells = cells(line);
        let mut stamp = |factor: i128| {
            let cell = cells.next().unwrap_or_default();
            // Saleae writes up to fifteen decimals.
            let exact = Decimal::split(cell)
                .ok()
                .filter(|(_, rest)| rest.is_empty())
                .and_then(|(time, _)| time.times(factor * SECOND));
            exact
                .map(|exact| exact / SECOND)
                .ok_or_else(|| format!("`{cell}` is not a time from the start of the capture"))
        };
        let at = match self.clock {
            Clock::Rows { rate_hz } => self.rows * SECOND / rate_hz,
            Clock::Periods { period, rate_hz } => stamp(1)? / period * SECOND / rate_hz,
            Clock::Stamps { unit } => stamp(unit)?,
        };
        // libsigrok 0.5 writes such a column when it converts a file.
        if matches!(self.clock, Clock::Periods { .. }) && self.rows > 0 && at == 0 {
            return Err(
                "the time column stays at 0\nexport the capture without that column, or as VCD"
                    .into(),
            );
        }
        self.rows += 1;
        probes.advance(at.try_into().unwrap_or(Nanos::MAX))?;
        let mut count = 0;
        for (channel, cell) in cells.enumerate() {
            count += 1;
            match cell {
                _ if !self.used.contains(&channel) => {}
                "0" | "1" => probes.sample(channel, cell == "1")?,
                _ => return Err(format!("`{cell}` is not 0 or 1")),
            }
        }
        if count == self.columns {
            Ok(())
        } else {
            Err(format!("it has {count} channels, and the header {}", self.columns))
        }
    }
}
