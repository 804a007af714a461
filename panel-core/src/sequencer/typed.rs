//! The sequencers whose state is in their type.

use core::marker::PhantomData;

use super::clock::sealed::Log;
use super::machine::{Machine, Next, Position};
use super::{Clock, Clocked, Failure, Fault, NoClock, Timebase};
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
    ($(#[$doc:meta])* $name:ident, $drives:ident, $delay:path $(, $async:ident, $await:ident)?) => {
        $(#[$doc])*
        ///
        /// `S` is the panel's sequence, `B` the board, `D` the delay, and `T` says whether there
        /// is a clock. A method that fails has powered the panel down, and hands the sequencer
        /// back in its [`Failure`].
        #[must_use = "dropping a sequencer leaves the signals as they are, and drops the board"]
        pub struct $name<S, State, B, D, T = NoClock> {
            board: B,
            delay: D,
            time: T,
            position: Position,
            marker: PhantomData<fn() -> (S, State)>,
        }

        impl<S, State, B, D, T> $name<S, State, B, D, T> {
            /// The board, for what the sequence does not cover: brightness, AUX, frame buffers.
            /// Switching a signal through it goes behind the sequencer's back.
            pub fn board_mut(&mut self) -> &mut B {
                &mut self.board
            }

            /// The delay, for waits of your own.
            pub fn delay_mut(&mut self) -> &mut D {
                &mut self.delay
            }

            /// Hands the board and the delay back, with the signals as they are.
            pub fn release(self) -> (B, D) {
                (self.board, self.delay)
            }

            fn from_parts(board: B, delay: D, time: T, position: Position) -> Self {
                Self { board, delay, time, position, marker: PhantomData }
            }

            fn into_state<New>(self) -> $name<S, New, B, D, T> {
                $name::from_parts(self.board, self.delay, self.time, self.position)
            }
        }

        impl<S, State, B, D> $name<S, State, B, D> {
            /// Adds a clock. The sequencer then waits only what remains of each delay, and reports
            /// an overrun maximum as a fault.
            pub fn with_clock<C: Clock>(self, mut clock: C) -> $name<S, State, B, D, Clocked<C>> {
                let log = Log::starting_at(clock.now());
                $name::from_parts(self.board, self.delay, Clocked { clock, log }, self.position)
            }
        }

        impl<S: $drives<B>, B, D: $delay> $name<S, Off, B, D> {
            /// Starts from an unknown past, as after a reset: drives every signal off in order.
            /// The first power-on then waits out the off time.
            pub $($async)? fn new(board: B, delay: D) -> Result<Self, Failure<Self, S::Signal, S::Error>> {
                Self::from_parts(board, delay, NoClock, Position::unknown::<S>()).go(0)$(.$await)?
            }

            /// Starts on your word that every signal is off, and has been for the off time.
            pub fn cold_start(board: B, delay: D) -> Self {
                Self::from_parts(board, delay, NoClock, Position::COLD)
            }
        }

        impl<S: $drives<B>, B, D: $delay> $name<S, Lit, B, D> {
            /// Starts on your word that the panel is lit, by a bootloader say. Touches no signal.
            pub fn take_over(board: B, delay: D) -> Self {
                Self::from_parts(board, delay, NoClock, Position::lit::<S>())
            }
        }

        impl<S: $drives<B>, State, B, D: $delay, T: Timebase> $name<S, State, B, D, T> {
            #[inline]
            $($async)? fn go<New>(self, goal: u8) -> outcome!($name, New) {
                let mut sequencer = self.into_state::<Off>();
                match sequencer.walk(goal)$(.$await)? {
                    Ok(()) => Ok(sequencer.into_state()),
                    Err(fault) => Err(Failure { fault, sequencer }),
                }
            }
        }

        // On one state only, so that an image holds one copy.
        impl<S: $drives<B>, B, D: $delay, T: Timebase> $name<S, Off, B, D, T> {
            $($async)? fn walk(&mut self, goal: u8) -> Result<(), Fault<S::Signal, S::Error>> {
                let mut machine = Machine::<S, S::Error>::new(self.position, goal);
                loop {
                    match machine.next(&mut self.time) {
                        Next::Wait(us) => {
                            self.delay.delay_us(us)$(.$await)?;
                            machine.waited(us);
                        }
                        Next::Drive(edge) => {
                            let result = S::drive(&mut self.board, edge.signal, edge.level)$(.$await)?;
                            machine.record(edge, result, &mut self.time);
                        }
                        Next::Rest => break,
                    }
                }
                let result = machine.finish();
                self.position = machine.position;
                result
            }
        }

        transitions! { $name, $drives, $delay, [$($async)?], [$(.$await)?]:
            /// Switches on power and video. The backlight stays off, so there is time to draw.
            Off, power_on -> Dark where HasDark = S::SCHEDULE.dark_depth;
            /// Switches on power, video and the backlight.
            Off, power_on_lit -> Lit = S::SCHEDULE.lit_depth();
            /// Switches on power and waits for HPD, to read the EDID or the DPCD.
            Off, power_on_aux -> Aux where HasAux = S::SCHEDULE.aux_depth;
            /// Trains the link and starts video.
            Aux, video_on -> Dark where HasDark = S::SCHEDULE.dark_depth;
            /// Switches power off.
            Aux, power_off -> Off = 0;
            /// Switches the backlight on.
            Dark, backlight_on -> Lit = S::SCHEDULE.lit_depth();
            /// Switches off video and power.
            Dark, power_off -> Off = 0;
            /// Switches the backlight off. Video keeps running.
            Lit, backlight_off -> Dark where HasDark = S::SCHEDULE.dark_depth;
            /// Switches off the backlight, video and power.
            Lit, power_off -> Off = 0;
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
        $(#[$doc:meta])* $from:ident, $method:ident -> $to:ident $(where $rest:ident)? = $goal:expr;
    )*) => {$(
        transitions!(@one $name, $drives, $delay, $async, $await, [$(#[$doc])*] $from, $method, $to, [$($rest)?], $goal);
    )*};
    (@one $name:ident, $drives:ident, $delay:path, [$($async:tt)*], [$($await:tt)*], [$($doc:tt)*]
        $from:ident, $method:ident, $to:ident, [$($rest:ident)?], $goal:expr
    ) => {
        impl<S: $drives<B>, B, D: $delay, T: Timebase> $name<S, $from, B, D, T> {
            $($doc)*
            #[inline]
            pub $($async)* fn $method(self) -> outcome!($name, $to) $(where S: $rest)? {
                self.go($goal) $($await)*
            }
        }
    };
}

sequencer! {
    /// A sequencer that waits in `embedded-hal`'s `DelayNs`.
    Blocking, Drives, embedded_hal::delay::DelayNs
}

sequencer! {
    /// A sequencer that waits in `embedded-hal-async`'s `DelayNs`.
    ///
    /// Each future owns the sequencer. Dropping one stops the sequence where it is, perhaps with
    /// a maximum running, so lend the board as `&mut` and call [`Async::new`] straight after.
    Async, DrivesAsync, embedded_hal_async::delay::DelayNs, async, await
}
