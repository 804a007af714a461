//! Measuring each window in a capture.

use panel_core::{Level, Range};
use panel_spec::__private::model::{Edge, Sequence};
use panel_spec::__private::quantity::{Micros, Time};

use super::probes::{Capture, Seen, Track};
use super::pulses::track_of;
use super::{Nanos, Verdicts};
use crate::table::{self, columns, span};

const RAMPS: &str = "A digital capture shows when a line crosses a threshold, and not how long \
     it takes to rise or fall.\n\
     So it cannot check a ramp, and each time above includes what was left of the ramp before \
     it.\n\
     Measure the ramps with an oscilloscope.\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Violation,
    /// Within what the ramp, the sampling or a toggling line leaves open.
    Unsure,
    Ok,
}

/// One time that a window was run through.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Measurement {
    verdict: Verdict,
    margin: Nanos,
    time: Nanos,
    at: Nanos,
    /// The closing edge never came, so the time is only a lower bound.
    is_open: bool,
}

struct Rule {
    label: String,
    /// The names of its edges.
    edges: String,
    from: Edge,
    to: Edge,
    time_us: Range<u32>,
    /// How much of a ramp a measured time may have that is not the window's.
    excess_us: u32,
    /// How much of a ramp that is the window's it may lack.
    lack_us: u32,
    /// Whether it is a window of the spec, and not just the order of two edges.
    is_stated: bool,
}

fn show(nanos: Nanos) -> String {
    Time::new((nanos + 500).div_euclid(1000)).to_string()
}

pub(super) fn judge(sequence: &Sequence, capture: &Capture) -> Result<Verdicts, String> {
    let mut rows = vec![
        ["Window", "Edges", "Limit", "Measured", "Margin", "At", "Verdict"]
            .map(str::to_owned)
            .to_vec(),
    ];
    let (mut measured, mut violations) = (0, 0);
    for rule in rules(sequence, capture) {
        let tracks =
            track_of(rule.from, sequence, capture).zip(track_of(rule.to, sequence, capture));
        let all = tracks.as_ref().map(|(from, to)| measure(&rule, from, to, capture));
        let (all, is_stated) = (all.unwrap_or_default(), rule.is_stated);
        let mut row = vec![rule.label, rule.edges, span::<Micros>(rule.time_us)];
        let Some(worst) =
            all.iter().min().filter(|worst| is_stated || worst.verdict == Verdict::Violation)
        else {
            row.extend(
                ["", "", "", if tracks.is_some() { "not in the capture" } else { "no channel" }]
                    .map(str::to_owned),
            );
            rows.extend(is_stated.then_some(row));
            continue;
        };
        measured += 1;
        violations += usize::from(worst.verdict == Verdict::Violation);
        let verdict = match worst.verdict {
            Verdict::Violation if worst.time < 0 => "VIOLATION: out of order",
            Verdict::Violation => "VIOLATION",
            Verdict::Unsure => "too close to tell",
            Verdict::Ok => "ok",
        };
        let count =
            if all.len() > 1 { format!(" (worst of {})", all.len()) } else { String::new() };
        row.extend([
            format!("{}{}", if worst.is_open { "over " } else { "" }, show(worst.time)),
            show(worst.margin),
            show(worst.at),
            format!("{verdict}{count}"),
        ]);
        rows.push(row);
    }
    if measured == 0 {
        return Err("no window has both of its edges in the capture\n\
             capture a whole power-on or power-off, and see that the channels are the right \
             ones"
            .into());
    }
    for window in sequence.windows.iter().filter(|window| window.to.is_none()) {
        let edges = table::edges(sequence, window);
        rows.push(
            [window.label(), &edges, &span::<Micros>(window.time_us), "", "", "", "cannot be seen"]
                .map(str::to_owned)
                .into(),
        );
    }
    Ok(Verdicts {
        text: format!(
            "{}\n{RAMPS}\n{measured} measured, {violations} violated\n",
            columns(&rows, "")
        ),
        violated: violations > 0,
    })
}

/// The spec's windows, and then the order of each two neighbours that have no window.
fn rules(sequence: &Sequence, capture: &Capture) -> Vec<Rule> {
    let stated = sequence.windows.iter().filter_map(|window| {
        Some(Rule {
            label: window.label().into(),
            edges: table::edges(sequence, window),
            from: window.from,
            to: window.to?,
            time_us: window.time_us,
            excess_us: sequence.lead_in(window).max_us,
            lack_us: sequence.lead_out(window).max_us,
            is_stated: true,
        })
    });
    let mut rules: Vec<_> = stated.collect();
    for level in [Level::On, Level::Off] {
        let mut edges = sequence.edges(level);
        edges.retain(|&edge| track_of(edge, sequence, capture).is_some());
        for (&from, &to) in edges.iter().zip(edges.iter().skip(1)) {
            if rules.iter().any(|rule| rule.from == from && rule.to == to) {
                continue;
            }
            rules.push(Rule {
                label: "order".into(),
                edges: format!("{} to {}", sequence.edge_name(from), sequence.edge_name(to)),
                from,
                to,
                time_us: Range { min: Some(0), ..Range::ANY },
                excess_us: 0,
                lack_us: 0,
                is_stated: false,
            });
        }
    }
    rules
}

fn measure(rule: &Rule, from: &Track, to: &Track, capture: &Capture) -> Vec<Measurement> {
    let [min, max] =
        [rule.time_us.min, rule.time_us.max].map(|us| us.map(|us| Nanos::from(us) * 1000));
    let min = min.unwrap_or(0);
    let [excess, lack] = [rule.excess_us, rule.lack_us].map(|us| Nanos::from(us) * 1000);
    let weigh = |start: &Seen, time: Nanos, blur: Nanos, max: Option<Nanos>, is_open: bool| {
        // Two edges a sample apart are less than two samples apart.
        let doubt = start.blur + blur + (capture.resolution - 1).max(0);
        let (least, most) = (time - excess, time + lack);
        let is_short = time + doubt < 0 || most + doubt < min;
        let verdict = if is_short || max.is_some_and(|max| least - doubt > max) {
            Verdict::Violation
        } else if time < min || (min > 0 && least < min) || max.is_some_and(|max| most > max) {
            Verdict::Unsure
        } else {
            Verdict::Ok
        };
        Measurement {
            verdict,
            margin: max.map_or(time - min, |max| (time - min).min(max - time)),
            time,
            at: start.at,
            is_open,
        }
    };

    let (mut all, mut closed) = (Vec::new(), None);
    let is_onward = rule.from.level == rule.to.level;
    for end in to.edges.iter().filter(|edge| edge.level == rule.to.level) {
        let (before, after) = from.edges.split_at(from.count_until(end.at));
        if is_onward && from.level_at(end.at) != rule.from.level {
            // The first edge comes later, or never.
            let never = Seen {
                at: capture.end + capture.resolution + end.blur + 1,
                level: rule.from.level,
                blur: 0,
            };
            let start = after.first().unwrap_or(&never);
            all.push(Measurement {
                at: end.at,
                ..weigh(start, end.at - start.at, end.blur, None, false)
            });
        } else if let Some(start) = before.iter().rfind(|edge| edge.level == rule.from.level) {
            // A maximum is met by the first closing edge, and does not bind later ones.
            let is_first = closed.replace(start.at) != Some(start.at);
            all.push(weigh(start, end.at - start.at, end.blur, max.filter(|_| is_first), false));
        }
    }

    for (index, start) in from
        .edges
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.level == rule.from.level && max.is_some())
    {
        let until = from.edges.get(index + 1).map_or(capture.end, |edge| edge.at);
        let waits = to.count_until(start.at) == to.count_until(until)
            && to.level_at(start.at) != rule.to.level;
        let open = weigh(start, until - start.at, 0, max, true);
        all.extend(
            (waits && open.verdict == Verdict::Violation && Some(open.time) > max).then_some(open),
        );
    }
    all
}
