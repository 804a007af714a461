//! An ESP32-S3's LCD controller and one DMA channel, one pixel clock at a time.
//!
//! Each rule names its source. "The registers" are Espressif's descriptions of the fields, as the
//! crate `esp32s3` has them. "IDF" is ESP-IDF's `esp_lcd_panel_rgb.c`, and its manual's page on RGB
//! panels. No source gives the DMA's speed and depth, so the tests vary them.

use std::collections::VecDeque;
use std::ops::Range;

use panel_core::Timing;

use crate::scanout::{Link, Registers};

/// IDF: the controller has a FIFO of 16 pixels, and a register for one more.
pub const LCD_PIXELS: usize = 17;
/// The registers: a burst from the PSRAM has up to 64 bytes.
const BURST_PIXELS: usize = 32;
/// The pixels that the DMA can hand to the controller in one pixel clock.
const HANDOVER_PIXELS: usize = 4;

/// The index in the frame buffer of each pixel that the panel got. `None` is a dummy.
pub type Picture = Vec<Option<usize>>;

/// What no source gives.
#[derive(Clone, Copy, Debug)]
pub struct Dma {
    /// The pixel clocks that a burst takes.
    pub burst_clocks: u64,
    /// The pixels that its own FIFOs hold.
    pub depth: usize,
}

pub struct Chip {
    mode: Timing,
    dma: Dma,
    links: Vec<Link>,
    /// The pixel clocks since power-on.
    pub clock: u64,
    /// The times at which something else has the PSRAM.
    pub stalls: Vec<Range<u64>>,
    /// How far the timer is ahead of the pixel clock.
    pub timer_offset_us: u64,
    /// The link that the DMA is on, and its next byte.
    reading: Option<(usize, usize)>,
    burst_progress: u64,
    dma_fifo: VecDeque<usize>,
    lcd_fifo: VecDeque<usize>,
    /// The pixel clocks since the frame's vsync pulse began.
    position: u32,
    pub is_sending: bool,
    has_vsync: bool,
    is_listening: bool,
    picture: Picture,
    /// Each whole frame that was sent.
    pub pictures: Vec<Picture>,
}

impl Chip {
    pub fn new(mode: Timing, dma: Dma, links: Vec<Link>) -> Self {
        for Link { bytes, next } in &links {
            // The registers: a descriptor's length has 12 bits.
            assert!((1..1 << 12).contains(&bytes.len()) && *next < links.len());
            assert!(bytes.start % 2 == 0 && bytes.end % 2 == 0, "half a pixel");
        }
        Self {
            mode,
            dma,
            links,
            clock: 0,
            stalls: Vec::new(),
            timer_offset_us: 0,
            reading: None,
            burst_progress: 0,
            dma_fifo: VecDeque::new(),
            lcd_fifo: VecDeque::new(),
            position: 0,
            is_sending: false,
            has_vsync: false,
            is_listening: false,
            picture: Vec::new(),
            pictures: Vec::new(),
        }
    }

    pub fn is_interrupting(&self) -> bool {
        self.has_vsync && self.is_listening
    }

    pub fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    /// Lets one pixel clock pass. So does each access to a register.
    pub fn tick(&mut self) {
        self.clock += 1;
        // IDF: the DMA fills the controller's FIFO even before the controller starts.
        let room = LCD_PIXELS - self.lcd_fifo.len();
        let count = room.min(HANDOVER_PIXELS).min(self.dma_fifo.len());
        self.lcd_fifo.extend(self.dma_fifo.drain(..count));
        self.read();
        if self.is_sending {
            self.send();
        }
    }

    /// The DMA knows nothing of frames. It follows its descriptors whenever it has room.
    fn read(&mut self) {
        let Some((mut link, mut byte)) = self.reading else { return };
        let is_full = self.dma_fifo.len() + BURST_PIXELS > self.dma.depth;
        if is_full || self.stalls.iter().any(|stall| stall.contains(&self.clock)) {
            return;
        }
        self.burst_progress += 1;
        if self.burst_progress < self.dma.burst_clocks {
            return;
        }
        self.burst_progress = 0;
        let end = self.links[link].bytes.end.min((byte + 1).next_multiple_of(2 * BURST_PIXELS));
        self.dma_fifo.extend(byte / 2..end / 2);
        byte = end;
        if byte == self.links[link].bytes.end {
            link = self.links[link].next;
            byte = self.links[link].bytes.start;
        }
        self.reading = Some((link, byte));
    }

    /// The registers: each direction counts its sync, its back porch, the picture and the rest.
    fn send(&mut self) {
        let Timing { horizontal, vertical, .. } = self.mode;
        let (column, row) =
            (self.position % horizontal.total(), self.position / horizontal.total());
        let is_active = |at: u32, axis: panel_core::Axis| {
            let first = u32::from(axis.sync + axis.back_porch);
            (first..first + u32::from(axis.active)).contains(&at)
        };
        // IDF: the event is `VSYNC_END`.
        self.has_vsync |= (column, row) == (0, vertical.sync.into());
        if is_active(column, horizontal) && is_active(row, vertical) {
            // IDF: without data the controller sends dummy bytes, and the DMA loses nothing.
            self.picture.push(self.lcd_fifo.pop_front());
        }
        self.position += 1;
        if self.position == horizontal.total() * vertical.total() {
            self.position = 0;
            self.pictures.push(std::mem::take(&mut self.picture));
        }
    }
}

impl Registers for Chip {
    /// The registers: `OUT_RST` resets the channel's state machine and its FIFO. IDF: the
    /// controller keeps the pixels that it has.
    fn reset_dma(&mut self) {
        (self.reading, self.burst_progress) = (None, 0);
        self.dma_fifo.clear();
        self.tick();
    }

    fn start_dma(&mut self, link: usize) {
        assert!(self.reading.is_none(), "IDF resets the channel before each start");
        self.reading = Some((link, self.links[link].bytes.start));
        self.tick();
    }

    fn dma_has_data(&mut self) -> bool {
        self.tick();
        !self.dma_fifo.is_empty()
    }

    fn stop_lcd(&mut self) {
        self.is_sending = false;
        self.tick();
    }

    /// The registers: `LCD_RESET` resets the module, and `LCD_AFIFO_RESET` its FIFO.
    fn reset_lcd(&mut self) {
        self.position = 0;
        self.picture.clear();
        self.tick();
        self.lcd_fifo.clear();
        self.tick();
    }

    fn start_lcd(&mut self) {
        self.is_sending = true;
        self.tick();
    }

    fn listen_for_vsync(&mut self, is_on: bool) {
        self.is_listening = is_on;
        self.tick();
    }

    fn clear_vsync(&mut self) {
        self.has_vsync = false;
        self.tick();
    }

    fn now_us(&mut self) -> u64 {
        self.tick();
        self.clock * 1_000_000 / u64::from(self.mode.pixel_clock_hz) + self.timer_offset_us
    }
}
