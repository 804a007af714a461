//! A line's times in cycles of the lane byte clock, and the room that they leave for commands.
//!
//! The formulas are those of Synopsys's DSI host, from ST's reference manual RM0456, section 44.9.2.

use panel_core::Timing;
use panel_core::dsi::{LaneTiming, VideoMode};

use crate::diagnostic::{At, Check, Report};
use crate::model::Lanes;
use crate::spec::host::LowPower;

/// A byte in low-power mode takes two escape clocks for each bit.
const ESCAPE_CLOCKS_PER_BYTE: u64 = 16;
/// Entering and leaving escape mode takes 22 escape clocks, and the host adds 2.
const ESCAPE_CLOCKS_PER_PACKET: u64 = 24;
const SYNC_PACKET_BYTES: u64 = 4;
/// The host stops its escape clock for a divider of 0 or 1.
const LEAST_ESCAPE_DIVIDER: u64 = 2;
/// The host's fields for the two packet sizes have eight bits.
const MOST_PACKET_BYTES: u64 = 255;

pub(super) fn derive(
    table: &At<LowPower>,
    lanes: &Lanes,
    mode: &Timing,
    report: &mut Report,
) -> Option<LaneTiming> {
    if table.escape_clock.get() == 0 {
        report.add(Check::Value, &table.escape_clock.place, "a clock cannot be 0 Hz");
        return None;
    }
    let rate_bps = u64::from(lanes.rate_bps);
    // Each time is rounded down by itself, as ST's firmware does.
    let cycles = |pixels: u32| u64::from(pixels) * rate_bps / 8 / u64::from(mode.pixel_clock_hz);
    let axis = mode.horizontal;
    let [sync, back_porch, line] =
        [axis.sync.into(), axis.back_porch.into(), axis.total()].map(cycles);

    let lane_count = u64::from(lanes.dsi.lanes);
    let is_burst = lanes.dsi.video_mode == Some(VideoMode::Burst);
    let picture_bits = u64::from(axis.active) * u64::from(lanes.dsi.pixel_format.bits_on_wire());
    let picture =
        if is_burst { picture_bits.div_ceil(8 * lane_count) } else { cycles(axis.active.into()) };
    let has_sync_pulse = matches!(lanes.dsi.video_mode, None | Some(VideoMode::SyncPulse));
    let blank_line_start =
        if has_sync_pulse { sync } else { SYNC_PACKET_BYTES.div_ceil(lane_count) };

    let escape_hz = u64::from(table.escape_clock.to_u32());
    let divider = rate_bps.div_ceil(8 * escape_hz).max(LEAST_ESCAPE_DIVIDER);
    let overhead = 2 * u64::from(table.mode_change.to_u32()) + ESCAPE_CLOCKS_PER_PACKET * divider;
    let packet_bytes = |busy: u64| {
        let idle = line.saturating_sub(busy + overhead);
        (idle / (ESCAPE_CLOCKS_PER_BYTE * divider)).min(MOST_PACKET_BYTES)
    };

    // No value is larger than the line.
    u32::try_from(line).ok()?;
    let mut timing = LaneTiming::ZERO;
    timing.sync = sync as u32;
    timing.back_porch = back_porch as u32;
    timing.line = line as u32;
    timing.mode_change = table.mode_change.to_u32();
    timing.stop_wait = table.stop_wait.to_u32();
    timing.escape_divider = divider as u32;
    timing.blank_line_packet_bytes = packet_bytes(blank_line_start) as u32;
    timing.active_line_packet_bytes = packet_bytes(sync + back_porch + picture) as u32;
    Some(timing)
}

#[cfg(test)]
mod tests {
    use panel_core::dsi::{Dsi, PixelFormat};

    use super::{LaneTiming, Lanes, Report, Timing, VideoMode, derive};
    use crate::fit::testing::{axis, table};

    /// Two lanes at 500 Mbit/s and pixels at 25 MHz: a pixel lasts 2.5 cycles, and a line 2500.
    fn timing(video_mode: VideoMode) -> LaneTiming {
        let mut dsi = Dsi::new(2, PixelFormat::Rgb888);
        dsi.video_mode = Some(video_mode);
        let lanes = Lanes {
            dsi,
            rate_bps: 500_000_000,
            clock: None,
            makes_pixel_clock: false,
            timing: None,
        };
        let (horizontal, vertical) = (axis(800, 100, 41, 59), axis(480, 10, 2, 10));
        let mode = Timing { pixel_clock_hz: 25_000_000, horizontal, vertical, interlaced: false };
        let low_power = table("escape_clock = '20 MHz'\nmode_change = 20\nstop_wait = 10");
        derive(&low_power, &lanes, &mode, &mut Report::default()).unwrap()
    }

    #[test]
    fn each_time_is_rounded_down_and_the_escape_divider_up() {
        let LaneTiming { sync, back_porch, line, escape_divider, .. } = timing(VideoMode::Burst);
        assert_eq!([sync, back_porch, line, escape_divider], [102, 147, 2500, 4]);
    }

    #[test]
    fn a_burst_leaves_more_room_for_packets() {
        // A packet costs 2 * 20 + 24 * 4 = 136 cycles, and each of its bytes 64.
        let room = |it: LaneTiming| [it.blank_line_packet_bytes, it.active_line_packet_bytes];
        // Of 2500 - 136 cycles, a sync pulse takes 102, and an active line 249 + 2000.
        assert_eq!(room(timing(VideoMode::SyncPulse)), [35, 1]);
        // In a burst the sync takes 2, and an active line 249 + 1200.
        assert_eq!(room(timing(VideoMode::Burst)), [36, 14]);
    }
}
