//! Places on a schedule's list of steps, and the edges between them.

use super::unrolled::unrolled;
use super::{Hpd, Level};
use crate::schedule::{Drives, Rung, Sequence, Tables};

/// Where a panel is in its list of steps. It is all that a typed sequencer keeps between two
/// transitions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    /// How many steps are on, or may be.
    pub(super) depth: u8,
    /// The direction of the latest edge. `None` after a cold start, when no wait is owed.
    pub(super) latest: Option<Level>,
}

/// One step of the schedule, in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Edge {
    pub(super) step: u8,
    pub(super) level: Level,
}

impl Position {
    pub(super) const COLD: Self = Self { depth: 0, latest: None };

    /// Every signal is on, and the last one only just. It is also the worst that an unknown past
    /// can be.
    pub(super) const fn lit<S: Sequence>() -> Self {
        Self { depth: S::SCHEDULE.lit_depth(), latest: Some(Level::On) }
    }

    /// The same position, for a caller that knows its depth as a constant.
    pub(super) const fn at<S: Sequence>(self, depth: u8) -> Self {
        // Only an on edge leads to the top.
        if depth == S::SCHEDULE.lit_depth() { Self::lit::<S>() } else { Self { depth, ..self } }
    }

    /// Where an off edge has just led.
    pub(super) const fn descended(depth: u8) -> Self {
        Self { depth, latest: Some(Level::Off) }
    }

    /// Where `edge` leads.
    #[inline(always)]
    pub(super) fn after(edge: Edge) -> Self {
        Self { depth: edge.step + u8::from(edge.level == Level::On), latest: Some(edge.level) }
    }

    /// The edge that leads up or down from here.
    #[inline(always)]
    pub(super) fn edge<S: Sequence>(self, level: Level) -> Edge {
        let step = if level == Level::On { self.depth } else { self.top::<S>().wrapping_sub(1) };
        Edge { step, level }
    }

    /// The depth from which the way down starts, or goes on.
    #[inline(always)]
    pub(super) fn top<S: Sequence>(self) -> u8 {
        match S::SCHEDULE.rungs.get(usize::from(self.depth).wrapping_sub(1)) {
            Some(rung) if self.latest == Some(Level::On) => rung.descends_from,
            _ => self.depth,
        }
    }

    /// The minimum time from the latest edge to `edge`.
    #[inline(always)]
    pub(super) fn owed_us<S: Sequence>(self, edge: Edge) -> u32 {
        let Some(step) = S::SCHEDULE.steps.get(usize::from(edge.step)) else { return 0 };
        let wait = if edge.level == Level::On { &step.on } else { &step.off };
        match self.latest {
            None => 0,
            Some(latest) if latest == edge.level => wait.onward_us,
            Some(_) => wait.turn_us,
        }
    }
}

impl Edge {
    /// The signal that makes this edge.
    #[inline(always)]
    pub(super) fn signal<S: Sequence>(self) -> S::Signal {
        let owner = match self.rung::<S>() {
            Some(rung) if self.level == Level::Off => rung.undoes,
            _ => self.step,
        };
        unrolled!(for step in S {
            if owner == step {
                return S::SIGNALS[usize::from(step)];
            }
        });
        S::SIGNALS[S::SIGNALS.len() - 1]
    }

    /// Whether the step before has just switched the same signal off. A reset with several edges
    /// has as many steps in the power-off, and only the first of them changes its line.
    #[inline(always)]
    pub(super) fn repeats_previous<S: Sequence>(self) -> bool {
        let previous = S::SCHEDULE.rungs.get(usize::from(self.step) + 1);
        self.level == Level::Off
            && self.rung::<S>().zip(previous).is_some_and(|(own, it)| own.undoes == it.undoes)
    }

    /// The commands that this edge is, if it is any.
    #[inline(always)]
    pub(super) fn tables<S: Sequence>(self) -> Option<&'static Tables> {
        // As a constant, this keeps all that follows out of firmware that has no commands.
        if const { !S::SCHEDULE.has_tables() } {
            return None;
        }
        S::SCHEDULE.tables.iter().find(|it| it.step == self.step && it.level == self.level)
    }

    /// Makes an edge that is no table, on a blocking board.
    #[inline(always)]
    pub(super) fn make<S: Drives<B>, B>(self, board: &mut B) -> Result<Hpd, S::Error> {
        if self.repeats_previous::<S>() {
            return Ok(Hpd::High);
        }
        S::drive(board, self.signal::<S>(), self.drives::<S>())
    }

    /// The level that the signal takes.
    #[inline(always)]
    pub(super) fn drives<S: Sequence>(self) -> Level {
        match self.rung::<S>() {
            Some(rung) if self.level == Level::On => rung.drives,
            _ => self.level,
        }
    }

    #[inline(always)]
    fn rung<S: Sequence>(self) -> Option<&'static Rung> {
        S::SCHEDULE.rungs.get(usize::from(self.step))
    }
}
