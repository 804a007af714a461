//! A DSI host, for the images that send commands.

use core::hint::black_box;

use embedded_display_controller::dsi::{DsiHostCtrlIo, DsiReadCommand, DsiWriteCommand};
use embedded_hal::delay::DelayNs;

use crate::Delay;

/// Stands for a HAL's host: the compiler cannot see into a write, or know its result.
pub struct Host;

impl DsiHostCtrlIo for Host {
    type Error = ();

    #[inline(never)]
    fn write(&mut self, command: DsiWriteCommand<'_>) -> Result<(), ()> {
        black_box(&command);
        black_box(Ok(()))
    }

    fn read(&mut self, _: DsiReadCommand, _: &mut [u8]) -> Result<(), ()> {
        Err(())
    }
}

impl embedded_hal_02::blocking::delay::DelayMs<u32> for Delay {
    fn delay_ms(&mut self, ms: u32) {
        self.delay_us(ms * 1000);
    }
}
