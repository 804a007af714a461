//! The parameters of the overlay `vc4-kms-dpi-generic` in a Raspberry Pi's `config.txt`.

use panel_core::BusFormat;
use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::video::{Edge, Polarity};

use super::description::{Bus, Description, MISSING_POWER, Mode, Ranges, SizeMm, Strobes};
use super::limit;
use super::settings::{Setting, Settings};
use super::source_text::{excerpt, lines_before_hash};
use crate::error::{Error, error};

const OVERLAY: &str = "vc4-kms-dpi-generic";
/// Without one of these, the overlay has RGB666.
const FORMATS: [(&str, BusFormat); 5] = [
    ("rgb565", BusFormat::Rgb565),
    ("rgb565-padhi", BusFormat::Rgb565),
    ("rgb666", BusFormat::Rgb666),
    ("rgb666-padhi", BusFormat::Rgb666),
    ("rgb888", BusFormat::Rgb888),
];
const CLOCK: &str = "clock-frequency";
const LINE: [&str; 4] = ["hactive", "hfp", "hsync", "hbp"];
const FRAME: [&str; 4] = ["vactive", "vfp", "vsync", "vbp"];

/// What follows the overlay's name, if this setting loads it.
fn loads_overlay(setting: &str) -> Option<&str> {
    setting.strip_prefix("dtoverlay=")?.strip_prefix(OVERLAY)
}

/// A file that also has the older `dpi_timings` is read as that.
pub(super) fn is_in(text: &str) -> bool {
    lines_before_hash(text).any(|(_, it)| loads_overlay(it).is_some())
        && !lines_before_hash(text)
            .any(|(_, it)| it.starts_with("dpi_timings") || it.starts_with("hdmi_timings"))
}

/// `None` if the file does not load the overlay. A `dtparam` belongs to the last overlay before it.
fn parameters(text: &str) -> Result<Option<Settings>, Error> {
    let (mut all, mut is_open, mut is_found) = (Settings::default(), false, false);
    for (line, setting) in lines_before_hash(text) {
        let list = match loads_overlay(setting) {
            Some(_) if is_found => {
                return Err(Error::new("the overlay is loaded twice: keep one").at_line(line));
            }
            Some(list) => {
                (is_open, is_found) = (true, true);
                list.trim_start_matches(':')
            }
            None => {
                is_open &= !setting.starts_with("dtoverlay");
                setting.strip_prefix("dtparam=").filter(|_| is_open).unwrap_or_default()
            }
        };
        for item in list.split(',').filter(|it| !it.is_empty()) {
            let (name, value) = item.split_once('=').unwrap_or((item, ""));
            if all.peek_text(name).is_some_and(|before| before != value) {
                return Err(error!("`{name}` has two values: keep one").at_line(line));
            }
            all.insert(name, Setting { line, text: Ok(value.into()) });
        }
    }
    Ok(is_found.then_some(all))
}

/// `None` if the file does not load the overlay.
pub(super) fn describe(text: &str, file: &str) -> Result<Option<Description>, Error> {
    limit::check_size(text.len())?;
    let Some(all) = parameters(text)? else { return Ok(None) };
    if let Some(name) = [CLOCK].into_iter().chain(LINE).chain(FRAME).find(|it| !all.has(it)) {
        let error = error!("the overlay has no `{name}`");
        return Err(error.help("its defaults differ between kernels: state it"));
    }
    let clock_hz = all.needed_count(CLOCK)?.into();
    let ranges = Ranges::at_clock(clock_hz, all.parts(LINE)?, all.parts(FRAME)?);
    // The overlay's switches act whatever their value is.
    let is_on = |name| all.take(name).is_some();
    let sync = |name| is_on(name).then_some(panel_core::Polarity::Negative);
    let syncs = Syncs { horizontal: sync("hsync-invert"), vertical: sync("vsync-invert") };
    let strobes = Strobes {
        data_enable: Some(if is_on("de-invert") { Polarity::Negative } else { Polarity::Positive }),
        sample_edge: Some(if is_on("pixclk-invert") { Edge::Rising } else { Edge::Falling }),
        ..Strobes::default()
    };
    let stated: Vec<_> = FORMATS.into_iter().filter(|(name, _)| is_on(name)).collect();
    let has_other = all.rest("bgr").next().is_some() || all.has("bus-format");
    let format = match stated[..] {
        [] if !has_other => Some(BusFormat::Rgb666),
        [(_, only)] if !has_other => Some(only),
        _ => None,
    };
    let active_area = SizeMm::stated(all.count("width-mm")?, all.count("height-mm")?);
    let unread = all
        .rest("")
        .map(|(name, it)| format!("line {}: not imported: `{}`.", it.line, excerpt(name)));
    let unstated = (syncs.horizontal.is_none() || syncs.vertical.is_none()).then(|| {
        "A sync that is not inverted is left unstated, since kernels differ in it.".into()
    });
    Ok(Some(Description {
        name: format!("{}x{}", ranges.horizontal.active.typ, ranges.vertical.active.typ),
        source: Some(format!("{OVERLAY} in {file}")),
        active_area,
        bus: Some(Bus::Dpi(format, strobes)),
        modes: vec![Mode::typical(&ranges, syncs, false)?],
        left_out: unread.collect(),
        remarks: unstated.into_iter().collect(),
        missing: vec![MISSING_POWER.into()],
        ..Description::default()
    }))
}
