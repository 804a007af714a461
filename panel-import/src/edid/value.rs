//! One code, or one text, as a spec writes it.

use panel_spec::internal::edid::codec::{Codec, Scale};
use panel_spec::internal::quantity::decimal::{self, ONE};

use crate::toml::Value;

/// The value that encodes to `code`, in a field whose greatest code is `most`.
pub fn of_code(codec: Codec, code: u32, most: u32) -> Value {
    let word = |word: &str| {
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            Value::bare(word)
        } else {
            Value::text(word)
        }
    };
    let named = |words: &[&str], index: u32| {
        words.get(index as usize).filter(|word| !word.is_empty()).map(|name| word(name))
    };
    let value = match codec {
        Codec::Flag(set) => Some(Value::bare((code == 1) == set)),
        Codec::Hex if most > 0xFF => Some(Value::Bare(format!("0x{code:04X}"))),
        Codec::Hex => Some(Value::Bare(format!("0x{code:02X}"))),
        Codec::Scale(scale) => of_scale(scale, code, most),
        Codec::Choice(words) => named(words, code),
        Codec::Set(words) => (0..32)
            .filter(|bit| code >> bit & 1 == 1)
            .map(|bit| named(words, bit))
            .collect::<Option<_>>()
            .map(Value::List),
        Codec::Word(notation) => Some((notation.format)(code))
            .filter(|text| (notation.parse)(text) == Some(code))
            .map(|text| word(&text)),
    };
    value.unwrap_or_else(|| Value::table([("raw", Value::bare(code))]))
}

fn of_scale(scale: &Scale, code: u32, most: u32) -> Option<Value> {
    if let Some((_, word)) = scale.special.filter(|&(special, _)| special == code) {
        return Some(Value::text(word));
    }
    let exact = scale.value(code, most)?;
    // The fewest digits that give the code back. Datasheets print coordinates with three.
    let coarsest = match (scale.rounds, scale.dimension.is_plain()) {
        (false, _) => 1,
        (true, true) => ONE / 1000,
        (true, false) => ONE,
    };
    let steps = std::iter::successors(Some(coarsest), |step| (*step > 1).then_some(step / 10));
    let value = steps
        .map(|step| decimal::round(exact, step) * step)
        .find(|&value| scale.code(value, most) == Ok(code))?;
    let text = scale.dimension.format(value);
    Some(if scale.dimension.is_plain() { Value::Bare(text) } else { Value::Text(text) })
}

/// A descriptor's text, without the newline and spaces that the encoder adds.
pub fn of_text(field: &[u8]) -> Value {
    let end = field.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1);
    let text = match field.iter().position(|&byte| byte == b'\n') {
        None => field,
        Some(newline) if newline + 1 == end => &field[..newline],
        Some(_) => &field[..end],
    };
    of_bytes(text)
}

/// Text with one character for each byte.
pub fn of_bytes(text: &[u8]) -> Value {
    Value::Text(text.iter().copied().map(char::from).collect())
}
