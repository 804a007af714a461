//! Knowing how long ago an edge was.

use core::borrow::BorrowMut;

use super::log::Log;

/// A reading of a microsecond counter that wraps at 2³², about every 71 minutes.
///
/// Instants have no order, because of the wrap. Compare them with [`Instant::has_reached`].
///
/// ```
/// use panel_core::sequencer::Instant;
///
/// let (now, deadline) = (Instant::from_micros(u32::MAX - 9), Instant::from_micros(90));
/// assert_eq!(now.micros_until(deadline), 100);
/// assert!(!now.has_reached(deadline));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

    /// The time from this to `deadline`, or 0 if that has passed: how long to sleep. The two must
    /// be under 35 minutes apart.
    pub const fn micros_until(self, deadline: Self) -> u32 {
        if self.has_reached(deadline) { 0 } else { deadline.micros_since(self) }
    }

    pub(super) const fn after_micros(self, micros: u32) -> Self {
        Self(self.0.wrapping_add(micros))
    }

    /// The time since `earlier`, across the wrap. If that is in fact later, the result is about
    /// 71 minutes: for a deadline, use [`Self::micros_until`].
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
/// An edge is assumed to happen when the board's method returns. If the method fails, or its future
/// is dropped, the edge's maximums run from when it was first called.
///
/// ```
/// use panel_core::sequencer::{Clock, Instant};
/// panel_macros::panel!(mod lcd = "B141EW03");
/// # struct Delay;
/// # impl embedded_hal::delay::DelayNs for Delay { fn delay_ns(&mut self, _: u32) {} }
/// # let pin = || panel_core::pin::FnPin(|_| ());
/// # let pins = lcd::Pins { vdd: pin(), video: pin(), lamp: pin() };
/// # fn milliseconds() -> u32 { 0 }
///
/// struct SysTick;
///
/// impl Clock for SysTick {
///     const TICK_US: u32 = 1000;
///
///     fn now(&mut self) -> Instant {
///         Instant::from_micros(milliseconds().wrapping_mul(1000))
///     }
/// }
///
/// let panel = lcd::Switch::new(pins, Delay).with_clock(SysTick);
/// ```
pub trait Clock {
    /// How far a reading can lag the true time: 1,000 for a millisecond tick. Waits are that much
    /// longer, so that a coarse clock cannot cut one short.
    const TICK_US: u32 = 0;

    /// Whether every reading is the same, as in `Polled::poll`. Not public API.
    #[doc(hidden)]
    const __STANDS_STILL: bool = false;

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

/// Without a clock, a sequencer waits each time in full, and cannot tell if a wait took too long.
#[derive(Clone, Copy, Debug)]
pub struct NoClock;

/// With a clock, a sequencer waits only for what remains of each delay, and checks every maximum.
#[derive(Debug)]
pub struct Clocked<C, L = Log> {
    pub(super) clock: C,
    pub(super) log: L,
}

pub(super) mod sealed {
    use super::{Instant, Log};

    /// After a rest longer than the counter's period, the times since an edge read too low. That
    /// only adds a wait.
    pub trait Watch {
        /// Whether there is a log. A constant, so that code can drop out.
        const RUNS: bool;
        const TICK_US: u32;
        /// Whether the time is read from a clock, and so shows what the board's methods take.
        const IS_MEASURED: bool = false;
        /// Whether the time stays the same while an edge is made.
        const STANDS_STILL: bool = false;

        fn read(&mut self) -> Instant;
        fn log(&mut self) -> Option<&mut Log>;

        /// Notes the start of a delay that may be dropped. Returns how much of `us` to wait now.
        #[inline]
        fn begin_delay(&mut self, us: u32) -> u32 {
            us
        }

        /// Notes that the delay has run to its end.
        #[inline]
        fn end_delay(&mut self) {}

        /// Gives `note` the log, if there is one, and the present time.
        #[inline]
        fn note(&mut self, note: impl FnOnce(&mut Log, Instant)) {
            let now = self.read();
            if let Some(log) = self.log() {
                note(log, now);
            }
        }

        #[inline]
        fn since_latest(&mut self) -> u32 {
            let now = self.read();
            self.log().map_or(0, |log| now.micros_since(log.latest))
        }
    }
}

impl sealed::Watch for NoClock {
    const RUNS: bool = false;
    const TICK_US: u32 = 0;

    #[inline]
    fn read(&mut self) -> Instant {
        Instant(0)
    }

    #[inline]
    fn log(&mut self) -> Option<&mut Log> {
        None
    }
}

impl<C: Clock, L: BorrowMut<Log>> sealed::Watch for Clocked<C, L> {
    const RUNS: bool = true;
    const TICK_US: u32 = C::TICK_US;
    const IS_MEASURED: bool = true;
    const STANDS_STILL: bool = C::__STANDS_STILL;

    fn read(&mut self) -> Instant {
        self.clock.now()
    }

    fn log(&mut self) -> Option<&mut Log> {
        Some(self.log.borrow_mut())
    }
}

#[cfg(test)]
mod tests {
    use super::Instant;

    #[test]
    fn the_time_until_a_deadline_stops_at_zero_and_crosses_the_wrap() {
        let until =
            |now, deadline| Instant::from_micros(now).micros_until(Instant::from_micros(deadline));
        assert_eq!([until(100, 350), until(350, 350), until(351, 350)], [250, 0, 0]);
        assert_eq!([until(u32::MAX - 9, 5), until(5, u32::MAX - 9)], [15, 0]);
    }
}
