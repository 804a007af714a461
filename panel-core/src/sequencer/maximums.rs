//! What the maximums mean at each depth: how soon the next edge must come, and where a transition
//! must not stop or turn round. It is worked out at compile time, so firmware only looks it up.

use core::marker::PhantomData;

use super::Level;
use super::unrolled::unrolled;
use crate::schedule::{MAX_STEPS, Schedule, Sequence};

pub(super) struct Maximums<S>(PhantomData<S>);

impl<S: Sequence> Maximums<S> {
    /// Whether a maximum needs more than the time since the latest edge. Only then is more kept.
    pub(super) const NEEDS_HISTORY: bool = needs_history(&S::SCHEDULE);
    const NEXT_LIMITS: [NextLimits; MAX_STEPS] = next_limits(&S::SCHEDULE);
    const GOES_ON_UP: u32 = goes_on_up(&S::SCHEDULE);
    const SAFE_PEAKS: [u8; MAX_STEPS] = safe_peaks(&S::SCHEDULE);

    /// The most time from the edge that led to `depth` to the next one in its direction.
    #[inline(always)]
    pub(super) fn next_limit_us(depth: u8, level: Level) -> u32 {
        unrolled!(for index in S {
            let NextLimits { off_us, on_us } = Self::NEXT_LIMITS[usize::from(index)];
            if depth == index {
                return if level == Level::On { on_us } else { off_us };
            }
        });
        u32::MAX
    }

    /// Whether a transition that has come to `depth` by an edge to `level` has to take the next
    /// step too. `peak` is where it last turned down.
    #[inline(always)]
    pub(super) fn must_go_on(depth: u8, level: Level, peak: u8) -> bool {
        if level == Level::On {
            return Self::GOES_ON_UP.wrapping_shr(depth.into()) & 1 == 1;
        }
        unrolled!(for index in S {
            let safe_peak = Self::SAFE_PEAKS[usize::from(index)];
            if depth == index {
                // The peak of a transition that has come down is above it.
                return safe_peak <= index || peak > safe_peak;
            }
        });
        false
    }
}

/// The maximums between the two edges on either side of one depth.
#[derive(Clone, Copy)]
struct NextLimits {
    off_us: u32,
    on_us: u32,
}

const fn needs_history(schedule: &Schedule) -> bool {
    let mut index = 0;
    while index < schedule.maximums.len() {
        if !schedule.is_simple(&schedule.maximums[index]) {
            return true;
        }
        index += 1;
    }
    false
}

const fn next_limits(schedule: &Schedule) -> [NextLimits; MAX_STEPS] {
    let mut limits = [NextLimits { off_us: u32::MAX, on_us: u32::MAX }; MAX_STEPS];
    let mut index = 0;
    while index < schedule.maximums.len() {
        let maximum = schedule.maximums[index];
        let limit_us = match maximum.level {
            Level::On => &mut limits[maximum.to as usize].on_us,
            Level::Off => &mut limits[maximum.from as usize].off_us,
        };
        if schedule.is_simple(&maximum) && maximum.limit_us < *limit_us {
            *limit_us = maximum.limit_us;
        }
        index += 1;
    }
    limits
}

/// A bit for each depth. Turning down ends an on window unharmed only if the very next edge takes
/// back the one that started it, and comes no later than going on would.
const fn goes_on_up(schedule: &Schedule) -> u32 {
    let mut depths = 0;
    let mut index = 0;
    while index < schedule.maximums.len() {
        let maximum = schedule.maximums[index];
        let mut depth = maximum.from as usize + 1;
        while matches!(maximum.level, Level::On) && depth <= maximum.to as usize {
            let takes_back = depth == maximum.from as usize + 1
                && schedule.is_junction(maximum.from)
                && schedule.is_junction(maximum.from + 1);
            let turn_us = schedule.steps[depth - 1].off.turn_us;
            if !takes_back || turn_us > schedule.steps[depth].on.onward_us {
                depths |= 1 << depth;
            }
            depth += 1;
        }
        index += 1;
    }
    depths
}

/// For each depth, the highest peak from which a transition that has come down may turn there.
const fn safe_peaks(schedule: &Schedule) -> [u8; MAX_STEPS] {
    let mut safe_peaks = [u8::MAX; MAX_STEPS];
    let mut depth = 0;
    while depth < schedule.lit_depth() {
        // Stopping a bridge's video may reset the chip, so it is always prepared again.
        let needs_bridge =
            matches!(*schedule.busy_steps, [prepare, video] if prepare < depth && depth <= video);
        if !schedule.is_junction(depth) || needs_bridge {
            safe_peaks[depth as usize] = 0;
        }
        depth += 1;
    }
    let mut index = 0;
    while index < schedule.maximums.len() {
        let maximum = schedule.maximums[index];
        let safe_peak = match maximum.level {
            // Going back up would end a window whose first edge is long past.
            Level::On => 0,
            // The window runs only if the transition has made its first edge.
            Level::Off => maximum.from,
        };
        let mut depth = 0;
        while depth < MAX_STEPS {
            if maximum.spans(depth as u8) && safe_peak < safe_peaks[depth] {
                safe_peaks[depth] = safe_peak;
            }
            depth += 1;
        }
        index += 1;
    }
    safe_peaks
}
