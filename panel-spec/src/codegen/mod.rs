//! A checked panel as Rust: data and thin glue over `panel-core`.
//!
//! The output is text, laid out for reading. So the macro, build scripts and `panel export` give
//! the very same code, and no firmware build compiles a formatter.

mod commands;
mod data;
mod docs;
mod facts;
mod fit;
mod power;
mod writer;

use writer::{Writer, emit};

use crate::identifier::module_name;
use crate::model::{Group, Panel, Power};

/// The module of one panel. `head` is what comes before its brace, such as `pub mod lcd`.
pub fn module(head: &str, panel: &Panel) -> String {
    let mut out = Writer::default();
    docs::panel(&mut out, panel, panel.power());
    open_top(&mut out, head);
    data::panel(&mut out, panel);
    if let Some(pwm) = &panel.sheet.pwm {
        data::pwm(&mut out, pwm);
    }
    if let Some(power) = panel.power() {
        power::windows(&mut out, power.sequence, "Signal");
        power::sequencers(&mut out, power, &[]);
    }
    facts::modules(&mut out, panel);
    out.close("}");
    out.finish()
}

/// The module of several panels that one board drives.
pub fn group_module(head: &str, panels: &[Panel], group: &Group) -> String {
    let mut out = Writer::default();
    // All the panels have the same signals.
    let sequence = panels.first().and_then(|panel| panel.sheet.sequence.as_ref());
    let power = sequence.zip(group.plan.as_ref()).map(|(sequence, plan)| Power { sequence, plan });
    docs::group(&mut out, panels, power);
    open_top(&mut out, head);
    let each = |item: &str| {
        panels
            .iter()
            .map(|panel| item.replace("{}", &module_name(panel.name())))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let count = panels.len();
    out.item("The panels' names.");
    emit!(out, "pub const NAMES: [&str; {count}] = [{}];", each("{}::NAME"));
    if let Some(reason) = panels.iter().find_map(|panel| panel.edid.as_ref().err()) {
        data::absent(&mut out, "EDIDS", reason);
    } else {
        out.item("The panels' EDIDs, for `panel_core::ddc::identify`.");
        emit!(out, "pub const EDIDS: [&[u8]; {count}] = [{}];", each("&{}::EDID"));
    }
    out.item("The modes of each panel, in the same order.");
    emit!(out, "pub const MODES: [&[::panel_core::Timing]; {count}] = [{}];", each("&{}::MODES"));
    if sequence.is_some_and(|it| it.has_tables()) || panels.iter().any(|it| it.sheet.id().is_some())
    {
        commands::sources(&mut out, panels);
    }
    fit::group(&mut out, panels);
    if let Some(pwm) = &group.pwm {
        data::pwm(&mut out, pwm);
    }
    if let Some(power) = power {
        power::sequencers(&mut out, power, panels);
    }
    for panel in panels {
        out.gap();
        docs::panel(&mut out, panel, None);
        out.open_module(&format!("pub mod {}", module_name(panel.name())));
        data::panel(&mut out, panel);
        if let Some(sequence) = &panel.sheet.sequence {
            power::windows(&mut out, sequence, "super::Signal");
        }
        facts::modules(&mut out, panel);
        out.close("}");
    }
    out.close("}");
    out.finish()
}

fn open_top(out: &mut Writer, head: &str) {
    // A bare `rustfmt::skip` is not found under `no_implicit_prelude`.
    out.line("#[cfg_attr(rustfmt, rustfmt::skip)]");
    out.line("#[allow(dead_code, non_camel_case_types, unreachable_pub, unused_imports)]");
    out.line("#[allow(clippy::all, clippy::pedantic)]");
    out.open_module(head);
}
