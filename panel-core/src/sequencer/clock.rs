//! Knowing how long ago an edge was.

use core::borrow::BorrowMut;

use crate::schedule::MAX_STEPS;

/// A reading of a microsecond counter that wraps at 2³², about every 71 minutes.
///
/// Instants have no order, because of the wrap. Compare them with [`Instant::has_reached`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instant(u32);

impl Instant {
    /// From a count of microseconds. Of a wider counter, pass the low 32 bits.
    pub const fn from_micros(micros: u32) -> Self {
        Self(micros)
    }

    /// The counter's value.
    pub const fn as_micros(self) -> u32 {
        self.0
    }

    /// The time since `earlier`, across the wrap.
    pub const fn micros_since(self, earlier: Self) -> u32 {
        self.0.wrapping_sub(earlier.0)
    }

    /// Whether this is at or after `deadline`, given that the two are under 35 minutes apart.
    pub const fn has_reached(self, deadline: Self) -> bool {
        self.micros_since(deadline) <= u32::MAX / 2
    }
}

/// A source of the time. Any `FnMut() -> Instant` is one.
///
/// An edge is taken to happen when the board's method returns.
pub trait Clock {
    /// How far a reading can lag the true time: 1,000 for a millisecond tick. Waits are that much
    /// longer, so that a coarse clock cannot cut one short.
    const TICK_US: u32 = 0;

    /// The time. It never goes back, except by wrapping.
    fn now(&mut self) -> Instant;
}

impl<F: FnMut() -> Instant> Clock for F {
    fn now(&mut self) -> Instant {
        self()
    }
}

/// [`NoClock`] or [`Clocked`]. Sealed.
pub trait Timebase: sealed::Watch {}

impl<T: sealed::Watch> Timebase for T {}

/// Without a clock a sequencer serves every wait in full, and cannot see an overrun.
#[derive(Clone, Copy, Debug)]
pub struct NoClock;

/// With a clock a sequencer waits only what remains, and watches every maximum.
#[derive(Debug)]
pub struct Clocked<C, L = sealed::Log> {
    pub(super) clock: C,
    pub(super) log: L,
}

pub(super) mod sealed {
    use super::{Instant, MAX_STEPS};

    /// When each signal last changed.
    #[derive(Debug)]
    pub struct Log {
        pub(super) latest: Instant,
        pub(super) steps: [Instant; MAX_STEPS],
    }

    impl Log {
        /// Nothing is known of the edges so far, so they count as just made.
        pub(crate) const fn starting_at(now: Instant) -> Self {
            Self { latest: now, steps: [now; MAX_STEPS] }
        }
    }

    pub trait Watch {
        /// Whether [`Self::since_step`] means anything. A constant, so that code can drop out.
        const RUNS: bool;
        const TICK_US: u32;

        fn stamp(&mut self, step: u8);
        fn since_latest(&mut self) -> u32;
        fn since_step(&mut self, step: u8) -> u32;
    }
}

impl sealed::Watch for NoClock {
    const RUNS: bool = false;
    const TICK_US: u32 = 0;

    #[inline]
    fn stamp(&mut self, _step: u8) {}

    #[inline]
    fn since_latest(&mut self) -> u32 {
        0
    }

    #[inline]
    fn since_step(&mut self, _step: u8) -> u32 {
        0
    }
}

// After a rest longer than the counter's period these read too low, which only adds a wait.
impl<C: Clock, L: BorrowMut<sealed::Log>> sealed::Watch for Clocked<C, L> {
    const RUNS: bool = true;
    const TICK_US: u32 = C::TICK_US;

    fn stamp(&mut self, step: u8) {
        let log = self.log.borrow_mut();
        log.latest = self.clock.now();
        log.steps[usize::from(step) % MAX_STEPS] = log.latest;
    }

    fn since_latest(&mut self) -> u32 {
        self.clock.now().micros_since(self.log.borrow().latest)
    }

    fn since_step(&mut self, step: u8) -> u32 {
        self.clock.now().micros_since(self.log.borrow().steps[usize::from(step) % MAX_STEPS])
    }
}
