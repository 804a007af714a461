//! The sequencers whose state is in their type.

use core::marker::PhantomData;

use super::clock::sealed::Log;
use super::machine::Position;
use super::walk::Hardware;
use super::{Clock, Clocked, Failure, NoClock, Target, Timebase};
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
        $name:ident, $drives:ident, $walk:ident, $delay:path $(, $async:ident, $await:ident)?
    ) => {
        $(#[$doc])*
        ///
        /// `S` is the panel's sequence, `B` the board, `D` the delay, and `T` says whether there
        /// is a clock. A method that fails has powered the panel down, and hands the sequencer
        /// back in its [`Failure`].
        #[must_use = "dropping a sequencer leaves the signals as they are, and drops the board"]
        pub struct $name<S, State, B, D, T = NoClock> {
            hardware: Hardware<B, D, T>,
            position: Position,
            /// A signal may still be on, so all are driven off before the next goes on.
            is_stuck: bool,
            marker: PhantomData<fn() -> (S, State)>,
        }

        impl<S, State, B, D, T> $name<S, State, B, D, T> {
            /// The board, for what the sequence does not cover: brightness, AUX, frame buffers.
            /// Switching a signal through it goes behind the sequencer's back.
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

            fn from_parts(hardware: Hardware<B, D, T>, position: Position, is_stuck: bool) -> Self {
                Self { hardware, position, is_stuck, marker: PhantomData }
            }
        }

        impl<S, State, B, D> $name<S, State, B, D> {
            /// Adds a clock. The sequencer then waits only what remains of each delay, and reports
            /// an overrun maximum as a fault.
            pub fn with_clock<C: Clock>(self, mut clock: C) -> $name<S, State, B, D, Clocked<C>> {
                let Hardware { board, delay, .. } = self.hardware;
                let time = Clocked { log: Log::starting_at(clock.now()), clock };
                $name::from_parts(Hardware { board, delay, time }, self.position, self.is_stuck)
            }

            fn starting(board: B, delay: D, position: Position) -> Self {
                Self::from_parts(Hardware { board, delay, time: NoClock }, position, false)
            }
        }

        impl<S: $drives<B>, B, D: $delay> $name<S, Off, B, D> {
            /// Starts from an unknown past, as after a reset: drives every signal off in order.
            /// The first power-on then waits out the off time.
            #[inline]
            pub $($async)? fn new(board: B, delay: D)
                -> Result<Self, Failure<Self, S::Signal, S::Error>>
            {
                let unknown = Self::starting(board, delay, Position::lit::<S>());
                unknown.go(S::SCHEDULE.lit_depth(), 0)$(.$await)?
            }

            /// Starts on your word that every signal is off, and has been for the off time.
            pub fn cold_start(board: B, delay: D) -> Self {
                Self::starting(board, delay, Position::COLD)
            }
        }

        impl<S: $drives<B>, B, D: $delay> $name<S, Lit, B, D> {
            /// Starts on your word that the panel is lit, by a bootloader say. Touches no signal.
            pub fn take_over(board: B, delay: D) -> Self {
                Self::starting(board, delay, Position::lit::<S>())
            }
        }

        impl<S: $drives<B>, State, B, D: $delay, T: Timebase> $name<S, State, B, D, T> {
            /// Walks between two depths. The first is the state's, stated again as a constant.
            #[inline(always)]
            $($async)? fn go<New>(mut self, from: u8, goal: u8) -> outcome!($name, New) {
                let (mut position, mut fault) = (self.position.at::<S>(from), None);
                if from == 0 && self.is_stuck {
                    let worst = Position::lit::<S>();
                    position = self.hardware.$walk::<S>(worst, 0, &mut fault)$(.$await)?;
                }
                if fault.is_none() {
                    let start = position.at::<S>(from);
                    position = self.hardware.$walk::<S>(start, goal, &mut fault)$(.$await)?;
                }
                match fault {
                    None => Ok($name::from_parts(self.hardware, position, false)),
                    Some(fault) => Err(Failure {
                        sequencer: $name::from_parts(self.hardware, position, fault.stuck),
                        fault,
                    }),
                }
            }
        }

        transitions! { $name, $drives, $delay, [$($async)?], [$(.$await)?]:
            /// Switches on power and video. The backlight stays off, so there is time to draw.
            Off, power_on -> Dark where HasDark;
            /// Switches on power, video and the backlight.
            Off, power_on_lit -> Lit;
            /// Switches on power and waits for HPD, to read the EDID or the DPCD.
            Off, power_on_aux -> Aux where HasAux;
            /// Trains the link and starts video.
            Aux, video_on -> Dark where HasDark;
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

macro_rules! outcome {
    ($name:ident, $state:ident) => {
        Result<$name<S, $state, B, D, T>, Failure<$name<S, Off, B, D, T>, S::Signal, S::Error>>
    };
}

macro_rules! transitions {
    ($name:ident, $drives:ident, $delay:path, $async:tt, $await:tt: $(
        $(#[$doc:meta])* $from:ident, $method:ident -> $to:ident $(where $rest:ident)?;
    )*) => {$(
        transitions!(@one $name, $drives, $delay, $async, $await, [$(#[$doc])*]
            $from, $method, $to, [$($rest)?]);
    )*};
    (@one $name:ident, $drives:ident, $delay:path, [$($async:tt)*], [$($await:tt)*], [$($doc:tt)*]
        $from:ident, $method:ident, $to:ident, [$($rest:ident)?]
    ) => {
        impl<S: $drives<B>, B, D: $delay, T: Timebase> $name<S, $from, B, D, T> {
            $($doc)*
            #[inline]
            pub $($async)* fn $method(self) -> outcome!($name, $to) $(where S: $rest)? {
                self.go(Target::$from.depth::<S>(), Target::$to.depth::<S>()) $($await)*
            }
        }
    };
}

sequencer! {
    /// A sequencer that waits in `embedded-hal`'s `DelayNs`.
    Blocking, Drives, walk, embedded_hal::delay::DelayNs
}

sequencer! {
    /// A sequencer that waits in `embedded-hal-async`'s `DelayNs`.
    ///
    /// Each future owns the sequencer. Dropping one stops the sequence where it is, perhaps with
    /// a maximum running, so lend the board as `&mut` and call [`Async::new`] straight after.
    Async, DrivesAsync, walk_async, embedded_hal_async::delay::DelayNs, async, await
}
