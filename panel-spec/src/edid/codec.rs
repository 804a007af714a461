//! Between a value as a person writes it and its code in an EDID.

use crate::diagnostic::{Check, Report};
use crate::quantity::Dimension;
use crate::quantity::decimal::ONE;
use crate::quantity::dimension::NUMBER;
use crate::source::{Content, Node};
use crate::spec::table::reject_unknown_keys;
use crate::spec::{self, Value};

/// What a field's codes mean. Any field also takes `{ raw = code }`.
#[derive(Clone, Copy, Debug)]
pub enum Codec {
    /// A boolean, with the value that a set bit stands for.
    Flag(bool),
    /// An identifier, which reads best in hex.
    Hex,
    /// A number or a physical value.
    Scale(&'static Scale),
    /// One word for each code. An empty word is a reserved code.
    Choice(&'static [&'static str]),
    /// A list, with one word for each bit from the lowest. An empty word is a reserved bit.
    Set(&'static [&'static str]),
    /// A notation of its own.
    Word(&'static Word),
}

/// A code that is the number itself.
pub const COUNT: Codec = Codec::Scale(&Scale::steps(NUMBER, 0, ONE));
/// A code that is one less than the number.
pub const FROM_ONE: Codec = Codec::Scale(&Scale::steps(NUMBER, ONE, ONE));

/// A notation such as `1280x1024@60`.
#[derive(Debug)]
pub struct Word {
    /// What to write, with an example.
    pub expects: &'static str,
    /// The code, if the text is well formed and fits.
    pub parse: fn(&str) -> Option<u32>,
    /// The text for a code. It need not parse.
    pub format: fn(u32) -> String,
}

/// Values that rise with their codes, in the fixed point of [`ONE`].
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// What the values measure.
    pub dimension: &'static Dimension,
    first: i128,
    step: i128,
    curve: Option<fn(u32) -> i128>,
    last: u32,
    /// Whether a value between two codes takes the nearer. That suits a measurement whose codes
    /// are no round numbers.
    pub rounds: bool,
    /// A code above the scale that has a word.
    pub special: Option<(u32, &'static str)>,
}

impl Scale {
    /// Code 0 is `first`, and each further code adds `step`. With a negative `first`, the codes
    /// are two's complement.
    pub const fn steps(dimension: &'static Dimension, first: i128, step: i128) -> Self {
        Self { dimension, first, step, curve: None, last: u32::MAX, rounds: false, special: None }
    }

    /// Each code up to `last` is worth `value(code)`.
    pub const fn curve(dimension: &'static Dimension, value: fn(u32) -> i128, last: u32) -> Self {
        Self { curve: Some(value), last, ..Self::steps(dimension, 0, 0) }
    }

    /// The same scale, rounding.
    pub const fn rounded(self) -> Self {
        Self { rounds: true, ..self }
    }

    /// The same scale, with a word for one code.
    pub const fn or(self, code: u32, word: &'static str) -> Self {
        Self { special: Some((code, word)), ..self }
    }

    /// Turns a code into its rank among the values, and back.
    fn rank(&self, code: u32, most: u32) -> u32 {
        if self.first < 0 { code ^ (most / 2 + 1) } else { code }
    }

    fn at(&self, rank: u32) -> i128 {
        self.curve.map_or(self.first + self.step * i128::from(rank), |value| value(rank))
    }

    fn last(&self, most: u32) -> u32 {
        let below_special = self.special.map_or(most, |(code, _)| code - 1);
        self.last.min(below_special)
    }

    /// The value of a code in a field whose greatest code is `most`.
    pub fn value(&self, code: u32, most: u32) -> Option<i128> {
        (code <= self.last(most)).then(|| self.at(self.rank(code, most)))
    }

    /// The least and the greatest value, as text.
    pub fn span(&self, most: u32) -> String {
        let show = |value: i128| {
            self.dimension.format(if self.rounds { value - value % (ONE / 10_000) } else { value })
        };
        format!("{} to {}", show(self.at(0)), show(self.at(self.last(most))))
    }

    /// The code for `value`, or what the field holds instead.
    pub fn code(&self, value: i128, most: u32) -> Result<u32, String> {
        let last = self.last(most);
        let slack = if self.rounds { (self.at(last) - self.at(last - 1)) / 2 - 1 } else { 0 };
        if value < self.at(0) || value > self.at(last) + slack {
            return Err(self.span(most));
        }
        let (mut low, mut high) = (0, last);
        while low < high {
            let middle = low + (high - low) / 2;
            if self.at(middle) < value { low = middle + 1 } else { high = middle }
        }
        let (below, above) = (self.at(low.saturating_sub(1)), self.at(low));
        if above != value && !self.rounds {
            let show = |value| self.dimension.format(value);
            return Err(format!("{} or {}, and nothing between", show(below), show(above)));
        }
        Ok(self.rank(if value - below < above - value { low - 1 } else { low }, most))
    }

    fn encode(&self, node: &Node, most: u32, report: &mut Report) -> Option<u32> {
        let text = spec::number(node, self.dimension, report)?;
        if let Some((code, _)) = self.special.filter(|(_, word)| spec::same_word(word, text)) {
            return Some(code);
        }
        let value = spec::parsed(self.dimension.parse(text), node, report)?;
        self.code(value, most).map_err(|holds| misfit(node, text, &holds, report)).ok()
    }
}

fn misfit(node: &Node, value: &str, holds: &str, report: &mut Report) {
    let path = node.place.path();
    let message = format!("`{path}` of {value} does not fit its EDID field, which holds {holds}");
    report.add(Check::EdidField, &node.place, message);
}

/// Reads a whole number from 0 to `most`.
pub fn count(node: &Node, most: u32, report: &mut Report) -> Option<u32> {
    COUNT.encode(node, most, report)
}

impl Codec {
    /// The code for what `node` states, in a field whose greatest code is `most`.
    pub fn encode(self, node: &Node, most: u32, report: &mut Report) -> Option<u32> {
        if let Some(raw) = node.get("raw") {
            reject_unknown_keys(node, &["raw"], report);
            return count(raw, most, report);
        }
        match self {
            Self::Flag(set) => bool::read(node, report).map(|flag| u32::from(flag == set)),
            Self::Hex => match node.text().and_then(|text| text.trim().strip_prefix("0x")) {
                Some(digits) => {
                    let code = u32::from_str_radix(digits, 16).ok().filter(|&code| code <= most);
                    if code.is_none() {
                        misfit(node, &format!("0x{digits}"), &format!("0 to {most:#X}"), report);
                    }
                    code
                }
                None => count(node, most, report),
            },
            Self::Scale(scale) => scale.encode(node, most, report),
            Self::Choice(words) => spec::choice(node, words, report).map(|index| index as u32),
            Self::Set(words) => {
                let members = spec::items(node, report)?.iter();
                let members = members.filter_map(|item| spec::choice(item, words, report));
                Some(members.fold(0, |code, bit| code | 1 << bit))
            }
            Self::Word(word) => {
                let text = match &node.content {
                    Content::Number(digits) => digits,
                    _ => spec::text(node, report)?,
                };
                let code = (word.parse)(text.trim());
                if code.is_none() {
                    misfit(node, &format!("`{text}`"), word.expects, report);
                }
                code
            }
        }
    }
}
