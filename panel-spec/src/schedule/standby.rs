//! Where a panel with commands rests in standby, and the waits on the way in and out.

use panel_core::Level;
use panel_core::schedule::Standby;

use super::rests::can_rest;
use crate::model::{Command, Edge, Plan, Role, Sequence};
use crate::quantity::Time;
use crate::resolve::SLEEP_CHANGE_US;
use crate::spec::command::Controller;
use crate::spec::{Optional, dcs};

/// The depth below the reset and every table.
pub(super) fn restart_depth(sequence: &Sequence) -> Option<u8> {
    let table = sequence.step_of(Role::Commands)?;
    let first = sequence.step_of(Role::Reset).map_or(table, |reset| reset.min(table));
    Some(sequence.block(first).start as u8)
}

/// The power-off stops at the first rest above the tables. `sequences` are the second sources.
pub(super) fn of(sequences: &[&Sequence], plan: &Plan) -> Option<Standby> {
    let first = sequences[0];
    let is_table = |edge: &Edge| first.signal(*edge).role == Role::Commands;
    let last_table = first.edges(Level::On).into_iter().rfind(is_table)?;
    let off_table = first.edges(Level::Off).into_iter().find(is_table)?;
    let wakes = |it: &&Sequence| it.commands(Level::On).iter().any(|it| it.may_be(dcs::SLEEP_OUT));
    let depth = (last_table.step + 1..=plan.dark_depth?.into())
        .find(|&depth| can_rest(first, depth, &plan.maximums))
        .filter(|_| sequences.iter().all(wakes))?;

    // The same times as the power-off has before its table, and the power-on after its own.
    let above = depth.min(first.steps.len() - 1);
    let before_us = plan.at_us(off_table).saturating_sub(plan.at_us(Edge::off(above)));
    let after_us = plan.at_us(Edge::on(above)).saturating_sub(plan.made_us(last_table));
    let longest =
        |of: &dyn Fn(&Sequence) -> u32| sequences.iter().map(|it| of(it)).max().unwrap_or(0);
    let sleep_us = |level, code, stated: fn(&Controller) -> &Optional<Time>| {
        let of_controller =
            |it: &Sequence| Some(stated(it.controller.as_ref()?).as_ref()?.to_u32());
        longest(&|it| wait_after(it, level, code).max(of_controller(it).unwrap_or(0)))
            .max(SLEEP_CHANGE_US)
    };
    Some(Standby {
        depth: depth as u8,
        // The table's sleep-out may have been only a moment ago.
        before_us: before_us.max(longest(&|it| SLEEP_CHANGE_US.saturating_sub(awake_us(it)))),
        display_off_us: longest(&|it| wait_after(it, Level::Off, dcs::DISPLAY_OFF)),
        sleep_in_us: sleep_us(Level::Off, dcs::SLEEP_IN, |it| &it.after_sleep_in).max(sleep_us(
            Level::Off,
            dcs::SLEEP_IN,
            |it| &it.sleep_in_to_power_off,
        )),
        sleep_out_us: sleep_us(Level::On, dcs::SLEEP_OUT, |it| &it.after_sleep_out),
        display_on_us: longest(&|it| wait_after(it, Level::On, dcs::DISPLAY_ON))
            .saturating_add(after_us),
    })
}

/// The longest wait that the tables of one direction have after a standard command.
fn wait_after(sequence: &Sequence, level: Level, code: u8) -> u32 {
    let commands = sequence.commands(level).into_iter().filter(|it| it.may_be(code));
    commands.map(|command| command.wait_us).max().unwrap_or(0)
}

/// The waits from the last sleep-out to the end of the tables.
fn awake_us(sequence: &Sequence) -> u32 {
    let commands = sequence.commands(Level::On);
    let start = commands.iter().rposition(|it| it.may_be(dcs::SLEEP_OUT)).unwrap_or(0);
    commands[start..].iter().map(|it: &&Command| it.wait_us).fold(0, u32::saturating_add)
}

/// The parameter of full brightness, if all the second sources dim by command and agree in it.
pub(super) fn max_brightness(sequences: &[&Sequence]) -> Option<u16> {
    /// The bit of `control-display` that switches the brightness control on.
    const ENABLED: u8 = 1 << 5;
    let of = |sequence: &&Sequence| {
        if let Some(stated) = sequence.controller.as_ref().and_then(|it| it.max_brightness.as_ref())
        {
            return u16::try_from(stated.get()).ok();
        }
        let last = |code| sequence.last_command(code).map(Command::parameters);
        // Two bytes may hold any number of bits.
        let has_one_byte = last(dcs::BRIGHTNESS).is_none_or(|it| it.len() == 1);
        let is_enabled = last(dcs::CONTROL_DISPLAY)?.first()? & ENABLED != 0;
        (is_enabled && has_one_byte).then_some(u8::MAX.into())
    };
    let first = of(&sequences[0])?;
    sequences.iter().all(|it| of(it) == Some(first)).then_some(first)
}
