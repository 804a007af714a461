//! X11 modelines, bare or as `cvt`, `gtf` and `xrandr --newmode` write them.

use panel_core::Polarity;

use super::{Shape, StatedAxis, StatedMode, Value, parsed, text};
use crate::diagnostic::Report;
use crate::quantity::{Hertz, Ones, Scale};
use crate::source::Node;

/// A mode that was given as a modeline.
#[derive(Clone, Debug)]
pub struct Modeline(pub StatedMode);

const NUMBERS: &str =
    "MHz, then active, sync start, sync end and total, first horizontal and then vertical";

/// Reads a modeline. A sync that ends after the total gives a negative back porch.
pub fn parse(text: &str) -> Result<StatedMode, String> {
    let lines: Vec<_> = text.lines().filter(|line| !line.trim_start().starts_with('#')).collect();
    let line = lines.join(" ");
    let mut words = without_name(&line)?.split_whitespace().peekable();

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
    Ok(StatedMode { pixel_clock_hz, horizontal, vertical, interlaced })
}

/// Drops the leading `Modeline` and the mode's name.
fn without_name(line: &str) -> Result<&str, String> {
    let line = line.trim();
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let line = if first.eq_ignore_ascii_case("modeline") { rest.trim_start() } else { line };
    if let Some(quoted) = line.strip_prefix('"') {
        return Ok(quoted.split_once('"').ok_or("the modeline's name has no closing quote")?.1);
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
        parsed(parse(text(node, report)?), node, report).map(Self)
    }

    fn shape() -> Shape {
        Shape::Text
    }
}
