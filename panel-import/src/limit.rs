//! The limits that keep a reader's time and memory small, whatever the file.

use crate::error::{Error, error};

/// The most brackets that may be open at once.
pub(super) const MAX_DEPTH: usize = 32;
/// The largest source file that is read.
pub(super) const MAX_BYTES: usize = 4 << 20;

/// Refuses a text that is past [`MAX_BYTES`].
pub(super) fn check_size(len: usize) -> Result<(), Error> {
    if len > MAX_BYTES {
        return Err(error!("it is larger than the limit of {MAX_BYTES} bytes for source code"));
    }
    Ok(())
}

/// Refuses a file that has more than `limit` of something. `what` names it in the plural.
pub(super) fn check_count(count: usize, limit: usize, what: &str) -> Result<(), Error> {
    if count > limit { Err(error!("it has more {what} than the limit of {limit}")) } else { Ok(()) }
}

/// Refuses something that lies deeper than [`MAX_DEPTH`]. `what` names it in the plural.
pub(super) fn check_depth(depth: usize, what: &str) -> Result<(), Error> {
    if depth > MAX_DEPTH {
        return Err(error!("{what} are nested over the limit of {MAX_DEPTH} levels"));
    }
    Ok(())
}
