//! B116XTN04.0 from power-on to colour bars, on an STM32H743ZI behind an LVDS serializer.
//!
//! `board.toml` names the panel and the chip. Change the pins below to those of your board. Each
//! of the five signals needs a pull-down, so that the panel is off while the chip is in reset.

#![no_std]
#![no_main]

mod bars;

use embassy_executor::Spawner;
use embassy_stm32::gpio::{AfType, Flex, Level, Output, OutputType, Speed};
use embassy_stm32::ltdc::{self, Ltdc};
use embassy_stm32::peripherals::LTDC;
use embassy_stm32::time::Hertz;
use embassy_stm32::timer::low_level::CountingMode;
use embassy_stm32::timer::simple_pwm::{PwmPin, SimplePwm};
use embassy_stm32::{Config, rcc};
use embassy_time::Delay;
use panel_core::backlight::{Brightness, Dimmer, Pwm};
use panic_halt as _;

panel_macros::panel!(mod lcd = "board.toml");

const PWM_HZ: u32 = 1000;
const PWM: Pwm = lcd::PWM.at_hz(PWM_HZ);

/// Hands pins to the LTDC, each with the trait of its function. Embassy's `new_with_pins` has no
/// DE.
macro_rules! ltdc_pins {
    ($($function:ident: $pin:expr,)*) => {
        [$({
            let number = ltdc::$function::<LTDC>::af_num(&*$pin);
            let mut pin = Flex::new($pin);
            pin.set_as_af_unchecked(number, AfType::output(OutputType::PushPull, Speed::VeryHigh));
            pin
        }),*]
    };
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut config = Config::default();
    config.rcc = panel_core::embassy_rcc!(stm32h743, CORE_CLOCKS, lcd::HOST);
    let p = embassy_stm32::init(config);

    // The serializer stays quiet until `video` goes on, so the LTDC can start first.
    let mut ltdc = Ltdc::new(p.LTDC);
    let _rgb = ltdc_pins! {
        ClkPin: p.PG7, HsyncPin: p.PC6, VsyncPin: p.PA4, DePin: p.PE13,
        R2Pin: p.PA1, R3Pin: p.PB0, R4Pin: p.PA5, R5Pin: p.PC0, R6Pin: p.PB1, R7Pin: p.PG6,
        G2Pin: p.PA6, G3Pin: p.PE11, G4Pin: p.PB10, G5Pin: p.PB11, G6Pin: p.PC7, G7Pin: p.PD3,
        B2Pin: p.PD6, B3Pin: p.PD10, B4Pin: p.PE12, B5Pin: p.PA3, B6Pin: p.PB8, B7Pin: p.PB9,
    };
    ltdc.init(&panel_core::embassy_ltdc!(lcd::HOST));
    bars::show(&mut ltdc);

    let pin = Some(PwmPin::new(p.PD12, OutputType::PushPull));
    let mut timer =
        SimplePwm::new(p.TIM4, pin, None, None, None, Hertz(PWM_HZ), CountingMode::EdgeAlignedUp);
    let mut channel = timer.ch1();
    channel.enable();

    let pins = lcd::Pins {
        vdd: Output::new(p.PF0, Level::Low, Speed::Low),
        video: Output::new(p.PF1, Level::Low, Speed::Low),
        vled: Output::new(p.PF2, Level::Low, Speed::Low),
        pwm: Dimmer::new(channel, PWM, Brightness::MAX),
        enable: Output::new(p.PF3, Level::Low, Speed::Low),
    };
    let off = lcd::AsyncSequencer::new(pins, Delay).await.expect("no pin can fail");
    let _lit = off.power_on_lit().await.expect("no pin can fail");

    // Returning would drop the pins, and cut every signal at once.
    core::future::pending().await
}

/// 400 MHz for the core.
const CORE_CLOCKS: rcc::Config = {
    let mut clocks = rcc::Config::new();
    let freq = Hertz(lcd::host::CLOCK_SOURCE_HZ);
    clocks.hse = Some(rcc::Hse { freq, mode: rcc::HseMode::Oscillator });
    clocks.pll1 = Some(rcc::Pll {
        source: rcc::PllSource::HSE,
        prediv: rcc::PllPreDiv::DIV5,
        mul: rcc::PllMul::MUL160,
        fracn: None,
        divp: Some(rcc::PllDiv::DIV2),
        divq: None,
        divr: None,
    });
    clocks.sys = rcc::Sysclk::PLL1_P;
    clocks.voltage_scale = rcc::VoltageScale::Scale1;
    clocks.ahb_pre = rcc::AHBPrescaler::DIV2;
    clocks.apb1_pre = rcc::APBPrescaler::DIV2;
    clocks.apb2_pre = rcc::APBPrescaler::DIV2;
    clocks.apb3_pre = rcc::APBPrescaler::DIV2;
    clocks.apb4_pre = rcc::APBPrescaler::DIV2;
    clocks
};
