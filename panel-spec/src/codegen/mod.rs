//! A checked panel as Rust: data and thin glue over `panel-core`.
//!
//! The output is text, laid out for reading. So the macro, build scripts and `panel export` give
//! the very same code, and no firmware build compiles a formatter.

mod data;
mod docs;
mod facts;
mod names;
mod power;
mod writer;

pub use names::module_name;
use writer::{Writer, emit};

use crate::group::Group;
use crate::panel::Panel;

/// The module of one panel. `head` is what comes before its brace, such as `pub mod lcd`.
pub fn module(head: &str, panel: &Panel) -> String {
    let mut out = Writer::default();
    let plan = panel.power.as_ref().map(|(_, plan)| plan);
    docs::panel(&mut out, panel, plan);
    open_top(&mut out, head);
    data::panel(&mut out, panel);
    if let Some(pwm) = &panel.pwm {
        data::pwm(&mut out, pwm);
    }
    if let Some((sequence, plan)) = &panel.power {
        power::windows(&mut out, sequence, "Signal");
        power::sequencers(&mut out, plan);
    }
    facts::modules(&mut out, panel);
    out.close("}");
    out.finish()
}

/// The module of several panels that one board drives.
pub fn group_module(head: &str, panels: &[Panel], group: &Group) -> String {
    let mut out = Writer::default();
    docs::group(&mut out, panels, group.plan.as_ref());
    open_top(&mut out, head);
    let each = |item: &str| {
        panels
            .iter()
            .map(|panel| item.replace("{}", &module_name(&panel.name)))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let count = panels.len();
    out.item("The panels' names.");
    emit!(out, "pub const NAMES: [&str; {count}] = [{}];", each("{}::NAME"));
    out.item("The panels' EDIDs, for `panel_core::ddc::identify`.");
    emit!(out, "pub const EDIDS: [&[u8]; {count}] = [{}];", each("&{}::EDID"));
    out.item("The modes of each panel, in the same order.");
    emit!(out, "pub const MODES: [&[::panel_core::Timing]; {count}] = [{}];", each("&{}::MODES"));
    if let Some(pwm) = &group.pwm {
        data::pwm(&mut out, pwm);
    }
    if let Some(plan) = &group.plan {
        power::sequencers(&mut out, plan);
    }
    for panel in panels {
        out.gap();
        docs::panel(&mut out, panel, None);
        out.open(&format!("pub mod {} {{", module_name(&panel.name)));
        data::panel(&mut out, panel);
        if let Some((sequence, _)) = &panel.power {
            power::windows(&mut out, sequence, "super::Signal");
        }
        facts::modules(&mut out, panel);
        out.close("}");
    }
    out.close("}");
    out.finish()
}

fn open_top(out: &mut Writer, head: &str) {
    out.line("#[rustfmt::skip]");
    out.line(
        "#[allow(dead_code, unreachable_pub, non_camel_case_types, clippy::all, clippy::pedantic)]",
    );
    out.open(&format!("{head} {{"));
}
