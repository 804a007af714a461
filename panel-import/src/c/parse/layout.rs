//! Preprocessed tokens as the text that tree-sitter reads, with the way back to their lines.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use crate::c::tokens::Token;
use crate::error::Error;
use crate::limit::{check_count, check_depth};

/// The most statements of a file.
const MAX_STATEMENTS: usize = 100_000;

/// The most tokens that are parsed.
const MAX_PARSED: usize = 500_000;
/// A run of numbers and commas that is longer than this is a picture or a font, and not a table.
const MAX_RUN: usize = 40_000;

pub(super) struct Layout {
    pub(super) text: Rc<str>,
    /// Each token with its start in the text.
    tokens: Vec<(usize, Token)>,
}

impl Layout {
    pub(super) fn of(all: &[Token]) -> Result<Self, Error> {
        check_limits(all)?;
        let all = &super::dialects::as_c(&without_pictures(all));
        check_count(all.len(), MAX_PARSED, "tokens of code")?;
        let (mut text, mut tokens) = (String::new(), Vec::new());
        for (at, token) in all.iter().enumerate() {
            // A sign directly before a number would be read as a part of it.
            let follows_sign = text.ends_with(['-', '+']);
            if !text.is_empty() && (token.follows_space || follows_sign || !is_as_written(all, at))
            {
                text.push(' ');
            }
            tokens.push((text.len(), token.clone()));
            text += &token.text;
        }
        Ok(Self { text: text.into(), tokens })
    }

    /// Each macro as the declaration of an array.
    pub(super) fn of_lists(lists: &[(Token, Vec<Token>)]) -> Result<Self, Error> {
        let mut all = Vec::new();
        for (name, list) in lists.iter().filter(|(_, list)| !list.iter().any(|it| it.is(";"))) {
            all.extend(["int", &name.text, "[", "]", "="].map(|text| name.replaced_by(text)));
            all.extend(list.iter().cloned());
            all.extend(list.last().map(|last| last.replaced_by(";")));
        }
        Self::of(&all)
    }

    fn token(&self, byte: usize) -> Option<&Token> {
        let after = self.tokens.partition_point(|(start, _)| *start <= byte);
        self.tokens.get(after.checked_sub(1)?).map(|(_, token)| token)
    }

    pub(super) fn line(&self, byte: usize) -> usize {
        self.token(byte).map_or(1, |it| it.line)
    }

    pub(super) fn lines(&self, bytes: Range<usize>) -> RangeInclusive<usize> {
        let first = self.line(bytes.start);
        first..=self.line(bytes.end.saturating_sub(1)).max(first)
    }

    /// The macro that the first and the last of `bytes` come from.
    pub(super) fn macro_name(&self, bytes: Range<usize>) -> Option<Rc<str>> {
        let name = self.token(bytes.start)?.macro_name.clone();
        name.filter(|it| {
            self.token(bytes.end.saturating_sub(1))
                .is_some_and(|last| last.macro_name.as_ref() == Some(it))
        })
    }
}

/// Puts something that cannot be read in the place of each such run, so that it need not be parsed.
fn without_pictures(tokens: &[Token]) -> Vec<Token> {
    let is_of_run = |it: &Token| it.is(",") || it.text.starts_with(|c: char| c.is_ascii_digit());
    let runs = tokens.chunk_by(|a, b| is_of_run(a) && is_of_run(b));
    runs.flat_map(
        |run| if run.len() > MAX_RUN { vec![run[0].replaced_by("0.0")] } else { run.to_vec() },
    )
    .collect()
}

/// Whether a token can follow the one before it without a space, and still be read as itself.
fn is_as_written(tokens: &[Token], at: usize) -> bool {
    let is_bracket = |it: &Token| it.text.len() == 1 && "()[]{},;".contains(&*it.text);
    let is_access = |it: &Token| it.is(".") || it.is("->") || it.is("&");
    let (before, token) = (&tokens[at.saturating_sub(1)], &tokens[at]);
    is_bracket(before)
        || is_bracket(token)
        || (is_access(before) && token.is_name())
        || (before.is_name() && is_access(token))
}

fn check_limits(tokens: &[Token]) -> Result<(), Error> {
    let (mut open, mut statements) = (0usize, 0);
    for token in tokens {
        match &*token.text {
            "(" | "[" | "{" => open += 1,
            ")" | "]" | "}" => open = open.saturating_sub(1),
            ";" => statements += 1,
            _ => {}
        }
        check_depth(open, "brackets").map_err(|it| it.at_line(token.line))?;
        check_count(statements, MAX_STATEMENTS, "statements")?;
    }
    Ok(())
}
