//! What C and devicetree source have in common: comments, strings, and sums of whole numbers.

use crate::error::{Error, error};

/// The most brackets that may be open at once.
pub(super) const MAX_DEPTH: usize = 32;
/// The largest source file that is read.
pub const MAX_BYTES: usize = 4 << 20;

/// Refuses a text that is past [`MAX_BYTES`].
pub(super) fn check_size(len: usize) -> Result<(), Error> {
    if len > MAX_BYTES {
        return Err(error!("it is larger than the limit of {MAX_BYTES} bytes for source code"));
    }
    Ok(())
}

/// Whether a character can be part of a name or a number.
pub(super) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The length of the string or character at the start of `text`, with its quotes. One that is not
/// closed ends with its line.
pub(super) fn quoted_len(text: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = text.get(at).filter(|&&byte| byte != b'\n') {
        if byte == text[0] {
            return at + 1;
        }
        at += if byte == b'\\' && text.get(at + 1).is_some_and(u8::is_ascii) { 2 } else { 1 };
    }
    at
}

/// `text` with spaces in place of its comments. Each line stays where it is.
pub(super) fn without_comments(text: &str) -> String {
    let (mut code, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(['/', '"', '\'']) {
        let (before, from) = rest.split_at(start);
        code += before;
        let comment_len = if from.starts_with("//") {
            Some(from.find('\n').unwrap_or(from.len()))
        } else {
            from.strip_prefix("/*").map(|body| body.find("*/").map_or(from.len(), |end| end + 4))
        };
        let len = comment_len
            .unwrap_or_else(|| if from.starts_with('/') { 1 } else { quoted_len(from.as_bytes()) });
        match comment_len {
            Some(_) => {
                code.extend(from[..len].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }))
            }
            None => code += &from[..len],
        }
        rest = &from[len..];
    }
    code + rest
}

/// The text between the quotes of a string literal.
pub(super) fn unquoted(literal: &str) -> Option<String> {
    let mut chars = literal.trim().strip_prefix('"')?.strip_suffix('"')?.chars().peekable();
    let mut bytes = Vec::new();
    while let Some(c) = chars.next() {
        let mut octal = None;
        for _ in 0..if c == '\\' { 3 } else { 0 } {
            let digit = chars.next_if(|c| c.is_digit(8)).and_then(|c| c.to_digit(8));
            octal = digit.map(|digit| octal.unwrap_or(0) * 8 + digit).or(octal);
        }
        match octal {
            Some(code) => bytes.push(u8::try_from(code).ok()?),
            None => bytes.extend(if c == '\\' { chars.next()? } else { c }.to_string().bytes()),
        }
    }
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

/// The start of `text`, for a message.
pub(super) fn excerpt(text: &str) -> String {
    text.trim().lines().next().unwrap_or_default().chars().take(40).collect()
}

/// Gives the value of a name, with that of its argument if it is called.
pub(super) type Resolver<'a> = &'a dyn Fn(&str, Option<i64>, usize) -> Result<i64, Error>;

/// The value of an expression of whole numbers. `depth` counts the macros that it is inside.
pub(super) fn evaluate(text: &str, resolve: Resolver<'_>, depth: usize) -> Result<i64, Error> {
    /// Longer than any figure of a panel. It also bounds the work that macros can multiply.
    const MAX_LEN: usize = 256;
    let mut parser = Parser { rest: text, resolve };
    if text.trim().len() <= MAX_LEN {
        let value = parser.binary(0, depth)?;
        if parser.rest.trim().is_empty() {
            return Ok(value);
        }
    }
    Err(not_a_number(text))
}

/// The message for a name that has no known value.
pub(super) fn unresolved(name: &str) -> Error {
    error!("`{name}` is a macro or a constant, which is not resolved: put its number in its place")
}

fn not_a_number(text: &str) -> Error {
    error!("`{}` is not a whole number, or a sum of them", excerpt(text))
}

type Operator = (&'static str, fn(i64, i64) -> Option<i64>);

/// From those that bind least.
const OPERATORS: [&[Operator]; 5] = [
    &[("|", |a, b| Some(a | b))],
    &[("&", |a, b| Some(a & b))],
    &[
        ("<<", |a, b| a.checked_mul(2i64.checked_pow(b.try_into().ok()?)?)),
        (">>", |a, b| a.checked_shr(b.try_into().ok()?)),
    ],
    &[("+", i64::checked_add), ("-", i64::checked_sub)],
    &[("*", i64::checked_mul), ("/", i64::checked_div)],
];

struct Parser<'a> {
    rest: &'a str,
    resolve: Resolver<'a>,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn binary(&mut self, level: usize, depth: usize) -> Result<i64, Error> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand(depth) };
        let mut value = self.binary(level + 1, depth)?;
        while let Some((_, apply)) = operators.iter().find(|(token, _)| self.eat(token)) {
            value = apply(value, self.binary(level + 1, depth)?)
                .ok_or_else(|| Error::new("a sum overflows or divides by 0"))?;
        }
        Ok(value)
    }

    fn bracketed(&mut self, depth: usize) -> Result<Option<i64>, Error> {
        if !self.eat("(") {
            return Ok(None);
        }
        let value = self.binary(0, depth + 1)?;
        if self.eat(")") { Ok(Some(value)) } else { Err(not_a_number(self.rest)) }
    }

    fn operand(&mut self, depth: usize) -> Result<i64, Error> {
        if depth > MAX_DEPTH {
            return Err(error!(
                "brackets and macros are nested over the limit of {MAX_DEPTH} levels"
            ));
        }
        if let Some(value) = self.bracketed(depth)? {
            return Ok(value);
        }
        let text = self.rest.trim_start();
        let len = text.find(|c| !is_word(c)).unwrap_or(text.len());
        let word;
        (word, self.rest) = text.split_at(len);
        if word.starts_with(|c: char| !c.is_ascii_digit()) {
            let argument = self.bracketed(depth)?;
            return (self.resolve)(word, argument, depth + 1);
        }
        let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
        let (digits, radix) = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(hex) => (hex, 16),
            None => (digits, if digits.starts_with('0') { 8 } else { 10 }),
        };
        i64::from_str_radix(digits, radix).map_err(|_| not_a_number(text))
    }
}

#[cfg(test)]
mod tests {
    use super::{evaluate, unquoted, without_comments};
    use crate::error::Error;

    #[test]
    fn a_sum_is_worked_out_as_c_does() {
        let value = |text| evaluate(text, &|name, _, _| Err(Error::new(name)), 0);
        assert_eq!(value("1366 + 2 * (20 - 0x10) / 010UL"), Ok(1367));
        assert_eq!(value("1 << 4 | 1"), Ok(17));
        assert_eq!(value("800 + HFP"), Err(Error::new("HFP")));
        assert!(value("1 / 0").is_err() && value("1 2").is_err() && value("").is_err());
    }

    #[test]
    fn a_comment_inside_a_string_is_none() {
        assert_eq!(without_comments("a /* b\n*/ \"//\" // c"), "a     \n   \"//\"     ");
        assert_eq!(unquoted(r#""a\042b\\""#).unwrap(), "a\"b\\");
    }
}
