//! Modes on one line: modelines as `cvt`, `xrandr` and logs print them, and a Raspberry Pi's
//! `dpi_timings` and `hdmi_timings`.

use panel_core::Polarity;
use panel_spec::internal::size_limit;
use panel_spec::internal::spec::modeline::{self, Modeline};
use panel_spec::internal::spec::{StatedMode, Syncs};

use super::choice::Choice;
use super::description::{Bus, Description, Mode, Parts, Ranges, Strobes};
use super::toml::Table;
use crate::error::{Error, error};
use crate::{limit, text};

/// No line of a mode is longer.
const MAX_LINE: usize = 1024;
const PI_KEYS: [&str; 2] = ["dpi_timings", "hdmi_timings"];

/// A line that has a mode, or seems to.
struct Found {
    line: usize,
    name: Option<String>,
    /// The key, if it is a Raspberry Pi's.
    pi_key: Option<&'static str>,
    mode: Result<Mode, Error>,
}

impl Found {
    fn stated(&self) -> Option<(StatedMode, Syncs)> {
        self.mode.as_ref().ok().map(|mode| (mode.stated, mode.syncs))
    }

    fn names(&self) -> Vec<String> {
        let timing = self.stated().and_then(|(stated, _)| stated.timing());
        let mode = timing.map_or("unreadable".into(), |it| text::mode(&it));
        let shown = format!("line {}, {mode}", self.line);
        [shown].into_iter().chain(self.name.clone()).chain(self.pi_key.map(String::from)).collect()
    }
}

/// The chosen mode of the file called `file`. `None` if it has none.
pub(super) fn describe(
    text: &str,
    file: &str,
    choice: &Choice,
) -> Result<Option<Description>, Error> {
    let mut all: Vec<Found> = Vec::new();
    let lines: Vec<_> = text.lines().collect();
    for index in (0..lines.len()).filter(|&index| lines[index].len() <= MAX_LINE) {
        let Some(found) = find(&lines[index..], index + 1) else { continue };
        // A log has the same mode many times.
        if found.stated().is_none() || all.iter().all(|known| known.stated() != found.stated()) {
            all.push(found);
        }
        limit::check_count(all.len(), size_limit::MODES, "modes")?;
    }
    if all.is_empty() {
        return Ok(None);
    }
    let at = choice.pick(all.iter().map(Found::names), "modes")?;
    description(all.swap_remove(at), text, file).map(Some)
}

fn description(found: Found, text: &str, file: &str) -> Result<Description, Error> {
    let mode = found.mode.map_err(|error| error.at_line(found.line))?;
    let size = format!("{}x{}", mode.stated.horizontal.active, mode.stated.vertical.active);
    let what = found.pi_key.unwrap_or("The modeline");
    let mut description = Description {
        name: found.name.filter(|name| !name.trim().is_empty()).unwrap_or(size),
        source: Some(format!("{what} in line {} of {file}", found.line)),
        modes: vec![mode],
        missing: vec![
            "A mode says nothing else. Add the link and the sequence from the datasheet.".into(),
        ],
        ..Description::default()
    };
    if found.pi_key.is_some() {
        let basis = "1 is taken for a positive sync. The Pi's manual says only that it inverts.";
        description.assumed = ["mode.0.horizontal.polarity", "mode.0.vertical.polarity"]
            .map(|it| (it, basis.into()))
            .into();
    }
    if found.pi_key == Some(PI_KEYS[0]) {
        description.bus = Some(Bus::Dpi(None, Strobes::default()));
    }
    if found.pi_key.is_some() && text.contains("dpi_output_format") {
        description.leave_out(
            "Not imported: dpi_output_format, which has the bus, and can invert each signal.",
        );
    }
    Ok(description)
}

/// The mode that starts on the first of `lines`.
fn find(lines: &[&str], number: usize) -> Option<Found> {
    let line = lines[0].trim();
    let found = |name, pi_key, mode| Some(Found { line: number, name, pi_key, mode });
    if line.starts_with('#') || line.bytes().filter(u8::is_ascii_digit).count() < 8 {
        return None;
    }
    if let Some(key) = PI_KEYS.into_iter().find(|key| line.contains(key)) {
        // A second port's key ends in `:1`.
        let numbers = line.rsplit_once('=').or(line.split_once(key))?.1;
        return found(None, Some(key), of_pi(numbers.split('#').next()?));
    }
    if let Some((name, figures)) = verbose(lines) {
        return found(Some(name), None, of_modeline(&figures));
    }
    let lower = line.to_ascii_lowercase();
    let keyword =
        ["modeline", "--newmode"].into_iter().find_map(|word| Some(lower.find(word)? + word.len()));
    let after = &line[keyword.unwrap_or(0)..];
    // The kernel's names stand in quotes after any prefix. Xorg adds the rate, as in `"name"x60.0`.
    let (name, figures) = match after.rsplitn(3, '"').collect::<Vec<_>>()[..] {
        [figures, name, _] => {
            (Some(name.to_owned()), figures.trim_start_matches(|c: char| !c.is_whitespace()))
        }
        _ => (None, after),
    };
    let mode = of_modeline(figures.split('(').next()?);
    if mode.is_err() && keyword.is_none() {
        return None;
    }
    found(name, None, mode)
}

fn of_modeline(figures: &str) -> Result<Mode, Error> {
    let Modeline { mode, syncs } = modeline::parse(figures).map_err(Error::new)?;
    Ok(Mode { stated: mode, syncs, edid: Table::default() })
}

/// The three lines of a mode in the output of `xrandr --verbose`, as its name and a modeline.
fn verbose(lines: &[&str]) -> Option<(String, String)> {
    let [head, line, frame, ..] = lines else { return None };
    if !line.trim_start().starts_with("h: width") {
        return None;
    }
    let clock = head.split_whitespace().find_map(|word| word.strip_suffix("MHz"))?;
    let mut figures = vec![clock];
    for axis in [line, frame] {
        figures.extend(axis.split_whitespace().skip(2).step_by(2).take(4));
    }
    let is_flag =
        |word: &&str| word.ends_with("Sync") || matches!(*word, "Interlace" | "DoubleScan");
    figures.extend(head.split_whitespace().filter(is_flag));
    Some((head.split_whitespace().next()?.into(), figures.join(" ")))
}

/// For each direction: active, polarity, front porch, sync and back porch. Then two offsets of the
/// vertical sync, pixel repetition, the frame rate, interlace, the clock in Hz and the aspect.
fn of_pi(text: &str) -> Result<Mode, Error> {
    let number = |word: &str| {
        word.parse::<u32>().map(i64::from).map_err(|_| error!("`{word}` is not a whole number"))
    };
    let words = text.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let numbers: Vec<_> = words.map(number).collect::<Result<_, _>>()?;
    let (&[line, frame, options], &[clock_hz, _aspect]) = numbers.as_chunks() else {
        return Err(error!("it has {} numbers, and takes 17", numbers.len()));
    };
    let [offset_a, offset_b, repetition, _rate, interlaced] = options;
    if [offset_a, offset_b, interlaced] != [0; 3] || repetition > 1 {
        return Err(Error::new(
            "a spec cannot describe the Pi's sync offsets, pixel repetition or interlace",
        ));
    }
    let parts =
        |[active, _, front, sync, back]: [i64; 5]| Parts::exact([active, front, sync, back]);
    let polarity =
        |axis: [i64; 5]| Some(if axis[1] == 0 { Polarity::Negative } else { Polarity::Positive });
    let ranges = Ranges::at_clock(clock_hz, parts(line), parts(frame));
    Mode::typical(&ranges, Syncs { horizontal: polarity(line), vertical: polarity(frame) }, false)
}
