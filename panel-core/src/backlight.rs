//! PWM dimming that stays inside the panel's limits.
//!
//! A generated module has its panel's [`PwmLimits`] as `PWM`. Choose the frequency in a `const`,
//! so that a wrong one fails the build, set the timer to it, and wrap the channel in a [`Dimmer`].

use core::fmt;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::pwm::SetDutyCycle;

use crate::Range;
use crate::message::Message;

const FULL_PPM: u32 = 1_000_000;

/// What a panel's PWM input accepts. Duties are in parts per million.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PwmLimits {
    /// The frequency.
    pub frequency_hz: Range<u32>,
    /// The minimum duty at any frequency.
    pub min_duty_ppm: u32,
    /// The maximum duty.
    pub max_duty_ppm: u32,
    /// A duty under this one needs a frequency under [`Self::low_duty_below_hz`].
    pub low_duty_ppm: u32,
    /// See [`Self::low_duty_ppm`].
    pub low_duty_below_hz: u32,
    /// The minimum time that a step of VLED may take, as when an adapter is plugged in.
    pub hot_plug_min_us: u32,
    /// The PWM periods that such a step must take to go unseen.
    pub hot_plug_periods: u8,
}

impl PwmLimits {
    /// No limits.
    pub const NONE: Self = Self {
        frequency_hz: Range::ANY,
        min_duty_ppm: 0,
        max_duty_ppm: FULL_PPM,
        low_duty_ppm: 0,
        low_duty_below_hz: u32::MAX,
        hot_plug_min_us: 0,
        hot_plug_periods: 0,
    };

    /// Returns the limits at one frequency, or an error if the panel does not accept that
    /// frequency.
    ///
    /// ```
    /// panel_macros::panel!(mod lcd = "B156HW03");
    ///
    /// // This panel accepts 100 Hz to 20 kHz.
    /// assert!(lcd::PWM.try_at_hz(1000).is_ok());
    /// assert!(lcd::PWM.try_at_hz(50).is_err());
    /// ```
    pub const fn try_at_hz(&self, frequency_hz: u32) -> Result<Pwm, FrequencyError> {
        let min_hz = match self.frequency_hz.min {
            Some(0) | None => 1,
            Some(min) => min,
        };
        let max_hz = match self.frequency_hz.max {
            Some(max) => max,
            None => u32::MAX,
        };
        if frequency_hz < min_hz || frequency_hz > max_hz {
            return Err(FrequencyError { frequency_hz, min_hz, max_hz });
        }
        let floor = if frequency_hz < self.low_duty_below_hz { 0 } else { self.low_duty_ppm };
        let periods_us = (self.hot_plug_periods as u32 * 1_000_000).div_ceil(frequency_hz);
        Ok(Pwm {
            frequency_hz,
            min_duty_ppm: larger(self.min_duty_ppm, floor),
            max_duty_ppm: self.max_duty_ppm,
            hot_plug_us: larger(self.hot_plug_min_us, periods_us),
        })
    }

    /// The limits at one frequency. Call it in a `const`, where a wrong one fails the build.
    ///
    /// ```
    /// use panel_core::backlight::Pwm;
    /// panel_macros::panel!(mod lcd = "B156HW03");
    ///
    /// const PWM: Pwm = lcd::PWM.at_hz(1000);
    /// assert_eq!(PWM.min_duty_ppm(), 50_000);
    /// assert!(lcd::PWM.try_at_hz(50).is_err());
    /// ```
    ///
    /// # Panics
    ///
    /// If the panel does not take the frequency, with the range that it does take.
    #[track_caller]
    pub const fn at_hz(&self, frequency_hz: u32) -> Pwm {
        match self.try_at_hz(frequency_hz) {
            Ok(pwm) => pwm,
            Err(error) => panic!("{}", error.message().as_str()),
        }
    }
}

const fn larger(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

/// The error for a PWM frequency that the panel does not accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct FrequencyError {
    frequency_hz: u32,
    min_hz: u32,
    max_hz: u32,
}

impl FrequencyError {
    const fn message(&self) -> Message {
        let (side, limit) = if self.frequency_hz < self.min_hz {
            (" Hz is below the backlight's minimum of ", self.min_hz)
        } else {
            (" Hz is above the backlight's maximum of ", self.max_hz)
        };
        let text = Message::new().text("PWM frequency of ").decimal(self.frequency_hz as u64, 0);
        text.text(side).decimal(limit as u64, 0).text(" Hz")
    }
}

impl fmt::Display for FrequencyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().as_str())
    }
}

impl core::error::Error for FrequencyError {}

/// A PWM frequency that the panel accepts, with the limits that apply at that frequency.
///
/// ```
/// panel_macros::panel!(mod lcd = "B156HW03");
///
/// let pwm = lcd::PWM.at_hz(1000);
/// assert_eq!((pwm.frequency_hz(), pwm.min_duty_ppm()), (1000, 50_000));
/// if let Some(us) = pwm.hot_plug_us() {
///     println!("let VLED change over {us} us");
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Pwm {
    frequency_hz: u32,
    min_duty_ppm: u32,
    max_duty_ppm: u32,
    hot_plug_us: u32,
}

impl Pwm {
    /// The frequency to set the timer to. `SetDutyCycle` cannot set or read it.
    pub const fn frequency_hz(&self) -> u32 {
        self.frequency_hz
    }

    /// The minimum duty at this frequency, in parts per million.
    pub const fn min_duty_ppm(&self) -> u32 {
        self.min_duty_ppm
    }

    /// How long a step of VLED must take, as when an adapter is plugged in, if the datasheet has
    /// it.
    pub const fn hot_plug_us(&self) -> Option<u32> {
        if self.hot_plug_us == 0 { None } else { Some(self.hot_plug_us) }
    }

    /// The compare value for `brightness` on a timer whose full duty is `full`.
    pub fn duty(&self, brightness: Brightness, full: u16) -> u16 {
        // With no least duty on the sheet, the dimmest is still lit.
        let least = share_rounded_up(full, self.min_duty_ppm.max(1));
        let most = full - share_rounded_up(full, FULL_PPM.saturating_sub(self.max_duty_ppm));
        let span = u32::from(most.saturating_sub(least));
        let scale = u32::from(u16::MAX);
        least + ((span * u32::from(brightness.0) + scale / 2) / scale) as u16
    }
}

/// Works in two halves, because a 64-bit division would bring in a library routine.
fn share_rounded_up(full: u16, ppm: u32) -> u16 {
    let (full, ppm) = (u32::from(full), ppm.min(FULL_PPM));
    (full * (ppm / 1000) + (full * (ppm % 1000)).div_ceil(1000)).div_ceil(1000) as u16
}

/// A brightness between the lowest and the highest that the panel allows. No brightness is off:
/// switching off is the sequencer's job.
///
/// ```
/// use panel_core::backlight::Brightness;
/// panel_macros::panel!(mod lcd = "B156HW03");
///
/// // This panel's duty is 5% to 100%, and the timer counts to 1,000.
/// let duty = |brightness| lcd::PWM.at_hz(1000).duty(brightness, 1000);
/// assert_eq!((duty(Brightness::MIN), duty(Brightness::MAX)), (50, 1000));
/// // What looks half as bright is much less than half the light.
/// assert!(duty(Brightness::perceptual(128)) < duty(Brightness::linear(u16::MAX / 2)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Brightness(u16);

impl Brightness {
    /// The panel's minimum duty.
    pub const MIN: Self = Self(0);
    /// The panel's maximum duty.
    pub const MAX: Self = Self(u16::MAX);

    /// A level on a scale whose steps give equal amounts of light.
    pub const fn linear(level: u16) -> Self {
        Self(level)
    }

    /// A level on a scale whose steps look equal: CIE 1976 lightness, with 255 as L* = 100.
    pub const fn perceptual(level: u8) -> Self {
        let level = level as u32;
        // Up to L* = 8 the curve is the line L* / 903.3.
        if level <= 20 {
            return Self((level * 28_451 / 1000) as u16);
        }
        // Above, it is ((L* + 16) / 116)^3, worked in 65,535ths.
        let full = u16::MAX as u32;
        let root = (level * 100 + 16 * 255) * full / (116 * 255);
        Self((root * root / full * root / full) as u16)
    }

    /// As a number from 1 to `max`.
    pub(crate) fn scaled(self, max: u16) -> u16 {
        let (span, full) = (u32::from(max.saturating_sub(1)), u32::from(u16::MAX));
        1 + ((span * u32::from(self.0) + full / 2) / full) as u16
    }
}

/// A PWM channel that never goes below the panel's minimum duty while it is on.
///
/// It is an `OutputPin`, so it plugs into `Pins` as the `pwm` signal: high runs it at the chosen
/// brightness, and low holds the line low.
///
/// ```
/// use embedded_hal::pwm::SetDutyCycle;
/// use panel_core::backlight::{Brightness, Dimmer, Pwm};
/// panel_macros::panel!(mod lcd = "B156HW03");
///
/// const PWM: Pwm = lcd::PWM.at_hz(1000);
///
/// fn pwm_pin<C: SetDutyCycle>(channel: C) -> Result<Dimmer<C>, C::Error> {
///     let mut dimmer = Dimmer::new(channel, PWM, Brightness::MAX);
///     dimmer.set_brightness(Brightness::perceptual(128))?;
///     Ok(dimmer)
/// }
/// ```
#[derive(Debug)]
pub struct Dimmer<P> {
    channel: P,
    pwm: Pwm,
    brightness: Brightness,
    running: bool,
}

impl<P: SetDutyCycle> Dimmer<P> {
    /// Wraps a channel whose timer already runs at `pwm`'s frequency. It does not touch the
    /// channel.
    pub const fn new(channel: P, pwm: Pwm, brightness: Brightness) -> Self {
        Self { channel, pwm, brightness, running: false }
    }

    /// Like [`Self::new`], for taking over a lit panel: a new brightness shows at once.
    ///
    /// ```
    /// use embedded_hal::pwm::SetDutyCycle;
    /// use panel_core::backlight::{Brightness, Dimmer};
    /// panel_macros::panel!(mod lcd = "B156HW03");
    ///
    /// fn dim_after_bootloader<C: SetDutyCycle>(channel: C) -> Result<C, C::Error> {
    ///     let mut dimmer = Dimmer::take_over(channel, lcd::PWM.at_hz(1000), Brightness::MAX);
    ///     dimmer.set_brightness(Brightness::MIN)?;
    ///     assert_eq!(dimmer.brightness(), Brightness::MIN);
    ///     Ok(dimmer.release())
    /// }
    /// ```
    pub const fn take_over(channel: P, pwm: Pwm, brightness: Brightness) -> Self {
        Self { channel, pwm, brightness, running: true }
    }

    /// Changes the brightness. While the backlight is off it is only remembered.
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), P::Error> {
        self.brightness = brightness;
        if self.running { self.apply() } else { Ok(()) }
    }

    /// The brightness last set.
    pub const fn brightness(&self) -> Brightness {
        self.brightness
    }

    /// Hands the channel back.
    pub fn release(self) -> P {
        self.channel
    }

    fn apply(&mut self) -> Result<(), P::Error> {
        let duty = self.pwm.duty(self.brightness, self.channel.max_duty_cycle());
        self.channel.set_duty_cycle(duty)
    }
}

/// The error of a [`Dimmer`]'s channel, as a pin's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct DimmerError<E>(pub E);

impl<E: fmt::Debug> digital::Error for DimmerError<E> {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl<P: SetDutyCycle> digital::ErrorType for Dimmer<P> {
    type Error = DimmerError<P::Error>;
}

impl<P: SetDutyCycle> OutputPin for Dimmer<P> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.running = false;
        self.channel.set_duty_cycle_fully_off().map_err(DimmerError)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.running = true;
        self.apply().map_err(DimmerError)
    }
}
