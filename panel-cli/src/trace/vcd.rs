//! Value change dumps (IEEE 1364, chapter 18), a word at a time.

use std::io::BufRead;

use panel_spec::__private::quantity::decimal::Decimal;

use super::{Nanos, Probes};

/// Longer than any word of a real dump. The rest of a longer one is dropped.
const MAX_WORD: usize = 4096;
const MAX_CHANNELS: usize = 4096;

struct Words<'a, R> {
    reader: &'a mut R,
    word: Vec<u8>,
    line: u64,
}

impl<R: BufRead> Words<'_, R> {
    /// Reads the next word, and returns whether there is one.
    fn advance(&mut self) -> Result<bool, String> {
        self.word.clear();
        loop {
            let buffer = self.reader.fill_buf().map_err(|error| error.to_string())?;
            let gap = if self.word.is_empty() {
                buffer.iter().take_while(|byte| byte.is_ascii_whitespace()).count()
            } else {
                0
            };
            let len = buffer[gap..].iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
            self.line += buffer[..gap].iter().filter(|&&byte| byte == b'\n').count() as u64;
            self.word.extend(&buffer[gap..][..len.min(MAX_WORD - self.word.len())]);
            let is_over = buffer.is_empty() || gap + len < buffer.len();
            self.reader.consume(gap + len);
            if is_over {
                return Ok(!self.word.is_empty());
            }
        }
    }

    /// The first few words up to the next `$end`.
    fn section(&mut self) -> Result<Vec<String>, String> {
        let mut words = Vec::new();
        while self.advance()? && self.word != b"$end" {
            words.extend(
                (words.len() < 16).then(|| String::from_utf8_lossy(&self.word).into_owned()),
            );
        }
        Ok(words)
    }
}

pub(super) fn read(reader: &mut impl BufRead, probes: &mut Probes<'_>) -> Result<(), String> {
    let mut words = Words { reader, word: Vec::new(), line: 1 };
    let (mut codes, mut names, mut femtoseconds) = (Vec::new(), Vec::new(), None);
    while words.advance()? && words.word != b"$enddefinitions" {
        match &words.word[..] {
            b"$timescale" => femtoseconds = timescale(&words.section()?.concat()),
            b"$var" => {
                if let [_, width, code, name @ ..] = &words.section()?[..]
                    && width == "1"
                    && names.len() < MAX_CHANNELS
                {
                    codes.push(code.clone());
                    names.push(name.join(" "));
                }
            }
            [b'$', ..] => {
                words.section()?;
            }
            _ => {}
        }
    }
    let femtoseconds = femtoseconds.ok_or("the dump has no `$timescale` that can be read")?;
    probes.resolution = (femtoseconds / 1_000_000) as Nanos;
    let used: Vec<_> = probes
        .connect(&names)?
        .into_iter()
        .map(|channel| (codes[channel].as_bytes(), channel))
        .collect();
    changes(&mut words, femtoseconds, &used, probes)
        .map_err(|message| format!("line {}: {message}", words.line))
}

fn timescale(text: &str) -> Option<i128> {
    let (number, unit) = Decimal::split(text).ok()?;
    let power = ["fs", "ps", "ns", "us", "ms", "s"].iter().position(|known| *known == unit)?;
    number.times(1000i128.pow(power as u32)).filter(|size| (1..=10i128.pow(17)).contains(size))
}

fn changes<R: BufRead>(
    words: &mut Words<'_, R>,
    femtoseconds: i128,
    used: &[(&[u8], usize)],
    probes: &mut Probes<'_>,
) -> Result<(), String> {
    while words.advance()? {
        // A line that is unknown or undriven is not on.
        let (is_high, code) = match words.word[..] {
            [b'#', ref digits @ ..] => {
                let ticks = str::from_utf8(digits)
                    .ok()
                    .and_then(|digits| digits.parse::<u64>().ok())
                    .ok_or("the time is not a whole number")?;
                probes.advance(
                    (i128::from(ticks) * femtoseconds / 1_000_000).try_into().unwrap_or(Nanos::MAX),
                )?;
                continue;
            }
            [level @ (b'0' | b'1' | b'x' | b'X' | b'z' | b'Z'), _, ..] => (level == b'1', 1),
            [b'b' | b'B' | b'r' | b'R', .., last] => {
                words.advance()?;
                (last == b'1', 0)
            }
            [b'$', ..] => {
                if words.word == b"$comment" {
                    words.section()?;
                }
                continue;
            }
            _ => return Err("this is neither a time nor a change of a value".into()),
        };
        for (_, channel) in used.iter().filter(|(known, _)| *known == &words.word[code..]) {
            probes.sample(*channel, is_high)?;
        }
    }
    Ok(())
}
