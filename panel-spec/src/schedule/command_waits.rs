//! The waits that DCS and the controller ask for, against the times of the schedule.

use panel_core::Level;

use super::controller::{self, Event, Kind, RULES, Rule};
use crate::diagnostic::{Check, Report};
use crate::model::{Meaning, Power, Sequence};
use crate::quantity::Time;

pub(crate) fn check(power: Power<'_>, report: &mut Report) {
    if report.has_fatal() {
        return;
    }
    for level in [Level::On, Level::Off] {
        let events = controller::events(power.sequence, level);
        for rule in &RULES {
            let mut first = None;
            for event in &events {
                if let Some(first) = first.take_if(|_| (rule.to)(event.kind)) {
                    check_gap([first, event], rule, power, report);
                }
                if (rule.from)(event.kind) {
                    first = Some(event);
                }
            }
        }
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

fn check_gap([first, second]: [&Event<'_>; 2], rule: &Rule, power: Power<'_>, report: &mut Report) {
    let Power { sequence, plan } = power;
    let at_us = |event: &Event<'_>| i64::from(plan.at_us(event.edge)) + i64::from(event.offset_us);
    let (gap, least) = (Time::new((at_us(second) - at_us(first)).max(0)), rule.least(sequence));
    if gap >= least {
        return;
    }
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
    if !is_certain {
        diagnostic.only_warns();
    }
}
