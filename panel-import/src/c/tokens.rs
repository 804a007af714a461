//! C text as the lines of tokens that the preprocessor works on.

use std::rc::Rc;

use crate::source_text::{is_word, quoted_len};

/// The marks that have more than one character, with the longest first.
const MARKS: [&str; 24] = [
    "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=",
    "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "::",
];

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) text: Rc<str>,
    /// For a token of a macro, the line where the macro is used.
    pub(super) line: usize,
    pub(super) follows_space: bool,
    /// The outermost macro without parameters that it comes from.
    pub(super) macro_name: Option<Rc<str>>,
}

impl Token {
    pub(super) fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub(super) fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| is_word(c) && !c.is_ascii_digit())
    }

    /// Another token in the same place.
    pub(super) fn replaced_by(&self, text: &str) -> Self {
        Self { text: text.into(), ..self.clone() }
    }
}

/// The tokens of each line of a text that has no comments. A `\` joins a line to the next.
pub(super) fn lines(code: &str) -> impl Iterator<Item = Vec<Token>> {
    let mut lines = code.lines().zip(1..);
    std::iter::from_fn(move || {
        let mut tokens = Vec::new();
        for (text, line) in lines.by_ref() {
            let joined = text.trim_end().strip_suffix('\\');
            split(joined.unwrap_or(text), line, &mut tokens);
            if joined.is_none() && !tokens.is_empty() {
                break;
            }
        }
        (!tokens.is_empty()).then_some(tokens)
    })
}

fn split(mut rest: &str, line: usize, tokens: &mut Vec<Token>) {
    let mut follows_space = true;
    while let Some(first) = rest.chars().next() {
        let len = match first {
            '"' | '\'' => quoted_len(rest.as_bytes()),
            '0'..='9' => rest.find(|c| !is_word(c) && c != '.').unwrap_or(rest.len()),
            _ if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
            _ => MARKS
                .iter()
                .find(|it| rest.starts_with(**it))
                .map_or(first.len_utf8(), |it| it.len()),
        };
        let is_space = first.is_whitespace() || first == '\u{feff}';
        if !is_space {
            tokens.push(Token { text: rest[..len].into(), line, follows_space, macro_name: None });
        }
        (follows_space, rest) = (is_space, &rest[len..]);
    }
}

/// The tokens as they would be written.
pub(super) fn spelled(tokens: &[Token]) -> String {
    let parts = tokens.iter().flat_map(|it| [if it.follows_space { " " } else { "" }, &it.text]);
    parts.collect::<String>().trim_start().to_owned()
}
