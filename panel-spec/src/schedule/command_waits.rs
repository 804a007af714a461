//! The waits that DCS and the controller ask for, against the times of the schedule.

use panel_core::Level;

use super::controller::{self, Event, Kind, RULES, Rule};
use crate::diagnostic::{Check, Report};
use crate::model::{Meaning, Power, Sequence};
use crate::quantity::Time;
use crate::size_limit;

pub(crate) fn check(power: Power<'_>, report: &mut Report) {
    if report.has_fatal() {
        return;
    }
    for level in [Level::On, Level::Off] {
        let events = controller::events(power.sequence, level);
        let mut gaps = Vec::new();
        for rule in &RULES {
            let mut first = None;
            for second in &events {
                if let Some(first) = first.take_if(|_| (rule.to)(second.kind)) {
                    gaps.push(Gap::between([first, second], rule, power));
                }
                if (rule.from)(second.kind) {
                    first = Some(second);
                }
            }
        }
        gaps.retain(|gap| gap.lacking_us() > 0);
        // Where the controller needs more after an event, advice for less would not be enough.
        let is_covered = |gap: &Gap<'_>| {
            gaps.iter().any(|other| {
                std::ptr::eq(other.events[0], gap.events[0])
                    && other.lacking_us() > gap.lacking_us()
                    && other.rule.stated(power.sequence).is_some()
            })
        };
        for gap in gaps.iter().filter(|gap| !is_covered(gap)).take(size_limit::DIAGNOSTICS) {
            report_gap(gap, power.sequence, report);
        }
    }
}

/// The time between two events, and the least that a rule asks for.
struct Gap<'a> {
    events: [&'a Event<'a>; 2],
    rule: &'a Rule,
    actual: Time,
    least: Time,
}

impl<'a> Gap<'a> {
    fn between(
        events: [&'a Event<'a>; 2],
        rule: &'a Rule,
        Power { sequence, plan }: Power<'_>,
    ) -> Self {
        let [from_us, to_us] =
            events.map(|it| i64::from(plan.at_us(it.edge)) + i64::from(it.offset_us));
        Self {
            events,
            rule,
            actual: Time::new((to_us - from_us).max(0)),
            least: rule.least(sequence),
        }
    }

    fn lacking_us(&self) -> i64 {
        self.least.get() - self.actual.get()
    }
}

fn name(event: &Event<'_>, sequence: &Sequence) -> String {
    match event.kind {
        Kind::Command(command) => {
            command.standard().map_or("a command".into(), |it| format!("`{}`", it.name))
        }
        _ => format!("`{}`", sequence.edge_name(event.edge)),
    }
}

fn report_gap(gap: &Gap<'_>, sequence: &Sequence, report: &mut Report) {
    let Gap { events: [first, second], rule, actual: gap, least } = *gap;
    let stated = rule.stated(sequence);
    let who = if stated.is_some() { "the controller" } else { "DCS" };
    let [first_name, second_name] = [first, second].map(|event| name(event, sequence));
    let message = format!("{second_name} comes {gap} after {first_name}, and {who} needs {least}");
    let diagnostic = report.add(Check::CommandWait, first.place, message);
    diagnostic.also(second.place, "this comes too soon");
    if let Some(stated) = stated {
        diagnostic.also(&stated.place, "the controller's time");
    }
    let is_certain = match first.kind {
        Kind::Command(command) => {
            let wait = Time::new(i64::from(command.wait_us) + least.get() - gap.get());
            diagnostic.help(format!("write `wait = \"{wait}\"` here"));
            stated.is_some() || matches!(command.meaning, Meaning::Certain(_))
        }
        kind => {
            let [from, to] = [first, second].map(|event| sequence.edge_name(event.edge));
            let min = Time::new(least.get() - i64::from(second.offset_us));
            diagnostic.help(format!(
                "add the window `{{ from = \"{from}\", to = \"{to}\", min = \"{min}\" }}`"
            ));
            // A reset that has been low since power-off may do on a board that keeps its supply.
            stated.is_some() && !matches!(kind, Kind::PowerOnInReset)
        }
    };
    let working = controller::known_to_work(sequence, [first.kind, second.kind]);
    if let Some(working) = working.filter(|it| gap >= it.value) {
        diagnostic.only_warns().also(&working.place, "a driver is known to work with this");
    } else if !is_certain {
        diagnostic.only_warns();
    }
}
