//! The initialised structs of a C file. Nothing is preprocessed, and nothing else is understood.

use crate::error::Error;
use crate::import::source_text::{
    MAX_DEPTH, evaluate, excerpt, is_word, quoted_len, unquoted, unresolved,
};
use crate::mipi_dsi;

/// `struct KIND NAME = VALUE`, or an array of them.
pub(super) struct Definition<'a> {
    pub(super) kind: &'a str,
    pub(super) name: &'a str,
    pub(super) value: Value<'a>,
}

/// An initialiser.
#[derive(Clone)]
pub(super) struct Value<'a> {
    pub(super) line: usize,
    /// An expression. Empty for a list in braces.
    pub(super) text: &'a str,
    /// The items of a list, each with its designator, such as `size.width`, or an empty one.
    pub(super) items: Vec<(&'a str, Value<'a>)>,
    /// The line of a directive such as `#if` inside it.
    pub(super) directive: Option<usize>,
}

impl<'a> Value<'a> {
    /// Each expression inside it under its whole path, such as `delay.enable`. An item with no
    /// designator has its index.
    pub(super) fn leaves(&self) -> Vec<(String, &Self)> {
        let mut leaves = Vec::new();
        for (index, (key, value)) in self.items.iter().enumerate() {
            let key = if key.is_empty() {
                index.to_string()
            } else {
                key.replace(char::is_whitespace, "")
            };
            if value.text.is_empty() {
                leaves.extend(
                    value.leaves().into_iter().map(|(inner, it)| (format!("{key}.{inner}"), it)),
                );
            } else {
                leaves.push((key, value));
            }
        }
        leaves
    }

    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(cause).at_line(self.line)
    }

    pub(super) fn check_is_unconditional(&self) -> Result<(), Error> {
        let Some(line) = self.directive else { return Ok(()) };
        Err(Error::new("a directive such as `#if` is not resolved: keep one branch").at_line(line))
    }

    pub(super) fn number(&self) -> Result<i64, Error> {
        let unknown = |name: &str, _, _| mipi_dsi::value_of(name).ok_or_else(|| unresolved(name));
        let value = evaluate(self.text, &unknown, 0).map_err(|error| error.at_line(self.line))?;
        if u32::try_from(value).is_ok() {
            Ok(value)
        } else {
            Err(self.error(format!("{value} is out of range")))
        }
    }

    pub(super) fn string(&self) -> Result<String, Error> {
        unquoted(self.text)
            .ok_or_else(|| self.error(format!("`{}` is not a string", excerpt(self.text))))
    }

    /// The names that are joined by `|`.
    pub(super) fn flags(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let words = self
            .text
            .split('|')
            .map(|word| word.trim_matches(|c: char| c.is_whitespace() || "()".contains(c)));
        words.filter(|word| !matches!(*word, "" | "0"))
    }

    /// The variable that it points at.
    pub(super) fn target(&self) -> &'a str {
        self.text.trim_start_matches('&').split(['[', '.']).next().unwrap_or_default().trim()
    }
}

/// A place in a text that has no comments.
pub(super) struct Cursor<'a> {
    rest: &'a str,
    pub(super) line: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(code: &'a str) -> Self {
        Self { rest: code, line: 1 }
    }

    fn take(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        self.line += taken.matches('\n').count();
        taken
    }

    fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !is_taken(c)).unwrap_or(self.rest.len()))
    }

    fn eat(&mut self, token: char) -> bool {
        self.take_while(char::is_whitespace);
        self.rest.starts_with(token) && !self.take(1).is_empty()
    }

    fn word(&mut self) -> &'a str {
        self.take_while(char::is_whitespace);
        self.take_while(is_word)
    }

    /// Passes a directive with its joined lines, if one is next.
    fn skip_directive(&mut self) -> bool {
        let is_directive = self.eat('#');
        while is_directive
            && self.take_while(|c| c != '\n').trim_end().ends_with('\\')
            && !self.rest.is_empty()
        {
            self.take(1);
        }
        is_directive
    }

    /// Goes past the next word outside directives and strings, and returns it.
    pub(super) fn next_word(&mut self) -> Option<&'a str> {
        loop {
            self.take_while(|c| !is_word(c) && !"#\"'".contains(c));
            match self.rest.chars().next()? {
                '#' => drop(self.skip_directive()),
                '"' | '\'' => drop(self.take(quoted_len(self.rest.as_bytes()))),
                _ => return Some(self.word()),
            }
        }
    }

    /// What follows the word `struct`, if it is a definition with a list in braces.
    pub(super) fn definition(&mut self) -> Result<Option<Definition<'a>>, Error> {
        let (kind, name) = (self.word(), self.word());
        if self.eat('[') {
            self.take_while(|c| is_word(c) || c == ' ');
            self.eat(']');
        }
        if name.is_empty() || !self.eat('=') || !self.rest.trim_start().starts_with('{') {
            return Ok(None);
        }
        Ok(Some(Definition { kind, name, value: self.value(0)? }))
    }

    /// The arguments of the macro whose name has just been passed.
    pub(super) fn arguments(&mut self) -> Result<Option<Value<'a>>, Error> {
        if self.eat('(') { self.list(')', 0).map(Some) } else { Ok(None) }
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>, Error> {
        if self.eat('{') {
            return self.list('}', depth + 1);
        }
        let (line, bytes) = (self.line, self.rest.as_bytes());
        let (mut len, mut open) = (0, 0usize);
        while let Some(&byte) = bytes.get(len).filter(|byte| open > 0 || !b",})#".contains(byte)) {
            open = open + usize::from(byte == b'(') - usize::from(byte == b')');
            len += if b"\"'".contains(&byte) { quoted_len(&bytes[len..]) } else { 1 };
        }
        Ok(Value { line, text: self.take(len).trim_end(), items: Vec::new(), directive: None })
    }

    fn list(&mut self, end: char, depth: usize) -> Result<Value<'a>, Error> {
        let mut list = Value { line: self.line, text: "", items: Vec::new(), directive: None };
        if depth > MAX_DEPTH {
            return Err(
                list.error(format!("braces are nested over the limit of {MAX_DEPTH} levels"))
            );
        }
        while !self.eat(end) {
            if self.skip_directive() {
                list.directive = list.directive.or(Some(self.line));
                continue;
            }
            let before = self.rest.len();
            let key = if self.eat('.') {
                self.take_while(|c| is_word(c) || ". \t".contains(c)).trim()
            } else {
                ""
            };
            self.eat('=');
            let value = self.value(depth)?;
            list.directive = list.directive.or(value.directive);
            list.items.push((key, value));
            self.eat(',');
            if self.rest.len() == before {
                return Err(list.error(format!("this list has no `{end}` at its end")));
            }
        }
        Ok(list)
    }
}
