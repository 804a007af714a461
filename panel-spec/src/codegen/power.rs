//! The signals, the schedule, and the call that makes the board's traits and the sequencers.

use panel_core::Level;

use super::data::assigned;
use super::writer::{Writer, emit, number, option, range};
use crate::identifier::{camel_case, identifier, module_name};
use crate::model::{Anchor, Edge, Light, Panel, Power, Role, Sequence, Signal};
use crate::spec::sequence::Active;

fn variant(signal: &Signal) -> String {
    identifier(&camel_case(&signal.name))
}

fn meaning(signal: &Signal) -> String {
    match signal.role {
        Role::Supply => "A logic supply.",
        Role::Bias => "A bias rail. For a negative one too, on means that it has its voltage.",
        Role::DisplayOn => "The input that starts the picture. On means out of standby.",
        Role::Reset => match signal.active {
            Some(Active::Low) => "The reset line. Low holds the panel in reset.",
            Some(Active::High) => "The reset line. High holds the panel in reset.",
            None => "The reset line, which is high for on.",
        },
        Role::Hpd => "Hot-plug detect, which the panel raises when it is ready.",
        Role::Link => {
            "The main link. Going on means training it, and an error means that training failed."
        }
        Role::Commands => "Commands for the panel's controller.",
        Role::Bridge => "The bridge's reset and registers: pass it to the driver's `prepare`.",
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
            sequence.drives(edge)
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
        let start = if window.from_anchor == Anchor::Start { ".starting_with_ramp()" } else { "" };
        let end = if window.to_anchor == Anchor::End { ".ending_with_ramp()" } else { "" };
        out.close(&format!("){start}{end},"));
    }
    out.close("];");
}

/// `sources` are the panels of a module that has several.
pub(super) fn sequencers(out: &mut Writer, power: Power<'_>, sources: &[Panel]) {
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
    schedule(out, power, sources);
    for (depth, rest) in [(plan.dark_depth, "HasDark"), (plan.aux_depth, "HasAux")] {
        if depth.is_some() {
            out.gap();
            emit!(out, "impl ::panel_core::schedule::{rest} for Panel {{}}");
        }
    }

    out.gap();
    board(out, power, sources);
}

fn board(out: &mut Writer, Power { sequence, plan }: Power<'_>, sources: &[Panel]) {
    out.open("::panel_core::board! {");
    for (section, active) in
        [("switches", None), ("high_resets", Some(Active::High)), ("low_resets", Some(Active::Low))]
    {
        let is_its = |signal: &&Signal| {
            signal.active == active && !matches!(signal.role, Role::Hpd | Role::Commands)
        };
        let signals: Vec<_> = sequence.signals.iter().filter(is_its).collect();
        if signals.is_empty() {
            continue;
        }
        out.open(&format!("{section} {{"));
        for signal in signals {
            out.doc(&meaning(signal));
            let (method, pin) = (identifier(&signal.name), camel_case(&signal.name));
            emit!(out, "{method}: {}, {pin}Pin;", variant(signal));
        }
        out.close("}");
    }
    if plan.hpd_step.is_some() {
        out.line("senses { hpd: Hpd, HpdPin; }");
    }
    if sequence.has_tables() {
        let tables = sequence.signals.iter().filter(|signal| signal.role == Role::Commands);
        let variants: Vec<_> = tables.map(variant).collect();
        let fitted = if sources.is_empty() { "" } else { " fitted: Source;" };
        emit!(out, "commands {{ commands: {}, CommandBus;{fitted} }}", variants.join(" | "));
    }
    out.close("}");
}

fn rungs(out: &mut Writer, sequence: &Sequence) {
    out.line(
        "// The level going up, the step whose signal goes off, and the depth to turn down from.",
    );
    out.open("const RUNGS: &[::panel_core::schedule::Rung] = &[");
    for (index, step) in sequence.steps.iter().enumerate() {
        let undoes = sequence.steps.iter().position(|other| other.signal == step.undoes);
        emit!(
            out,
            "::panel_core::schedule::Rung::new(::panel_core::Level::{:?}, {}, {}),",
            step.drives,
            undoes.unwrap_or(index),
            sequence.block(index).end
        );
    }
    out.close("];");
}

fn schedule(out: &mut Writer, power: Power<'_>, sources: &[Panel]) {
    let Power { sequence, plan } = power;
    out.open("impl Panel {");
    out.line("// Each direction is [after the edge before, after a turn], in us.");
    out.open("const STEPS: &[::panel_core::schedule::Step] = &[");
    for (index, step) in plan.steps.iter().enumerate() {
        let edges = [Edge::on(index), Edge::off(index)].map(|edge| sequence.edge_name(edge));
        let [on, off] = [step.on, step.off]
            .map(|wait| format!("[{}, {}]", number(wait.onward_us), number(wait.turn_us)));
        emit!(out, "::panel_core::schedule::Step::new({on}, {off}), // {}", edges.join(", "));
    }
    out.close("];");
    out.open("const MAXIMUMS: &[::panel_core::schedule::Maximum] = &[");
    for maximum in plan.maximums.iter().map(|watched| watched.maximum) {
        let (level, from, to, limit) =
            (maximum.level, maximum.from, maximum.to, number(maximum.limit_us));
        let mut text = format!(
            "::panel_core::schedule::Maximum::new(::panel_core::Level::{level:?}, {from}, \
             {to}, {limit})"
        );
        text.extend(maximum.runs_from_start.then_some(".running_from_start()"));
        text.extend(maximum.runs_to_start.then_some(".running_to_start()"));
        text.extend(maximum.source.map(|source| format!(".only_for_source({source})")));
        emit!(out, "{text},");
    }
    out.close("];");
    let is_plain = (0..sequence.steps.len()).all(|depth| sequence.is_junction(depth));
    if !is_plain {
        rungs(out, sequence);
    }
    if sequence.has_tables() {
        let mut owners: Vec<_> = sources.iter().map(|it| module_name(it.name()) + "::").collect();
        owners.resize(owners.len().max(1), String::new());
        super::commands::schedule(out, power, &owners);
    }
    out.close("}");

    out.gap();
    out.open("impl ::panel_core::schedule::Sequence for Panel {");
    out.line("type Signal = Signal;");
    let signals: Vec<_> = sequence
        .edges(Level::On)
        .into_iter()
        .map(|edge| format!("Signal::{}", variant(sequence.signal(edge))))
        .collect();
    emit!(out, "const SIGNALS: &'static [Signal] = &[{}];", signals.join(", "));
    let is_busy = |edge: &Edge| sequence.table(*edge).is_empty() && sequence.busy_us(*edge) > 0;
    let busy: Vec<_> =
        sequence.edges(Level::On).into_iter().filter(is_busy).map(|it| it.step).collect();
    let fields = [
        ("hpd_patience_us", (plan.hpd_patience_us > 0).then(|| number(plan.hpd_patience_us))),
        ("restart_us", (plan.restart_us > 0).then(|| number(plan.restart_us))),
        ("link_step", sequence.step_of(Role::Link).map(|step| format!("Some({step})"))),
        ("aux_depth", plan.aux_depth.map(number)),
        ("dark_depth", plan.dark_depth.map(number)),
        ("rungs", (!is_plain).then(|| "Self::RUNGS".into())),
        ("tables", sequence.has_tables().then(|| "Self::TABLES".into())),
        ("busy_steps", (!busy.is_empty()).then(|| format!("&{busy:?}"))),
    ];
    assigned(
        out,
        "const SCHEDULE: ::panel_core::schedule::Schedule",
        "::panel_core::schedule::Schedule::new(Self::STEPS, Self::MAXIMUMS)",
        &fields,
    );
    out.close("}");
}
