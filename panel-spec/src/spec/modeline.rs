//! Modelines: X11's, bare or as `cvt`, `gtf` and `xrandr --newmode` write them, and the kernel's.

use panel_core::Polarity;

use super::{Shape, StatedAxis, StatedMode, Syncs, Value, parsed, text};
use crate::diagnostic::Report;
use crate::quantity::{FrameRate, Hertz, Ones, Scale, decimal};
use crate::source::Node;

/// A mode that was given as a modeline.
#[derive(Clone, Debug)]
pub struct Modeline {
    /// Its figures.
    pub mode: StatedMode,
    /// The polarities that it has flags for.
    pub syncs: Syncs,
}

const NUMBERS: &str =
    "MHz, then active, sync start, sync end and total, first horizontal and then vertical";

/// Reads a modeline. A sync that ends after the total gives a negative back porch.
pub fn parse(text: &str) -> Result<Modeline, String> {
    let lines: Vec<_> = text.lines().filter(|line| !line.trim_start().starts_with('#')).collect();
    let line = lines.join(" ");
    let words: Vec<_> = without_name(&line)?.split_whitespace().collect();
    match words[..] {
        [rate, kilohertz, ref numbers @ .., kind, flags] if kind.starts_with("0x") => {
            of_kernel(rate, kilohertz, numbers, flags)
        }
        _ => of_x11(&words),
    }
}

/// DRM prints the frame rate, the clock in kHz, the positions, the mode's type and its flags.
fn of_kernel(
    rate: &str,
    kilohertz: &str,
    numbers: &[&str],
    flags: &str,
) -> Result<Modeline, String> {
    /// `DRM_MODE_FLAG_*`, from bit 0 up.
    const FLAGS: [&str; 5] = ["+hsync", "-hsync", "+vsync", "-vsync", "interlace"];
    let bits = flags.strip_prefix("0x").and_then(|hex| u32::from_str_radix(hex, 16).ok());
    let bits = bits.ok_or(format!("`{flags}` is not the flags of a mode in hex"))?;
    if bits >> FLAGS.len() != 0 {
        return Err(format!(
            "the flags `{flags}` have bits other than the polarities and interlace, which a \
             spec cannot describe"
        ));
    }
    let megahertz = decimal::format(Ones::UNIT.parse(kilohertz)?.into(), 1000);
    let set = (0..).zip(FLAGS).filter(|(bit, _)| bits >> bit & 1 == 1).map(|(_, word)| word);
    let words: Vec<_> =
        [&*megahertz].into_iter().chain(numbers.iter().copied()).chain(set).collect();
    let modeline = of_x11(&words)?;

    // Older kernels print 0 until the mode has been probed.
    let stated_hz = Ones::UNIT.parse(rate)?;
    let actual = modeline.mode.timing().map(|timing| timing.frame_rate_millihertz() as i64);
    match actual.filter(|actual| stated_hz != 0 && (actual - stated_hz * 1000).abs() > 1000) {
        Some(actual) => Err(format!(
            "the modeline says {stated_hz} Hz, and its figures give {}",
            FrameRate::new(actual)
        )),
        None => Ok(modeline),
    }
}

fn of_x11(words: &[&str]) -> Result<Modeline, String> {
    let mut words = words.iter().copied().peekable();
    let clock = words.next().ok_or(format!("the modeline is empty; it takes {NUMBERS}"))?;
    let pixel_clock_hz = Hertz::UNIT.parse(&format!("{clock} MHz"))?;
    let mut numbers = Vec::new();
    let is_number =
        |word: &&str| word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    while let Some(word) = words.next_if(is_number) {
        numbers.push(Ones::UNIT.parse(word)?);
    }
    let ([horizontal, vertical], []) = numbers.as_chunks::<4>() else {
        return Err(format!(
            "the modeline has {} numbers, and takes 9: {NUMBERS}",
            numbers.len() + 1
        ));
    };
    let (mut horizontal, mut vertical) =
        (axis(*horizontal, "horizontal")?, axis(*vertical, "vertical")?);

    let (mut interlaced, mut polarities) = (false, [None, None]);
    for word in words {
        let (index, polarity) = match word.to_lowercase().replace('\u{2013}', "-").as_str() {
            "+hsync" => (0, Polarity::Positive),
            "-hsync" => (0, Polarity::Negative),
            "+vsync" => (1, Polarity::Positive),
            "-vsync" => (1, Polarity::Negative),
            "interlace" => {
                interlaced = true;
                continue;
            }
            _ => {
                return Err(format!(
                    "unknown modeline flag `{word}`; expected +hsync, -hsync, +vsync, -vsync \
                     or interlace"
                ));
            }
        };
        if polarities[index].replace(polarity).is_some_and(|earlier| earlier != polarity) {
            return Err(format!("`{word}` contradicts an earlier flag of the modeline"));
        }
    }
    [horizontal.polarity, vertical.polarity] =
        polarities.map(|polarity| polarity.unwrap_or(Polarity::Negative));
    if interlaced {
        vertical = vertical.one_field().ok_or(
            "an interlaced modeline needs an even vertical front porch and sync, and an odd \
             blanking",
        )?;
    }
    let mode = StatedMode { pixel_clock_hz, horizontal, vertical, interlaced };
    Ok(Modeline { mode, syncs: Syncs { horizontal: polarities[0], vertical: polarities[1] } })
}

/// Drops the leading `Modeline` and the mode's name.
fn without_name(line: &str) -> Result<&str, String> {
    let line = line.trim();
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let line = if first.eq_ignore_ascii_case("modeline") { rest.trim_start() } else { line };
    // Older kernels put the mode's ID before its name, and newer ones a colon after it.
    let named = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start_matches(':');
    if let Some(quoted) = named.strip_prefix('"') {
        let (_, rest) = quoted.split_once('"').ok_or("the modeline's name has no closing quote")?;
        return Ok(rest.trim_start_matches(':'));
    }
    match line.split_once(char::is_whitespace) {
        Some((name, rest)) if name.contains('x') => Ok(rest),
        _ => Ok(line),
    }
}

fn axis([active, start, end, total]: [i64; 4], name: &str) -> Result<StatedAxis, String> {
    if start < active || end < start {
        return Err(format!(
            "the {name} sync runs from {start} to {end}, which is not in order after the {active} \
             active; a modeline's numbers are positions, not widths"
        ));
    }
    let (front_porch, sync, back_porch) = (start - active, end - start, total - end);
    Ok(StatedAxis {
        active,
        front_porch,
        sync,
        back_porch,
        border: 0,
        polarity: Polarity::Negative,
    })
}

impl Value for Modeline {
    fn read(node: &Node, report: &mut Report) -> Option<Self> {
        parsed(parse(text(node, report)?), node, report)
    }

    fn shape() -> Shape {
        Shape::Text
    }
}
