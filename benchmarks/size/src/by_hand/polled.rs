//! The polled sequencer, by hand: any target at any moment, with the maximums watched.

use super::{Fault, LIT, Pins, drive, owed_us};

/// The panel, and where it is.
pub struct Panel {
    pins: Pins,
    depth: u8,
    goal: u8,
    went_on: bool,
    latest_us: Option<u32>,
    is_draining: bool,
    is_stuck: bool,
    fault: Option<Fault>,
}

impl Panel {
    /// Starts from an unknown past.
    pub const fn new(pins: Pins) -> Self {
        Self {
            pins,
            depth: LIT,
            goal: 0,
            went_on: true,
            latest_us: None,
            is_draining: true,
            is_stuck: false,
            fault: None,
        }
    }

    /// Sets the number of signals to have on.
    pub fn request(&mut self, goal: u8) {
        self.goal = goal;
        if self.is_stuck {
            (self.depth, self.went_on) = (LIT, true);
            (self.is_stuck, self.is_draining) = (false, true);
        }
    }

    /// Whether the panel rests lit.
    pub fn is_lit(&self) -> bool {
        self.depth == LIT && self.goal == LIT && !self.is_draining && self.fault.is_none()
    }

    /// Does what is due, and returns when to poll next.
    pub fn poll(&mut self, now_us: u32) -> Result<Option<u32>, Fault> {
        loop {
            let elapsed_us = now_us.wrapping_sub(*self.latest_us.get_or_insert(now_us));
            // T2 and T5 lie on both sides of depth 1, and T9 and T10 of depth 4.
            let limit_us = match (self.depth, self.went_on) {
                (1, true) => 50_500,
                (1, false) => 50_000,
                (4, _) => 180_000,
                _ => u32::MAX,
            };
            if elapsed_us > limit_us {
                let step = self.depth - u8::from(!self.went_on);
                self.fault.get_or_insert(Fault { step, going_on: self.went_on, stuck: false });
            }
            let goal = if self.is_draining || self.fault.is_some() { 0 } else { self.goal };
            let must_go_on_down = !self.went_on && limit_us != u32::MAX;
            if self.depth == goal {
                let Some(fault) = self.fault.take() else { return Ok(None) };
                (self.goal, self.is_stuck) = (0, fault.stuck);
                return Err(fault);
            }
            let going_on = self.depth < goal && !must_go_on_down;
            let step = self.depth - u8::from(!going_on);
            let owed_us = owed_us(step, going_on, self.went_on);
            if elapsed_us < owed_us {
                return Ok(Some(now_us.wrapping_add(owed_us - elapsed_us)));
            }
            if drive(&mut self.pins, step, going_on).is_err() {
                let first = self.fault.get_or_insert(Fault { step, going_on, stuck: false });
                first.stuck |= !going_on && drive(&mut self.pins, step, false).is_err();
            }
            self.depth = step + u8::from(going_on);
            self.went_on = going_on;
            self.latest_us = Some(now_us);
            self.is_draining &= self.depth > 0;
        }
    }
}
