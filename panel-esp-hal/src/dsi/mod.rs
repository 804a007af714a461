//! The ESP32-P4's DSI host, as a bus for commands and as a sequencer's `video` signal.
//!
//! esp-hal's host sends either commands or video, and can leave video only by starting afresh.

mod commands;
mod dma;

use esp_hal::delay::Delay;
use esp_hal::mipi_dsi::dpi::{ColorFormat, DpiClockSource, DpiConfig, DsiDpi, FrameTiming};
use esp_hal::mipi_dsi::{Config, DataLanes, MipiDsi};
use esp_hal::peripherals::{MIPI_DSI, MIPI_DSI_HOST, VDMA_CH0};
use panel_core::__private::dsi_header;
use panel_core::command::{self, Bus, Packet};
use panel_core::frame::{Format, Layout};
use panel_core::host::Fit;

use self::commands::Commands;
use crate::screen::SharedFrame;
use crate::{Error, Screen};

const VIRTUAL_CHANNEL: u8 = 0;
/// A panel may ignore its lanes until they have been in their stop state for this long (T_INIT of
/// MIPI D-PHY).
const LANES_INIT_US: u32 = 100;

/// The settings for one panel.
pub struct Settings {
    link: Link,
    video: DpiConfig,
}

#[derive(Clone, Copy)]
struct Link {
    lanes: DataLanes,
    rate_mbps: f32,
    has_continuous_clock: bool,
}

impl Settings {
    /// Derives them at compile time.
    pub const fn new(fit: &Fit, frame: Layout) -> Self {
        let dsi = fit.dsi.expect("the panel has no DSI");
        let rate_bps = fit.lane_rate_bps.expect("a DSI link has a rate");
        let link = Link {
            lanes: if dsi.lanes == 1 { DataLanes::_1 } else { DataLanes::_2 },
            // The driver rounds its multiplier down, so a float just under the rate loses a step.
            rate_mbps: (rate_bps as f32 / 1e6 + 0.005).min(1500.0),
            has_continuous_clock: matches!(dsi.continuous_clock, Some(true)),
        };
        let format = match frame.format {
            Format::Rgb565 => ColorFormat::Rgb565,
            Format::Rgb888 => ColorFormat::Rgb888,
            _ => panic!("esp-hal sends only RGB565 and RGB888"),
        };
        let (line, lines) = (fit.mode.horizontal, fit.mode.vertical);
        let video = DpiConfig {
            timing: FrameTiming {
                hsw: line.sync as u32,
                hbp: line.back_porch as u32,
                h_active: line.active as u32,
                hfp: line.front_porch as u32,
                vsw: lines.sync as u32,
                vbp: lines.back_porch as u32,
                v_active: lines.active as u32,
                vfp: lines.front_porch as u32,
            },
            dpi_clk_src: match fit.clock.expect("the host's profile has a clock").source_hz {
                240_000_000 => DpiClockSource::PllF240m,
                160_000_000 => DpiClockSource::PllF160m,
                40_000_000 => DpiClockSource::Xtal,
                _ => panic!("esp-hal has no such source for the pixel clock"),
            },
            pixel_clock_mhz: fit.mode.pixel_clock_hz as f32 / 1e6,
            in_color_format: format,
            out_color_format: format,
            virtual_channel: VIRTUAL_CHANNEL,
        };
        Self { link, video }
    }
}

enum Lanes {
    Off,
    Commands(Commands),
    Video { _stream: DsiDpi<'static> },
}

/// The DSI host and its DMA.
pub struct Output {
    peripheral: MIPI_DSI<'static>,
    dma: VDMA_CH0<'static>,
    frame: &'static SharedFrame,
    link: Link,
    lanes: Lanes,
}

impl Output {
    /// Leaves the lanes off. All of a board's panels have the link of `settings`.
    pub fn new(
        peripheral: MIPI_DSI<'static>,
        dma: VDMA_CH0<'static>,
        screen: &Screen<impl Sized>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        dma::enable_cpu_clock();
        Ok(Self { peripheral, dma, frame: screen.bytes, link: settings.link, lanes: Lanes::Off })
    }

    /// Brings the lanes to their stop state, ready for commands, if they are off.
    pub fn wake(&mut self) -> Result<(), Error> {
        if matches!(self.lanes, Lanes::Off) {
            self.lanes = Lanes::Commands(self.take_host()?);
        }
        Ok(())
    }

    /// Starts the pixels.
    pub fn start(&mut self, settings: &Settings) -> Result<(), Error> {
        if !matches!(self.lanes, Lanes::Video { .. }) {
            let frame = self.frame.try_borrow().map_err(|_| Error::FrameInUse)?;
            let host = self.take_host()?.into_host();
            let stream = host.dpi(settings.video, core::slice::from_ref(&frame));
            self.lanes = Lanes::Video { _stream: stream.map_err(|_| Error::VideoRefused)? };
            dma::resume_when_halted();
        }
        Ok(())
    }

    /// Stops the pixels, and leaves the lanes ready for commands.
    pub fn stop(&mut self) -> Result<(), Error> {
        if matches!(self.lanes, Lanes::Video { .. }) {
            self.lanes = Lanes::Commands(self.take_host()?);
        }
        Ok(())
    }

    /// Switches the lanes off.
    pub fn shut_down(&mut self) {
        if !matches!(self.lanes, Lanes::Off) {
            // esp-hal leaves this as it is. At the next start it waits, without a timeout, for the
            // clock lane's stop state, which a continuous clock never reaches.
            MIPI_DSI_HOST::regs().lpclk_ctrl().reset();
        }
        self.lanes = Lanes::Off;
    }

    /// Takes the host in command mode, and leaves the lanes marked as off.
    fn take_host(&mut self) -> Result<Commands, Error> {
        if matches!(self.lanes, Lanes::Video { .. }) {
            self.shut_down();
        }
        if let Lanes::Commands(host) = core::mem::replace(&mut self.lanes, Lanes::Off) {
            return Ok(host);
        }
        let config = Config::default()
            .with_num_data_lanes(self.link.lanes)
            .with_lane_bit_rate_mbps(self.link.rate_mbps)
            .with_force_clock_lane_hs(self.link.has_continuous_clock);
        // SAFETY: the only other copies were in `lanes`, and have been dropped.
        let (peripheral, dma) =
            unsafe { (self.peripheral.clone_unchecked(), self.dma.clone_unchecked()) };
        let host = MipiDsi::new(peripheral, dma, config).map_err(|_| Error::VideoRefused)?;
        Delay::new().delay_micros(LANES_INIT_US);
        Ok(Commands::new(host, self.link.rate_mbps))
    }

    /// While video runs, a command is refused, since it would end the picture.
    fn command(
        &mut self,
        send: impl FnOnce(&mut Commands) -> Result<(), Error>,
    ) -> Result<(), command::Error<Error>> {
        self.wake()?;
        let Lanes::Commands(host) = &mut self.lanes else {
            return Err(command::Error::Unsupported);
        };
        let result = send(host);
        if result.is_err() {
            // Only a reset ends the host's wait for a silent panel, and empties its FIFOs.
            self.shut_down();
            self.wake()?;
        }
        Ok(result?)
    }
}

impl Bus for Output {
    type Error = Error;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), command::Error<Error>> {
        let header = dsi_header(packet).ok_or(command::Error::Unsupported)?;
        self.command(|host| host.write(packet, header))
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), command::Error<Error>> {
        let size = answer.len().try_into().map_err(|_| command::Error::Unsupported)?;
        self.command(|host| host.read(command, size, answer))
    }
}
