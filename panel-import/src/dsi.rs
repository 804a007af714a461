//! A DSI link as Linux states it, in a driver's entry and in Rockchip's devicetrees.

use panel_spec::internal::spec::video::{CommandSpeed, InterfaceType, PixelFormat, VideoMode};

use super::description::Dsi;
use super::section::Section;
use super::toml::Value;
use crate::error::{Error, error};
use crate::mipi_dsi::{
    self, BURST, Constant, FLAGS, FORMATS, LOW_POWER, NO_EOT, NON_CONTINUOUS, SYNC_PULSE, VIDEO,
};

pub(super) const COMMAND_MODE: &str =
    "The panel runs in command mode, from its own frame buffer. A spec describes only video mode.";

const UNCLEAR_MODE: &str = "The flags name a kind of video mode, and lack \
     MIPI_DSI_MODE_VIDEO. Some hosts \
    then send video, and others use command mode. If the panel takes video, state `video_mode`.";

pub(super) fn link(
    lanes: i64,
    format: i64,
    flags: i64,
    left_out: &mut Vec<String>,
) -> Result<Dsi, Error> {
    let Some((_, pixel_format)) = FORMATS.into_iter().find(|(known, _)| known.value == format)
    else {
        return Err(error!("{format} is not one of the kernel's DSI pixel formats"));
    };
    let has = |flag: Constant| flags & flag.value != 0;
    let video_mode = match (has(VIDEO), has(BURST), has(SYNC_PULSE)) {
        (false, ..) => None,
        (_, true, _) => Some(VideoMode::Burst),
        (_, _, true) => Some(VideoMode::SyncPulse),
        _ => Some(VideoMode::SyncEvent),
    };
    left_out.extend(video_mode.is_none().then(|| match has(BURST) || has(SYNC_PULSE) {
        true => UNCLEAR_MODE.into(),
        false => COMMAND_MODE.into(),
    }));
    if let others @ 1.. = flags & !mipi_dsi::word(&FLAGS) {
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

/// `[interface]`, for a file that has no flags and may lack some of these.
pub(super) fn partial_interface(
    lanes: Option<u32>,
    rate_mbps: Option<u32>,
    format: Option<PixelFormat>,
) -> Section {
    let mut section = Section::new("interface");
    section.set("type", Value::text(InterfaceType::Dsi.word()));
    for (key, value) in [
        ("lanes", lanes.map(Value::bare)),
        ("lane_rate", rate_mbps.map(|it| Value::text(format!("{it} Mbit/s")))),
        ("pixel_format", format.map(|it| Value::text(it.word()))),
    ] {
        match value {
            Some(value) => section.set(key, value),
            None => section.comment(format!("The file does not state `{key}`.")),
        }
    }
    section
}
