//! The constants of Linux's `drm_mipi_dsi.h`, which import reads and export writes.

use panel_core::dsi::PixelFormat;

use crate::error::{Error, error};

/// One of the kernel's pixel formats or flags.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// Its name, after `MIPI_DSI_`.
    pub name: &'static str,
    /// Its number.
    pub value: i64,
}

const fn constant(name: &'static str, value: i64) -> Constant {
    Constant { name, value }
}

/// The panel takes video, and has no frame buffer of its own.
pub const VIDEO: Constant = constant("MODE_VIDEO", 1 << 0);
/// Video is sent in bursts.
pub const BURST: Constant = constant("MODE_VIDEO_BURST", 1 << 1);
/// Both ends of each sync are sent.
pub const SYNC_PULSE: Constant = constant("MODE_VIDEO_SYNC_PULSE", 1 << 2);
/// No end-of-transmission packets are sent.
pub const NO_EOT: Constant = constant("MODE_NO_EOT_PACKET", 1 << 9);
/// The clock lane may stop.
pub const NON_CONTINUOUS: Constant = constant("CLOCK_NON_CONTINUOUS", 1 << 10);
/// Commands are sent in low-power mode.
pub const LOW_POWER: Constant = constant("MODE_LPM", 1 << 11);

/// The flags that a spec has keys for.
pub(crate) const FLAGS: [Constant; 6] =
    [VIDEO, BURST, SYNC_PULSE, NO_EOT, NON_CONTINUOUS, LOW_POWER];
/// Zephyr has the same values, with `PIXFMT` for `FMT` in the names.
pub(crate) const FORMATS: [(Constant, PixelFormat); 4] = [
    (constant("FMT_RGB888", 0), PixelFormat::Rgb888),
    (constant("FMT_RGB666", 1), PixelFormat::Rgb666),
    (constant("FMT_RGB666_PACKED", 2), PixelFormat::Rgb666Packed),
    (constant("FMT_RGB565", 3), PixelFormat::Rgb565),
];
/// Names that are read, and never written.
const OTHERS: [Constant; 10] = [
    constant("MODE_VIDEO_AUTO_VERT", 1 << 3),
    constant("MODE_VIDEO_HSE", 1 << 4),
    constant("MODE_VIDEO_NO_HFP", 1 << 5),
    constant("MODE_VIDEO_NO_HBP", 1 << 6),
    constant("MODE_VIDEO_NO_HSA", 1 << 7),
    constant("MODE_VIDEO_HFP", 1 << 5),
    constant("MODE_VIDEO_HBP", 1 << 6),
    constant("MODE_VIDEO_HSA", 1 << 7),
    constant("MODE_VSYNC_FLUSH", 1 << 8),
    // The older name of the same bit. It too turns the packets off.
    constant("MODE_EOT_PACKET", NO_EOT.value),
];

/// The value of one of the kernel's names.
pub(crate) fn value_of(name: &str) -> Option<i64> {
    let short = name.strip_prefix("MIPI_DSI_")?;
    all().find(|known| known.name == short).map(|known| known.value)
}

pub(crate) fn all() -> impl Iterator<Item = Constant> {
    FORMATS.into_iter().map(|(constant, _)| constant).chain(FLAGS).chain(OTHERS)
}

/// The constant for a pixel format, or an error if the kernel has none.
pub fn format(format: PixelFormat) -> Result<Constant, Error> {
    let (constant, _) = (FORMATS.into_iter().find(|(_, known)| *known == format))
        .ok_or_else(|| error!("the kernel has no DSI pixel format for `{}`", format.word()))?;
    Ok(constant)
}

/// The word that has each of `flags` set.
pub fn word(flags: &[Constant]) -> i64 {
    flags.iter().fold(0, |word, flag| word | flag.value)
}

#[cfg(test)]
mod tests {
    use super::{PixelFormat, format};

    #[test]
    fn each_pixel_format_has_the_constant_of_its_name() {
        for &each in PixelFormat::ALL {
            let name = format!("FMT_{}", each.word().to_uppercase().replace('-', "_"));
            assert_eq!(format(each).unwrap().name, name);
        }
    }
}
