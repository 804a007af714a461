//! The verdict on each window, as a table.

use panel_core::{Level, Range};
use panel_spec::internal::model::{Anchor, Edge, Sequence, Window};
use panel_spec::internal::quantity::{Micros, Time};

use super::measure::{self, End, Measurement, Measurer, Rule, Verdict};
use super::pulses::track_of;
use super::track::Capture;
use super::{Nanos, Verdicts};
use crate::table::{self, columns, span};
use panel_import::error::Error;

const HEADINGS: [&str; 7] = ["Window", "Edges", "Limit", "Measured", "Margin", "At", "Verdict"];
const RAMPS: &str = "A digital channel shows when a line crosses a threshold, and not how long it \
     takes to rise or fall.\n\
     So it cannot check a ramp, and a time after one includes what was left of it.\n\
     Capture the rails with an oscilloscope to measure their ramps too.\n";
const ASSUMED: &str = "No datasheet asks for a row that is marked as assumed. \
     To break one fails only with `--strict`.\n";

/// The rows so far.
struct Report<'a> {
    sequence: &'a Sequence,
    capture: &'a Capture,
    rows: Vec<Vec<String>>,
    measured: usize,
    violated: usize,
    /// Rows that are not kept, and are only assumed.
    differing: usize,
    unseen: Vec<String>,
}

/// Who asks for the time of a row.
#[derive(Clone, Copy, PartialEq)]
enum Basis {
    Datasheet,
    Assumed,
}

impl Basis {
    fn of(window: &Window) -> Self {
        if window.is_assumed { Self::Assumed } else { Self::Datasheet }
    }
}

/// The first columns of a row.
struct Head {
    label: String,
    edges: String,
    time_us: Range<u32>,
    /// The edge that its time counts from.
    from: Edge,
    basis: Basis,
}

pub(super) fn judge(sequence: &Sequence, capture: &Capture) -> Result<Verdicts, Error> {
    let rows = vec![HEADINGS.map(str::to_owned).into()];
    let mut report = Report {
        sequence,
        capture,
        rows,
        measured: 0,
        violated: 0,
        differing: 0,
        unseen: Vec::new(),
    };
    for window in all_rows(sequence) {
        report.window(window);
    }
    report.orders();
    let ramps = sequence.windows.iter().filter(|window| window.to.is_none());
    let hidden_ramps = ramps.filter(|window| !report.ramp(window)).count();
    let Report { rows, measured, violated, differing, unseen, .. } = report;
    let notes: String = capture.notes.iter().map(|note| format!("{note}\n")).collect();
    if measured == 0 {
        return Err(Error::new("no window has both of its edges in the capture").help(format!(
            "{notes}capture a whole power-on or power-off, and check that the channels \
                 are the right ones"
        )));
    }
    let notes = notes + if hidden_ramps > 0 { RAMPS } else { "" };
    let notes = notes + if differing > 0 { ASSUMED } else { "" };
    let gap = if notes.is_empty() { "" } else { "\n" };
    let assumed =
        if differing > 0 { format!(", {differing} assumed and not kept") } else { String::new() };
    let table = columns(&rows, "");
    let text = format!("{table}\n{notes}{gap}{measured} measured, {violated} violated{assumed}\n");
    Ok(Verdicts { text, violated: violated > 0, differs: differing > 0, unseen })
}

/// Each window, after the datasheet's own row where the spec is stricter than that.
fn all_rows(sequence: &Sequence) -> impl Iterator<Item = &Window> {
    sequence
        .windows
        .iter()
        .flat_map(|window| window.datasheet_row.as_deref().into_iter().chain([window]))
}

/// Whether the datasheet's windows lead from one edge to the other, and so demand their order.
fn is_ordered(sequence: &Sequence, from: Edge, to: Edge) -> bool {
    let mut reached = vec![from];
    for edge in sequence.edges(from.level) {
        let leads_here = |window: &Window| {
            !window.is_assumed && window.to == Some(edge) && reached.contains(&window.from)
        };
        if all_rows(sequence).any(leads_here) {
            reached.push(edge);
        }
    }
    reached.contains(&to)
}

fn show(nanos: Nanos) -> String {
    Time::new((nanos + 500).div_euclid(1000)).to_string()
}

impl Report<'_> {
    /// `None` if an edge has no channel.
    fn measure(&self, rule: &Rule) -> Option<Vec<Measurement>> {
        let [from, to] =
            [rule.from, rule.to].map(|it| track_of(it.edge, self.sequence, self.capture));
        Some(Measurer { rule, from: &from?, to: &to?, capture: self.capture }.all())
    }

    fn head(&self, window: &Window) -> Head {
        Head {
            label: window.label().into(),
            edges: table::edges(self.sequence, window),
            time_us: window.time_us,
            from: window.from,
            basis: Basis::of(window),
        }
    }

    fn window(&mut self, window: &Window) {
        let Some(to) = window.to else { return };
        // A capture has a bridge's video when it has started, and not when its driver was called.
        let busy_us =
            |edge| if self.sequence.starts_bridge(edge) { self.sequence.busy_us(edge) } else { 0 };
        let ramp_us = |edge| self.sequence.ramp(edge).max_us - busy_us(edge);
        let end = |edge, anchor| End { edge, anchor, ramp_us: ramp_us(edge) };
        let (from, to) = (end(window.from, window.from_anchor), end(to, window.to_anchor));
        match self.measure(&Rule { from, to, time_us: window.time_us }) {
            Some(all) => {
                self.unseen.extend(all.is_empty().then(|| window.label().into()));
                self.add(self.head(window), &all, "not in the capture");
            }
            None => self.add(self.head(window), &[], "no channel"),
        }
    }

    /// Each two neighbours that have no window get a row only if they are out of order.
    fn orders(&mut self) {
        let sequence = self.sequence;
        for level in [Level::On, Level::Off] {
            let mut edges = sequence.edges(level);
            edges.retain(|&edge| track_of(edge, sequence, self.capture).is_some());
            for (&from, &to) in edges.iter().zip(edges.iter().skip(1)) {
                let end = |edge| End { edge, anchor: Anchor::Start, ramp_us: 0 };
                let time_us = Range { min: Some(0), ..Range::ANY };
                let all = self
                    .measure(&Rule { from: end(from), to: end(to), time_us })
                    .unwrap_or_default();
                if !sequence.has_window(from, to)
                    && all.iter().any(|found| found.verdict <= Verdict::Violation)
                {
                    let edges =
                        format!("{} to {}", sequence.edge_name(from), sequence.edge_name(to));
                    let is_demanded = is_ordered(sequence, from, to);
                    let basis = if is_demanded { Basis::Datasheet } else { Basis::Assumed };
                    self.add(Head { label: "order".into(), edges, time_us, from, basis }, &all, "");
                }
            }
        }
    }

    /// Returns whether the ramp's channel is one that can show it.
    fn ramp(&mut self, window: &Window) -> bool {
        let track = self.capture.tracks[self.sequence.index_of(window.from)].as_ref();
        let analog = track.filter(|track| track.edges.iter().any(|edge| edge.ramp.is_some()));
        let all = analog
            .map(|it| measure::ramps(window.from, window.time_us, it, self.capture.tick))
            .unwrap_or_default();
        let why_none = if analog.is_some() { "not in the capture" } else { "cannot be seen" };
        self.add(self.head(window), &all, why_none);
        analog.is_some()
    }

    /// Adds the row of the worst of `all`.
    fn add(&mut self, head: Head, all: &[Measurement], why_none: &str) {
        let Head { label, edges, time_us, from, basis } = head;
        let (mark, broken, count) = match basis {
            Basis::Datasheet => ("", "VIOLATION", &mut self.violated),
            Basis::Assumed => (" (assumed)", "not kept", &mut self.differing),
        };
        let head = [label + mark, edges, span::<Micros>(time_us)];
        let Some(worst) = all.iter().min() else {
            return self
                .rows
                .push([&head[..], &["", "", "", why_none].map(str::to_owned)].concat());
        };
        self.measured += 1;
        *count += usize::from(worst.verdict <= Verdict::Violation);
        let signal = self.sequence.signal(from);
        let verdict = match worst.verdict {
            Verdict::Never if signal.active.is_some() => {
                format!("{broken}: `{}` never came", self.sequence.edge_name(from))
            }
            Verdict::Never => {
                let way = if from.level == Level::On { "on" } else { "off" };
                format!("{broken}: `{}` never went {way}", signal.name)
            }
            Verdict::Violation if worst.time < 0 => format!("{broken}: out of order"),
            Verdict::Violation => broken.into(),
            Verdict::Unsure => "too close to tell".into(),
            Verdict::Ok => "ok".into(),
        };
        let count =
            if all.len() > 1 { format!(" (worst of {})", all.len()) } else { String::new() };
        let over = if worst.is_open { "over " } else { "" };
        let [time, margin] = match worst.verdict {
            Verdict::Never => [String::new(), String::new()],
            _ => [format!("{over}{}", show(worst.time)), show(worst.margin)],
        };
        self.rows.push([&head[..], &[time, margin, show(worst.at), verdict + &count]].concat());
    }
}
