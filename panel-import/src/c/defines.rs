//! The macros of a header that is only a list of settings.

use super::macros::Macros;
use super::tokens::spelled;
use super::{constant, preprocess};
use crate::error::{Error, error};
use crate::limit;
use crate::source_text::excerpt;

/// A macro that holds at the end of the file.
pub(crate) struct Define {
    pub(crate) name: String,
    pub(crate) line: usize,
    /// What it stands for: a constant in decimal, or else its tokens with all macros expanded.
    pub(crate) text: Result<String, Error>,
}

/// The macros of `text`, without those of the prelude.
pub(crate) fn read(text: &str, prelude: &str) -> Result<Vec<Define>, Error> {
    limit::check_size(text.len())?;
    let mut macros = Macros::new(&|_| false);
    preprocess::run(prelude, &mut macros)?;
    let known = macros.names();
    if let Some(code) = preprocess::run(text, &mut macros)?.tokens.first() {
        let message = error!("`{}` is code, and only macros can be imported", excerpt(&code.text));
        return Err(message.at_line(code.line));
    }
    let mut all = Vec::new();
    for (name, line) in macros.names().into_iter().filter(|(it, _)| !known.contains_key(it)) {
        let text = match macros.meaning(&name) {
            Some(None) => continue,
            Some(Some(meaning)) => {
                let tokens = macros.expand(&meaning.body)?;
                Ok(constant::of_tokens(&tokens)
                    .map_or_else(|| spelled(&tokens), |it| it.to_string()))
            }
            None => Err(error!("`{name}` depends on an `#if` that the file does not decide")),
        };
        all.push(Define { name: name.to_string(), line, text });
    }
    Ok(all)
}
