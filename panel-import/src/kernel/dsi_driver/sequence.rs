//! From what a driver does to a power sequence and its two tables.

use std::collections::BTreeMap;

use panel_spec::internal::size_limit;
use panel_spec::internal::spec::sequence::Active;

use super::Steps;
use super::kernel::{Action, Step};
use crate::description::{Command, Commands, Delay, Description, INIT, Sequence};
use crate::error::{Error, error};

const RESET: &str = "reset";
/// The most edges of one direction.
const MAX_EDGES: usize = 64;

/// The edges of one direction, with the waits between them.
#[derive(Default)]
struct Timeline {
    /// As `signals` or `off_order` lists them.
    signals: Vec<String>,
    delays: Vec<Delay>,
    commands: Vec<Command>,
    last_edge: Option<String>,
    waited_us: i64,
}

impl Timeline {
    fn add(&mut self, signal: &str, edge: String) {
        let waited_us = std::mem::take(&mut self.waited_us);
        if let Some(before) = self.last_edge.replace(edge.clone()) {
            let label = format!("before_{}", edge.replace('.', "_"));
            self.delays.extend(Delay::at_least(&label, [&before, &edge], waited_us));
        }
        self.signals.push(signal.into());
    }

    fn has(&self, signal: &str) -> bool {
        self.signals.iter().any(|it| it == signal)
    }

    fn is_in_table(&self) -> bool {
        self.signals.last().is_some_and(|it| it == INIT)
    }

    /// Takes a wait or a packet. `level` is `on` or `off`.
    fn add_step(&mut self, step: Step, level: &str) -> Result<(), Error> {
        match (step.action, self.is_in_table()) {
            (Action::Wait { us }, true) => {
                self.commands.last_mut().into_iter().for_each(|it| it.wait_us += us)
            }
            (Action::Wait { us }, false) => self.waited_us += us,
            (Action::Packet { .. }, false) if self.has(INIT) => {
                let cause = "the driver switches a pin or a supply between \
                     commands, and an import has one table";
                return Err(Error::new(cause).at_line(step.line));
            }
            (Action::Packet { data_type, payload, .. }, is_in_table) => {
                if !is_in_table {
                    self.add(INIT, format!("{INIT}.{level}"));
                }
                self.commands.push(Command::new(data_type, payload, 0));
            }
            (Action::Switch { .. }, _) => {}
        }
        if self.commands.len() > size_limit::COMMANDS || self.signals.len() > MAX_EDGES {
            return Err(error!(
                "the driver is over the limit of {} commands or {MAX_EDGES} edges",
                size_limit::COMMANDS
            ));
        }
        Ok(())
    }
}

/// The supplies and pins. A driver's levels are logical, and only the devicetree knows the real
/// ones. So a pin is "on" at the level at which the driver leaves it when the panel runs.
struct Lines {
    running: BTreeMap<String, bool>,
    is_on: BTreeMap<String, bool>,
}

fn signal_name(name: &str, is_pin: bool) -> String {
    let name = name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    match &name[..] {
        // In a spec, `enable` is the backlight's.
        "enable" if is_pin => "panel_enable".into(),
        "backlight" => "bl_en".into(),
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => format!("v{name}"),
        _ => name,
    }
}

impl Lines {
    fn new<'s>(steps: impl Iterator<Item = &'s Step>) -> Self {
        let levels = steps.filter_map(|step| match &step.action {
            Action::Switch { name, is_pin, is_on } => Some((signal_name(name, *is_pin), *is_on)),
            _ => None,
        });
        Self { running: levels.collect(), is_on: BTreeMap::new() }
    }

    /// The signal that `step` changes, with whether it goes on.
    fn change(&mut self, step: &Step) -> Option<(String, bool)> {
        let Action::Switch { name, is_pin, is_on } = &step.action else { return None };
        let name = signal_name(name, *is_pin);
        let is_on = self.running.get(&name)? == is_on;
        (self.is_on.insert(name.clone(), is_on).unwrap_or(false) != is_on).then_some((name, is_on))
    }
}

/// Some drivers pulse a pin of another name. If there is no `reset`, that pin becomes it.
pub(super) fn name_pulsed_pin(steps: &mut Steps) -> Option<String> {
    let mut levels: BTreeMap<String, Vec<bool>> = BTreeMap::new();
    for step in &steps.prepare {
        if let Action::Switch { name, is_pin: true, is_on } = &step.action {
            levels.entry(name.clone()).or_default().push(*is_on);
        }
    }
    let is_pulsed =
        |(_, levels): &(&String, &Vec<bool>)| levels.chunk_by(|a, b| a == b).count() > 2;
    let (pulsed, _) = levels.iter().find(is_pulsed).filter(|_| !levels.contains_key(RESET))?;
    let Steps { probe, prepare, enable, disable, unprepare } = steps;
    for step in [probe, prepare, enable, disable, unprepare].into_iter().flatten() {
        match &mut step.action {
            Action::Switch { name, is_pin: true, .. } if name == pulsed => *name = RESET.into(),
            _ => {}
        }
    }
    Some(format!("The driver pulses its pin `{pulsed}`, so that is taken for the reset."))
}

pub(super) fn add(steps: Steps, description: &mut Description) -> Result<(), Error> {
    let is_packet = |it: &&Step| matches!(it.action, Action::Packet { .. });
    if let Some(step) = steps.probe.iter().find(is_packet) {
        return Err(Error::new("the driver sends a command in its `probe`").at_line(step.line));
    }
    if let Some(step) = steps.enable.iter().find(is_packet) {
        let line = step.line;
        description.remarks.push(format!(
            "From line {line} on, the commands are in the driver's \
                 `enable`. Most of Linux's hosts start video before that."
        ));
    }
    let mut lines = Lines::new(steps.prepare.iter().chain(&steps.enable));
    let is_supply = |it: &Step| matches!(it.action, Action::Switch { is_pin: false, .. });
    let has_supply = steps.prepare.iter().chain(&steps.enable).any(is_supply);
    for step in &steps.probe {
        if let Action::Switch { name, is_pin, .. } = &step.action
            && !lines.running.contains_key(&signal_name(name, *is_pin))
        {
            description.leave_out(format!(
                "line {}: not imported: `{name}`, which the driver only sets once.",
                step.line
            ));
        }
    }
    let mut on = power_on(steps.prepare.into_iter().chain(steps.enable), &mut lines, has_supply)?;
    let mut off =
        power_off(steps.disable.into_iter().chain(steps.unprepare), &mut lines, &on, description)?;
    if off.has(INIT) && !on.has(INIT) {
        on.signals.insert(on.signals.len() - 2, INIT.into());
    }
    // The wait at the end is the time that the panel stays off.
    let first = on.signals.first().map(|it| format!("{it}.on"));
    let off_time = off.last_edge.as_deref().zip(first.as_deref());
    off.delays.extend(
        off_time.and_then(|(from, to)| Delay::at_least("off_time", [from, to], off.waited_us)),
    );
    let reset = on.signals.iter().any(|it| it.starts_with("reset.")).then_some(Active::Low);
    if reset.is_some() {
        let basis = "A driver does not state the level that resets. Its devicetree does.";
        description.assumed.push(("sequence.signal.reset.active", basis.into()));
    }
    let off_order = completed(off.signals, &on.signals);
    description.commands = on.has(INIT).then(|| Commands {
        on: on.commands,
        off: off.commands,
        ..Commands::default()
    });
    let delays = on.delays.into_iter().chain(off.delays).collect();
    description.sequence = Some(Sequence { signals: on.signals, off_order, delays, reset });
    Ok(())
}

fn power_on(
    steps: impl Iterator<Item = Step>,
    lines: &mut Lines,
    has_supply: bool,
) -> Result<Timeline, Error> {
    let mut on = Timeline::default();
    if !has_supply {
        on.add("vdd", "vdd.on".into());
    }
    let mut reset_edges = 0;
    for step in steps {
        match lines.change(&step) {
            // In a spec every line is low until the supply is on.
            Some((name, _)) if name == RESET && on.signals.is_empty() => {
                lines.is_on.remove(RESET);
            }
            Some((name, is_on)) if name == RESET => {
                let signal = if is_on { "reset.release" } else { "reset.assert" };
                on.add(signal, format!("{signal}.{}", reset_edges / 2 + 1));
                reset_edges += 1;
            }
            Some((name, true)) if !on.has(&name) => on.add(&name, format!("{name}.on")),
            Some((name, _)) => {
                return Err(error!("the driver pulses `{name}`, and only a reset can be pulsed")
                    .at_line(step.line));
            }
            None => {}
        }
        on.add_step(step, "on")?;
    }
    if lines.running.contains_key(RESET) && reset_edges == 0 {
        return Err(Error::new(
            "the driver releases the reset before any supply is on, which a spec cannot describe",
        ));
    }
    on.add("video", "video.on".into());
    on.add("backlight", "backlight.on".into());
    Ok(on)
}

fn power_off(
    steps: impl Iterator<Item = Step>,
    lines: &mut Lines,
    on: &Timeline,
    description: &mut Description,
) -> Result<Timeline, Error> {
    let mut off = Timeline::default();
    off.add("backlight", "backlight.off".into());
    off.add("video", "video.off".into());
    for step in steps {
        match lines.change(&step) {
            Some((name, false)) if name == RESET && !off.has(RESET) => {
                off.add(RESET, "reset.power_off".into())
            }
            Some((name, false)) if on.has(&name) && !off.has(&name) => {
                off.add(&name, format!("{name}.off"))
            }
            Some((name, _)) => {
                let line = step.line;
                description.leave_out(format!(
                    "line {line}: not imported: `{name}` changes again during power-off."
                ));
            }
            None => {}
        }
        off.add_step(step, "off")?;
    }
    Ok(off)
}

/// The driver's order of going off, with each signal that it leaves on put before the one that came
/// on ahead of it.
fn completed(mut order: Vec<String>, on: &[String]) -> Vec<String> {
    let mut before: Option<&str> = None;
    for signal in on.iter().map(|it| it.split('.').next().unwrap_or(it)) {
        if !order.iter().any(|it| it == signal) {
            let at = order.iter().position(|it| Some(&it[..]) == before).unwrap_or(order.len());
            order.insert(at, signal.into());
        }
        before = Some(signal);
    }
    order
}
