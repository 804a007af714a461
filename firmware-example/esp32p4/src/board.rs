//! The panel's signals on esp-hal, whose DSI host sends either commands or video.

use esp_hal::gpio::Output;
use esp_hal::mipi_dsi::dpi::DsiDpi;
use esp_hal::mipi_dsi::{ConfigError, MipiDsi, dbi};
use esp_hal::peripherals::{MIPI_DSI, VDMA_CH0};
use panel_core::Level;
use panel_core::command::{self, Bus as _, Packet};
use panel_core::pin::PinState;

use crate::lcd;

/// What the DSI host reports.
#[derive(Debug)]
#[expect(dead_code, reason = "only `Debug` reads the causes")]
pub enum Error {
    Config(ConfigError),
    Command(command::Error<dbi::Error>),
}

/// What the lanes are doing.
enum Lanes {
    Off,
    Commands(MipiDsi<'static>),
    Video { _stream: DsiDpi<'static> },
}

/// Two pins, the DSI host and a frame.
pub struct Board {
    vdd: Output<'static>,
    reset: Output<'static>,
    dsi: MIPI_DSI<'static>,
    dma: VDMA_CH0<'static>,
    frame: *mut [u8],
    lanes: Lanes,
}

impl Board {
    /// Touches nothing. `frame` is in PSRAM.
    pub fn new(
        vdd: Output<'static>,
        reset: Output<'static>,
        dsi: MIPI_DSI<'static>,
        dma: VDMA_CH0<'static>,
        frame: &'static mut [u8],
    ) -> Self {
        Self { vdd, reset, dsi, dma, frame, lanes: Lanes::Off }
    }

    /// Takes the host in command mode. esp-hal has no way back from video but to start afresh.
    fn take_host(&mut self) -> Result<MipiDsi<'static>, Error> {
        match core::mem::replace(&mut self.lanes, Lanes::Off) {
            Lanes::Commands(host) => return Ok(host),
            other => drop(other),
        }
        // SAFETY: the only other copies were in `lanes`, and have just been dropped.
        let (dsi, dma) = unsafe { (self.dsi.clone_unchecked(), self.dma.clone_unchecked()) };
        MipiDsi::new(dsi, dma, panel_core::esp_dsi!(lcd::HOST)).map_err(Error::Config)
    }
}

impl lcd::Board for Board {
    type Error = Error;

    fn vdd(&mut self, level: Level) -> Result<(), Error> {
        if level == Level::Off {
            self.lanes = Lanes::Off;
        }
        self.vdd.set_level((level == Level::On).into());
        Ok(())
    }

    fn reset(&mut self, state: PinState) -> Result<(), Error> {
        // The controller wants the lanes idle when its reset ends.
        if state == PinState::High {
            self.lanes = Lanes::Commands(self.take_host()?);
        }
        self.reset.set_level((state == PinState::High).into());
        Ok(())
    }

    fn commands(&mut self, packet: Packet<'_>) -> Result<(), Error> {
        let mut host = self.take_host()?;
        let result = panel_core::esp_dsi_bus!(&mut host).write(packet);
        self.lanes = Lanes::Commands(host);
        result.map_err(Error::Command)
    }

    fn video(&mut self, level: Level) -> Result<(), Error> {
        match (level, &self.lanes) {
            (Level::On, Lanes::Off | Lanes::Commands(_)) => {
                // SAFETY: the frame is ours for good, and no stream is reading it.
                let frame = unsafe { &mut *self.frame };
                let stream = self.take_host()?.dpi(panel_core::esp_dsi_video!(lcd::HOST), &[frame]);
                self.lanes = Lanes::Video { _stream: stream.map_err(Error::Config)? };
            }
            (Level::Off, Lanes::Video { .. }) => self.lanes = Lanes::Commands(self.take_host()?),
            _ => {}
        }
        Ok(())
    }
}
