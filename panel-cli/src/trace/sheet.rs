//! What the lines before a CSV's samples say: its columns, and how it tells the time.

use panel_import::error::Error;
use panel_spec::internal::quantity::{Hertz, Scale};

pub(super) const SECOND: i128 = 1_000_000_000;
/// A spreadsheet that saves the file again may use any of these. The first is the analysers'.
pub(super) const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// The cells of a line. A separator inside quotes is none.
pub(super) fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let ends_cell = move |c| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    };
    line.split(ends_cell).map(|cell| cell.trim().trim_matches('"'))
}

/// How a row tells its time.
#[derive(Clone, Copy)]
pub(super) enum Clock {
    /// It does not: each row is one sample.
    Rows { rate_hz: i128 },
    /// libsigrok 0.5 adds up its period, cut to a whole number of some unit. Dividing undoes that.
    Periods { period: i128, rate_hz: i128 },
    /// In a unit of so many nanoseconds.
    Stamps { unit: i128 },
    /// Rigol's scopes count the samples, and give the seconds of one in the header.
    Counts { step_s: f64 },
    /// It does not, and the header gives the seconds between two rows.
    Steps { step_s: f64 },
}

/// A column of samples.
pub(super) struct Column {
    pub(super) index: usize,
    pub(super) name: String,
    /// The volts of its unit, if the header says that it is analogue.
    pub(super) unit_volts: Option<f64>,
}

pub(super) struct Layout {
    pub(super) separator: char,
    pub(super) clock: Clock,
    pub(super) time_column: Option<usize>,
    pub(super) columns: Vec<Column>,
    /// How many cells a row has at most.
    pub(super) width: usize,
}

#[derive(Default)]
pub(super) struct Preamble {
    /// The channels that a comment lists.
    names: Vec<String>,
    pub(super) rate_hz: Option<i128>,
    /// Whether it is from libsigrok 0.6 or later, which writes true times.
    has_true_times: bool,
    /// The last two lines that are no comments: names, and on a scope perhaps units.
    headings: [String; 2],
}

/// The unit that a heading is, or has in brackets at its end, in lower case.
fn unit_of(heading: &str) -> String {
    let inner = heading.strip_suffix([']', ')']).and_then(|it| it.rsplit(['[', '(']).next());
    inner.unwrap_or(heading).trim().to_lowercase()
}

fn nanos_of(heading: &str) -> Option<i128> {
    match unit_of(heading).as_str() {
        "nanoseconds" | "ns" => Some(1),
        "microseconds" | "us" | "\u{B5}s" | "\u{3BC}s" => Some(1000),
        "milliseconds" | "ms" => Some(1_000_000),
        "seconds" | "second" | "s" => Some(SECOND),
        _ => None,
    }
}

fn volts_of(heading: &str) -> Option<f64> {
    match unit_of(heading).as_str() {
        "v" | "volt" | "volts" | "v dc" => Some(1.0),
        "mv" => Some(0.001),
        _ => None,
    }
}

impl Preamble {
    pub(super) fn note_comment(&mut self, comment: &str) {
        if let Some((_, version)) = comment.split_once("libsigrok ") {
            let minor = version
                .strip_prefix("0.")
                .map(|rest| rest.split(|c: char| !c.is_ascii_digit()).next());
            self.has_true_times =
                minor.flatten().and_then(|it| it.parse::<u32>().ok()).is_none_or(|it| it > 5);
        }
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

    /// Whether a line is the heading of channels whose names are numbers.
    pub(super) fn is_listed_heading(&self, line: &str) -> bool {
        self.headings[1].is_empty() && cells(line, ',').eq(self.names.iter().map(String::as_str))
    }

    pub(super) fn note_heading(&mut self, line: &str) {
        self.headings = [std::mem::take(&mut self.headings[1]), line.into()];
    }

    /// Lays the table out. `row` is its first line of samples.
    pub(super) fn layout(&self, row: &str) -> Result<Layout, Error> {
        let [before, last] = &self.headings;
        let sample = if last.is_empty() { row } else { last };
        let separator = SEPARATORS
            .into_iter()
            .rev()
            .max_by_key(|&mark| sample.matches(mark).count())
            .unwrap_or(',');
        let [before, last] = [before, last]
            .map(|it| cells(it, separator).filter(|_| !it.is_empty()).collect::<Vec<_>>());
        let is_bare = |heading: &str| {
            heading.trim_matches(['(', ')', '[', ']']).to_lowercase() == unit_of(heading)
        };
        let has_time_unit = before.len() == last.len()
            && last.first().is_some_and(|it| nanos_of(it).is_some() && is_bare(it));
        let has_units = before.len() > 1
            && (has_time_unit
                || last.get(1).is_some_and(|it| volts_of(it).is_some() && it.len() <= 6));
        let (names, units) = if has_units { (&before, &last) } else { (&last, &last) };
        let unit = |index: usize| units.get(index).copied().unwrap_or_default();

        let step =
            names.iter().position(|name| *name == "Increment").and_then(|at| unit(at).parse().ok());
        let is_time = |&index: &usize| {
            let name = names[index].to_lowercase();
            nanos_of(unit(index)).is_some()
                || (index == 0 && (name.starts_with("time") || name == "samples" || step.is_some()))
        };
        let time_column = (0..names.len()).find(is_time);
        let clock = match step {
            Some(step_s) => Clock::Counts { step_s },
            None => self.clock(time_column.map(unit), row).ok_or_else(|| {
                Error::new("the capture has neither a time column with a unit nor a sample rate")
                    .help("export it with a header, or as VCD")
            })?,
        };

        let width = if names.is_empty() { self.names.len() } else { names.len() };
        let indexes: Vec<_> = (0..width).filter(|&index| Some(index) != time_column).collect();
        // sigrok heads each column with its kind, unless it is asked for the names.
        let is_kind = |&index: &usize| {
            names.get(index).is_none_or(|it| *it == "logic" || volts_of(it).is_some())
        };
        let listed = Some(&self.names).filter(|it| !it.is_empty() && indexes.iter().all(is_kind));
        let column = |(position, &index): (usize, &usize)| {
            let name = listed
                .map_or(names.get(index).copied(), |it| it.get(position).map(String::as_str))?;
            let unit_volts = volts_of(unit(index));
            let bare = name
                .rsplit_once(['[', '('])
                .filter(|_| unit_volts.is_some())
                .map(|(name, _)| name.trim());
            Some(Column { index, name: bare.unwrap_or(name).into(), unit_volts })
        };
        let columns = indexes.iter().enumerate().filter_map(column).collect();
        Ok(Layout { separator, clock, time_column, columns, width })
    }

    fn clock(&self, time_heading: Option<&str>, row: &str) -> Option<Clock> {
        let Some(heading) = time_heading else {
            return self.rate_hz.map(|rate_hz| Clock::Rows { rate_hz });
        };
        match (self.rate_hz, nanos_of(heading)) {
            (Some(rate_hz), _) if heading == "samples" => {
                Some(Clock::Periods { period: 1, rate_hz })
            }
            (Some(rate_hz), _) if !self.has_true_times && !heading.contains(['[', '(']) => {
                let mut scales = (0..6).map(|power| 1000i128.pow(power));
                let scale = scales.find(|&scale| scale >= rate_hz).unwrap_or(rate_hz);
                Some(Clock::Periods { period: scale / rate_hz, rate_hz })
            }
            (_, Some(unit)) => Some(Clock::Stamps { unit }),
            // Tektronix's scopes head it `TIME`, and write seconds with an exponent.
            _ => (heading == "TIME" && row.contains(['e', 'E']))
                .then_some(Clock::Stamps { unit: SECOND }),
        }
    }
}
