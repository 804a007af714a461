//! The one statement of what a sequencer does next. It touches no hardware and never waits: a
//! driver asks which edge is next and how long it must wait, makes the edge, and reports back.
//!
//! The methods are always inlined. Given a constant step they fold to what one would write by hand.

use super::fault::FirstFault;
use super::log::Log;
use super::maximums::Maximums;
use super::position::{Edge, Position};
use super::{Cause, Hpd, Level, Timebase};
use crate::schedule::Sequence;

/// How often a low HPD is read again.
const HPD_POLL_US: u32 = 1000;

/// An edge that a driver has tried to make, and what came of it.
pub(super) struct Attempt<E> {
    pub(super) edge: Edge,
    /// From the edge before to the start of this one.
    pub(super) elapsed_us: u32,
    pub(super) result: Result<Hpd, E>,
}

/// A transition from one rest to another. After a fault it goes all the way down.
#[derive(Clone, Copy, Debug)]
pub(super) struct Machine {
    pub(super) position: Position,
    /// The depth to reach.
    pub(super) goal: u8,
    /// The depth at which the transition last turned down. Steps above it have no off edge to time
    /// from.
    peak: u8,
    /// The waits served since the latest edge, which is all the time that is known without a clock.
    waited_us: u32,
    /// When to read HPD again, counted from the latest edge.
    ask_again_us: u32,
    /// The next edge has already failed once.
    is_retry: bool,
    /// The past is unknown, and no edge has been made yet.
    is_restart: bool,
}

impl Machine {
    #[inline(always)]
    pub(super) const fn new(position: Position, goal: u8) -> Self {
        Self {
            position,
            goal,
            peak: position.depth,
            waited_us: 0,
            ask_again_us: 0,
            is_retry: false,
            is_restart: false,
        }
    }

    /// The same transition, after a reset of the chip if `is_restart`.
    #[inline(always)]
    pub(super) const fn restarting(self, is_restart: bool) -> Self {
        Self { is_restart, ..self }
    }

    /// A transition that turned down at `peak`, and has come to `depth`.
    #[inline(always)]
    pub(super) const fn descending(depth: u8, peak: u8, goal: u8) -> Self {
        Self { peak, ..Self::new(Position::descended(depth), goal) }
    }

    /// The way to the goal, or else to the bottom. `None` once it is reached.
    #[inline(always)]
    pub(super) fn next_level(&self, must_go_down: bool) -> Option<Level> {
        let depth = self.position.depth;
        let goal = if must_go_down { 0 } else { self.goal };
        if depth == goal {
            return None;
        }
        Some(if depth < goal { Level::On } else { Level::Off })
    }

    /// The edge that [`Self::next_level`] asks for.
    #[inline(always)]
    pub(super) fn next_edge<S: Sequence>(&self, must_go_down: bool) -> Option<Edge> {
        Some(self.position.edge::<S>(self.next_level(must_go_down)?))
    }

    /// The way that the transition has to go on, where stopping or turning would break a maximum.
    #[inline(always)]
    pub(super) fn forced_level<S: Sequence>(&self) -> Option<Level> {
        let Position { depth, latest } = self.position;
        latest.filter(|&level| Maximums::<S>::must_go_on(depth, level, self.peak))
    }

    /// The time that has surely passed since the latest edge.
    #[inline(always)]
    pub(super) fn elapsed_us<T: Timebase>(&self, time: &mut T) -> u32 {
        self.waited_us.max(time.since_latest().saturating_sub(T::TICK_US))
    }

    /// When `edge` is due, counted from the latest edge.
    #[inline(always)]
    pub(super) fn due_us<S: Sequence>(&self, edge: Edge) -> u32 {
        let owed_us = self.position.owed_us::<S>(edge);
        if const { S::SCHEDULE.restart_us > 0 } && self.is_restart {
            return owed_us.max(S::SCHEDULE.restart_us);
        }
        if S::SCHEDULE.hpd_patience_us > 0 && edge.level == Level::On {
            return owed_us.max(self.ask_again_us);
        }
        owed_us
    }

    /// Notes that a delay has lasted until `until_us` after the latest edge.
    #[inline(always)]
    pub(super) fn note_waited(&mut self, until_us: u32) {
        self.waited_us = until_us;
    }

    /// The delay that the next edge still needs, if any. It counts as served from here on.
    #[inline(always)]
    pub(super) fn take_wait<S: Sequence, E, T: Timebase>(
        &mut self,
        fault: &mut FirstFault<E>,
        time: &mut T,
    ) -> Option<u32> {
        self.watch_maximums::<S, E, T>(None, fault, time);
        let edge = self.next_edge::<S>(fault.has_happened())?;
        let wait_us = self.take_wait_for::<S, T>(edge, time);
        (wait_us > 0).then_some(wait_us)
    }

    /// The delay that `edge` still needs. It counts as served from here on.
    #[inline(always)]
    pub(super) fn take_wait_for<S: Sequence, T: Timebase>(
        &mut self,
        edge: Edge,
        time: &mut T,
    ) -> u32 {
        // With no clock and no HPD, only a second try can find its wait already served.
        if !T::RUNS && S::SCHEDULE.hpd_patience_us == 0 {
            return if self.is_retry { 0 } else { self.due_us::<S>(edge) };
        }
        let elapsed_us = self.elapsed_us(time);
        let wait_us = self.due_us::<S>(edge).saturating_sub(elapsed_us);
        self.waited_us = elapsed_us + wait_us;
        wait_us
    }

    /// Whether the maximums need more of an edge than the time at which it was recorded.
    #[inline(always)]
    fn times_edges<S: Sequence, T: Timebase>() -> bool {
        const {
            // On a clock that stands still, only an edge that ends in a later poll takes time.
            let is_instant =
                T::STANDS_STILL && !S::SCHEDULE.has_tables() && !S::SCHEDULE.has_long_methods();
            Maximums::<S>::NEEDS_HISTORY || (T::IS_MEASURED && !is_instant)
        }
    }

    /// Notes that a driver is about to make an edge.
    #[inline(always)]
    pub(super) fn begin<S: Sequence, T: Timebase>(&self, time: &mut T) {
        if Self::times_edges::<S, T>() && !(T::IS_MEASURED && self.is_retry) {
            time.note(Log::begin_edge);
        }
    }

    /// Notes that the method of `edge` has failed, or that its future was dropped. A table keeps
    /// track of its own commands.
    #[inline(always)]
    pub(super) fn doubt<S: Sequence, T: Timebase>(edge: Edge, time: &mut T) {
        if T::IS_MEASURED && Self::times_edges::<S, T>() && edge.tables::<S>().is_none() {
            time.note(Log::doubt_edge);
        }
    }

    /// Takes in what came of an edge. Unless it has to be tried again, the position moves on.
    #[inline(always)]
    pub(super) fn record<S: Sequence, E, T: Timebase>(
        &mut self,
        attempt: Attempt<E>,
        fault: &mut FirstFault<E>,
        time: &mut T,
    ) {
        let Attempt { edge, elapsed_us, result } = attempt;
        let cause = match result {
            Ok(Hpd::High) => None,
            Ok(hpd) if self.waits_for_hpd::<S>(edge, hpd, elapsed_us) => return,
            Ok(Hpd::NotWired) => None,
            Ok(Hpd::Low) => Some(Cause::HpdTimeout),
            Err(error) => {
                Self::doubt::<S, T>(edge, time);
                Some(Cause::Board(error))
            }
        };
        self.is_retry = cause.is_some_and(|cause| fault.note_failed(edge, cause, self.is_retry));
        if self.is_retry {
            return;
        }
        if !T::STANDS_STILL || Maximums::<S>::NEEDS_HISTORY {
            self.watch_maximums::<S, E, T>(Some(edge), fault, time);
        }
        if Maximums::<S>::NEEDS_HISTORY && self.position.latest == Some(Level::On) {
            self.peak = self.position.top::<S>();
        }
        self.position = Position::after(edge);
        self.waited_us = 0;
        if S::SCHEDULE.hpd_patience_us > 0 {
            self.ask_again_us = 0;
        }
        if const { S::SCHEDULE.restart_us > 0 } {
            self.is_restart = false;
        }
        time.note(|log, now| {
            log.latest = now;
            if Self::times_edges::<S, T>() {
                log.end_edge(edge.step);
            } else if T::IS_MEASURED {
                log.earliest_end = now;
            }
        });
    }

    /// Whether HPD, which is not high, still has time to rise. If so, sets when to read it again.
    #[inline(always)]
    fn waits_for_hpd<S: Sequence>(&mut self, edge: Edge, hpd: Hpd, elapsed_us: u32) -> bool {
        let limit_us = self.position.owed_us::<S>(edge).saturating_add(S::SCHEDULE.hpd_patience_us);
        if S::SCHEDULE.hpd_patience_us == 0 || elapsed_us >= limit_us {
            return false;
        }
        self.ask_again_us = match hpd {
            Hpd::NotWired => limit_us,
            Hpd::Low | Hpd::High => limit_us.min(elapsed_us.saturating_add(HPD_POLL_US)),
        };
        true
    }

    /// Makes a maximum that has run out a fault. Without a clock it does nothing. `made` is an edge
    /// that has just ended, and that the position does not have yet.
    #[inline(always)]
    pub(super) fn watch_maximums<S: Sequence, E, T: Timebase>(
        &self,
        made: Option<Edge>,
        fault: &mut FirstFault<E>,
        time: &mut T,
    ) {
        if !T::RUNS {
            return;
        }
        let Position { depth, latest: Some(level) } = self.position else { return };
        let now = time.read();
        let Some(log) = time.log() else { return };
        let turn = made.filter(|made| made.level != level);
        // A turn may end a window before the board has said whose limit it had.
        let may_be_any = turn.is_some() && log.source.is_none();
        let mut watch = |edge, running_us: u32, limit_us| {
            if running_us > limit_us {
                fault.note_overrun(edge, running_us - limit_us);
            }
        };
        let since = if T::IS_MEASURED { log.earliest_end } else { log.latest };
        let limit_us = Maximums::<S>::next_limit_us(depth, level);
        watch(self.position.edge::<S>(level), now.micros_since(since), limit_us);
        if !Maximums::<S>::NEEDS_HISTORY {
            return;
        }
        let turns_with_table = turn.is_some_and(|turn| turn.tables::<S>().is_some());
        for maximum in S::SCHEDULE.maximums {
            let edge = Edge { step: maximum.to, level };
            let has_started = level == Level::On || maximum.from < self.peak;
            let applies = maximum.source.is_none() || maximum.source == log.source || may_be_any;
            if maximum.level == level && maximum.spans(depth) && has_started && applies {
                let ends_at_start =
                    turns_with_table || (made == Some(edge) && maximum.runs_to_start);
                let end = if ends_at_start { log.latest_start() } else { now };
                watch(edge, end.micros_since(log.start_of(maximum)), maximum.limit_us);
            }
        }
    }
}
