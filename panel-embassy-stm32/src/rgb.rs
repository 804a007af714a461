//! Parallel RGB from the LTDC, as a sequencer's `video` signal.

use embassy_stm32::gpio::Speed;
use embassy_stm32::peripherals::LTDC;
use panel_core::frame::Layout;
use panel_core::host::Fit;

use crate::ltdc::{self, Controller};
use crate::pins::{self, Line, lines};
use crate::{Error, Part, Screen};

lines! {
    ltdc, LTDC:
    clock ClkPin hsync HsyncPin vsync VsyncPin data_enable DePin
    red0 R0Pin red1 R1Pin red2 R2Pin red3 R3Pin
    red4 R4Pin red5 R5Pin red6 R6Pin red7 R7Pin
    green0 G0Pin green1 G1Pin green2 G2Pin green3 G3Pin
    green4 G4Pin green5 G5Pin green6 G6Pin green7 G7Pin
    blue0 B0Pin blue1 B1Pin blue2 B2Pin blue3 B3Pin
    blue4 B4Pin blue5 B5Pin blue6 B6Pin blue7 B7Pin
}

/// Up to this pixel clock, the pins' second fastest setting is enough. It radiates less.
const HIGH_SPEED_HZ: u32 = 50_000_000;

/// The settings for one panel.
pub struct Settings {
    ltdc: ltdc::Settings,
    speed: Speed,
}

impl Settings {
    /// Derives them at compile time.
    pub const fn new(fit: &Fit, frame: Layout) -> Self {
        let is_fast = fit.mode.pixel_clock_hz > HIGH_SPEED_HZ;
        let speed = if is_fast { Speed::VeryHigh } else { Speed::High };
        Self { ltdc: ltdc::Settings::new(fit, frame), speed }
    }
}

/// The LTDC and its `N` pins. While it is stopped, every pin is low.
pub struct Output<const N: usize> {
    controller: Controller,
    lines: [Line; N],
}

impl<const N: usize> Output<N> {
    /// Programs the LTDC, and leaves its pins undriven.
    #[inline]
    pub fn new(
        ltdc: Part<LTDC>,
        lines: [Line; N],
        screen: &Screen<impl Sized>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let mut controller = Controller::new(ltdc, screen, &settings.ltdc)?;
        controller.configure(&settings.ltdc);
        Ok(Self { controller, lines })
    }

    /// Starts the pixels. The pins are connected first, so that the first frame is a whole one.
    #[inline]
    pub fn start(&mut self, settings: &Settings) -> Result<(), Error> {
        pins::connect(&mut self.lines, settings.speed);
        self.controller.start();
        Ok(())
    }

    /// Stops the pixels. A stopped LTDC holds its syncs at their idle level, which could feed a
    /// panel that has no supply, so the pins are taken from it.
    #[inline]
    pub fn stop(&mut self) -> Result<(), Error> {
        self.controller.stop();
        pins::hold_low(&mut self.lines);
        Ok(())
    }
}
