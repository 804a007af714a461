//! A solved sequence: when each edge comes, and what a sequencer waits wherever it turns round.

use panel_core::Level;
use panel_core::schedule::{Maximum, Standby, Step};

use super::Edge;
use crate::diagnostic::Place;

/// A schedule that keeps every window of one or more panels.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The waits of each step.
    pub steps: Vec<Step>,
    /// Each edge that is a table or a bridge's start-up, with the sum of its waits. The next step's
    /// wait starts after it.
    pub busy_us: Vec<(Edge, u32)>,
    /// What a sequencer with a clock watches.
    pub maximums: Vec<Watched>,
    /// The step that waits for HPD.
    pub hpd_step: Option<usize>,
    /// How much longer than its step's wait HPD may take.
    pub hpd_patience_us: u32,
    /// The wait before the first edge after a reset of the chip, or 0 if the usual one will do.
    pub restart_us: u32,
    /// How many steps are on in the AUX-only state, if the panel can rest there.
    pub aux_depth: Option<u8>,
    /// How many steps are on in the dark state, if the panel can rest there.
    pub dark_depth: Option<u8>,
    /// With commands: the depth from which a power-on resets the controller and sends them all.
    pub restart_depth: Option<u8>,
    /// The standby, if the controller can sleep while the panel has power.
    pub standby: Option<Standby>,
    /// The parameter of full brightness, if the controller dims the backlight.
    pub max_brightness: Option<u16>,
}

/// The tightest maximum between two edges.
#[derive(Clone, Debug)]
pub struct Watched {
    /// Where its window is stated. The place's key is the label.
    pub window: Place,
    /// As firmware has it.
    pub maximum: Maximum,
    /// How much of its time is spent in tables and in a bridge's driver.
    pub busy_us: u32,
}

impl Watched {
    /// The edge that starts the time.
    pub fn from(&self) -> Edge {
        Edge { step: self.maximum.from.into(), level: self.maximum.level }
    }

    /// The edge that ends it.
    pub fn to(&self) -> Edge {
        Edge { step: self.maximum.to.into(), level: self.maximum.level }
    }
}

impl Plan {
    /// When an edge starts, from the first edge of its direction, if HPD takes as long as it may.
    pub fn at_us(&self, edge: Edge) -> u32 {
        let earlier = self.busy_us.iter().filter(|(busy, _)| busy.is_before(edge));
        earlier.fold(self.waited_us(edge), |sum_us, (_, us)| sum_us.saturating_add(*us))
    }

    fn waited_us(&self, edge: Edge) -> u32 {
        if edge.level == Level::Off {
            return self.steps[edge.step..].iter().map(|step| step.off.onward_us).sum();
        }
        let waits_us: u32 = self.steps[..=edge.step].iter().map(|step| step.on.onward_us).sum();
        let is_after_hpd = self.hpd_step.is_some_and(|hpd| hpd <= edge.step);
        waits_us + if is_after_hpd { self.hpd_patience_us } else { 0 }
    }

    /// When firmware takes an edge as made: at its start, or where it is busy at its end.
    pub fn made_us(&self, edge: Edge) -> u32 {
        let own = self.busy_us.iter().find(|(busy, _)| *busy == edge);
        self.at_us(edge).saturating_add(own.map_or(0, |(_, us)| *us))
    }

    /// From the last off edge to the earliest next on edge.
    pub fn off_time_us(&self) -> u32 {
        self.steps.first().map_or(0, |step| step.on.turn_us)
    }

    /// How late the second edge of a maximum may come.
    pub fn slack_us(&self, watched: &Watched) -> u32 {
        let waits_us = self.waited_us(watched.to()) - self.waited_us(watched.from());
        watched.maximum.limit_us.saturating_sub(waits_us.saturating_add(watched.busy_us))
    }
}
