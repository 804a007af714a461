//! What an async switch knows of the time when it has no clock, and its future can be dropped.
//!
//! Nobody can tell how much of a dropped delay has passed. So the estimate counts each delay in
//! full as it begins, which is the most that can have passed. Maximums are watched against that.
//! Minimums count only the delays that have ended.

use super::clock::sealed::Watch;
use super::log::Log;
use super::position::Edge;
use super::{Instant, Level};
use crate::bridge_common::DelayLength;
use crate::schedule::Sequence;

pub(super) struct Estimate {
    /// The latest that it can be.
    now: Instant,
    log: Log,
    /// A longer wait is served in parts, so that some of them end between two drops.
    longest_delay_us: u32,
    /// The delay that has begun and not ended.
    running_us: Option<u32>,
    /// The latest delay that was dropped, since the panel last reached its target.
    dropped_us: Option<u32>,
    /// Whether a delay has ended since that one.
    has_progressed: bool,
    /// The same as the bridge's driver has.
    bridge: DelayLength,
}

impl Estimate {
    pub(super) const NEW: Self = Self {
        now: Instant::from_micros(0),
        log: Log::starting_at(Instant::from_micros(0)),
        longest_delay_us: u32::MAX,
        running_us: None,
        dropped_us: None,
        has_progressed: true,
        bridge: DelayLength::NEW,
    };

    fn begin_delay(&mut self, us: u32) -> u32 {
        if let Some(dropped_us) = self.running_us {
            self.dropped_us = Some(dropped_us);
            if !self.has_progressed {
                self.shorten_delays();
            }
            self.has_progressed = false;
        }
        let us = us.min(self.longest_delay_us);
        self.running_us = Some(us);
        self.now = self.now.after_micros(us);
        us
    }

    fn shorten_delays(&mut self) {
        if let Some(dropped_us) = self.dropped_us {
            self.longest_delay_us = dropped_us.min(self.longest_delay_us).div_ceil(2);
        }
    }

    /// Counts the time that a bridge's driver spends in `edge`, if it is one of its steps.
    pub(super) fn begin_edge<S: Sequence>(&mut self, edge: Edge, is_resumed: bool) {
        let ms = match *S::SCHEDULE.busy_steps {
            [prepare, _] if edge.step == prepare => S::BRIDGE_TIMES.prepare_ms,
            [_, video] if edge.step == video => S::BRIDGE_TIMES.start_ms,
            _ => return,
        };
        if edge.level == Level::Off {
            return;
        }
        // The driver resumes, and repeats only the delay that was dropped.
        let ms = if is_resumed { self.bridge.longest_ms(S::BRIDGE_TIMES) } else { ms };
        self.now = self.now.after_micros(ms * 1000);
        self.bridge.begin_run(is_resumed);
    }

    /// Notes the end of a transition. After a fault, shorter delays leave less doubt in the next
    /// try.
    pub(super) fn note_rest(&mut self, is_at_target: bool) {
        if is_at_target {
            (self.longest_delay_us, self.dropped_us) = (u32::MAX, None);
        }
        self.shorten_delays();
    }
}

/// The switch's clock if it has one, and otherwise its estimate.
pub(super) struct Estimating<'a, T> {
    pub(super) time: &'a mut T,
    pub(super) estimate: &'a mut Estimate,
}

impl<T: Watch> Watch for Estimating<'_, T> {
    const RUNS: bool = true;
    // The estimate may be ahead by any amount, so it never shortens a wait.
    const TICK_US: u32 = if T::RUNS { T::TICK_US } else { u32::MAX };
    const IS_MEASURED: bool = T::IS_MEASURED;

    fn read(&mut self) -> Instant {
        if T::RUNS { self.time.read() } else { self.estimate.now }
    }

    fn log(&mut self) -> Option<&mut Log> {
        if T::RUNS { self.time.log() } else { Some(&mut self.estimate.log) }
    }

    fn begin_delay(&mut self, us: u32) -> u32 {
        if T::RUNS { us } else { self.estimate.begin_delay(us) }
    }

    fn end_delay(&mut self) {
        (self.estimate.running_us, self.estimate.has_progressed) = (None, true);
    }
}
