//! The one front end for C. A file is preprocessed, parsed by tree-sitter, and then either looked
//! at as a tree or run. No header is read, so a name that the file does not define has no known
//! value.

mod conditions;
pub(super) mod defines;
pub(super) mod machine;
mod macros;
mod operators;
mod parse;
mod preprocess;
mod tokens;
pub(super) mod tree;

use super::source_text;
use crate::error::Error;
pub(super) use conditions::Branch;
use macros::Macros;
use tree::Unit;

/// What a reader adds to the file.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    /// C that stands in for the headers.
    pub(super) prelude: &'a str,
    /// Whether a macro of this name is left as a call, since the reader knows what it means.
    pub(super) is_kept: &'a dyn Fn(&str) -> bool,
}

/// The definitions of the prelude and of `text`.
pub(super) fn read(text: &str, setting: Setting<'_>) -> Result<Unit, Error> {
    source_text::check_size(text.len())?;
    let (mut unit, mut macros) = (Unit::default(), Macros::new(setting.is_kept));
    let prelude = preprocess::run(setting.prelude, &mut macros)?;
    parse::add(&prelude, parse::Origin::Prelude, &mut unit)?;
    let own = preprocess::run(text, &mut macros)?;
    parse::add(&own, parse::Origin::File, &mut unit)?;
    unit.conditions = own.conditions;
    Ok(unit)
}
