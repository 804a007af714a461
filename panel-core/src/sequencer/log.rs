//! When each edge was made, as far as a sequencer can know.
//!
//! A method that returns `Ok` at its first try has made its edge at that moment. One that has
//! failed, or whose future was dropped, may have made it at any time since the first try began.
//! A window then gets the worse end of that span: a minimum runs from its end, and a maximum runs
//! from its start and to its end.

use super::Instant;
use crate::schedule::{MAX_STEPS, Maximum};

/// The times of the edges so far, and of the one that is being made.
#[derive(Debug)]
pub struct Log {
    /// When the latest edge had surely ended.
    pub(super) latest: Instant,
    /// The earliest that it can have ended.
    pub(super) earliest_end: Instant,
    /// The earliest that each step's edge can have started, and ended.
    starts: [Instant; MAX_STEPS],
    ends: [Instant; MAX_STEPS],
    /// The second source that the board named before the latest table.
    pub(super) source: Option<u8>,
    making: Making,
    /// How often the present command of a table has been tried.
    command_tries: u8,
}

/// The edge that is being made.
#[derive(Debug)]
struct Making {
    earliest_start: Instant,
    latest_start: Instant,
    /// From its earliest start to its earliest end, or [`Self::AT_RETURN`].
    least_us: u32,
}

impl Making {
    /// The edge ends when firmware comes back from it.
    const AT_RETURN: u32 = u32::MAX;

    const fn starting_at(now: Instant) -> Self {
        Self { earliest_start: now, latest_start: now, least_us: Self::AT_RETURN }
    }
}

impl Log {
    /// Nothing is known of the edges so far, so they count as just made.
    pub(super) const fn starting_at(now: Instant) -> Self {
        Self {
            latest: now,
            earliest_end: now,
            starts: [now; MAX_STEPS],
            ends: [now; MAX_STEPS],
            source: None,
            making: Making::starting_at(now),
            command_tries: 0,
        }
    }

    /// Notes the first try at an edge.
    #[inline]
    pub(super) fn begin_edge(&mut self, now: Instant) {
        self.making = Making::starting_at(now);
    }

    /// Notes that the edge, which is no table, may or may not have been made by `now`.
    #[inline]
    pub(super) fn doubt_edge(&mut self, now: Instant) {
        (self.making.latest_start, self.making.least_us) = (now, 0);
    }

    /// Notes a try at a command, which `wait_us` have to follow. A table starts with its first.
    #[inline]
    pub(super) fn begin_command(&mut self, wait_us: u32, is_first: bool, now: Instant) {
        if self.command_tries == 0 {
            if is_first {
                self.begin_edge(now);
            }
            self.expect_end(wait_us, now);
        }
        self.command_tries = self.command_tries.saturating_add(1);
    }

    /// Notes that the board's method for that command has returned.
    #[inline]
    pub(super) fn end_command(&mut self, wait_us: u32, is_sent: bool, now: Instant) {
        if core::mem::take(&mut self.command_tries) == 1 && is_sent {
            self.expect_end(wait_us, now);
        }
    }

    /// Notes that the panel has heard the first command of a table by `now`.
    #[inline]
    pub(super) fn confirm_start(&mut self, now: Instant) {
        self.making.latest_start = now;
    }

    /// Notes that `wait_us` begin. For the panel, a table has ended when its last wait was due to,
    /// however late firmware came back from that.
    #[inline]
    pub(super) fn expect_end(&mut self, wait_us: u32, now: Instant) {
        self.making.least_us = now.micros_since(self.making.earliest_start).saturating_add(wait_us);
    }

    /// Keeps the times of the edge of `step`, which has ended at [`Self::latest`].
    #[inline]
    pub(super) fn end_edge(&mut self, step: u8) {
        let Making { earliest_start, least_us, .. } = self.making;
        let taken_us = self.latest.micros_since(earliest_start);
        self.earliest_end = earliest_start.after_micros(taken_us.min(least_us));
        self.starts[usize::from(step) % MAX_STEPS] = earliest_start;
        self.ends[usize::from(step) % MAX_STEPS] = self.earliest_end;
    }

    /// When the edge that is being made had surely started.
    #[inline]
    pub(super) fn latest_start(&self) -> Instant {
        self.making.latest_start
    }

    /// The earliest that a maximum can have begun to run.
    #[inline]
    pub(super) fn start_of(&self, maximum: &Maximum) -> Instant {
        let times = if maximum.runs_from_start { &self.starts } else { &self.ends };
        times[usize::from(maximum.from) % MAX_STEPS]
    }
}
