//! A DSI link as Linux states it, in a driver's entry and in Rockchip's devicetrees.

use panel_spec::__private::spec::video::{CommandSpeed, PixelFormat, VideoMode};

use super::description::Dsi;

const VIDEO: i64 = 1 << 0;
const BURST: i64 = 1 << 1;
const SYNC_PULSE: i64 = 1 << 2;
const NO_EOT: i64 = 1 << 9;
const NON_CONTINUOUS: i64 = 1 << 10;
const LOW_POWER: i64 = 1 << 11;

/// The names of `drm_mipi_dsi.h`, after `MIPI_DSI_`.
const CONSTANTS: [(&str, i64); 19] = [
    ("FMT_RGB888", 0),
    ("FMT_RGB666", 1),
    ("FMT_RGB666_PACKED", 2),
    ("FMT_RGB565", 3),
    ("MODE_VIDEO", VIDEO),
    ("MODE_VIDEO_BURST", BURST),
    ("MODE_VIDEO_SYNC_PULSE", SYNC_PULSE),
    ("MODE_VIDEO_AUTO_VERT", 1 << 3),
    ("MODE_VIDEO_HSE", 1 << 4),
    ("MODE_VIDEO_NO_HFP", 1 << 5),
    ("MODE_VIDEO_NO_HBP", 1 << 6),
    ("MODE_VIDEO_NO_HSA", 1 << 7),
    ("MODE_VIDEO_HFP", 1 << 5),
    ("MODE_VIDEO_HBP", 1 << 6),
    ("MODE_VIDEO_HSA", 1 << 7),
    ("MODE_NO_EOT_PACKET", NO_EOT),
    // The older name of the same bit. It too turns the packets off.
    ("MODE_EOT_PACKET", NO_EOT),
    ("CLOCK_NON_CONTINUOUS", NON_CONTINUOUS),
    ("MODE_LPM", LOW_POWER),
];

pub(super) const COMMAND_MODE: &str =
    "The panel runs in command mode, from its own frame buffer. A spec describes only video mode.";

/// The value of one of the kernel's names.
pub(super) fn constant(name: &str) -> Option<i64> {
    let short = name.strip_prefix("MIPI_DSI_")?;
    CONSTANTS.iter().find(|(known, _)| *known == short).map(|&(_, value)| value)
}

pub(super) fn link(
    lanes: i64,
    format: i64,
    flags: i64,
    left_out: &mut Vec<String>,
) -> Result<Dsi, String> {
    let pixel_format = match format {
        0 => PixelFormat::Rgb888,
        1 => PixelFormat::Rgb666,
        2 => PixelFormat::Rgb666Packed,
        3 => PixelFormat::Rgb565,
        _ => return Err(format!("{format} is none of the kernel's DSI pixel formats")),
    };
    let has = |flag| flags & flag != 0;
    let video_mode = match (has(VIDEO), has(BURST), has(SYNC_PULSE)) {
        (false, ..) => None,
        (_, true, _) => Some(VideoMode::Burst),
        (_, _, true) => Some(VideoMode::SyncPulse),
        _ => Some(VideoMode::SyncEvent),
    };
    left_out.extend(video_mode.is_none().then(|| COMMAND_MODE.into()));
    if let others @ 1.. =
        flags & !(VIDEO | BURST | SYNC_PULSE | NO_EOT | NON_CONTINUOUS | LOW_POWER)
    {
        left_out.push(format!("Not imported: the DSI flags {others:#x}."));
    }
    Ok(Dsi {
        lanes,
        pixel_format,
        video_mode,
        continuous_clock: !has(NON_CONTINUOUS),
        command_speed: if has(LOW_POWER) {
            CommandSpeed::LowPower
        } else {
            CommandSpeed::HighSpeed
        },
        eot_packets: !has(NO_EOT),
    })
}
