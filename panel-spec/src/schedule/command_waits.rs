//! The waits that DCS and the controller ask for, against the times of the schedule.

use panel_core::Level;

use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Command, Datasheet, Meaning, Power, Role};
use crate::quantity::Time;
use crate::resolve::SLEEP_CHANGE_US;
use crate::spec::command::Controller;
use crate::spec::{Optional, dcs};

/// What DCS asks for after a reset, sleep-out and sleep-in.
const SETTLE_US: u32 = 5000;

/// Something that happens to the controller.
struct Event<'a> {
    at_us: u32,
    kind: Kind<'a>,
    name: String,
    place: &'a Place,
}

#[derive(Clone, Copy)]
enum Kind<'a> {
    Assert,
    Release,
    PowerOff,
    Command(&'a Command),
}

impl Kind<'_> {
    fn is(self, code: u8) -> bool {
        matches!(self, Self::Command(command) if command.is(code))
    }

    fn is_command(self) -> bool {
        matches!(self, Self::Command(_))
    }

    fn ends_reset(self) -> bool {
        matches!(self, Self::Release) || self.is(dcs::SOFT_RESET)
    }
}

/// A least time from each event of one kind to the next of another.
struct Rule {
    from: fn(Kind<'_>) -> bool,
    to: fn(Kind<'_>) -> bool,
    /// What the controller asks for.
    stated: fn(&Controller) -> &Optional<Time>,
    /// What DCS does.
    usual_us: u32,
}

const RULES: [Rule; 8] = [
    Rule {
        from: |it| matches!(it, Kind::Assert),
        to: |it| matches!(it, Kind::Release),
        stated: |it| &it.reset_pulse,
        usual_us: 0,
    },
    Rule {
        from: |it| it.ends_reset(),
        to: |it| it.is_command(),
        stated: |it| &it.after_reset,
        usual_us: SETTLE_US,
    },
    Rule {
        from: |it| it.ends_reset(),
        to: |it| it.is(dcs::SLEEP_OUT),
        stated: |it| &it.reset_to_sleep_out,
        usual_us: 0,
    },
    Rule {
        from: |it| it.is(dcs::SLEEP_OUT),
        to: |it| it.is_command(),
        stated: |it| &it.after_sleep_out,
        usual_us: SETTLE_US,
    },
    Rule {
        from: |it| it.is(dcs::SLEEP_IN),
        to: |it| it.is_command(),
        stated: |it| &it.after_sleep_in,
        usual_us: SETTLE_US,
    },
    Rule {
        from: |it| it.is(dcs::SLEEP_IN),
        to: |it| matches!(it, Kind::Assert | Kind::PowerOff),
        stated: |it| &it.sleep_in_to_power_off,
        usual_us: SETTLE_US,
    },
    Rule {
        from: |it| it.is(dcs::SLEEP_OUT),
        to: |it| it.is(dcs::SLEEP_IN),
        stated: |_| &None,
        usual_us: SLEEP_CHANGE_US,
    },
    Rule {
        from: |it| it.is(dcs::SLEEP_IN),
        to: |it| it.is(dcs::SLEEP_OUT),
        stated: |_| &None,
        usual_us: SLEEP_CHANGE_US,
    },
];

pub(crate) fn check(sheet: &Datasheet, power: Power<'_>, report: &mut Report) {
    if report.has_fatal() || (!power.sequence.has_tables() && sheet.spec.controller.is_none()) {
        return;
    }
    for level in [Level::On, Level::Off] {
        let events = events(power, level);
        for rule in &RULES {
            let stated = sheet.spec.controller.as_ref().and_then(|it| (rule.stated)(it).as_ref());
            let mut first = None;
            for event in &events {
                if let Some(first) = first.take_if(|_| (rule.to)(event.kind)) {
                    check_gap([first, event], stated, rule.usual_us, report);
                }
                if (rule.from)(event.kind) {
                    first = Some(event);
                }
            }
        }
    }
}

fn events(Power { sequence, plan }: Power<'_>, level: Level) -> Vec<Event<'_>> {
    let mut events = Vec::new();
    for edge in sequence.edges(level) {
        let (signal, mut at_us) = (sequence.signal(edge), plan.at_us(edge));
        let kind = match signal.role {
            Role::Reset if signal.resets_at(sequence.drives(edge)) => Some(Kind::Assert),
            Role::Reset => Some(Kind::Release).filter(|_| level == Level::On),
            Role::Supply | Role::Bias => Some(Kind::PowerOff).filter(|_| level == Level::Off),
            _ => None,
        };
        let name = format!("`{}`", sequence.edge_name(edge));
        events.extend(kind.map(|kind| Event { at_us, kind, name, place: &signal.place }));
        for command in sequence.table(edge) {
            let name = command.standard().map_or("a command".into(), |it| format!("`{}`", it.name));
            events.push(Event { at_us, kind: Kind::Command(command), name, place: &command.place });
            at_us = at_us.saturating_add(command.wait_us);
        }
    }
    events
}

fn check_gap(
    [first, second]: [&Event<'_>; 2],
    stated: Option<&At<Time>>,
    usual_us: u32,
    report: &mut Report,
) {
    let least = stated.map_or(usual_us.into(), |time| time.value);
    let gap = Time::from(second.at_us - first.at_us);
    if gap >= least {
        return;
    }
    let who = if stated.is_some() { "the controller" } else { "DCS" };
    let message =
        format!("{} comes {gap} after {}, and {who} needs {least}", second.name, first.name);
    let diagnostic = report.add(Check::CommandWait, first.place, message);
    diagnostic.also(second.place, "this comes too soon");
    let is_certain = match first.kind {
        Kind::Command(command) => {
            let wait = Time::new(i64::from(command.wait_us) + least.get() - gap.get());
            diagnostic.help(format!("write `wait = \"{wait}\"` here"));
            matches!(command.meaning, Meaning::Certain(_))
        }
        _ => {
            diagnostic.help(format!("add a window from {} with a longer `min`", first.name));
            false
        }
    };
    if let Some(stated) = stated {
        diagnostic.also(&stated.place, "the controller's time");
    } else if !is_certain {
        diagnostic.only_warns();
    }
}
