//! The parameters of the overlay `vc4-kms-dpi-generic` in a Raspberry Pi's `config.txt`.

use std::collections::BTreeMap;

use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::video::{BusFormat, Edge, InterfaceType, Polarity};

use super::description::{
    Bus, Description, MISSING_POWER, Mode, Parts, Ranges, SizeMm, Strobes, Triple,
};
use super::source_text::{self, excerpt};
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

struct Parameter<'a> {
    /// Empty for a switch.
    value: &'a str,
    line: usize,
}

/// The parameters that have not been read yet.
struct Parameters<'a>(BTreeMap<&'a str, Parameter<'a>>);

/// The settings of a file, with their lines.
fn settings(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(|line| line.split('#').next().unwrap_or_default().trim()))
}

/// What follows the overlay's name, if this setting loads it.
fn loads_overlay(setting: &str) -> Option<&str> {
    setting.strip_prefix("dtoverlay=")?.strip_prefix(OVERLAY)
}

/// A file that also has the older `dpi_timings` is read as that.
pub(super) fn is_in(text: &str) -> bool {
    settings(text).any(|(_, it)| loads_overlay(it).is_some())
        && !settings(text)
            .any(|(_, it)| it.starts_with("dpi_timings") || it.starts_with("hdmi_timings"))
}

impl<'a> Parameters<'a> {
    /// A `dtparam` belongs to the last overlay before it.
    fn of(text: &'a str) -> Result<Option<Self>, Error> {
        let (mut all, mut is_open, mut is_found) = (BTreeMap::new(), false, false);
        for (line, setting) in settings(text) {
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
                if all.insert(name, Parameter { value, line }).is_some_and(|it| it.value != value) {
                    return Err(error!("`{name}` has two values: keep one").at_line(line));
                }
            }
        }
        Ok(is_found.then_some(Self(all)))
    }

    fn number(&mut self, name: &str) -> Result<Option<u32>, Error> {
        let parse = |Parameter { value, line }| {
            value
                .parse()
                .map_err(|_| error!("`{}` is not a whole number", excerpt(value)).at_line(line))
        };
        self.0.remove(name).map(parse).transpose()
    }

    fn needed(&mut self, name: &str) -> Result<Triple, Error> {
        let missing = || {
            error!("the overlay has no `{name}`")
                .help("its defaults differ between kernels: state it")
        };
        Ok(Triple::exact(self.number(name)?.ok_or_else(missing)?.into()))
    }

    fn parts(&mut self, letter: char) -> Result<Parts, Error> {
        let mut part = |name| self.needed(&format!("{letter}{name}"));
        Ok([part("active")?, part("fp")?, part("sync")?, part("bp")?].into())
    }

    /// The overlay's switches act whatever their value is.
    fn has(&mut self, name: &str) -> bool {
        self.0.remove(name).is_some()
    }
}

/// `None` if the file does not load the overlay.
pub(super) fn describe(text: &str, file: &str) -> Result<Option<Description>, Error> {
    source_text::check_size(text.len())?;
    let Some(mut all) = Parameters::of(text)? else { return Ok(None) };
    let ranges = Ranges {
        clock_hz: all.needed("clock-frequency")?,
        horizontal: all.parts('h')?,
        vertical: all.parts('v')?,
    };
    let mut sync = |name| all.has(name).then_some(panel_core::Polarity::Negative);
    let syncs = Syncs { horizontal: sync("hsync-invert"), vertical: sync("vsync-invert") };
    let strobes = Strobes {
        data_enable: Some(if all.has("de-invert") {
            Polarity::Negative
        } else {
            Polarity::Positive
        }),
        sample_edge: Some(if all.has("pixclk-invert") { Edge::Rising } else { Edge::Falling }),
        ..Strobes::default()
    };
    let stated: Vec<_> = FORMATS.into_iter().filter(|(name, _)| all.has(name)).collect();
    let has_other = all.0.keys().any(|it| it.starts_with("bgr") || *it == "bus-format");
    let format = match stated[..] {
        [] if !has_other => BusFormat::Rgb666,
        [(_, only)] if !has_other => only,
        _ => BusFormat::Unknown,
    };
    let active_area = SizeMm::stated(all.number("width-mm")?, all.number("height-mm")?);
    let unread = all
        .0
        .iter()
        .map(|(name, it)| format!("line {}: not imported: `{}`.", it.line, excerpt(name)));
    let unstated = (syncs.horizontal.is_none() || syncs.vertical.is_none()).then(|| {
        "A sync that is not inverted is left unstated, since kernels differ in it.".into()
    });
    Ok(Some(Description {
        name: format!("{}x{}", ranges.horizontal.active.typ, ranges.vertical.active.typ),
        source: Some(format!("{OVERLAY} in {file}")),
        active_area,
        bus: Some(Bus { format: Some(format), ..Bus::new(InterfaceType::Dpi, strobes) }),
        modes: vec![Mode::typical(&ranges, syncs, false)?],
        left_out: unread.collect(),
        remarks: unstated.into_iter().collect(),
        missing: vec![MISSING_POWER.into()],
        ..Description::default()
    }))
}
