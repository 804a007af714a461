//! The rules for an ESP32 with esp-hal 1.2. The macros, `panel-esp-hal` and the checks of
//! `panel-spec` all take them from here. Not public API.

use core::ops::RangeInclusive;

/// The crystal, which is a source of the P4's pixel clock and the source of its lanes' clock.
pub const CRYSTAL_HZ: u32 = 40_000_000;
/// The slower of that pixel clock's other two sources.
pub const SLOW_PLL_HZ: u32 = 160_000_000;
/// The faster one.
pub const FAST_PLL_HZ: u32 = 240_000_000;
/// The rates at which esp-hal runs a lane.
pub const LANE_RATES_BPS: RangeInclusive<u32> = 80_000_000..=1_500_000_000;
/// The DSI channel of both the commands and the video.
pub const VIRTUAL_CHANNEL: u8 = 0;

/// The most whole bursts of 64 bytes that the 12 bits of the length hold in a descriptor of the
/// S3's DMA.
pub const LINK_BYTES: usize = 0xFFF / 64 * 64;
/// The largest frame of a board with the S3. It is enough for 1280 by 800 pixels, at which the
/// PSRAM carries no more than 20 frames a second.
pub const MOST_RGB_FRAME_BYTES: usize = 512 * LINK_BYTES;
/// With less time from the vsync's interrupt to the first pixel, a restart of that DMA would itself
/// shift the frame.
pub const LEAST_LEAD_US: u64 = 20;
