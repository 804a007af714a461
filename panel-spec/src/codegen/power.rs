//! The signals, the schedule, and the call that makes the board's traits and the sequencers.

use super::data::assigned;
use super::writer::{Writer, emit, number, option, range};
use crate::identifier::{camel_case, identifier};
use crate::model::{Edge, Light, Power, Role, Sequence, Signal};

fn variant(signal: &Signal) -> String {
    identifier(&camel_case(&signal.name))
}

fn meaning(signal: &Signal) -> String {
    match signal.role {
        Role::Supply => "The logic supply.",
        Role::Hpd => "Hot-plug detect, which the panel raises when it is ready.",
        Role::Link => {
            "The main link. Going on means training it, and an error means that training failed."
        }
        Role::Video => "The pixels. While off, the lines are low or undriven.",
        Role::Backlight(Light::Supply) => "The backlight's supply.",
        Role::Backlight(Light::Dimming) => "The backlight's dimming input. While off, it is low.",
        Role::Backlight(Light::Enable) => "The backlight's enable input.",
        Role::Backlight(Light::Inverter) => "The lamp's inverter.",
        Role::Backlight(Light::Whole) => "The backlight.",
        Role::Other => return format!("The signal `{}`.", signal.name),
    }
    .into()
}

/// `signal` is the path of the `Signal` enum.
pub(super) fn windows(out: &mut Writer, sequence: &Sequence, signal: &str) {
    let edge = |edge: Edge| {
        format!(
            "({signal}::{}, ::panel_core::Level::{:?})",
            variant(sequence.signal(edge)),
            edge.level
        )
    };
    out.item("The rows of the datasheet's power sequence table.");
    out.open(&format!(
        "pub const WINDOWS: [::panel_core::Window<{signal}>; {}] = [",
        sequence.windows.len()
    ));
    for window in &sequence.windows {
        out.open("::panel_core::Window::new(");
        emit!(out, "{:?}, {}, {},", window.label(), edge(window.from), option(window.to.map(edge)));
        emit!(out, "{},", range(window.time_us));
        out.close("),");
    }
    out.close("];");
}

pub(super) fn sequencers(out: &mut Writer, power: Power<'_>) {
    let Power { sequence, plan } = power;
    out.item("The signals, in the order in which they go on.");
    out.line("#[derive(Clone, Copy, Debug, PartialEq, Eq)]");
    out.open("pub enum Signal {");
    for signal in &sequence.signals {
        out.doc(&meaning(signal));
        emit!(out, "{},", variant(signal));
    }
    out.close("}");

    out.item("The power sequence, as a type.");
    out.line("#[derive(Clone, Copy, Debug)]");
    out.line("pub struct Panel;");
    out.gap();
    schedule(out, power);
    for (depth, rest) in [(plan.dark_depth, "HasDark"), (plan.aux_depth, "HasAux")] {
        if depth.is_some() {
            out.gap();
            emit!(out, "impl ::panel_core::schedule::{rest} for Panel {{}}");
        }
    }

    out.gap();
    out.open("::panel_core::board! {");
    out.open("switches {");
    for signal in sequence.signals.iter().filter(|signal| signal.role != Role::Hpd) {
        out.doc(&meaning(signal));
        emit!(
            out,
            "{}: {}, {}Pin;",
            identifier(&signal.name),
            variant(signal),
            camel_case(&signal.name)
        );
    }
    out.close("}");
    if plan.hpd_step.is_some() {
        out.line("senses { hpd: Hpd, HpdPin; }");
    }
    out.close("}");
}

fn schedule(out: &mut Writer, power: Power<'_>) {
    let Power { sequence, plan } = power;
    out.open("impl Panel {");
    out.line(
        "// Each direction is [after the edge before, after this signal's other edge], in us.",
    );
    out.open("const STEPS: &[::panel_core::schedule::Step] = &[");
    for (step, signal) in plan.steps.iter().zip(&sequence.signals) {
        let [on, off] = [step.on, step.off]
            .map(|wait| format!("[{}, {}]", number(wait.onward_us), number(wait.turn_us)));
        emit!(out, "::panel_core::schedule::Step::new({on}, {off}), // {}", signal.name);
    }
    out.close("];");
    out.open("const MAXIMUMS: &[::panel_core::schedule::Maximum] = &[");
    for maximum in plan.maximums.iter().map(|watched| watched.maximum) {
        let (level, from, to, limit) =
            (maximum.level, maximum.from, maximum.to, number(maximum.limit_us));
        emit!(
            out,
            "::panel_core::schedule::Maximum::new(::panel_core::Level::{level:?}, {from}, \
             {to}, {limit}),"
        );
    }
    out.close("];");
    out.close("}");

    out.gap();
    out.open("impl ::panel_core::schedule::Sequence for Panel {");
    out.line("type Signal = Signal;");
    let signals: Vec<_> =
        sequence.signals.iter().map(|signal| format!("Signal::{}", variant(signal))).collect();
    emit!(out, "const SIGNALS: &'static [Signal] = &[{}];", signals.join(", "));
    let fields = [
        ("hpd_patience_us", (plan.hpd_patience_us > 0).then(|| number(plan.hpd_patience_us))),
        ("link_step", sequence.step_of(Role::Link).map(|step| format!("Some({step})"))),
        ("aux_depth", plan.aux_depth.map(number)),
        ("dark_depth", plan.dark_depth.map(number)),
    ];
    let fields: Vec<_> =
        fields.into_iter().filter_map(|(name, value)| Some((name, value?))).collect();
    assigned(
        out,
        "const SCHEDULE: ::panel_core::schedule::Schedule",
        "::panel_core::schedule::Schedule::new(Self::STEPS, Self::MAXIMUMS)",
        &fields,
    );
    out.close("}");
}
