//! The forms of file that can be imported, and how each is recognised.

use clap::ValueEnum;

use super::vendor::plain_text;
use super::{devicetree, esp, kernel, pi_overlay};

/// What `--from` takes.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Form {
    /// An EDID, as bytes or in a dump
    Edid,
    /// Devicetree source, an overlay or a blob
    Devicetree,
    /// An entry of Linux's panel-simple.c or panel-edp.c, or one of their modes
    LinuxPanel,
    /// A DSI panel's driver for Linux
    LinuxDsi,
    /// An init table in C
    C,
    /// An init table as lines of hex
    HexLines,
    /// CircuitPython's init sequence
    Python,
    /// A modeline, or the timings in a Raspberry Pi's config.txt
    Modeline,
    /// The overlay vc4-kms-dpi-generic in a Raspberry Pi's config.txt
    PiOverlay,
    /// A datasheet's PDF, or its text from `pdftotext -layout`
    Datasheet,
    /// A board's header for the library ESP32_Display_Panel
    EspDisplayPanel,
    /// ESP-IDF's struct for an RGB or DPI panel
    EspIdf,
    /// ESPHome's YAML, with a display on RGB or DSI
    Esphome,
}

impl Form {
    /// The form of a file that has a mark which only that form has. Every import pays for
    /// these tests, so each looks for a plain word before it compiles a pattern.
    pub(super) fn by_mark(bytes: &[u8], text: &str) -> Option<Self> {
        Some(match text {
            _ if devicetree::is_blob(bytes) => Self::Devicetree,
            _ if esp::display_panel::is_in(text) => Self::EspDisplayPanel,
            _ if esp::esphome::is_in(text) => Self::Esphome,
            _ if esp::idf::is_in(text) => Self::EspIdf,
            _ if kernel::dsi_driver::is_in(text) => Self::LinuxDsi,
            _ if kernel::is_in(text) => Self::LinuxPanel,
            _ if devicetree::is_in(text) => Self::Devicetree,
            _ if pi_overlay::is_in(text) => Self::PiOverlay,
            _ if plain_text::python_starts(text).next().is_some() => Self::Python,
            _ => return None,
        })
    }

    /// The forms to try in turn on a file that has no such mark.
    pub(super) fn by_trial(text: &str) -> impl Iterator<Item = Self> {
        let is_c = [");", "};", "#define"].iter().any(|it| text.contains(it));
        let likely = [
            (Self::C, is_c),
            (Self::Modeline, true),
            (Self::HexLines, !text.contains('{') && plain_text::has_hex_lines(text)),
        ];
        likely.into_iter().filter(|(_, is_likely)| *is_likely).map(|(form, _)| form)
    }

    /// A line for each form, with its name and what it is.
    pub(super) fn list() -> impl Iterator<Item = String> {
        let values = Self::value_variants().iter().filter_map(Self::to_possible_value);
        values.map(|it| format!("--from {}: {}", it.get_name(), it.get_help().unwrap_or_default()))
    }
}
