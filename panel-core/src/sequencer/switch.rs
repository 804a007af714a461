//! The sequencers whose state is a value, for a panel that is kept in a struct or a static.

use core::fmt;

use super::clock::sealed::Watch;
use super::estimate::{Estimate, Estimating};
use super::goal::Goal;
use super::log::Log;
use super::machine::Attempt;
use super::position::Edge;
use super::progress::{Next, Progress};
use super::sending::{Job, Sending};
use super::transition::Hardware;
use super::{Clock, Clocked, Fault, Hpd, NoClock, Target, Timebase};
use crate::schedule::{Drives, DrivesAsync};

/// A blocking sequencer that is one type in every state.
///
/// `S` is the panel's sequence, `B` the board, `D` the delay, and `T` says whether there is a
/// clock.
///
/// ```
/// use panel_core::sequencer::Target;
/// panel_macros::panel!(mod lcd = "B141EW03");
/// # struct Delay;
/// # impl embedded_hal::delay::DelayNs for Delay { fn delay_ns(&mut self, _: u32) {} }
/// # let pin = || panel_core::pin::FnPin(|_| ());
/// # let pins = lcd::Pins { vdd: pin(), video: pin(), lamp: pin() };
///
/// let mut panel = lcd::Switch::new(pins, Delay);
/// panel.set(Target::Lit).unwrap();
/// panel.set(Target::Dark).unwrap();
/// assert_eq!(panel.state(), Some(Target::Dark));
/// ```
///
/// This one takes over a panel that a bootloader has lit, and uses a clock:
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use panel_core::sequencer::{Clock, Target};
/// panel_macros::panel!(mod lcd = "B141EW03");
///
/// fn shut_down<B: lcd::Board>(board: B, delay: impl DelayNs, clock: impl Clock) -> Option<B> {
///     let mut panel = lcd::Switch::take_over(board, delay).with_clock(clock);
///     panel.delay_mut().delay_ms(500);
///     panel.set(Target::Off).ok()?;
///     Some(panel.release().0)
/// }
/// ```
pub struct Switch<S: Drives<B>, B, D, T = NoClock> {
    hardware: Hardware<B, D, T>,
    progress: Progress<S, S::Error>,
}

/// An async sequencer that is one type in every state, and can change its target in mid-sequence.
///
/// `S` is the panel's sequence, `B` the board, `D` the delay, and `T` says whether there is a
/// clock.
///
/// ```
/// use embedded_hal_async::delay::DelayNs;
/// use panel_core::sequencer::Target;
/// panel_macros::panel!(mod lcd = "B141EW03");
///
/// async fn on_lid<B: lcd::AsyncBoard>(
///     panel: &mut lcd::AsyncSwitch<B, impl DelayNs>,
///     is_open: bool,
/// ) -> Result<(), lcd::Fault<B::Error>> {
///     panel.set(if is_open { Target::Lit } else { Target::Off }).await
/// }
/// ```
pub struct AsyncSwitch<S: DrivesAsync<B>, B, D, T = NoClock> {
    hardware: Hardware<B, D, T>,
    progress: Progress<S, S::Error>,
    /// An edge whose future was dropped, and that the board may or may not have made.
    unfinished: Option<Edge>,
    /// How far that edge had come, if it is a table.
    sending: Option<Sending>,
    /// It stands in for the clock where there is none.
    estimate: Estimate,
}

impl<S: Drives<B>, B, D: embedded_hal::delay::DelayNs, T: Timebase> Switch<S, B, D, T> {
    /// Takes the panel to `target`, from wherever it is.
    ///
    /// # Errors
    ///
    /// The first fault, once the panel is powered down. The switch can then be set again.
    pub fn set(&mut self, target: Target) -> Result<(), Fault<S::Signal, S::Error>> {
        self.travel(target)
    }

    #[inline(always)]
    pub(super) fn travel(&mut self, goal: impl Goal) -> Result<(), Fault<S::Signal, S::Error>> {
        let Hardware { board, delay, time } = &mut self.hardware;
        goal.request(&mut self.progress);
        loop {
            if goal.is_passed(&self.progress) {
                return Ok(());
            }
            match self.progress.next(time) {
                Next::Rest => return self.progress.finish(),
                Next::Wait { for_us, until_us } => {
                    delay.delay_us(for_us);
                    self.progress.note_waited(until_us);
                }
                Next::Drive { edge, elapsed_us } => {
                    let result = self.progress.job(edge).run::<S, B>(board, delay, time);
                    self.progress.record(Attempt { edge, elapsed_us, result }, time);
                }
            }
        }
    }

    /// The panel's current state. It is `None` between [`Self::new`] and the first [`Self::set`],
    /// and while a signal is stuck.
    pub fn state(&self) -> Option<Target> {
        self.progress.state()
    }
}

impl<S: DrivesAsync<B>, B, D, T> AsyncSwitch<S, B, D, T>
where
    D: embedded_hal_async::delay::DelayNs,
    T: Timebase,
{
    /// Takes the panel to `target`, from wherever it is.
    ///
    /// To change the target in mid-sequence, drop the future and call this again straight away: a
    /// maximum may be running. An edge that the board was in the middle of is made again, and a
    /// table goes on from its command. The first try may have reached the panel, so a clock counts
    /// that edge's maximums from then.
    ///
    /// With a clock, a wait that was cut short goes on for what remains of it. Without one, the
    /// delay that was cut short counts for nothing towards a minimum, and in full towards a
    /// maximum. If a maximum may have run out, the fault is [`Overrun`](super::Cause::Overrun). A
    /// wait that is cut short again and again is split into ever shorter delays, so it does end.
    ///
    /// # Errors
    ///
    /// The first fault, once the panel is powered down. The switch can then be set again.
    pub fn set(
        &mut self,
        target: Target,
    ) -> impl Future<Output = Result<(), Fault<S::Signal, S::Error>>> {
        self.travel(target)
    }

    pub(super) async fn travel(
        &mut self,
        goal: impl Goal,
    ) -> Result<(), Fault<S::Signal, S::Error>> {
        let Hardware { board, delay, time } = &mut self.hardware;
        let time = &mut Estimating { time, estimate: &mut self.estimate };
        goal.request(&mut self.progress);
        loop {
            if goal.is_passed(&self.progress) && self.unfinished.is_none() {
                return Ok(());
            }
            let next = match self.unfinished {
                Some(edge) => self.progress.again(edge, time),
                None => self.progress.next(time),
            };
            match next {
                Next::Rest => {
                    let result = self.progress.finish();
                    time.estimate.note_rest(result.is_ok());
                    return result;
                }
                Next::Wait { for_us, until_us } => {
                    let part_us = time.begin_delay(for_us);
                    delay.delay_us(part_us).await;
                    time.end_delay();
                    self.progress.note_waited(until_us - for_us + part_us);
                }
                Next::Drive { edge, elapsed_us } => {
                    let is_resumed = self.unfinished.replace(edge).is_some();
                    time.estimate.begin_edge::<S>(edge, is_resumed);
                    let job = Job { progress: Some(&mut self.sending), ..self.progress.job(edge) };
                    let result = match edge.repeats_previous::<S>() {
                        true => Ok(Hpd::High),
                        false => S::__make(board, delay, time, job).await,
                    };
                    self.unfinished = None;
                    self.progress.record(Attempt { edge, elapsed_us, result }, time);
                }
            }
        }
    }

    /// The panel's current state. It is `None` between [`Self::new`] and the first [`Self::set`],
    /// after a future of `set` was dropped, and while a signal is stuck.
    pub fn state(&self) -> Option<Target> {
        self.progress.state().filter(|_| self.unfinished.is_none())
    }
}

/// Writes what both switches have. After the driver's trait come the fields that only one has.
macro_rules! shared_methods {
    ($name:ident, $drives:ident $(, $field:ident: $start:expr)*) => {
        impl<S: $drives<B>, B, D> $name<S, B, D> {
            /// Assumes nothing, as after a chip reset. Whatever its target, the first
            /// [`Self::set`] drives every signal off in order, and the off time is waited out.
            pub const fn new(board: B, delay: D) -> Self {
                Self::starting(board, delay, Progress::unknown())
            }

            /// Assumes that every signal is off, and has been off for the panel's off time.
            pub const fn cold_start(board: B, delay: D) -> Self {
                Self::starting(board, delay, Progress::cold())
            }

            /// Assumes that the panel is already lit, for example by a bootloader.
            pub const fn take_over(board: B, delay: D) -> Self {
                Self::starting(board, delay, Progress::lit())
            }

            const fn starting(board: B, delay: D, progress: Progress<S, S::Error>) -> Self {
                let hardware = Hardware { board, delay, time: NoClock };
                Self { hardware, progress $(, $field: $start)* }
            }

            /// Adds a clock. The switch then waits only what remains of each delay, and reports
            /// an overrun maximum as a fault.
            pub fn with_clock<C: Clock>(self, mut clock: C) -> $name<S, B, D, Clocked<C>> {
                let Hardware { board, delay, .. } = self.hardware;
                let time = Clocked { log: Log::starting_at(clock.now()), clock };
                let hardware = Hardware { board, delay, time };
                $name { hardware, progress: self.progress $(, $field: self.$field)* }
            }
        }

        impl<S: $drives<B>, B, D, T> $name<S, B, D, T> {
            /// The board, for what the sequence does not cover: brightness, AUX, frame buffers.
            /// Do not switch a signal through it: the sequencer would not know of that.
            pub fn board_mut(&mut self) -> &mut B {
                &mut self.hardware.board
            }

            /// The delay, for waits of your own.
            pub fn delay_mut(&mut self) -> &mut D {
                &mut self.hardware.delay
            }

            /// Hands the board and the delay back, with the signals as they are.
            pub fn release(self) -> (B, D) {
                (self.hardware.board, self.hardware.delay)
            }
        }

        impl<S: $drives<B>, B, D, T> fmt::Debug for $name<S, B, D, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.progress.debug(stringify!($name), f)
            }
        }
    };
}

shared_methods!(Switch, Drives);
shared_methods!(AsyncSwitch, DrivesAsync, unfinished: None, sending: None, estimate: Estimate::NEW);
