//! What a sequencer reported in one run, against what its log shows to have happened.

use panel_core::sequencer::{Cause, Fault};

use crate::bench::{Bench, Event};
use crate::checker::{Demands, Overrun};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Overrun,
    HpdTimeout,
    FailedWrite,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Reported {
    at_us: u64,
    kind: Kind,
    overran: bool,
}

#[derive(Debug, Default, PartialEq)]
pub struct History {
    faults: Vec<Reported>,
    /// When the chip was reset.
    resets_us: Vec<u64>,
    /// The sequencer's clock cannot show an overrun that is shorter.
    tick_us: u64,
}

impl History {
    /// For a sequencer whose clock counts whole milliseconds.
    pub fn coarse() -> Self {
        Self { tick_us: 1000, ..Self::default() }
    }

    /// Notes the fault, if `result` is one. Returns whether it is none.
    pub fn note<S, E>(&mut self, bench: &Bench, result: Result<(), Fault<S, E>>) -> bool {
        let Err(fault) = result else { return true };
        let kind = match fault.cause {
            Cause::Overrun { .. } => Kind::Overrun,
            Cause::HpdTimeout => Kind::HpdTimeout,
            _ => Kind::FailedWrite,
        };
        assert!(!bench.is_on("vdd"), "{kind:?} leaves the power on: {}", bench.timeline());
        self.faults.push(Reported { at_us: bench.now_us.get(), kind, overran: fault.overran });
        false
    }

    pub fn note_reset(&mut self, bench: &Bench) {
        self.resets_us.push(bench.now_us.get());
    }

    pub fn has_faults(&self) -> bool {
        !self.faults.is_empty()
    }

    /// Fails unless every minimum holds, every overrun was reported as one, and every fault has a
    /// cause. An overrun has one only if the run `may_be_late`.
    #[track_caller]
    pub fn judge(&self, demands: &impl Demands, bench: &Bench, may_be_late: bool) {
        let (log, timeline) = (bench.log.borrow(), bench.timeline());
        assert_eq!(demands.broken_minimum(&log), None, "{timeline}");
        for overrun in demands.overruns(&log, bench.now_us.get()) {
            let is_explained = overrun.end_us - overrun.deadline_us < self.tick_us
                || (demands.has_tables() && self.is_after_reset(overrun, &log))
                || self.explains(overrun, &log, &bench.failures_us.borrow());
            assert!(is_explained, "{overrun:?} is not among {self:?}: {timeline}");
        }
        for fault in &self.faults {
            let has_cause = match fault.kind {
                Kind::Overrun => may_be_late,
                Kind::HpdTimeout => bench.hpd_was_late.get(),
                Kind::FailedWrite => !bench.failures_us.borrow().is_empty(),
            };
            assert!(has_cause, "nothing has caused {fault:?}: {timeline}");
        }
    }

    /// Whether the window is of the power-down after a reset. That sends no commands, and waits for
    /// the longest table of any second source.
    fn is_after_reset(&self, overrun: Overrun, log: &[Event]) -> bool {
        let is_earlier = |event: &&Event| event.on && event.at_us < overrun.start_us;
        let last_on_us = log.iter().rfind(is_earlier).map_or(0, |event| event.at_us);
        self.resets_us.iter().any(|reset_us| (last_on_us..=overrun.start_us).contains(reset_us))
    }

    fn explains(&self, overrun: Overrun, log: &[Event], failures_us: &[u64]) -> bool {
        let Overrun { start_us, deadline_us, end_us } = overrun;
        // A sequencer that has noticed does not go on, though a bridge's start of video is
        // finished.
        let finishes_video = log.iter().any(|event| event.signal == "stream");
        let is_finished =
            |event: &Event| event.is_command() || (finishes_video && event.signal == "video");
        let is_going_on = |event: &&Event| event.on && event.at_us > end_us && !is_finished(event);
        let goes_on_us = log.iter().find(is_going_on).map_or(u64::MAX, |event| event.at_us);
        // A reset loses the windows that are running, and a fault that is yet to be returned.
        if self.resets_us.iter().any(|reset_us| (start_us..=goes_on_us).contains(reset_us)) {
            return true;
        }
        let index = self.faults.partition_point(|fault| fault.at_us < start_us);
        let Some(fault) = self.faults.get(index).filter(|it| it.at_us <= goes_on_us) else {
            return false;
        };
        // Only the first fault is returned. The power-down that follows it keeps the minimums
        // first.
        let previous_us = index.checked_sub(1).map_or(0, |index| self.faults[index].at_us);
        // Which second source is fitted, and so which limit applies, is known only from a table on.
        let is_known = |event: &Event| event.is_command() && event.at_us <= deadline_us;
        let is_unknown = log.iter().any(Event::is_command) && !log.iter().any(is_known);
        let noticed_us = if is_unknown { end_us } else { deadline_us + self.tick_us };
        match fault.kind {
            Kind::Overrun | Kind::HpdTimeout => true,
            Kind::FailedWrite if fault.overran => true,
            Kind::FailedWrite => {
                failures_us.iter().any(|us| (previous_us..=noticed_us).contains(us))
            }
        }
    }
}
