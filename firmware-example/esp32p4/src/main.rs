//! A DSI panel from power-on to colour bars, on an ESP32-P4 with PSRAM.
//!
//! `board.toml` names the panel and the chip. Change the two pins below to those of your board.
//! Build it with `--release`, which esp-hal's PSRAM needs.

#![no_std]
#![no_main]

mod board;

use esp_hal::clock::CpuClock;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Level, Output, OutputConfig};
use esp_hal::psram::{Psram, PsramConfig};
use panic_halt as _;

use crate::board::Board;

esp_bootloader_esp_idf::esp_app_desc!();
panel_macros::panel!(mod lcd = "board.toml");

const WIDTH: usize = lcd::host::MODE.horizontal.active as usize;
const HEIGHT: usize = lcd::host::MODE.vertical.active as usize;
const PIXEL_BYTES: usize = 3;

/// White, yellow, cyan, green, magenta, red, blue and black.
const COLOURS: [u32; 8] =
    [0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0x0000FF, 0x000000];

#[esp_hal::main]
fn main() -> ! {
    let p = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::max()));

    let psram = Psram::new(p.PSRAM, PsramConfig::default());
    let (start, size) = psram.raw_parts();
    let length = WIDTH * HEIGHT * PIXEL_BYTES;
    assert!(size >= length, "the PSRAM does not hold a frame");
    // SAFETY: the PSRAM is mapped for good, and nothing else uses it. It starts on a page, which
    // gives the 64-byte alignment that the DMA needs.
    let frame = unsafe { core::slice::from_raw_parts_mut(start, length) };
    draw_bars(frame);

    let vdd = Output::new(p.GPIO26, Level::Low, OutputConfig::default());
    let reset = Output::new(p.GPIO27, Level::Low, OutputConfig::default());
    let board = Board::new(vdd, reset, p.MIPI_DSI, p.VDMA_CH0, frame);

    let off = lcd::Sequencer::new(board, Delay::new()).expect("the signals go off");
    let _lit = off.power_on_lit().expect("the panel comes on");
    loop {
        core::hint::spin_loop();
    }
}

fn draw_bars(frame: &mut [u8]) {
    for (index, pixel) in frame.chunks_exact_mut(PIXEL_BYTES).enumerate() {
        let colour = COLOURS[index % WIDTH * COLOURS.len() / WIDTH];
        pixel.copy_from_slice(&colour.to_le_bytes()[..PIXEL_BYTES]);
    }
}
