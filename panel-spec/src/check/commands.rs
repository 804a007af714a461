//! Tables of commands against DCS, the link, and the state that the panel is in.

use panel_core::Level;
use panel_core::command::Id;

use crate::diagnostic::{Check, Diagnostic, Report};
use crate::model::{Command, Datasheet, Edge, Meaning, Role, Sequence};
use crate::quantity::Time;
use crate::resolve::SLEEP_CHANGE_US;
use crate::spec::dcs;

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let controller = sheet.spec.controller.as_deref();
    if let Some(answer) = controller.and_then(|it| it.id.as_ref()).map(|id| &id.answer)
        && !(1..=Id::MAX_LEN).contains(&answer.0.len())
    {
        report.add(Check::Value, &answer.place, format!("an ID has 1 to {} bytes", Id::MAX_LEN));
    }
    if let Some(max) = controller.and_then(|it| it.max_brightness.as_ref())
        && !(1..=u16::MAX.into()).contains(&max.get())
    {
        report.add(Check::Value, &max.place, format!("a brightness is 1 to {}", u16::MAX));
    }
    let Some(sequence) = sheet.sequence.as_ref().filter(|it| it.has_tables()) else { return };
    for level in [Level::On, Level::Off] {
        sequence.commands(level).iter().for_each(|command| check_parameters(command, report));
        sequence.edges(level).into_iter().for_each(|edge| check_power(sequence, edge, report));
    }
    if report.is_intact("commands") {
        check_wake(sequence, controller.is_some_and(|it| it.profile.is_some()), report);
        check_resets(sequence, report);
        check_is_reset(sheet, sequence, report);
    }
}

/// A finding that holds only if `command` is the standard's.
pub(super) fn about<'r>(
    command: &Command,
    check: Check,
    message: String,
    report: &'r mut Report,
) -> &'r mut Diagnostic {
    let diagnostic = report.add(check, &command.place, message);
    if !matches!(command.meaning, Meaning::Certain(_)) {
        diagnostic
            .only_warns()
            .help("if this is the vendor's own command, state `controller.pages`");
    }
    diagnostic
}

fn check_parameters(command: &Command, report: &mut Report) {
    let given = command.parameters();
    let Some(standard) = command.standard().filter(|it| !it.parameters.contains(&given.len()))
    else {
        return;
    };
    let takes = match (*standard.parameters.start(), *standard.parameters.end()) {
        (0, 0) => "no parameter".into(),
        (1, 1) => "1 parameter".into(),
        (least, most) if least == most => format!("{least} parameters"),
        (least, most) => format!("{least} or {most} parameters"),
    };
    let message = format!("`{}` takes {takes}, and has {}", standard.name, given.len());
    if given == [0] && *standard.parameters.end() == 0 {
        report
            .add(Check::CommandParameters, &command.place, message)
            .only_warns()
            .help("most controllers ignore a padding zero: remove `data`");
    } else {
        about(command, Check::CommandParameters, message, report);
    }
}

/// A table needs the logic supplies on, and the reset released.
fn check_power(sequence: &Sequence, table: Edge, report: &mut Report) {
    if sequence.table(table).is_empty() {
        return;
    }
    let cycle = sequence.cycle();
    let past: Vec<_> = cycle.into_iter().take_while(|&edge| edge != table).collect();
    for (index, signal) in sequence.signals.iter().enumerate() {
        let last = past.iter().rfind(|&&edge| sequence.index_of(edge) == index);
        let level = last.map_or(Level::Off, |&edge| sequence.drives(edge));
        let state = match signal.role {
            Role::Supply if level == Level::Off => "is off",
            Role::Reset if signal.resets_at(level) => "holds the panel in reset",
            _ => continue,
        };
        let (name, other) = (sequence.edge_name(table), &signal.name);
        report
            .add(
                Check::SignalOrder,
                &sequence.signal(table).place,
                format!("`{name}` is sent while `{other}` {state}"),
            )
            .also(&signal.place, "this signal")
            .help("check `signals` and `off_order`");
    }
}

fn check_wake(sequence: &Sequence, is_known: bool, report: &mut Report) {
    let commands = sequence.commands(Level::On);
    let Some(tables) = sequence.signals.iter().rev().find_map(|it| it.tables.as_ref()) else {
        return;
    };
    let stated = sequence.controller.as_ref().and_then(|it| it.after_sleep_out.as_deref().copied());
    let wait = stated.into_iter().fold(Time::from(SLEEP_CHANGE_US), Time::max);
    let sleep_out =
        format!("`{{ command = \"sleep-out\", wait = \"{wait}\" }}` before `display-on`");
    for (code, name, item) in [
        (dcs::SLEEP_OUT, "sleep-out", sleep_out.as_str()),
        (dcs::DISPLAY_ON, "display-on", "`{ command = \"display-on\" }` at the end"),
    ] {
        if commands.iter().any(|command| command.may_be(code)) {
            continue;
        }
        let message = format!("no command is `{name}`, so the screen stays black");
        let diagnostic = report.add(Check::CommandWake, &tables.place, message);
        diagnostic
            .help(format!("a vendor's driver may send it separately from its table: add {item}"));
        if !is_known {
            diagnostic.only_warns();
        }
    }
}

/// A reset puts the controller back to sleep, with its registers at their defaults.
fn check_resets(sequence: &Sequence, report: &mut Report) {
    // Since the last reset, and before it.
    let (mut kept, mut wiped): (Vec<&Command>, Vec<&Command>) = Default::default();
    let mut last_reset = None;
    for edge in sequence.edges(Level::On) {
        let signal = sequence.signal(edge);
        if signal.role == Role::Reset && signal.resets_at(sequence.drives(edge)) {
            wiped.append(&mut kept);
            last_reset = Some(&signal.place);
        }
        for command in sequence.table(edge) {
            kept.push(command);
            if command.is(dcs::SOFT_RESET) {
                wiped.append(&mut kept);
                last_reset = Some(&command.place);
            }
        }
    }
    wiped.retain(|command| !command.is(dcs::SOFT_RESET));
    let wakes = |command: &&Command| command.may_be(dcs::SLEEP_OUT);
    let lost = match wiped.iter().copied().find(wakes) {
        Some(command) => (!kept.iter().any(wakes)).then_some(command),
        None => wiped.first().copied().filter(|_| kept.is_empty()),
    };
    if let Some((lost, reset)) = lost.zip(last_reset) {
        report
            .add(Check::CommandReset, &lost.place, "a later reset undoes this command")
            .also(reset, "the reset")
            .help("send the commands after the reset");
    }
}

/// A controller keeps its registers over a restart of the host, and may start with none.
fn check_is_reset(sheet: &Datasheet, sequence: &Sequence, report: &mut Report) {
    let has_command = sequence.commands(Level::On).iter().any(|it| it.may_be(dcs::SOFT_RESET));
    let Some(signals) = sheet.spec.sequence.as_ref().and_then(|it| it.signals.as_ref()) else {
        return;
    };
    if sequence.step_of(Role::Reset).is_none() && !has_command {
        let message = "nothing resets the controller before its commands";
        report.add(Check::ControllerReset, &signals.place, message).help(
            "add its reset pin to `signals`, or start the table with \
             `{ command = \"soft-reset\", wait = \"120 ms\" }`",
        );
    }
}
