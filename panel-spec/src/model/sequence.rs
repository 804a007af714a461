//! A power sequence as its datasheet states it: signals, the order of their edges, and windows.

use panel_core::Level;
use panel_core::bridge_common::Times;

use super::Register;
use super::{Anchor, Command, Edge, Ramp, Role, Tables, Window};
use crate::diagnostic::Place;
use crate::spec::command::Controller;
use crate::spec::register::Means;
use crate::spec::sequence::Active;

/// The signal that an import lists for the init table.
pub const INIT: &str = "init";

/// A power sequence whose windows are well formed, and not yet known to agree.
#[derive(Clone, Debug)]
pub struct Sequence {
    /// The signals, in the order of their first edges.
    pub signals: Vec<Signal>,
    /// One for each edge of the power-on, in order.
    pub steps: Vec<Step>,
    /// The windows, in the order of the spec.
    pub windows: Vec<Window>,
    /// The controller, whose times also apply when a sequencer turns round.
    pub controller: Option<Controller>,
    /// What the power-on leaves in the registers that the controller's profile knows.
    pub registers: Vec<Register>,
    /// How long the bridge's driver waits, if there is one.
    pub bridge: Option<Times>,
    /// Where `[sequence]` is.
    pub place: Place,
}

/// Something that goes on and off. It is low while the panel is off.
#[derive(Clone, Debug)]
pub struct Signal {
    /// In lower case.
    pub name: String,
    /// What it is for.
    pub role: Role,
    /// Whether the role rests only on a name that makers use for it, and so may be wrong.
    pub is_role_guessed: bool,
    /// For a reset whose edges are listed: the level that resets.
    pub active: Option<Active>,
    /// The commands that are its edges.
    pub tables: Option<Tables>,
    /// Where it is first listed.
    pub place: Place,
}

impl Signal {
    /// Whether this reset holds the panel while its line is at `level`. With no stated level, it is
    /// taken to be the usual one.
    pub fn resets_at(&self, level: Level) -> bool {
        (level == Level::On) == (self.active == Some(Active::High))
    }
}

/// One edge of the power-on, and the edge at the same depth of the power-off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The index of the signal that it drives going up.
    pub signal: usize,
    /// The level that it gives that signal. Only a reset's can be `Off`.
    pub drives: Level,
    /// The index of the signal that it switches off going down. A reset with several steps is
    /// switched off by the highest, and the others do so again.
    pub undoes: usize,
}

impl Sequence {
    /// The power-on's last command that is the standard's `code`.
    pub fn last_command(&self, code: u8) -> Option<&Command> {
        self.commands(Level::On).into_iter().rfind(|command| command.is(code))
    }

    /// The controller's register that sets `means`.
    pub fn register(&self, means: Means) -> Option<&Register> {
        self.registers.iter().find(|register| register.means == means)
    }

    /// The first step whose signal has `role`.
    pub fn step_of(&self, role: Role) -> Option<usize> {
        self.steps.iter().position(|step| self.signals[step.signal].role == role)
    }

    /// The index of the signal that makes `edge`.
    pub fn index_of(&self, edge: Edge) -> usize {
        let step = self.steps[edge.step];
        if edge.level == Level::On { step.signal } else { step.undoes }
    }

    /// The signal that makes `edge`.
    pub fn signal(&self, edge: Edge) -> &Signal {
        &self.signals[self.index_of(edge)]
    }

    /// The level that `edge` gives its signal.
    pub fn drives(&self, edge: Edge) -> Level {
        if edge.level == Level::On { self.steps[edge.step].drives } else { Level::Off }
    }

    /// The edge of the power-off that belongs to the same signal as `edge`.
    pub fn off_edge(&self, edge: Edge) -> Edge {
        let signal = self.index_of(edge);
        Edge::off(self.steps.iter().rposition(|step| step.undoes == signal).unwrap_or(edge.step))
    }

    /// The signals' names, in order.
    pub fn names(&self) -> Vec<&str> {
        self.signals.iter().map(|signal| signal.name.as_str()).collect()
    }

    /// The edges of one direction, in order. HPD has no off edge: it falls with the power.
    pub fn edges(&self, level: Level) -> Vec<Edge> {
        let edges = (0..self.steps.len()).map(|step| Edge { step, level });
        let is_real =
            |&edge: &Edge| self.signal(edge).role != Role::Hpd && self.off_edge(edge) == edge;
        match level {
            Level::On => edges.collect(),
            Level::Off => edges.rev().filter(is_real).collect(),
        }
    }

    /// The edges of a power-on, and then those of a power-off.
    pub fn cycle(&self) -> Vec<Edge> {
        [self.edges(Level::On), self.edges(Level::Off)].concat()
    }

    /// Whether a window runs from one edge to the other.
    pub fn has_window(&self, from: Edge, to: Edge) -> bool {
        self.windows.iter().any(|window| window.from == from && window.to == Some(to))
    }

    /// The edges of one cycle that change the level of the signal at `index`, in order.
    pub fn changes(&self, index: usize) -> Vec<Edge> {
        let mut edges = self.edges(Level::On);
        edges.retain(|&edge| self.index_of(edge) == index);
        let last = edges.last().copied().filter(|&last| self.drives(last) == Level::On);
        edges.extend(last.map(|last| self.off_edge(last)));
        edges
    }

    /// The edges of the power-on that do to their signal what `edge` does.
    pub fn repeats(&self, edge: Edge) -> Vec<Edge> {
        let is_alike = |&other: &Edge| {
            self.index_of(other) == self.index_of(edge) && self.drives(other) == self.drives(edge)
        };
        self.edges(Level::On).into_iter().filter(is_alike).collect()
    }

    /// An edge as a spec writes it, such as `vdd.on` or `reset.release.2`.
    pub fn edge_name(&self, edge: Edge) -> String {
        let Signal { name, active, .. } = self.signal(edge);
        let is_asserted = self.signal(edge).resets_at(self.drives(edge));
        let word = match (active, edge.level) {
            (None, Level::On) => return format!("{name}.on"),
            (None, Level::Off) => return format!("{name}.off"),
            (Some(_), Level::Off) => return format!("{name}.power_off"),
            (Some(_), Level::On) if is_asserted => "assert",
            (Some(_), Level::On) => "release",
        };
        let repeats = self.repeats(edge);
        match repeats.iter().position(|&each| each == edge) {
            Some(index) if repeats.len() > 1 => format!("{name}.{word}.{}", index + 1),
            _ => format!("{name}.{word}"),
        }
    }

    /// Where `window` starts, as a spec writes it.
    pub fn start_name(&self, window: &Window) -> String {
        let suffix = if window.from_anchor == Anchor::Start { ".start" } else { "" };
        self.edge_name(window.from) + suffix
    }

    /// Where `window` ends, as a spec writes it. `None` for a ramp.
    pub fn end_name(&self, window: &Window) -> Option<String> {
        let suffix = if window.to_anchor == Anchor::End { ".end" } else { "" };
        Some(self.edge_name(window.to?) + suffix)
    }

    /// All that a board has to do in the same way for two panels: the edges in both orders, and
    /// which level resets.
    pub fn outline(&self) -> String {
        let on = self.edges(Level::On).into_iter().map(|edge| match self.signal(edge) {
            Signal { name, tables: Some(_), .. } => format!("{name} (commands)"),
            Signal { name, active: None, .. } => name.clone(),
            Signal { name, active: Some(active), .. } => {
                let level = if self.drives(edge) == Level::On { "high" } else { "low" };
                format!("{name}.{level} (active {})", active.word())
            }
        });
        let on = on.collect::<Vec<_>>().join(", ");
        if self.steps.iter().all(|step| step.signal == step.undoes) {
            return on;
        }
        let off = self.edges(Level::Off).into_iter().map(|edge| self.signal(edge).name.as_str());
        format!("{on}, going off as {}", off.collect::<Vec<_>>().join(", "))
    }

    /// Whether the same signals are on at `depth` in both directions, with none of them in the
    /// middle of a pulse. Only there can a sequencer rest, or turn back up.
    pub fn is_junction(&self, depth: usize) -> bool {
        let (below, above) = self.steps.split_at(depth);
        let is_above = |signal| above.iter().any(|step| step.signal == signal);
        below.iter().all(|step| !is_above(step.signal) && !is_above(step.undoes))
    }

    /// The steps between the two junctions around `step`. A sequencer that turns down among them
    /// makes the off edges of them all.
    pub fn block(&self, step: usize) -> std::ops::Range<usize> {
        let bottom = (0..=step).rfind(|&depth| self.is_junction(depth));
        let top = (step + 1..self.steps.len()).find(|&depth| self.is_junction(depth));
        bottom.unwrap_or(0)..top.unwrap_or(self.steps.len())
    }

    /// The windows that bound an edge's ramp.
    pub fn ramp_windows(&self, edge: Edge) -> impl Iterator<Item = &Window> {
        self.windows.iter().filter(move |window| window.to.is_none() && window.from == edge)
    }

    /// The commands that are `edge`. Most edges have none.
    pub fn table(&self, edge: Edge) -> &[Command] {
        self.signal(edge).tables.as_ref().map_or(&[], |tables| tables.going(edge.level))
    }

    /// Every command of one direction, in the order in which it is sent.
    pub fn commands(&self, level: Level) -> Vec<&Command> {
        self.edges(level).into_iter().flat_map(|edge| self.table(edge)).collect()
    }

    /// Whether any signal is a table of commands.
    pub fn has_tables(&self) -> bool {
        self.signals.iter().any(|signal| signal.tables.is_some())
    }

    /// The sum of the waits in the table of `edge`.
    pub fn table_us(&self, edge: Edge) -> u32 {
        self.table(edge).iter().map(|command| command.wait_us).sum()
    }

    /// Whether `edge` takes firmware's own time: it is a table, or a step of a bridge's driver.
    pub fn is_busy(&self, edge: Edge) -> bool {
        !self.table(edge).is_empty() || self.busy_us(edge) > 0
    }

    /// Whether `edge` is a step of a bridge's driver that takes time.
    pub fn is_bridge_step(&self, edge: Edge) -> bool {
        self.is_busy(edge) && self.table(edge).is_empty()
    }

    /// Whether `edge` is a bridge's start of video.
    pub fn starts_bridge(&self, edge: Edge) -> bool {
        let is_video = edge.level == Level::On && self.signal(edge).role == Role::Video;
        is_video && self.bridge.is_some()
    }

    /// How long firmware itself waits within `edge`: in a table, or in a bridge's driver.
    pub fn busy_us(&self, edge: Edge) -> u32 {
        match (self.bridge, self.signal(edge).role, edge.level) {
            (Some(times), Role::Bridge, Level::On) => times.prepare_ms * 1000,
            (Some(times), Role::Video, Level::On) => times.start_ms * 1000,
            _ => self.table_us(edge),
        }
    }

    /// How long an edge takes. A table takes its waits, and an edge with no window is instant.
    pub fn ramp(&self, edge: Edge) -> Ramp {
        if let table_us @ 1.. = self.table_us(edge) {
            return Ramp { min_us: table_us, max_us: table_us };
        }
        let min_us = self.ramp_windows(edge).filter_map(|window| window.time_us.min).max();
        let max_us = self.ramp_windows(edge).filter_map(|window| window.time_us.max).min();
        // A bridge's video starts before its driver has finished.
        let busy_us = self.busy_us(edge);
        let starting = self.bridge.filter(|_| self.starts_bridge(edge));
        let soonest_us = starting.map_or(busy_us, |times| times.until_stream_ms * 1000);
        Ramp { min_us: soonest_us + min_us.unwrap_or(0), max_us: busy_us + max_us.unwrap_or(0) }
    }

    /// Whether the next edge waits for the end of this one's ramp.
    pub fn is_waited_for(&self, edge: Edge) -> bool {
        self.ramp_windows(edge).all(|window| window.is_waited_for != Some(false))
    }

    /// How long the next edge waits for this one's ramp.
    pub fn settling_us(&self, edge: Edge) -> u32 {
        if self.is_waited_for(edge) { self.ramp(edge).max_us } else { self.busy_us(edge) }
    }

    /// From the start of the window's first edge to where its time starts.
    pub fn lead_in(&self, window: &Window) -> Ramp {
        if window.from_anchor == Anchor::End { self.ramp(window.from) } else { Ramp::INSTANT }
    }

    /// From the start of the window's second edge to where its time ends.
    pub fn lead_out(&self, window: &Window) -> Ramp {
        let to = window.to.filter(|_| window.to_anchor == Anchor::End);
        to.map_or(Ramp::INSTANT, |to| self.ramp(to))
    }

    /// Whether `window` is the panel's promise of when HPD rises, which binds no firmware.
    pub fn is_hpd_window(&self, window: &Window) -> bool {
        window.to.is_some_and(|to| self.signal(to).role == Role::Hpd)
    }

    /// The least time from the start of the window's first edge to the start of its second that
    /// keeps its minimum with any ramps.
    pub fn least_gap_us(&self, window: &Window) -> i64 {
        i64::from(window.time_us.min.unwrap_or(0)) + i64::from(self.lead_in(window).max_us)
            - i64::from(self.lead_out(window).min_us)
    }

    /// The most time between the same two that keeps its maximum, if it has one.
    pub fn most_gap_us(&self, window: &Window) -> Option<i64> {
        let most_us = i64::from(window.time_us.max?) + i64::from(self.lead_in(window).min_us);
        // A bridge's lines may move at once, but they carry video only when it has started.
        let starting_us = window.to.filter(|&to| self.starts_bridge(to)).map(|to| self.busy_us(to));
        Some(most_us - i64::from(self.lead_out(window).max_us.max(starting_us.unwrap_or(0))))
    }

    /// The first step of the backlight after video. Where there is none, a last signal that has
    /// no known role is taken for it.
    pub fn light_step(&self) -> Option<usize> {
        let after_video = self.step_of(Role::Video)? + 1..self.steps.len();
        let role = |step| self.signal(Edge::on(step)).role;
        let last = after_video.clone().last().filter(|&step| role(step) == Role::Other);
        after_video.clone().find(|&step| role(step).is_backlight()).or(last)
    }
}
