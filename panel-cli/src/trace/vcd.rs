//! Value change dumps (IEEE 1364, chapter 18), a word at a time.
//!
//! Simulators add to the standard: VHDL's nine levels, strings, and times with a fraction.

use std::io::BufRead;

use panel_spec::internal::quantity::decimal::Decimal;
use panel_spec::internal::quantity::{Hertz, Scale};

use super::channels::{Channel, Tap};
use super::probes::Sample;
use super::{Nanos, Probes};
use panel_import::error::{Error, error};

/// Longer than any word of a real dump, but for the value of a whole memory. Of a longer one, only
/// the start is kept.
const MAX_WORD: usize = 4096;
/// The deepest that scopes may be nested.
const MAX_DEPTH: usize = 256;
const FEMTOS_PER_NANO: i128 = 1_000_000;

struct Words<'a, R> {
    reader: &'a mut R,
    word: Vec<u8>,
    line: usize,
}

impl<R: BufRead> Words<'_, R> {
    /// Reads the next word, and returns whether there is one.
    fn advance(&mut self) -> Result<bool, Error> {
        self.word.clear();
        loop {
            let buffer = self.reader.fill_buf()?;
            let gap = if self.word.is_empty() {
                buffer.iter().take_while(|byte| byte.is_ascii_whitespace()).count()
            } else {
                0
            };
            let len = buffer[gap..].iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
            self.line += buffer[..gap].iter().filter(|&&byte| byte == b'\n').count();
            self.word.extend(&buffer[gap..][..len.min(MAX_WORD - self.word.len())]);
            let is_over = buffer.is_empty() || gap + len < buffer.len();
            self.reader.consume(gap + len);
            if is_over {
                return Ok(!self.word.is_empty());
            }
        }
    }

    /// The first few words up to the next `$end`.
    fn section(&mut self) -> Result<Vec<String>, Error> {
        let mut words = Vec::new();
        while self.advance()? && self.word != b"$end" {
            words.extend(
                (words.len() < 16).then(|| String::from_utf8_lossy(&self.word).into_owned()),
            );
        }
        Ok(words)
    }
}

pub(super) fn read(reader: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), Error> {
    let mut words = Words { reader, word: Vec::new(), line: 1 };
    let femtoseconds = header(&mut words, probes)?;
    probes.tick = (femtoseconds / FEMTOS_PER_NANO) as Nanos;
    probes.is_held = true;
    let taps = probes.connect()?;
    changes(&mut words, femtoseconds, &taps, probes).map_err(|error| error.at_line(words.line))
}

/// Offers each variable to the probes, and returns the femtoseconds of one tick.
fn header<R: BufRead>(words: &mut Words<'_, R>, probes: &mut Probes<'_>) -> Result<i128, Error> {
    let (mut scopes, mut femtoseconds) = (Vec::new(), None);
    while words.advance()? && words.word != b"$enddefinitions" {
        match &words.word[..] {
            b"$timescale" => femtoseconds = timescale(&words.section()?.concat()),
            b"$scope" if scopes.len() == MAX_DEPTH => {
                return Err(error!("scopes are nested over the limit of {MAX_DEPTH} levels")
                    .at_line(words.line));
            }
            b"$scope" => scopes.push(
                words.section()?.get(1).map_or(String::new(), |it| it.chars().take(128).collect()),
            ),
            b"$upscope" => drop(scopes.pop()),
            b"$var" => offer(&words.section()?, &scopes, probes),
            b"$comment" => {
                probes.period = sample_period(&words.section()?).unwrap_or(probes.period)
            }
            b"$end" => {}
            [b'$', ..] => drop(words.section()?),
            _ => {}
        }
    }
    femtoseconds.ok_or_else(|| Error::new("the dump has no `$timescale` that can be read"))
}

/// libsigrok writes "Acquisition with 3/3 channels at 2 kHz", and may have a finer timescale.
fn sample_period(comment: &[String]) -> Option<Nanos> {
    let [first, .., at, number, unit] = comment else { return None };
    let hertz = Hertz::UNIT.parse(&format!("{number} {unit}")).ok();
    1_000_000_000i64.checked_div(hertz.filter(|_| first == "Acquisition" && at == "at")?)
}

/// `words` are the type, the width, the code, and the name with any range of bits.
fn offer(words: &[String], scopes: &[String], probes: &mut Probes<'_>) {
    let [kind, width, code, name @ ..] = words else { return };
    let name = name.join(" ");
    let range =
        name.strip_suffix(']').and_then(|it| it.rsplit_once('[')).and_then(|(name, range)| {
            let (first, last) = range.split_once(':').unwrap_or((range, range));
            Some((name.trim_end(), [first.trim().parse().ok()?, last.trim().parse().ok()?]))
        });
    let width = if kind.contains("real") { 1 } else { width.parse::<u16>().map_or(0, usize::from) };
    // The brackets of one word of a memory are a part of its name.
    let range = range.filter(|&(_, [first, last]): &(_, [i64; 2])| {
        first.abs_diff(last) == (width as u64).wrapping_sub(1)
    });
    let names =
        scopes.iter().map(String::as_str).chain([range.map_or(&name[..], |(name, _)| name)]);
    let path = names.filter(|name| !name.is_empty()).collect::<Vec<_>>().join(".");
    if (1..MAX_WORD - 1).contains(&width) && kind != "string" {
        probes.offer(&Channel {
            key: code.as_bytes(),
            path: &path,
            width,
            bits: range.map(|(_, bits)| bits),
        });
    }
}

fn timescale(text: &str) -> Option<i128> {
    let (number, unit) = Decimal::split(text).ok()?;
    let power =
        ["fs", "ps", "ns", "us", "ms", "s"].iter().position(|it| it.eq_ignore_ascii_case(unit))?;
    number.times(1000i128.pow(power as u32)).filter(|size| (1..=10i128.pow(17)).contains(size))
}

fn time(digits: &[u8], femtoseconds: i128) -> Option<Nanos> {
    let digits = str::from_utf8(digits).ok()?;
    let exact = match digits.parse::<u64>() {
        Ok(ticks) => i128::from(ticks) * femtoseconds,
        Err(_) => Decimal::split(digits)
            .ok()
            .filter(|(_, rest)| rest.is_empty())?
            .0
            .times(femtoseconds)?,
    };
    Some((exact / FEMTOS_PER_NANO).try_into().unwrap_or(Nanos::MAX))
}

/// One digit of a value. VHDL's `L` and `H` are weak levels, and its `U`, `W` and `-` are none.
fn level(digit: u8) -> Option<Sample> {
    match digit.to_ascii_lowercase() {
        b'0' | b'l' => Some(Sample::Low),
        b'1' | b'h' => Some(Sample::High),
        b'x' | b'z' | b'u' | b'w' | b'-' => Some(Sample::Unknown),
        _ => None,
    }
}

/// What `value`, with its first letter, says of one tap.
fn sample(value: &[u8], tap: &Tap) -> Option<Sample> {
    match value {
        [b'r' | b'R', number @ ..] => {
            let volts = str::from_utf8(number).ok()?.parse::<f64>().ok()?;
            Some(if volts.is_finite() { Sample::Volts(volts) } else { Sample::Unknown })
        }
        // Digits that are left out are like the first, or 0 after a 1.
        [b'b' | b'B', digits @ ..] => match digits.iter().rev().nth(tap.digit) {
            Some(&digit) => level(digit),
            None => {
                level(*digits.first()?).map(|it| if it == Sample::High { Sample::Low } else { it })
            }
        },
        [digit] => level(*digit),
        _ => None,
    }
}

fn changes<R: BufRead>(
    words: &mut Words<'_, R>,
    femtoseconds: i128,
    taps: &[(usize, Tap)],
    probes: &mut Probes<'_>,
) -> Result<(), Error> {
    let mut value = Vec::new();
    while words.advance()? {
        let code = match words.word[0] {
            b'#' => {
                probes.advance(
                    time(&words.word[1..], femtoseconds)
                        .ok_or_else(|| Error::new("the time is not a number"))?,
                )?;
                continue;
            }
            b'$' => {
                if words.word == b"$comment" {
                    words.section()?;
                } else if words.word == b"$dumpoff" {
                    taps.iter()
                        .try_for_each(|(index, _)| probes.sample(*index, Sample::Unknown))?;
                    words.section()?;
                }
                continue;
            }
            b'b' | b'B' | b'r' | b'R' | b's' | b'S' => {
                std::mem::swap(&mut value, &mut words.word);
                words.advance()?;
                &words.word[..]
            }
            digit if level(digit).is_some() => {
                value.clear();
                value.push(digit);
                // Some writers put a space before the code.
                let has_code = words.word.len() > 1;
                if has_code {
                    &words.word[1..]
                } else {
                    words.advance().map(|_| &words.word[..])?
                }
            }
            _ => return Err(Error::new("this is neither a time nor a change of a value")),
        };
        for (index, tap) in taps.iter().filter(|(_, tap)| tap.key == code) {
            probes.sample(
                *index,
                sample(&value, tap).ok_or_else(|| {
                    Error::new("this value is neither a logic level nor a voltage")
                })?,
            )?;
        }
    }
    Ok(())
}
