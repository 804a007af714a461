//! Dimming inside each panel's limits.

use std::cell::Cell;
use std::convert::Infallible;

use embedded_hal::digital::OutputPin;
use embedded_hal::pwm::{ErrorType, SetDutyCycle};
use panel_core::backlight::{Brightness, Dimmer};
use panel_tests::for_all;
use proptest::prelude::any;

use crate::{b116xtn04_0, b140xtt01_0, b156hw03, either};

struct Channel<'a>(&'a Cell<u16>);

impl ErrorType for Channel<'_> {
    type Error = Infallible;
}

impl SetDutyCycle for Channel<'_> {
    fn max_duty_cycle(&self) -> u16 {
        1000
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Infallible> {
        self.0.set(duty);
        Ok(())
    }
}

#[test]
fn one_percent_needs_less_than_one_kilohertz() {
    let least =
        |limits: panel_core::backlight::PwmLimits, hz| limits.at_hz(hz).duty(Brightness::MIN, 1000);
    assert_eq!(
        [least(b140xtt01_0::PWM, 999), least(b140xtt01_0::PWM, 1000), least(b116xtn04_0::PWM, 200)],
        [10, 50, 50]
    );
}

#[test]
fn no_duty_is_under_the_minimum_on_any_timer() {
    for_all(2000, (1..=u16::MAX, any::<u16>()), |(full, level)| {
        let duty = b156hw03::PWM.at_hz(1000).duty(Brightness::linear(level), full);
        assert!(u32::from(duty) * 100 >= u32::from(full) * 5 && duty <= full);
    });
}

#[test]
fn the_perceptual_scale_is_cie_lightness() {
    let mut pwm = panel_core::backlight::PwmLimits::NONE;
    pwm.frequency_hz.min = Some(1);
    for level in 0..=255 {
        let lightness = f64::from(level) / 2.55;
        let expected =
            if lightness <= 8.0 { lightness / 903.3 } else { ((lightness + 16.0) / 116.0).powi(3) };
        let duty = pwm.at_hz(1).duty(Brightness::perceptual(level), u16::MAX);
        assert!((f64::from(duty) - expected * 65_535.0).abs() < 5.0, "{level}");
    }
}

#[test]
fn a_dimmer_holds_its_line_low_until_the_sequencer_starts_it() {
    let duty = Cell::new(0);
    let mut dimmer = Dimmer::new(Channel(&duty), b156hw03::PWM.at_hz(1000), Brightness::MAX);
    dimmer.set_brightness(Brightness::MIN).unwrap();
    assert_eq!(duty.get(), 0);
    dimmer.set_high().unwrap();
    assert_eq!(duty.get(), 50);
    dimmer.set_brightness(Brightness::MAX).unwrap();
    assert_eq!(duty.get(), 1000);
    dimmer.set_low().unwrap();
    assert_eq!(duty.get(), 0);
}

#[test]
fn a_hot_plug_takes_five_periods_and_at_least_a_millisecond() {
    assert_eq!(
        [200, 10_000].map(|hz| b140xtt01_0::PWM.at_hz(hz).hot_plug_us()),
        [Some(25_000), Some(1000)]
    );
    assert_eq!(b156hw03::PWM.at_hz(200).hot_plug_us(), None);
}

#[test]
fn second_sources_share_the_narrowest_range() {
    assert_eq!(
        [199, 200, 2000, 2001].map(|hz| either::PWM.try_at_hz(hz).is_ok()),
        [false, true, true, false]
    );
    assert_eq!(either::PWM.at_hz(200).min_duty_ppm(), 50_000);
}
