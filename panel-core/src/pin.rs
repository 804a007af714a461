//! Adapters that fit what a board has into a generated `Pins` struct.
//!
//! Every field of `Pins` is an `OutputPin` that is high for on, except `hpd`, which is a
//! [`PollHpd`] or a [`WaitOutHpd`]. The field of a reset that is active low has the type
//! [`ActiveLow`], so that it cannot be wired the wrong way round by oversight.

use core::convert::Infallible;

pub use embedded_hal::digital::PinState;
use embedded_hal::digital::{Error, ErrorKind, ErrorType, InputPin, OutputPin};

use crate::{Hpd, Level};

/// An active-low pin, such as a panel's RESX or the gate of a P-channel load switch.
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use panel_core::pin::ActiveLow;
/// panel_macros::panel!(mod lcd = "B141EW03");
///
/// fn pins([gate, video, lamp]: [impl OutputPin; 3]) -> impl lcd::Board {
///     lcd::Pins { vdd: ActiveLow(gate), video, lamp }
/// }
/// ```
#[derive(Debug)]
pub struct ActiveLow<P>(pub P);

impl<P: ErrorType> ErrorType for ActiveLow<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for ActiveLow<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }
}

/// A closure as a pin, for a signal that is a call: starting the display controller, say. For a
/// call that can fail, implement the generated `Board` trait instead.
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use panel_core::{Level, pin::FnPin};
///
/// let mut is_running = false;
/// let mut video = FnPin(|level| is_running = level == Level::On);
/// video.set_high().unwrap(); // A sequencer does this.
/// assert!(is_running);
/// ```
#[derive(Debug)]
pub struct FnPin<F: FnMut(Level)>(pub F);

impl<F: FnMut(Level)> ErrorType for FnPin<F> {
    type Error = Infallible;
}

impl<F: FnMut(Level)> OutputPin for FnPin<F> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        (self.0)(Level::Off);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        (self.0)(Level::On);
        Ok(())
    }
}

/// An output that may have to wait, such as a pin of an I²C expander. Every `OutputPin` is one too.
///
/// [`AsyncPins`](crate::sequencer::AsyncPins) has an example.
pub trait AsyncOutputPin {
    /// Drives the line, and returns once it has that level.
    fn drive(&mut self, state: PinState) -> impl Future<Output = Result<(), ErrorKind>>;
}

impl<P: OutputPin> AsyncOutputPin for P {
    async fn drive(&mut self, state: PinState) -> Result<(), ErrorKind> {
        self.set_state(state).map_err(|error| error.kind())
    }
}

/// An async closure as a pin. It gets [`Level::On`] for a high line, and any error is a fault.
///
/// [`AsyncPins`](crate::sequencer::AsyncPins) has an example.
#[derive(Debug)]
pub struct AsyncFnPin<F>(pub F);

impl<F: AsyncFnMut(Level) -> Result<(), E>, E> AsyncOutputPin for AsyncFnPin<F> {
    async fn drive(&mut self, state: PinState) -> Result<(), ErrorKind> {
        let level = if state == PinState::High { Level::On } else { Level::Off };
        (self.0)(level).await.map_err(|_| ErrorKind::Other)
    }
}

/// How a board finds out that an eDP panel is ready.
#[diagnostic::on_unimplemented(note = "write `PollHpd(pin)`, or `WaitOutHpd` if HPD is not wired")]
pub trait SenseHpd {
    /// Reads the line, or says that there is none.
    fn sense(&mut self) -> Result<Hpd, ErrorKind>;
}

/// HPD is wired to this input. The sequencer goes on as soon as it is high.
///
/// ```
/// use embedded_hal::digital::{InputPin, OutputPin};
/// use panel_core::pin::PollHpd;
/// panel_macros::panel!(mod lcd = "B140XTN03.3");
///
/// fn pins(outputs: [impl OutputPin; 6], hpd: impl InputPin) -> impl lcd::Board {
///     let [vdd, link, video, vled, pwm, enable] = outputs;
///     // Without that wire, write `hpd: WaitOutHpd`.
///     lcd::Pins { vdd, hpd: PollHpd(hpd), link, video, vled, pwm, enable }
/// }
/// ```
#[derive(Debug)]
pub struct PollHpd<P>(pub P);

impl<P: InputPin> SenseHpd for PollHpd<P> {
    fn sense(&mut self) -> Result<Hpd, ErrorKind> {
        let high = self.0.is_high().map_err(|error| error.kind())?;
        Ok(if high { Hpd::High } else { Hpd::Low })
    }
}

/// HPD is not wired. The sequencer waits as long as the panel may take.
#[derive(Clone, Copy, Debug)]
pub struct WaitOutHpd;

impl SenseHpd for WaitOutHpd {
    fn sense(&mut self) -> Result<Hpd, ErrorKind> {
        Ok(Hpd::NotWired)
    }
}
