//! What happens to a panel's controller in a sequence, and the least times that DCS and the
//! controller ask for between those events.

use panel_core::Level;

use crate::diagnostic::{At, Place};
use crate::model::{Command, Edge, Role, Sequence};
use crate::quantity::Time;
use crate::resolve::SLEEP_CHANGE_US;
use crate::spec::command::Controller;
use crate::spec::{Optional, dcs};

/// What DCS asks for after a reset, sleep-out and sleep-in.
const SETTLE_US: u32 = 5000;

/// Something that happens to the controller.
pub(super) struct Event<'a> {
    pub(super) edge: Edge,
    /// From the start of that edge.
    pub(super) offset_us: u32,
    pub(super) kind: Kind<'a>,
    pub(super) place: &'a Place,
}

#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    /// A supply has come on while a reset is held.
    PowerOnInReset,
    Assert,
    Release,
    /// A reset that is active high falls at power-off, which ends a pulse that was under way.
    ReleaseAtPowerOff,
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
pub(super) struct Rule {
    pub(super) from: fn(Kind<'_>) -> bool,
    pub(super) to: fn(Kind<'_>) -> bool,
    /// What the controller asks for.
    stated: fn(&Controller) -> &Optional<Time>,
    /// What DCS does.
    usual_us: u32,
}

impl Rule {
    /// The controller's own time, if the spec has it.
    pub(super) fn stated<'a>(&self, sequence: &'a Sequence) -> Option<&'a At<Time>> {
        (self.stated)(sequence.controller.as_ref()?).as_ref()
    }

    /// That time, or else the standard's.
    pub(super) fn least(&self, sequence: &Sequence) -> Time {
        self.stated(sequence).map_or(self.usual_us.into(), |time| time.value)
    }
}

pub(super) const RULES: [Rule; 8] = [
    Rule {
        from: |it| matches!(it, Kind::Assert | Kind::PowerOnInReset),
        to: |it| matches!(it, Kind::Release | Kind::ReleaseAtPowerOff),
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

/// The shortest time between two such events with which a driver is known to work.
pub(super) fn known_to_work<'a>(
    sequence: &'a Sequence,
    [from, to]: [Kind<'_>; 2],
) -> Option<&'a At<Time>> {
    let known = sequence.controller.as_ref()?.known_to_work.as_ref()?;
    match to {
        _ if from.is(dcs::SOFT_RESET) && to.is(dcs::SLEEP_OUT) => {
            known.soft_reset_to_sleep_out.as_ref()
        }
        Kind::Command(_) if from.is(dcs::SLEEP_OUT) => known.after_sleep_out.as_ref(),
        Kind::Assert | Kind::PowerOff if from.is(dcs::SLEEP_IN) => {
            known.sleep_in_to_power_off.as_ref()
        }
        _ => None,
    }
}

/// The events of one direction, in order.
pub(super) fn events(sequence: &Sequence, level: Level) -> Vec<Event<'_>> {
    let mut events = Vec::new();
    for edge in sequence.edges(level) {
        let signal = sequence.signal(edge);
        let kind = match (signal.role, level) {
            (Role::Reset, _) if signal.resets_at(sequence.drives(edge)) => Some(Kind::Assert),
            (Role::Reset, Level::On) => Some(Kind::Release),
            (Role::Reset, Level::Off) => Some(Kind::ReleaseAtPowerOff),
            (Role::Supply, Level::On) if is_reset_held(sequence, edge) => {
                Some(Kind::PowerOnInReset)
            }
            (Role::Supply | Role::Bias, Level::Off) => Some(Kind::PowerOff),
            _ => None,
        };
        let is_supply_on = matches!(kind, Some(Kind::PowerOnInReset));
        let mut offset_us = if is_supply_on { sequence.ramp(edge).max_us } else { 0 };
        events.extend(kind.map(|kind| Event { edge, offset_us, kind, place: &signal.place }));
        for command in sequence.table(edge) {
            let (kind, place) = (Kind::Command(command), &command.place);
            events.push(Event { edge, offset_us, kind, place });
            offset_us = offset_us.saturating_add(command.wait_us);
        }
    }
    events
}

/// Whether a reset is still at the low level that it has while the panel is off, and that resets.
fn is_reset_held(sequence: &Sequence, edge: Edge) -> bool {
    sequence.step_of(Role::Reset).is_some_and(|first| {
        first > edge.step && sequence.signal(Edge::on(first)).resets_at(Level::Off)
    })
}
