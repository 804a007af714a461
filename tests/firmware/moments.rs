//! A second checker, for tables of commands and bridges. It knows nothing of an order of signals,
//! only of times between moments in a log.

use crate::bench::Event;
use crate::checker::{Demands, Overrun, events};

/// An event such as `+vdd`, and a time after it. A table ends its last wait after its last command.
#[derive(Clone, Copy, Debug)]
pub struct Moment(pub &'static str, pub u64);

#[derive(Clone, Copy, Debug)]
pub struct Least {
    pub from: Moment,
    pub to: Moment,
    pub us: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Most {
    pub from: Moment,
    pub to: Moment,
    pub us: u64,
    /// The event that takes `from` back, and so also closes the window.
    pub undone_by: &'static str,
}

pub struct Moments {
    /// The last event of a power-on, and the first of a power-off.
    pub lit: [&'static str; 2],
    /// Each command, with the time that has to pass before the next event of any kind.
    pub command_waits: &'static [Moment],
    pub minimums: &'static [Least],
    pub maximums: &'static [Most],
}

fn is(event: &Event, name: &str) -> bool {
    name.strip_prefix(if event.on { '+' } else { '-' }) == Some(event.signal)
}

impl Demands for Moments {
    fn is_lit(&self, log: &[Event]) -> bool {
        let [on, off] = self.lit.map(|name| log.iter().rposition(|event| is(event, name)));
        on > off
    }

    fn has_tables(&self) -> bool {
        !self.command_waits.is_empty()
    }

    fn broken_minimum(&self, log: &[Event]) -> Option<String> {
        for (index, event) in log.iter().enumerate().skip(1) {
            let before = &log[index - 1];
            // A command whose future was dropped is sent again, and its wait then starts anew.
            if event.is_command() && event.signal == before.signal {
                continue;
            }
            let is_cut = |Moment(name, wait_us): &Moment| {
                is(before, name) && event.at_us < before.at_us + wait_us
            };
            if self.command_waits.iter().any(is_cut) {
                return Some(format!("{event:?} comes within the wait of {before:?}"));
            }
            for least in self.minimums.iter().filter(|least| is(event, least.to.0)) {
                let first = log[..index].iter().rfind(|first| is(first, least.from.0));
                if first
                    .is_some_and(|it| event.at_us + least.to.1 < it.at_us + least.from.1 + least.us)
                {
                    return Some(format!("{event:?} breaks {least:?}"));
                }
            }
        }
        None
    }

    fn overruns(&self, log: &[Event], end_us: u64) -> Vec<Overrun> {
        let mut all = Vec::new();
        for Most { from, to, us, undone_by } in self.maximums {
            for (index, start) in log.iter().enumerate().filter(|(_, event)| is(event, from.0)) {
                let end = log[index + 1..].iter().find(|it| is(it, to.0) || is(it, undone_by));
                let end_us = match end {
                    Some(end) if is(end, to.0) => end.at_us + to.1,
                    Some(end) => end.at_us,
                    None => end_us,
                };
                let (start_us, deadline_us) = (start.at_us, start.at_us + from.1 + us);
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

#[test]
fn it_finds_what_is_wrong() {
    const END: Moment = Moment("+on:11", 120);
    let demands = Moments {
        lit: ["+video", "-video"],
        command_waits: &[END],
        minimums: &[Least { from: END, to: Moment("+video", 0), us: 10 }],
        maximums: &[Most { from: END, to: Moment("+video", 0), us: 30, undone_by: "-vdd" }],
    };
    let log = |at_us, event| events(&[(0, "+on:11"), (at_us, event)]);
    let is_broken = |at_us, event| demands.broken_minimum(&log(at_us, event)).is_some();
    assert_eq!([119, 120].map(|at_us| is_broken(at_us, "-vdd")), [true, false]);
    assert_eq!([129, 130].map(|at_us| is_broken(at_us, "+video")), [true, false]);
    assert_eq!([150, 151].map(|at_us| demands.overruns(&log(at_us, "+video"), 200).len()), [0, 1]);
}
