//! The registers that the init table sets, against the mode and the link.

use panel_core::{Link, Timing};

use crate::diagnostic::{Check, Diagnostic, Place, Report};
use crate::model::{Datasheet, Register};
use crate::spec::register::Means;
use crate::spec::video::{Edge, Polarity};

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let Some(sequence) = sheet.sequence.as_ref().filter(|_| report.is_intact("commands")) else {
        return;
    };
    for register in &sequence.registers {
        if let Some(mode) = sheet.sent_modes().first() {
            against_mode(register, &mode.timing, &mode.node.place, report);
        }
        against_link(register, sheet, report);
    }
}

/// Reports that `register` sets `what`, where the spec has `actual` at `place`.
fn mismatch<'r>(
    register: &Register,
    [what, actual]: [String; 2],
    place: &Place,
    report: &'r mut Report,
) -> &'r mut Diagnostic {
    let name = &register.name;
    let diagnostic = match &register.written_by {
        Some(command) => report.add(
            Check::CommandRegister,
            command,
            format!("`{name}` sets {what}, and {actual}"),
        ),
        None => {
            let message = format!("no command sets `{name}`, which leaves {what}, and {actual}");
            // A pin or the module's own memory can change a default.
            report.add(Check::CommandRegister, place, message).only_warns()
        }
    };
    if register.written_by.is_some() {
        diagnostic.also(place, "what the spec has");
    }
    diagnostic.about(name).also(&register.place, "the controller's register")
}

fn against_mode(register: &Register, mode: &Timing, place: &Place, report: &mut Report) {
    let (value, vertical) = (register.value, mode.vertical);
    let [front, sync, back] =
        [vertical.front_porch, vertical.sync, vertical.back_porch].map(i64::from);
    match register.means {
        means @ (Means::Lines | Means::Columns) => {
            let axis = if means == Means::Lines { vertical } else { mode.horizontal };
            if value != axis.active.into() {
                let texts =
                    [format!("{value} {}", means.word()), format!("the mode has {}", axis.active)];
                let diagnostic = mismatch(register, texts, place, report);
                diagnostic.help("take the table and the mode from the same source");
                // A glass may leave out some of what its controller drives.
                if value > axis.active.into() {
                    diagnostic.only_warns();
                }
            }
        }
        Means::VerticalFrontPorch if value != front => {
            let texts =
                [format!("a front porch of {value} lines"), format!("the mode has {front}")];
            mismatch(register, texts, place, report).only_warns();
        }
        // Tables that work count the sync in, or leave it out.
        Means::VerticalBackPorch if value != back && value != sync + back => {
            let actual = format!("the mode has {back}, or {} with its sync", sync + back);
            mismatch(register, [format!("a back porch of {value} lines"), actual], place, report)
                .only_warns();
        }
        _ => {}
    }
}

fn against_link(register: &Register, sheet: &Datasheet, report: &mut Report) {
    let Some(interface) = &sheet.spec.interface else { return };
    let is_set = register.value != 0;
    match (register.means, sheet.link) {
        (Means::Lanes, Some(Link::Dsi(dsi))) if register.value != dsi.lanes.into() => {
            let texts =
                [format!("{} lanes", register.value), format!("the link has {}", dsi.lanes)];
            let place = interface.lanes.as_ref().map_or(&interface.place, |it| &it.place);
            mismatch(register, texts, place, report);
        }
        (Means::FallingEdge, _) => {
            let set = if is_set { Edge::Falling } else { Edge::Rising };
            if let Some(edge) = interface.sample_edge.as_ref().filter(|it| it.value != set) {
                let texts = [
                    format!("the {} edge", set.word()),
                    format!("the link has the {} one", edge.word()),
                ];
                mismatch(register, texts, &edge.place, report).only_warns();
            }
        }
        (Means::NegativeDataEnable, _) => {
            let set = if is_set { Polarity::Negative } else { Polarity::Positive };
            if let Some(level) = interface.data_enable.as_ref().filter(|it| it.value != set) {
                let texts = [
                    format!("a {} DE", set.word()),
                    format!("the link has a {} one", level.word()),
                ];
                mismatch(register, texts, &level.place, report).only_warns();
            }
        }
        _ => {}
    }
}
