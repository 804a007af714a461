//! `panel export`: one file for each format.

mod c;
mod devicetree;
mod linux;
mod svg;

use panel_core::{Axis, Polarity, Timing};
use panel_spec::__private::model::{Mode, Panel};
use panel_spec::__private::quantity::decimal;
use panel_spec::__private::{module_name, rust_module};

use crate::arguments::Format;

pub fn export(panel: &Panel, format: Format) -> Result<String, String> {
    match format {
        Format::Rust => {
            let module = rust_module(&format!("pub mod {}", module_name(panel.name())), panel);
            Ok(format!("// {}\n\n{module}", notice(panel)))
        }
        Format::C => c::header(panel),
        Format::Dts => devicetree::linux(panel),
        Format::Zephyr => devicetree::zephyr(panel),
        Format::Linux => linux::entry(panel),
        Format::Modeline => {
            preferred(panel).map(|_| panel.sheet.modes.iter().map(modeline).collect())
        }
        Format::Svg => svg::draw(panel),
    }
}

/// The first line of an export. It is safe in a comment of C, devicetree, Rust or XML.
fn notice(panel: &Panel) -> String {
    let safe = |c: char| if c.is_ascii_alphanumeric() || " .-_+()".contains(c) { c } else { '_' };
    format!(
        "{}, written by `panel export`. Change the spec, and not this file.",
        panel.name().chars().map(safe).collect::<String>()
    )
}

fn preferred(panel: &Panel) -> Result<&Mode, String> {
    Ok(panel.sheet.modes.first().ok_or("the spec has no mode to export")?)
}

/// The active area in whole millimetres.
fn size_mm(panel: &Panel) -> Option<[i64; 2]> {
    Some(panel.sheet.spec.active_area()?.rounded(1_000_000))
}

/// The active size, the front porch, the sync and the back porch, as X11 and DRM count them: for
/// both fields of an interlaced frame together.
fn frame_parts(timing: &Timing) -> [[u32; 4]; 2] {
    let parts = |axis: Axis, fields: u32| {
        [
            axis.active.into(),
            u32::from(axis.front_porch) * fields,
            u32::from(axis.sync) * fields,
            (u32::from(axis.back_porch) + 1) * fields - 1,
        ]
    };
    [parts(timing.horizontal, 1), parts(timing.vertical, 1 + u32::from(timing.interlaced))]
}

/// A string literal of C or devicetree.
fn quoted(text: &str) -> String {
    // Escaping `?` rules out trigraphs.
    let escaped = text.bytes().map(|byte| match byte {
        b' '..=b'~' if !b"\"\\?".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

fn modeline(Mode { timing, syncs, .. }: &Mode) -> String {
    let [horizontal, vertical] = frame_parts(timing).map(|[active, front, sync, back]| {
        format!(
            "{active} {} {} {}",
            active + front,
            active + front + sync,
            active + front + sync + back
        )
    });
    let [h, v] = [(syncs.horizontal, 'h'), (syncs.vertical, 'v')].map(|(sync, axis)| match sync {
        Some(Polarity::Positive) => format!(" +{axis}sync"),
        Some(Polarity::Negative) => format!(" -{axis}sync"),
        None => String::new(),
    });
    let (mark, flag) = if timing.interlaced { ("i", " interlace") } else { ("", "") };
    let centihertz = (timing.frame_rate_millihertz() + 5) / 10;
    let name = format!(
        "{}x{}{mark}_{}.{:02}",
        timing.horizontal.active,
        timing.vertical.active,
        centihertz / 100,
        centihertz % 100
    );
    let clock = decimal::format(timing.pixel_clock_hz.into(), 1_000_000);
    format!("Modeline \"{name}\" {clock} {horizontal} {vertical}{h}{v}{flag}\n")
}
