//! `panel import`: a reader for each outside form gives one neutral `Description`, and one writer
//! turns that into a spec.

mod description;
pub mod edid;
mod toml;
mod write;

use description::Description;

/// The spec of an EDID whose header and checksums are right, with a waiver for each of its faults.
pub fn spec(edid: &[u8]) -> Result<String, String> {
    let description: Description = edid::describe(edid).ok_or("the bytes are not an EDID")?;
    write::spec(&description)
}
