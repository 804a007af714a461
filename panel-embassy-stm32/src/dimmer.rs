//! A timer's channel as the backlight's dimming input.

use embassy_stm32::gpio::OutputType;
use embassy_stm32::time::Hertz;
use embassy_stm32::timer::low_level::CountingMode;
use embassy_stm32::timer::simple_pwm::{PwmPin, SimplePwm, SimplePwmChannel};
pub use embassy_stm32::timer::{Ch1, Ch2, Ch3, Ch4, GeneralInstance4Channel, TimerPin};
use panel_core::backlight::{self, Brightness, Pwm};

use crate::Part;

/// A dimmer on the timer `T`.
pub type Dimmer<T> = backlight::Dimmer<SimplePwmChannel<'static, T>>;

macro_rules! channels {
    ($($name:ident: $channel:ident, $field:ident, $pin:ident => [$($pins:expr),*];)*) => {$(
        /// Starts the timer with this channel low. The backlight comes on at full brightness.
        pub fn $name<T: GeneralInstance4Channel>(
            timer: Part<T>,
            $pin: Part<impl TimerPin<T, $channel>>,
            pwm: Pwm,
        ) -> Dimmer<T> {
            let $pin = Some(PwmPin::new($pin, OutputType::PushPull));
            let (mut hz, counting) = (pwm.frequency_hz(), CountingMode::EdgeAlignedUp);
            let mut timer = SimplePwm::new(timer, $($pins,)* Hertz(hz), counting);
            // Embassy would panic at the few frequencies that give a period of 65,536 steps.
            while timer.max_duty_cycle() > u16::MAX.into() {
                hz += 1;
                timer.set_frequency(Hertz(hz));
            }
            let mut channel = timer.split().$field;
            channel.enable();
            Dimmer::new(channel, pwm, Brightness::MAX)
        }
    )*};
}

channels! {
    channel1: Ch1, ch1, pin => [pin, None, None, None];
    channel2: Ch2, ch2, pin => [None, pin, None, None];
    channel3: Ch3, ch3, pin => [None, None, pin, None];
    channel4: Ch4, ch4, pin => [None, None, None, pin];
}
