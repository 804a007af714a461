//! `panel import`: a reader for each outside form gives one neutral `Description`, and one writer
//! turns that into a spec.

#![doc(hidden)]

mod c;
mod choice;
mod datasheet;
mod description;
mod devicetree;
mod draft;
mod draft_commands;
mod dsi;
pub mod edid;
pub mod error;
mod esp;
mod extends;
pub mod file;
mod form;
mod kernel;
pub mod mipi_dsi;
mod modeline;
mod pattern;
mod pi_overlay;
mod section;
mod source_text;
pub mod text;
mod toml;
mod vendor;
mod write;

use std::path::Path;

use crate::error::{Error, error};
pub use choice::Choice;
use description::Description;
use edid::dump::{self, Found, NotFound, Repairs};
pub use extends::Base;
pub use form::Form;
use panel_core::ddc::BLOCK_LEN;
use panel_spec::internal::source::text::decode;
use toml::Value;
pub use vendor::CallMeaning;
use vendor::plain_text;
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
    /// Takes the place of the detection.
    pub form: Option<Form>,
    /// What the functions of a vendor's C do.
    pub calls: Vec<CallMeaning>,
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
    let text =
        decode(input.bytes).unwrap_or_else(|| String::from_utf8_lossy(input.bytes).into_owned());
    let stated = options.form.or((!options.calls.is_empty()).then_some(Form::C));
    if let Some(form) = stated.or(dump::is_pdf(input.bytes).then_some(Form::Datasheet)) {
        let description = read(form, input, &text, options)?;
        return description.ok_or_else(|| Error::new("it has nothing of that form"));
    }
    let marked = Form::by_mark(input.bytes, &text);
    // A blob or a driver can have an EDID inside it, which is taken unless a name says otherwise.
    let not_found = match dump::find(input.bytes) {
        Ok(found) if marked.is_none() || edid_index(&found, options).is_ok() => {
            return of_edid(&found, options);
        }
        other => other.err(),
    };
    for form in marked.into_iter().chain(Form::by_trial(&text)) {
        if let Some(description) = read(form, input, &text, options)? {
            return Ok(description);
        }
    }
    let unknown_form =
        || Error::new("it is in none of the forms that can be imported:").help_lines(Form::list());
    Err(match not_found {
        Some(NotFound::Damaged(error)) if !text.contains(");") => error,
        Some(NotFound::Damaged(error)) => {
            error.help("if it is not an EDID, it has no table that can be imported")
        }
        Some(NotFound::NoTrace(error)) => {
            unknown_form().help_lines(error.to_string().lines().map(String::from))
        }
        None => unknown_form(),
    })
}

/// `None` if the file has nothing of that form.
fn read(
    form: Form,
    input: Input<'_>,
    text: &str,
    options: &Options<'_>,
) -> Result<Option<Description>, Error> {
    let (Input { bytes, name, folder }, choice) = (input, &options.choice);
    if form != Form::C && !options.calls.is_empty() {
        return Err(Error::new("`--call` is only for an init table in C"));
    }
    let description = match form {
        Form::Edid => {
            let found = dump::find(bytes)
                .map_err(|(NotFound::NoTrace(error) | NotFound::Damaged(error))| error)?;
            return of_edid(&found, options).map(Some);
        }
        Form::Datasheet => return of_datasheet(input, text, options).map(Some),
        Form::Devicetree if devicetree::is_blob(bytes) => {
            Some(devicetree::of_blob(bytes, name, choice)?)
        }
        Form::Devicetree => Some(devicetree::of_source(text, name, folder, choice)?),
        Form::LinuxPanel => Some(kernel::describe(text, name, choice)?),
        Form::LinuxDsi => Some(kernel::describe_driver(text, name, choice)?),
        Form::C => vendor::describe(text, name, choice, &options.calls)?,
        Form::HexLines => {
            choice.pick(&[vec![name.into()]], "tables")?;
            Some(plain_text::of_hex_lines(text)?.described(name, 1))
        }
        Form::Python => {
            plain_text::of_python(text, choice)?.map(|(line, table)| table.described(name, line))
        }
        Form::PiOverlay => {
            choice.pick(&[vec![name.into()]], "panels")?;
            pi_overlay::describe(text, name)?
        }
        Form::EspDisplayPanel => {
            choice.pick(&[vec![name.into()]], "boards")?;
            esp::display_panel::describe(text, name)
                .map_err(|error| error.help("`--from c` imports its init table alone"))?
        }
        Form::EspIdf => esp::idf::describe(text, name, choice)?,
        Form::Esphome => esp::esphome::describe(text, name, choice)?,
        Form::Modeline => modeline::describe(text, name, choice).transpose()?,
    };
    if description.is_some() && options.delays.is_some() {
        return Err(Error::new("`--delays` is only for an EDID, and this file is not one"));
    }
    Ok(description)
}

fn of_datasheet(input: Input<'_>, text: &str, options: &Options<'_>) -> Result<Description, Error> {
    let converted =
        dump::is_pdf(input.bytes).then(|| dump::pdf::laid_out(input.bytes)).transpose()?;
    let edid = match dump::find(input.bytes) {
        Ok(found) => of_edid(&found, options),
        Err(NotFound::NoTrace(error) | NotFound::Damaged(error)) => Err(error),
    };
    // A flag for the EDID would be ignored in a draft that has none.
    let Repairs { fix_checksum, partial } = options.repairs;
    if edid.is_err() && (options.delays.is_some() || fix_checksum || partial) {
        return edid;
    }
    datasheet::describe(converted.as_deref().unwrap_or(text), input.name, edid)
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
