//! When the ESP32-S3's DMA and LCD controller are started, and how they are kept in step.
//!
//! The controller takes whatever the DMA sends next, and sends dummy pixels while it has none. So
//! after one underrun the picture would stay shifted. As in ESP-IDF's `esp_lcd_panel_rgb.c`, the
//! DMA is therefore put back to the top of the frame in each vertical blanking.
//!
//! Nothing here uses esp-hal, so the workspace's tests run this file on a simulated chip.

use core::ops::Range;

use panel_core::Timing;
use panel_core::hal::esp32::{LEAST_LEAD_US, LINK_BYTES};

/// During the blanking, the controller already has 16 pixels in its FIFO and one in a register.
const HELD_BYTES: usize = 17 * 2;

/// The link for a restart. It leaves out the pixels that the controller holds.
const RESTART_LINK: usize = 0;
/// The link that has the frame's first pixel.
const TOP_LINK: usize = 1;

/// A PSRAM answers within microseconds.
const FIRST_DATA_TIMEOUT_US: u64 = 10_000;
/// After so many interrupts in a row that seem late, it is the time of the vsync that is wrong.
const MOST_LATE_IN_A_ROW: u8 = 8;

/// The registers of the LCD controller and of its DMA channel, and a clock.
pub(crate) trait Registers {
    /// Stops the DMA, and drops what it has read.
    fn reset_dma(&mut self);
    /// Makes the DMA follow the [`links`] from the one with this index.
    fn start_dma(&mut self, link: usize);
    /// Whether the DMA has read bytes that the controller has not taken.
    fn dma_has_data(&mut self) -> bool;
    /// Stops the controller's signals.
    fn stop_lcd(&mut self);
    /// Puts the controller back to the start of a frame, and empties its FIFO.
    fn reset_lcd(&mut self);
    /// Makes the controller send one frame after another.
    fn start_lcd(&mut self);
    /// Switches the interrupt at the end of each vsync pulse on or off.
    fn listen_for_vsync(&mut self, is_on: bool);
    /// Clears that interrupt.
    fn clear_vsync(&mut self);
    /// The time since some fixed moment.
    fn now_us(&mut self) -> u64;
}

/// What one DMA descriptor says.
pub(crate) struct Link {
    /// The bytes of the frame that it sends.
    pub(crate) bytes: Range<usize>,
    /// The index of the link that follows.
    pub(crate) next: usize,
}

/// How many [`links`] a frame has.
pub(crate) const fn link_count(frame_bytes: usize) -> usize {
    TOP_LINK + frame_bytes.div_ceil(LINK_BYTES)
}

/// The link for a restart, and then a ring that sends the frame again and again.
pub(crate) fn links(frame_bytes: usize) -> impl Iterator<Item = Link> {
    let chunks = frame_bytes.div_ceil(LINK_BYTES);
    let link = move |chunk: usize, skipped: usize| Link {
        bytes: chunk * LINK_BYTES + skipped..frame_bytes.min((chunk + 1) * LINK_BYTES),
        next: TOP_LINK + (chunk + 1) % chunks,
    };
    let restart = HELD_BYTES.checked_rem(frame_bytes).map(|held| link(0, held));
    restart.into_iter().chain((0..chunks).map(move |chunk| link(chunk, 0)))
}

/// The times of a mode that decide whether a restart is safe.
#[derive(Clone, Copy)]
pub(crate) struct Times {
    frame_us: u64,
    /// From the end of the vsync pulse to the first pixel.
    lead_us: u64,
}

impl Times {
    pub(crate) const fn of(mode: &Timing) -> Self {
        let (line, hz) = (mode.horizontal, mode.pixel_clock_hz as u64);
        let frame = line.total() as u64 * mode.vertical.total() as u64;
        let lead = line.total() as u64 * mode.vertical.back_porch as u64
            + line.sync as u64
            + line.back_porch as u64;
        Self { frame_us: (frame * 1_000_000).div_ceil(hz), lead_us: lead * 1_000_000 / hz }
    }
}

/// The DMA read nothing of the frame.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Stalled;

/// Video that is running.
pub(crate) struct Scanout {
    times: Times,
    /// When the last vsync pulse is taken to have ended. The chip does not record that.
    vsync_at_us: Option<u64>,
    late_in_a_row: u8,
}

impl Scanout {
    /// Starts from the top of the frame. Until [`listen`](Self::listen), nothing is restarted.
    ///
    /// The FIFO is emptied before the DMA starts. esp-hal's `Dpi::send` does that afterwards, and
    /// so loses the first pixels.
    pub(crate) fn start(registers: &mut impl Registers, times: Times) -> Result<Self, Stalled> {
        stop(registers);
        registers.reset_lcd();
        registers.start_dma(TOP_LINK);
        if !wait_for_data(registers) {
            stop(registers);
            return Err(Stalled);
        }
        // ESP-IDF allows 1 µs for the pixels to reach the FIFO. A count may be just about to end.
        let since_us = registers.now_us();
        while registers.now_us() < since_us + 2 {}
        registers.start_lcd();
        Ok(Self { times, vsync_at_us: None, late_in_a_row: 0 })
    }

    /// Switches the interrupt on, whose handler has to call [`on_vsync`](Self::on_vsync).
    pub(crate) fn listen(&self, registers: &mut impl Registers) {
        registers.clear_vsync();
        registers.listen_for_vsync(self.times.lead_us >= LEAST_LEAD_US);
    }

    /// Puts the DMA back in step, unless the frame's pixels may have begun. Nothing may interrupt
    /// this.
    ///
    /// The FIFO is left alone. If an underrun has left the wrong 17 pixels in it, they show once.
    #[inline]
    pub(crate) fn on_vsync(&mut self, registers: &mut impl Registers) {
        registers.clear_vsync();
        let now_us = registers.now_us();
        let late_us = self.late_us(now_us);
        // The other half of the lead is for the DMA's first read.
        let is_prompt = late_us <= self.times.lead_us / 2;
        let is_lost = !is_prompt && self.late_in_a_row == MOST_LATE_IN_A_ROW;
        if is_prompt || is_lost {
            registers.reset_dma();
            registers.start_dma(RESTART_LINK);
            self.late_in_a_row = 0;
        } else {
            self.late_in_a_row += 1;
        }
        // A thousandth of a frame may be the clocks' error, and the rest is the interrupt's delay.
        let delay_us = late_us.saturating_sub(self.times.frame_us.div_ceil(1024));
        self.vsync_at_us = Some(if is_lost { now_us } else { now_us - delay_us });
    }

    /// How long ago the latest vsync was due. An interrupt is never early, so one that seems to be
    /// shows that the one before it was late.
    #[inline]
    fn late_us(&self, now_us: u64) -> u64 {
        let frame_us = self.times.frame_us;
        let overdue_us = self.vsync_at_us.and_then(|at_us| now_us.checked_sub(at_us + frame_us));
        overdue_us.and_then(|us| us.checked_rem(frame_us)).unwrap_or(0)
    }
}

/// Stops the interrupt, the DMA and the controller.
pub(crate) fn stop(registers: &mut impl Registers) {
    registers.listen_for_vsync(false);
    registers.reset_dma();
    registers.stop_lcd();
}

fn wait_for_data(registers: &mut impl Registers) -> bool {
    let deadline_us = registers.now_us() + FIRST_DATA_TIMEOUT_US;
    loop {
        // The time is read first, so that a long interrupt here is not taken for a stall.
        let is_over = registers.now_us() > deadline_us;
        let has_data = registers.dma_has_data();
        if has_data || is_over {
            return has_data;
        }
    }
}
