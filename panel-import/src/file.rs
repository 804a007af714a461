//! Reading an input, which may be standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::{Error, error};

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// A file, or for `-` standard input.
pub fn open(path: &Path) -> Result<Box<dyn Read>, Error> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(
        File::open(path).map_err(|error| error!("cannot read `{}`: {error}", path.display()))?,
    ))
}

/// All of an input, unless it has more than `limit` bytes.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>, Error> {
    let (mut bytes, name) = (Vec::new(), name_of(path));
    open(path)?
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| error!("cannot read `{name}`: {error}"))?;
    if bytes.len() > limit {
        return Err(error!("`{name}` is larger than the limit of {limit} bytes"));
    }
    Ok(bytes)
}
