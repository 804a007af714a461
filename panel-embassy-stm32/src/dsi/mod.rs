//! The DSI host, as a bus for commands and as a sequencer's `video` signal.
//!
//! Embassy's driver sends the commands. It does not program the PLL, the PHY or video mode, so
//! [`registers`] does.

mod registers;

use embassy_stm32::dsihost::{self, DsiHost, PacketType, TePin};
use embassy_stm32::peripherals::{DSIHOST, LTDC};
use panel_core::command::{self, Bus, Packet};
use panel_core::frame::Layout;
use panel_core::host::Fit;
use panel_core::{ClockEdge, Polarity};

use self::registers::{Link, Video};
use crate::ltdc::{self, Controller, Signals};
use crate::{Error, Part, Screen};

const VIRTUAL_CHANNEL: u8 = 0;

/// The settings for one panel.
pub struct Settings {
    ltdc: ltdc::Settings,
    link: Link,
    video: Video,
}

impl Settings {
    /// Derives them at compile time.
    pub const fn new(fit: &Fit, frame: Layout) -> Self {
        // These signals go only to the DSI host, which takes them so after its reset.
        let signals = Signals {
            hsync: Polarity::Positive,
            vsync: Polarity::Positive,
            data_enable: Polarity::Positive,
            sample_edge: ClockEdge::Falling,
        };
        let ltdc = ltdc::Settings::new(fit, frame, signals);
        Self { ltdc, link: Link::new(fit), video: Video::new(fit) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Lanes {
    Off,
    Commands,
    Video,
}

/// The DSI host, and the LTDC that feeds it.
pub struct Output {
    host: DsiHost<'static, DSIHOST>,
    controller: Controller,
    link: Link,
    lanes: Lanes,
    /// The mode depends on the panel, so the LTDC is programmed when video first starts.
    is_configured: bool,
}

impl Output {
    /// Resets both, and leaves the lanes off. All of a board's panels have the link of `settings`.
    pub fn new(
        ltdc: Part<LTDC>,
        host: Part<DSIHOST>,
        tearing: Part<impl TePin<DSIHOST>>,
        screen: &Screen<impl Sized>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let controller = Controller::new(ltdc, screen, &settings.ltdc)?;
        let host = DsiHost::new(host, tearing);
        Ok(Self { host, controller, link: settings.link, lanes: Lanes::Off, is_configured: false })
    }

    /// Brings the lanes to their stop state, ready for commands, if they are off.
    pub fn wake(&mut self) -> Result<(), Error> {
        if self.lanes == Lanes::Off {
            self.link.power_up()?;
            self.enable_host();
            self.lanes = Lanes::Commands;
        }
        Ok(())
    }

    /// Starts the pixels. Commands then go out in the blanking.
    pub fn start(&mut self, settings: &Settings) -> Result<(), Error> {
        self.wake()?;
        if self.lanes == Lanes::Commands {
            self.disable_host();
            if !core::mem::replace(&mut self.is_configured, true) {
                self.controller.configure(&settings.ltdc);
            }
            settings.video.select();
            self.enable_host();
            self.controller.start();
            self.lanes = Lanes::Video;
        }
        Ok(())
    }

    /// Stops the pixels, and leaves the lanes ready for commands.
    pub fn stop(&mut self) -> Result<(), Error> {
        if self.lanes == Lanes::Video {
            self.disable_host();
            self.controller.stop();
            registers::select_command_mode();
            self.enable_host();
            self.lanes = Lanes::Commands;
        }
        Ok(())
    }

    /// Switches the lanes off.
    pub fn shut_down(&mut self) {
        self.disable_host();
        self.controller.stop();
        registers::power_down();
        self.lanes = Lanes::Off;
    }

    fn enable_host(&mut self) {
        self.host.enable();
        self.host.enable_wrapper_dsi();
    }

    fn disable_host(&mut self) {
        self.host.disable_wrapper_dsi();
        self.host.disable();
    }

    fn awake_host(&mut self) -> Result<&mut DsiHost<'static, DSIHOST>, dsihost::Error> {
        // Lanes that do not start never empty the host's FIFO.
        self.wake().map_err(|_| dsihost::Error::FifoTimeout)?;
        Ok(&mut self.host)
    }
}

impl Bus for Output {
    type Error = dsihost::Error;

    fn write(&mut self, packet: Packet<'_>) -> Result<(), command::Error<Self::Error>> {
        let (command, parameters) = packet.as_dcs()?;
        Ok(self.awake_host()?.write_cmd(VIRTUAL_CHANNEL, command, parameters)?)
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), command::Error<Self::Error>> {
        let length = answer.len().try_into().map_err(|_| command::Error::Unsupported)?;
        let request = PacketType::DcsShortPktRead(command);
        Ok(self.awake_host()?.read(VIRTUAL_CHANNEL, request, length, answer)?)
    }
}
