//! Parallel RGB from the ESP32-S3's LCD_CAM, as a sequencer's `video` signal.
//!
//! The DMA reads the frame straight from PSRAM, since esp-hal has no bounce buffers. If other work
//! starves it, the rest of that frame is shifted, and the interrupt at the next vsync mends that.
//! esp-hal sets the mode, the clock and the pins.

mod registers;
mod ring;
mod scanout;

use esp_hal::Blocking;
use esp_hal::gpio::{self, AnyPin, Level, OutputConfig, Pin};
use esp_hal::lcd_cam::LcdCam;
use esp_hal::lcd_cam::lcd::dpi;
use esp_hal::peripherals::{DMA_CH0, LCD_CAM};
use panel_core::frame::Layout;
use panel_core::hal::esp32::MOST_RGB_FRAME_BYTES;
use panel_core::host::Fit;
use panel_core::{ClockEdge, Polarity, Timing};

use self::registers::Stream;
use self::ring::Ring;
use self::scanout::Times;
use crate::{Error, Screen};

type Dpi = dpi::Dpi<'static, Blocking>;

/// A pin, and the method that gives it to the driver.
pub struct Line {
    pin: AnyPin<'static>,
    connect: fn(Dpi, AnyPin<'static>) -> Dpi,
}

macro_rules! lines {
    ($($name:ident $method:ident)*) => {$(
        #[doc = concat!("`pin` as the line `", stringify!($name), "`.")]
        pub fn $name(pin: impl Pin + 'static) -> Line {
            Line { pin: pin.degrade(), connect: |dpi, pin| dpi.$method(pin) }
        }
    )*};
}

// The 16 data lines are the bits of an RGB565 pixel.
lines! {
    clock with_pclk hsync with_hsync vsync with_vsync data_enable with_de
    blue3 with_data0 blue4 with_data1 blue5 with_data2 blue6 with_data3 blue7 with_data4
    green2 with_data5 green3 with_data6 green4 with_data7
    green5 with_data8 green6 with_data9 green7 with_data10
    red3 with_data11 red4 with_data12 red5 with_data13 red6 with_data14 red7 with_data15
}

/// The settings for one panel.
pub struct Settings {
    mode: Timing,
    times: Times,
    data_enable: Polarity,
    sample_edge: ClockEdge,
}

impl Settings {
    /// Derives them at compile time.
    pub const fn new(fit: &Fit, frame: Layout) -> Self {
        assert!(
            frame.frame_bytes() <= MOST_RGB_FRAME_BYTES,
            "the frame is too large for an ESP32-S3"
        );
        Self {
            mode: fit.mode,
            times: Times::of(&fit.mode),
            data_enable: fit.__data_enable(),
            sample_edge: fit.__sample_edge(),
        }
    }
}

/// The peripheral and its `N` pins. While it is stopped, every pin is low.
pub struct Output<const N: usize> {
    peripheral: LCD_CAM<'static>,
    dma: DMA_CH0<'static>,
    lines: [Line; N],
    ring: Ring,
    /// The driver exists only while video runs, since it drives the pins as soon as it has them.
    stream: Option<Stream>,
}

impl<const N: usize> Output<N> {
    /// Starts nothing, and leaves the pins undriven.
    pub fn new(
        peripheral: LCD_CAM<'static>,
        dma: DMA_CH0<'static>,
        lines: [Line; N],
        screen: &Screen<impl Sized>,
        _: &Settings,
    ) -> Result<Self, Error> {
        let ring = Ring::new(&mut screen.bytes.borrow_mut())?;
        Ok(Self { peripheral, dma, lines, ring, stream: None })
    }

    /// Starts the pixels, from the top of the frame.
    pub fn start(&mut self, settings: &Settings) -> Result<(), Error> {
        if self.stream.is_some() {
            return Ok(());
        }
        // SAFETY: the only other copies would be in `stream`, and these are not used while it
        // has them.
        let (peripheral, dma) =
            unsafe { (self.peripheral.clone_unchecked(), self.dma.clone_unchecked()) };
        let mut lcd_cam = LcdCam::new(peripheral);
        lcd_cam.set_interrupt_handler(registers::on_vsync);
        let Settings { mode, times, data_enable, sample_edge } = *settings;
        let config = panel_core::esp_dpi!(@config mode, data_enable, sample_edge);
        let mut dpi = Dpi::new(lcd_cam.lcd, dma, config).map_err(|_| Error::VideoRefused)?;
        for line in &self.lines {
            // SAFETY: the same holds for the pins.
            dpi = (line.connect)(dpi, unsafe { line.pin.clone_unchecked() });
        }
        self.stream = Some(Stream::start(dpi, self.ring, times)?);
        Ok(())
    }

    /// Stops the pixels, and takes the pins back.
    pub fn stop(&mut self) -> Result<(), Error> {
        self.stream = None;
        for line in &mut self.lines {
            gpio::Output::new(line.pin.reborrow(), Level::Low, OutputConfig::default());
        }
        Ok(())
    }
}
