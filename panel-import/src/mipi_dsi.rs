//! The constants of Linux's `drm_mipi_dsi.h`, which import reads and export writes.

/// One of the kernel's pixel formats or flags.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    /// Its name, after `MIPI_DSI_`.
    pub name: &'static str,
    pub value: i64,
}

const fn constant(name: &'static str, value: i64) -> Constant {
    Constant { name, value }
}

pub const RGB888: Constant = constant("FMT_RGB888", 0);
pub const RGB666: Constant = constant("FMT_RGB666", 1);
pub const RGB666_PACKED: Constant = constant("FMT_RGB666_PACKED", 2);
pub const RGB565: Constant = constant("FMT_RGB565", 3);

pub const VIDEO: Constant = constant("MODE_VIDEO", 1 << 0);
pub const BURST: Constant = constant("MODE_VIDEO_BURST", 1 << 1);
pub const SYNC_PULSE: Constant = constant("MODE_VIDEO_SYNC_PULSE", 1 << 2);
pub const NO_EOT: Constant = constant("MODE_NO_EOT_PACKET", 1 << 9);
pub const NON_CONTINUOUS: Constant = constant("CLOCK_NON_CONTINUOUS", 1 << 10);
pub const LOW_POWER: Constant = constant("MODE_LPM", 1 << 11);

/// The flags that a spec has keys for.
pub const FLAGS: [Constant; 6] = [VIDEO, BURST, SYNC_PULSE, NO_EOT, NON_CONTINUOUS, LOW_POWER];
const FORMATS: [Constant; 4] = [RGB888, RGB666, RGB666_PACKED, RGB565];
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
pub fn value_of(name: &str) -> Option<i64> {
    let short = name.strip_prefix("MIPI_DSI_")?;
    all().find(|known| known.name == short).map(|known| known.value)
}

pub fn all() -> impl Iterator<Item = Constant> {
    FORMATS.into_iter().chain(FLAGS).chain(OTHERS)
}

/// The word that has each of `flags` set.
pub fn word(flags: &[Constant]) -> i64 {
    flags.iter().fold(0, |word, flag| word | flag.value)
}
