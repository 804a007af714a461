//! The sequencers whose state is in their type.

use core::fmt;
use core::marker::PhantomData;

use super::log::Log;
use super::position::Position;
use super::transition::{Arrival, Hardware, RestState};
use super::{Clock, Clocked, Failure, NoClock, Target, Timebase, map_result};
use crate::schedule::{Drives, DrivesAsync, HasAux, HasDark};

/// State: every signal is off.
#[derive(Debug)]
pub enum Off {}

/// State, on eDP: the panel has power and answers on AUX. The main link is off.
#[derive(Debug)]
pub enum Aux {}

/// State: video runs and the backlight is off.
#[derive(Debug)]
pub enum Dark {}

/// State: every signal is on.
#[derive(Debug)]
pub enum Lit {}

/// Writes the typed sequencer once for blocking and once for async code.
macro_rules! sequencer {
    (
        $(#[$doc:meta])*
        $name:ident, $drives:ident, $transition:ident, $then:path, $delay:path $(, $async:ident)?
    ) => {
        $(#[$doc])*
        ///
        /// `S` is the panel's sequence, `B` the board, `D` the delay, and `T` says whether there
        /// is a clock. A method that fails has powered the panel down, and hands the sequencer
        /// back in its [`Failure`].
        #[must_use = "dropping a sequencer leaves the signals as they are, and drops the board"]
        pub struct $name<S, State, B, D, T = NoClock> {
            hardware: Hardware<B, D, T>,
            rest: RestState,
            marker: PhantomData<fn() -> (S, State)>,
        }

        impl<S, State, B, D, T> $name<S, State, B, D, T> {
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

            fn from_parts(hardware: Hardware<B, D, T>, rest: RestState) -> Self {
                Self { hardware, rest, marker: PhantomData }
            }
        }

        /// Leaves the board out, since few HALs' pins are `Debug`.
        impl<S, State, B, D, T> fmt::Debug for $name<S, State, B, D, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("steps_on", &self.rest.position.depth)
                    .field("stuck", &self.rest.is_stuck)
                    .finish_non_exhaustive()
            }
        }

        impl<S, State, B, D> $name<S, State, B, D> {
            /// Adds a clock. The sequencer then waits only what remains of each delay, and reports
            /// an overrun maximum as a fault.
            pub fn with_clock<C: Clock>(self, mut clock: C) -> $name<S, State, B, D, Clocked<C>> {
                let Hardware { board, delay, .. } = self.hardware;
                let time = Clocked { log: Log::starting_at(clock.now()), clock };
                $name::from_parts(Hardware { board, delay, time }, self.rest)
            }

            fn starting(board: B, delay: D, position: Position) -> Self {
                let hardware = Hardware { board, delay, time: NoClock };
                Self::from_parts(hardware, RestState::at(position))
            }
        }

        impl<S: $drives<B>, B, D: $delay> $name<S, Off, B, D> {
            /// Assumes nothing, as after a reset of the chip. It drives every signal off in order.
            /// The first power-on then waits out the off time. No command is sent.
            #[inline]
            pub fn new(board: B, delay: D)
                -> returns!($($async)?; Result<Self, Failure<Self, S::Signal, S::Error>>)
            {
                let mut unknown = Self::starting(board, delay, Position::lit::<S>());
                unknown.rest.is_unknown =
                    const { S::SCHEDULE.has_tables() || S::SCHEDULE.restart_us > 0 };
                unknown.go(S::SCHEDULE.lit_depth(), 0)
            }

            /// Assumes that every signal is off, and has been off for the panel's off time.
            pub fn cold_start(board: B, delay: D) -> Self {
                Self::starting(board, delay, Position::COLD)
            }
        }

        impl<S: $drives<B>, B, D: $delay> $name<S, Lit, B, D> {
            /// Assumes that the panel is already lit, for example by a bootloader. Touches no
            /// signal.
            pub fn take_over(board: B, delay: D) -> Self {
                Self::starting(board, delay, Position::lit::<S>())
            }
        }

        impl<S: $drives<B>, State, B, D: $delay, T: Timebase> $name<S, State, B, D, T> {
            /// Walks between two depths. The first is the state's, stated again as a constant.
            #[inline(always)]
            fn go<New>(self, from: u8, goal: u8) -> returns!($($async)?; outcome!($name, New)) {
                let rest = RestState { position: self.rest.position.at::<S>(from), ..self.rest };
                $then(self.hardware.$transition::<S>(rest, goal), |arrival| {
                    let Arrival { hardware, position, fault } = arrival;
                    let Some(fault) = fault else {
                        return Ok($name::from_parts(hardware, RestState::at(position)));
                    };
                    let rest = RestState { is_stuck: fault.stuck, ..RestState::at(position) };
                    Err(Failure { fault, sequencer: $name::from_parts(hardware, rest) })
                })
            }
        }

        transitions! { $name, $drives, $delay, [$($async)?]:
            /// Switches on power and video. The backlight stays off, so there is time to draw.
            Off, power_on -> Dark where HasDark;
            /// Switches on power, video and the backlight.
            Off, power_on_lit -> Lit;
            /// Switches on power and waits for HPD, to read the EDID or the DPCD.
            Off, power_on_aux -> Aux where HasAux;
            /// Trains the link and starts video.
            Aux, video_on -> Dark where HasDark;
            /// Trains the link, starts video and switches the backlight on.
            Aux, video_on_lit -> Lit;
            /// Switches power off.
            Aux, power_off -> Off;
            /// Switches the backlight on.
            Dark, backlight_on -> Lit;
            /// Switches off video and power.
            Dark, power_off -> Off;
            /// Switches the backlight off. Video keeps running.
            Lit, backlight_off -> Dark where HasDark;
            /// Switches off the backlight, video and power.
            Lit, power_off -> Off;
        }
    };
}

/// `$output`, or with `async` a future of it.
macro_rules! returns {
    (; $output:ty) => { $output };
    (async; $output:ty) => { impl Future<Output = $output> };
}

macro_rules! outcome {
    ($name:ident, $state:ident) => {
        Result<$name<S, $state, B, D, T>, Failure<$name<S, Off, B, D, T>, S::Signal, S::Error>>
    };
}

macro_rules! transitions {
    ($name:ident, $drives:ident, $delay:path, $async:tt: $(
        $(#[$doc:meta])* $from:ident, $method:ident -> $to:ident $(where $rest:ident)?;
    )*) => {$(
        transitions!(@one $name, $drives, $delay, $async, [$(#[$doc])*]
            $from, $method, $to, [$($rest)?]);
    )*};
    (@one $name:ident, $drives:ident, $delay:path, [$($async:tt)?], [$($doc:tt)*]
        $from:ident, $method:ident, $to:ident, [$($rest:ident)?]
    ) => {
        impl<S: $drives<B>, B, D: $delay, T: Timebase> $name<S, $from, B, D, T> {
            $($doc)*
            #[inline]
            pub fn $method(self) -> returns!($($async)?; outcome!($name, $to))
            $(where S: $rest)?
            {
                self.go(Target::$from.depth::<S>(), Target::$to.depth::<S>())
            }
        }
    };
}

sequencer! {
    /// A sequencer that waits in `embedded-hal`'s `DelayNs`.
    ///
    /// ```
    /// panel_macros::panel!(mod lcd = "B141EW03");
    /// # struct Delay;
    /// # impl embedded_hal::delay::DelayNs for Delay { fn delay_ns(&mut self, _: u32) {} }
    /// # fn main() -> Result<(), lcd::Fault> {
    /// # let pin = || panel_core::pin::FnPin(|_| ());
    /// # let pins = lcd::Pins { vdd: pin(), video: pin(), lamp: pin() };
    ///
    /// let off = lcd::Sequencer::new(pins, Delay)?;
    /// let dark = off.power_on()?;
    /// // Draw the first frame here.
    /// let lit = dark.backlight_on()?;
    /// let off = lit.power_off()?;
    /// let (_pins, _delay) = off.release();
    /// # Ok(()) }
    /// ```
    ///
    /// An eDP panel can stop with only its supply on, so that its EDID can be read:
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use panel_core::sequencer::Clock;
    /// panel_macros::panel!(mod lcd = "B140XTN03.3");
    ///
    /// fn start<B: lcd::Board>(
    ///     board: B,
    ///     delay: impl DelayNs,
    ///     clock: impl Clock,
    ///     read_edid: impl Fn(&mut B),
    /// ) -> Result<(), lcd::Fault<B::Error>> {
    ///     let off = lcd::Sequencer::cold_start(board, delay).with_clock(clock);
    ///     let mut aux = off.power_on_aux()?;
    ///     read_edid(aux.board_mut());
    ///     let _lit = aux.video_on_lit()?;
    ///     Ok(())
    /// }
    /// ```
    ///
    /// This one takes over a panel that a bootloader has lit, and blinks its backlight:
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// panel_macros::panel!(mod lcd = "B141EW03");
    ///
    /// fn blink<B: lcd::Board>(board: B, delay: impl DelayNs) -> Result<(), lcd::Fault<B::Error>> {
    ///     let mut dark = lcd::Sequencer::take_over(board, delay).backlight_off()?;
    ///     dark.delay_mut().delay_ms(500);
    ///     let _lit = dark.backlight_on()?;
    ///     Ok(())
    /// }
    /// ```
    Blocking, Drives, travel, map_result::now, embedded_hal::delay::DelayNs
}

sequencer! {
    /// A sequencer that waits in `embedded-hal-async`'s `DelayNs`.
    ///
    /// Each future owns the sequencer. Dropping one stops the sequence where it is, perhaps with
    /// a maximum running, so lend the board with [`Lent`](super::Lent) and call [`Async::new`]
    /// straight after. An [`AsyncSwitch`](super::AsyncSwitch) goes on from where it was stopped.
    ///
    /// ```
    /// use embedded_hal_async::delay::DelayNs;
    /// panel_macros::panel!(mod lcd = "B141EW03");
    ///
    /// async fn blink<B: lcd::AsyncBoard>(
    ///     board: B,
    ///     delay: impl DelayNs,
    /// ) -> Result<(), lcd::Fault<B::Error>> {
    ///     let off = lcd::AsyncSequencer::new(board, delay).await?;
    ///     let lit = off.power_on_lit().await?;
    ///     let _off = lit.power_off().await?;
    ///     Ok(())
    /// }
    /// ```
    Async, DrivesAsync, travel_async, map_result::later, embedded_hal_async::delay::DelayNs, async
}
