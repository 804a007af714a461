//! `panel import`: a reader for each outside form gives one neutral `Description`, and one writer
//! turns that into a spec.

mod choice;
mod description;
mod devicetree;
mod draft;
mod draft_commands;
mod dsi;
pub mod edid;
mod extends;
mod kernel;
mod modeline;
mod source_text;
mod toml;
mod vendor;
mod write;

use std::path::Path;

use crate::error::{Error, error};
pub use choice::Choice;
use description::Description;
use edid::dump::{self, Found, NotFound, Repairs};
pub use extends::Base;
use panel_core::ddc::BLOCK_LEN;
use panel_spec::__private::source::text::decode;
use toml::Value;
pub use write::Imported;

/// A file to import.
#[derive(Clone, Copy, Default)]
pub struct Input<'a> {
    pub bytes: &'a [u8],
    /// What the spec calls its source.
    pub name: &'a str,
    /// Where its includes are looked for.
    pub folder: Option<&'a Path>,
}

/// What the user has said about it.
#[derive(Default)]
pub struct Options<'a> {
    pub choice: Choice,
    pub repairs: Repairs,
    /// A `panel-edp.c` with the delays for an EDID.
    pub delays: Option<Input<'a>>,
    /// The spec that has the rest of the panel.
    pub extends: Option<Base<'a>>,
}

/// The spec of a file in any form.
pub fn import(input: Input<'_>, options: &Options<'_>) -> Result<Imported, Error> {
    let mut description = describe(input, options)?;
    if let Some(base) = &options.extends {
        description = extends::lay_over(description, base)?;
    }
    write::name_commands(&mut description);
    let mut imported = write::spec(&description)?;
    if let Some(Base { argument, reference, .. }) = &options.extends {
        let [here, there] =
            [argument, reference].map(|it| format!("extends = {}", Value::text(it)));
        imported.spec = imported.spec.replacen(&here, &there, 1);
    }
    Ok(imported)
}

fn describe(input: Input<'_>, options: &Options<'_>) -> Result<Description, Error> {
    let Input { bytes, name, folder } = input;
    let text = decode(bytes).unwrap_or_default();
    let choice = &options.choice;
    let (is_blob, is_driver) = (devicetree::is_blob(bytes), kernel::is_in(&text));
    // A blob or a driver can have an EDID inside it, which is taken unless a name says otherwise.
    let is_source = is_blob || is_driver || devicetree::is_in(&text);
    let description = match dump::find(bytes) {
        Ok(found) if !is_source || edid_index(&found, options).is_ok() => {
            return of_edid(&found, options);
        }
        _ if is_blob => devicetree::of_blob(bytes, name, choice)?,
        _ if is_driver => kernel::describe(&text, name, choice)?,
        Err(not_found) if !is_source => vendor::describe(&text, name, choice)
            .or_else(|| modeline::describe(&text, name, choice))
            .ok_or_else(|| why_unread(not_found))??,
        _ => devicetree::of_source(&text, name, folder, choice)?,
    };
    if options.delays.is_some() {
        return Err(Error::new("`--delays` is only for an EDID, and this file is not one"));
    }
    Ok(description)
}

/// Why no reader takes a file, from what the reader of EDIDs says of it.
fn why_unread(not_found: NotFound) -> Error {
    const OTHERS: &str =
        "nor is it a devicetree, an entry of Linux's drivers, a modeline or an init table";
    match not_found {
        NotFound::Damaged(error) => error,
        NotFound::NoTrace(error) => error.help(OTHERS),
    }
}

/// The spec of an EDID whose header and checksums are right, with a waiver for each of its faults.
pub fn spec(edid: &[u8]) -> Result<String, Error> {
    let description =
        edid::describe(edid).ok_or_else(|| Error::new("the bytes are not an EDID"))?;
    Ok(write::spec(&description)?.spec)
}

/// Which EDID the user has chosen, from 1. With `--delays`, a name is that of the kernel's row.
fn edid_index(found: &[Found], options: &Options<'_>) -> Result<Option<usize>, Error> {
    if options.choice.name.is_none() || options.delays.is_some() {
        return Ok(options.choice.index);
    }
    let names = |edid: &Found| {
        edid.name.iter().cloned().chain(edid::names(edid.base()).into_iter().rev()).collect()
    };
    let names: Vec<_> = found.iter().map(names).collect();
    Ok(Some(options.choice.pick(&names, "EDIDs")? + 1))
}

fn of_edid(found: &[Found], options: &Options<'_>) -> Result<Description, Error> {
    let bytes = dump::choose(found, edid_index(found, options)?, options.repairs)?;
    let mut description =
        edid::describe(&bytes).ok_or_else(|| Error::new("the bytes are not an EDID"))?;
    if let Some(Input { bytes: driver, name, .. }) = options.delays {
        let text = decode(driver).ok_or_else(|| error!("{name} is not text"))?;
        let row = options.choice.name.as_deref();
        kernel::add_delays(&mut description, &bytes[..BLOCK_LEN], (&text, name), row)
            .map_err(|error| error.in_input(name))?;
    }
    Ok(description)
}
