//! A pin log against a datasheet's power table. It knows nothing of the solver or the sequencers.

use crate::bench::{Bench, Event};

/// A window's maximum, where it has none.
pub const NONE: u64 = u64::MAX / 4;

/// A maximum that ran out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overrun {
    pub start_us: u64,
    pub deadline_us: u64,
    /// When the window was closed, or else the end of the log.
    pub end_us: u64,
}

/// What a panel demands of a log.
pub trait Demands {
    fn is_lit(&self, log: &[Event]) -> bool;

    /// The first order, ramp or minimum that `log` breaks, with the worst ramps.
    fn broken_minimum(&self, log: &[Event]) -> Option<String>;

    /// Each maximum that ran out, with the worst ramps. A window that is never closed ends when its
    /// first signal goes back, or else at `end_us`.
    fn overruns(&self, log: &[Event], end_us: u64) -> Vec<Overrun>;

    fn has_tables(&self) -> bool {
        false
    }

    #[track_caller]
    fn assert_kept(&self, bench: &Bench) {
        let log = bench.log.borrow();
        assert_eq!(self.broken_minimum(&log), None, "{}", bench.timeline());
        assert_eq!(self.overruns(&log, bench.now_us.get()), [], "{}", bench.timeline());
    }
}

/// Edges are written `+vdd` and `-vdd`, and those of a pulse `+reset#1`, `-reset#1`, `+reset#2`.
/// A window's edge may end in `.start` or `.end`. Times are in microseconds.
pub struct Sheet {
    /// The edges of the power-on.
    pub on: &'static [&'static str],
    /// The signals in the order in which they go off, unless that is the reverse.
    pub off: &'static [&'static str],
    pub ramps: &'static [(&'static str, u64, u64)],
    /// The edges whose ramps the next edge need not wait for.
    pub unwaited: &'static [&'static str],
    pub windows: &'static [(&'static str, &'static str, u64, u64)],
}

fn signal_of(edge: &str) -> &str {
    edge[1..].split(['#', '.']).next().unwrap_or_default()
}

fn makes(event: &Event, edge: &str) -> bool {
    edge.starts_with(if event.on { '+' } else { '-' }) && signal_of(edge) == event.signal
}

fn bare(edge: &str) -> &str {
    edge.split('.').next().unwrap_or_default()
}

fn is_high(log: &[Event], signal: &str) -> bool {
    log.iter().rfind(|event| event.signal == signal).is_some_and(|event| event.on)
}

impl Sheet {
    pub const EMPTY: Self = Self { on: &[], off: &[], ramps: &[], unwaited: &[], windows: &[] };

    /// Whether each signal is as the first `count` edges of the power-on leave it.
    fn is_at(&self, count: usize, log: &[Event]) -> bool {
        self.on.iter().map(|edge| signal_of(edge)).all(|signal| {
            let last = self.on[..count].iter().rfind(|edge| signal_of(edge) == signal);
            is_high(log, signal) == last.is_some_and(|edge| edge.starts_with('+'))
        })
    }

    /// The edge that each event is, or the first event that is out of order.
    fn edges(&self, log: &[Event]) -> Result<Vec<String>, String> {
        let reverse: Vec<_> = self.on.iter().rev().map(|edge| signal_of(edge)).collect();
        let off = if self.off.is_empty() { &reverse[..] } else { self.off };
        let (mut edges, mut count) = (Vec::new(), 0);
        for (index, event) in log.iter().enumerate() {
            let is_edge = |at: usize, event| self.on.get(at).is_some_and(|edge| makes(event, edge));
            // A pulse that ends with the panel's power is cut short, and is not the pulse's end.
            let goes_on = log.get(index + 1).is_some_and(|next| is_edge(count + 1, next));
            let earlier = &log[..index];
            // A reset that ends low shows nothing at power-off, so the way up may start before it.
            let is_next = |&at: &usize| is_edge(at, event) && self.is_at(at, earlier);
            let last =
                if event.on { (0..=count).rfind(is_next) } else { Some(count).filter(is_next) };
            // It has, if the events that follow are a whole pulse and the edge after that.
            let starts_again = |&at: &usize| {
                let is_followed = |later: usize| {
                    log.get(index + later - at).is_some_and(|event| is_edge(later, event))
                };
                last.is_some_and(|last| at < last && (at..last + 2).all(is_followed))
            };
            let next = (0..count).filter(is_next).find(starts_again).or(last);
            if let Some(at) = next.filter(|_| event.on || goes_on) {
                edges.push(self.on[at].to_owned());
                count = at + 1;
                continue;
            }
            let mut before = off.iter().take_while(|&&signal| signal != event.signal);
            if event.on || (next.is_none() && before.any(|signal| is_high(earlier, signal))) {
                return Err(format!("{event:?} is out of order"));
            }
            edges.push(if next.is_some() { "?".into() } else { format!("-{}", event.signal) });
            let first = self.on.iter().position(|edge| signal_of(edge) == event.signal);
            count = count.min(first.unwrap_or(0));
        }
        Ok(edges)
    }

    /// The fastest and the slowest that an edge can be.
    fn ramp(&self, edge: &str) -> (u64, u64) {
        let ramp = self.ramps.iter().find(|ramp| ramp.0 == bare(edge));
        ramp.map_or((0, 0), |&(_, least, most)| (least, most))
    }

    /// How much of the ramps of a window's two edges comes before each of its two ends.
    fn leads(&self, from: &str, to: &str) -> [(u64, u64); 2] {
        let lead_in = if from.ends_with(".start") { (0, 0) } else { self.ramp(from) };
        [lead_in, if to.ends_with(".end") { self.ramp(to) } else { (0, 0) }]
    }
}

impl Demands for Sheet {
    fn is_lit(&self, log: &[Event]) -> bool {
        self.is_at(self.on.len(), log)
    }

    fn broken_minimum(&self, log: &[Event]) -> Option<String> {
        let edges = match self.edges(log) {
            Ok(edges) => edges,
            Err(message) => return Some(message),
        };
        for (index, event) in log.iter().enumerate().skip(1) {
            let mut waits = Vec::new();
            if !self.unwaited.contains(&edges[index - 1].as_str()) {
                waits.push((index - 1, self.ramp(&edges[index - 1]).1, 0));
            }
            for &(from, to, min, _) in self.windows.iter().filter(|it| bare(it.1) == edges[index]) {
                let [lead_in, lead_out] = self.leads(from, to);
                let start = edges[..index].iter().rposition(|edge| edge == bare(from));
                waits.extend(start.map(|start| (start, lead_in.1 + min, lead_out.0)));
            }
            let is_short = |&(start, wait, lead_out): &(usize, u64, u64)| {
                event.at_us + lead_out < log[start].at_us + wait
            };
            if let Some((start, ..)) = waits.into_iter().find(is_short) {
                return Some(format!("{event:?} is too soon after {:?}", log[start]));
            }
        }
        None
    }

    fn overruns(&self, log: &[Event], end_us: u64) -> Vec<Overrun> {
        let (edges, mut all) = (self.edges(log).unwrap_or_default(), Vec::new());
        for &(from, to, _, max) in self.windows {
            let [lead_in, lead_out] = self.leads(from, to);
            let is_going_up = self.on.contains(&bare(from));
            for start in (0..edges.len()).filter(|&index| edges[index] == bare(from)) {
                if !is_going_up && !is_high(&log[..start], signal_of(to)) {
                    continue;
                }
                let closes = |&index: &usize| {
                    let goes_back = self.on.contains(&edges[index].as_str()) != is_going_up;
                    // A reset that is low makes no edge at power-off, and then any other will do.
                    let is_its = log[index].signal == log[start].signal
                        || (is_going_up && !is_high(&log[..index], log[start].signal));
                    let may_be_end = edges[index] == "?" && makes(&log[index], to);
                    edges[index] == bare(to) || may_be_end || (goes_back && is_its)
                };
                let end = (start + 1..log.len()).find(closes);
                let start_us = log[start].at_us;
                let deadline_us = start_us + lead_in.0 + max - lead_out.1;
                let end_us = end.map_or(end_us, |end| log[end].at_us);
                all.extend((end_us > deadline_us).then_some(Overrun {
                    start_us,
                    deadline_us,
                    end_us,
                }));
            }
        }
        all
    }
}

pub fn events(list: &[(u64, &'static str)]) -> Vec<Event> {
    let event = |&(at_us, edge): &(u64, &'static str)| Event {
        at_us,
        signal: &edge[1..],
        on: edge.starts_with('+'),
    };
    list.iter().map(event).collect()
}

#[test]
fn it_finds_what_is_wrong() {
    let sheet = crate::datasheets::B156HW03;
    let is_broken = |list: &[_]| sheet.broken_minimum(&events(list)).is_some();
    assert!(is_broken(&[(0, "+video")]));
    assert!(is_broken(&[(0, "+vdd"), (9999, "+video")]));
    assert!(is_broken(&[(0, "+vdd"), (10_000, "+video"), (209_999, "+vled")]));
    assert!(is_broken(&[(0, "+vdd"), (10_000, "+video"), (20_000, "-vdd")]));
    let late = Overrun { start_us: 0, deadline_us: 50_500, end_us: 50_501 };
    assert_eq!(sheet.overruns(&events(&[(0, "+vdd"), (50_501, "+video")]), 60_000), [late]);
}

#[test]
fn it_finds_a_pulse_that_is_short_or_missing() {
    let sheet = Sheet {
        on: &["+vdd", "+reset#1", "-reset#1", "+reset#2", "+video"],
        off: &["video", "reset", "vdd"],
        windows: &[("-reset#1", "+reset#2", 10, NONE)],
        ..Sheet::EMPTY
    };
    let is_broken = |end_us| {
        let list = [(0, "+vdd"), (0, "+reset"), (5, "-reset"), (end_us, "+reset"), (20, "+video")];
        sheet.broken_minimum(&events(&list)).is_some()
    };
    assert_eq!([14, 15].map(is_broken), [true, false]);
    let twice = ["+vdd", "+reset", "-reset", "+reset", "-reset", "+reset", "+video"];
    let twice: Vec<_> = [0, 0, 5, 6, 7, 17, 20].into_iter().zip(twice).collect();
    assert_eq!(sheet.broken_minimum(&events(&twice)), None);
    assert!(sheet.broken_minimum(&events(&[(0, "+vdd"), (0, "+reset"), (20, "+video")])).is_some());
}
