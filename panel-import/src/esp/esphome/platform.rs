//! ESPHome's drivers for a display, and their defaults as of ESPHome 2026.6.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Platform {
    RpiDpiRgb,
    St7701s,
    MipiRgb,
    MipiDsi,
}

/// The keys that the two older platforms have defaults for.
const OLDER_DEFAULTS: [(&str, &str); 9] = [
    ("pclk_frequency", "16MHz"),
    ("pclk_inverted", "true"),
    ("color_order", "BGR"),
    ("hsync_pulse_width", "10"),
    ("hsync_back_porch", "10"),
    ("hsync_front_porch", "20"),
    ("vsync_pulse_width", "10"),
    ("vsync_back_porch", "10"),
    ("vsync_front_porch", "10"),
];

impl Platform {
    pub(super) fn of(name: &str) -> Option<Self> {
        Some(match name {
            "rpi_dpi_rgb" => Self::RpiDpiRgb,
            "st7701s" => Self::St7701s,
            "mipi_rgb" => Self::MipiRgb,
            "mipi_dsi" => Self::MipiDsi,
            _ => return None,
        })
    }

    /// The values of the keys that are not stated, unless a model of ESPHome's gives them.
    pub(super) fn defaults(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::RpiDpiRgb | Self::St7701s => &OLDER_DEFAULTS,
            Self::MipiRgb => &[
                ("pclk_frequency", "40MHz"),
                ("pclk_inverted", "true"),
                ("color_order", "RGB"),
                ("pixel_mode", "16"),
            ],
            Self::MipiDsi => &[
                ("pclk_frequency", "40MHz"),
                ("lanes", "2"),
                ("color_order", "BGR"),
                ("pixel_mode", "16"),
                ("color_depth", "16"),
            ],
        }
    }
}
