//! How messages and listings write a mode, an EDID and bytes.

use panel_core::Timing;
use panel_spec::internal::edid::base::{PRODUCT_CODE, manufacturer};
use panel_spec::internal::quantity::{FrameRate, Frequency};

/// A mode, as in "1920x1080 at 60.017 Hz, 140 MHz".
pub fn mode(timing: &Timing) -> String {
    let rate = FrameRate::new(timing.frame_rate_millihertz() as i64);
    let clock = Frequency::new(timing.pixel_clock_hz.into());
    let scan = if timing.interlaced { "i" } else { "" };
    format!("{}x{}{scan} at {rate}, {clock}", timing.horizontal.active, timing.vertical.active)
}

/// An EDID, as in "AUO 0x30ED, 128 bytes".
pub fn edid(edid: &[u8]) -> String {
    format!("{} {:#06X}, {} bytes", manufacturer(edid), PRODUCT_CODE.get(edid), edid.len())
}

/// Bytes as in `"0a 20 20"`.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ")
}
