//! The one front end for C. A file is preprocessed, parsed by tree-sitter, and then either looked
//! at as a tree or run. No header is read, so a name that the file does not define has no known
//! value.

mod conditions;
pub(super) mod constant;
pub(super) mod defines;
pub(super) mod machine;
mod macros;
mod operators;
mod parse;
mod preprocess;
mod tokens;
pub(super) mod tree;

use super::limit;
use crate::error::Error;
pub(super) use conditions::Branch;
use macros::Macros;
use tree::Unit;

/// The definitions of `text`, and of the `prelude` that stands in for its headers. A macro whose
/// name `is_kept` is left as a call, since the reader knows what it means.
pub(super) fn read(
    text: &str,
    prelude: &str,
    is_kept: &dyn Fn(&str) -> bool,
) -> Result<Unit, Error> {
    limit::check_size(text.len())?;
    let (mut unit, mut macros) = (Unit::default(), Macros::new(is_kept));
    let prelude = preprocess::run(prelude, &mut macros)?;
    parse::add(&prelude, parse::Origin::Prelude, &mut unit)?;
    let own = preprocess::run(text, &mut macros)?;
    parse::add(&own, parse::Origin::File, &mut unit)?;
    unit.conditions = own.conditions;
    Ok(unit)
}
