//! A power sequence as its datasheet states it: signals in an order, and windows between edges.

use panel_core::{Level, Range};

use super::Role;
use crate::diagnostic::Place;

/// A power sequence whose windows are well formed, and not yet known to agree.
#[derive(Clone, Debug)]
pub struct Sequence {
    /// The signals, in the order in which they go on.
    pub signals: Vec<Signal>,
    /// The windows, in the order of the spec.
    pub windows: Vec<Window>,
    /// Where `[sequence]` is.
    pub place: Place,
}

/// Something that goes on and off.
#[derive(Clone, Debug)]
pub struct Signal {
    /// In lower case.
    pub name: String,
    /// What it is for.
    pub role: Role,
    /// Where it is listed.
    pub place: Place,
}

/// One signal going one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The signal's place in the order.
    pub step: usize,
    /// Which way it goes.
    pub level: Level,
}

impl Edge {
    /// The edge that switches `step` on.
    pub fn on(step: usize) -> Self {
        Self { step, level: Level::On }
    }

    /// The edge that switches `step` off.
    pub fn off(step: usize) -> Self {
        Self { step, level: Level::Off }
    }
}

/// A row of the datasheet's table.
#[derive(Clone, Debug)]
pub struct Window {
    /// Where it is stated. The place's key is its label.
    pub place: Place,
    /// It runs from the end of this edge's ramp.
    pub from: Edge,
    /// It runs to the start of this edge. `None` if it is the ramp of `from`.
    pub to: Option<Edge>,
    /// The sheet's figures, with a minimum, a maximum or both.
    pub time_us: Range<u32>,
    /// Where the minimum is stated, or else the window.
    pub min_place: Place,
    /// Where the maximum is stated, or else the window.
    pub max_place: Place,
}

impl Window {
    /// The sheet's name for it.
    pub fn label(&self) -> &str {
        self.place.key()
    }
}

/// How long an edge takes. Firmware does not choose it, so it may be anywhere in this range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ramp {
    /// The fastest.
    pub min_us: u32,
    /// The slowest.
    pub max_us: u32,
}

impl Sequence {
    /// The place in the order of the first signal that has `role`.
    pub fn step_of(&self, role: Role) -> Option<usize> {
        self.signals.iter().position(|signal| signal.role == role)
    }

    /// The signal that makes `edge`.
    pub fn signal(&self, edge: Edge) -> &Signal {
        &self.signals[edge.step]
    }

    /// The signals' names, in order.
    pub fn names(&self) -> Vec<&str> {
        self.signals.iter().map(|signal| signal.name.as_str()).collect()
    }

    /// An edge as a spec writes it.
    pub fn edge_name(&self, edge: Edge) -> String {
        let level = if edge.level == Level::On { "on" } else { "off" };
        format!("{}.{level}", self.signal(edge).name)
    }

    /// The edges of one direction, in order. HPD has no off edge: it falls with the power.
    pub fn edges(&self, level: Level) -> Vec<Edge> {
        let edges = (0..self.signals.len()).map(|step| Edge { step, level });
        match level {
            Level::On => edges.collect(),
            Level::Off => edges.rev().filter(|&edge| self.signal(edge).role != Role::Hpd).collect(),
        }
    }

    /// The windows that bound an edge's ramp.
    pub fn ramp_windows(&self, edge: Edge) -> impl Iterator<Item = &Window> {
        self.windows.iter().filter(move |window| window.to.is_none() && window.from == edge)
    }

    /// How long an edge takes. With no window it is instant.
    pub fn ramp(&self, edge: Edge) -> Ramp {
        let min_us = self.ramp_windows(edge).filter_map(|window| window.time_us.min).max();
        let max_us = self.ramp_windows(edge).filter_map(|window| window.time_us.max).min();
        Ramp { min_us: min_us.unwrap_or(0), max_us: max_us.unwrap_or(0) }
    }

    /// Whether `window` is the panel's promise of when HPD rises, which binds no firmware.
    pub fn is_hpd_window(&self, window: &Window) -> bool {
        window.to.is_some_and(|to| self.signal(to).role == Role::Hpd)
    }

    /// The least time from the start of the window's first edge to the start of its second that
    /// keeps its minimum with any ramp.
    pub fn least_gap_us(&self, window: &Window) -> i64 {
        i64::from(window.time_us.min.unwrap_or(0)) + i64::from(self.ramp(window.from).max_us)
    }

    /// The most time between the same two that keeps its maximum, if it has one.
    pub fn most_gap_us(&self, window: &Window) -> Option<i64> {
        Some(i64::from(window.time_us.max?) + i64::from(self.ramp(window.from).min_us))
    }
}
