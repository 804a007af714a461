//! An import from start to end: it finds the file's form, calls its reader, and writes the spec.

use panel_core::ddc::BLOCK_LEN;
use panel_spec::internal::source::text::decode;

use crate::description::Description;
use crate::edid::dump::{self, Found, NotFound};
use crate::error::{Error, error};
use crate::toml::Value;
use crate::vendor::plain_text;
use crate::{Base, Form, Imported, Input, Options, Repairs};
use crate::{
    datasheet, devicetree, edid, esp, extends, kernel, modeline, pi_overlay, vendor, write,
};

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
        Form::Edid => return of_edid(&dump::find(bytes)?, options).map(Some),
        Form::Datasheet => return of_datasheet(input, text, options).map(Some),
        Form::Devicetree if devicetree::is_blob(bytes) => {
            Some(devicetree::of_blob(bytes, name, choice)?)
        }
        Form::Devicetree => Some(devicetree::of_source(text, name, folder, choice)?),
        Form::LinuxPanel => Some(kernel::describe(text, name, choice)?),
        Form::LinuxDsi => Some(kernel::describe_driver(text, name, choice)?),
        Form::C => vendor::describe(text, name, choice, &options.calls)?,
        Form::HexLines => {
            choice.pick([vec![name.into()]], "tables")?;
            Some(plain_text::of_hex_lines(text)?.described(name, 1))
        }
        Form::Python => {
            plain_text::of_python(text, choice)?.map(|(line, table)| table.described(name, line))
        }
        Form::PiOverlay => {
            choice.pick([vec![name.into()]], "panels")?;
            pi_overlay::describe(text, name)?
        }
        Form::EspDisplayPanel => {
            choice.pick([vec![name.into()]], "boards")?;
            esp::display_panel::describe(text, name)
                .map_err(|error| error.help("`--from c` imports its init table alone"))?
        }
        Form::EspIdf => esp::idf::describe(text, name, choice)?,
        Form::Esphome => esp::esphome::describe(text, name, choice)?,
        Form::Modeline => modeline::describe(text, name, choice)?,
    };
    if description.is_some() && options.delays.is_some() {
        return Err(Error::new("`--delays` is only for an EDID, and this file is not one"));
    }
    Ok(description)
}

fn of_datasheet(input: Input<'_>, text: &str, options: &Options<'_>) -> Result<Description, Error> {
    let converted =
        dump::is_pdf(input.bytes).then(|| dump::pdf::laid_out(input.bytes)).transpose()?;
    let edid = dump::find(input.bytes).map_err(Error::from).and_then(|it| of_edid(&it, options));
    // A flag for the EDID would be ignored in a draft that has none.
    let Repairs { fix_checksum, partial } = options.repairs;
    if edid.is_err() && (options.delays.is_some() || fix_checksum || partial) {
        return edid;
    }
    datasheet::describe(converted.as_deref().unwrap_or(text), input.name, edid)
}

/// The spec of an EDID whose header and checksums are right, with a waiver for each of its faults.
pub fn spec_of_edid(edid: &[u8]) -> Result<String, Error> {
    Ok(write::spec(&described_edid(edid)?)?.spec)
}

fn described_edid(bytes: &[u8]) -> Result<Description, Error> {
    edid::describe(bytes).ok_or_else(|| Error::new("the bytes are not an EDID"))
}

/// Which EDID the user has chosen, from 1. With `--delays`, a name is that of the kernel's row.
fn edid_index(found: &[Found], options: &Options<'_>) -> Result<Option<usize>, Error> {
    if options.choice.name.is_none() || options.delays.is_some() {
        return Ok(options.choice.index);
    }
    let names = |edid: &Found| {
        edid.name.iter().cloned().chain(edid::names(edid.base()).into_iter().rev()).collect()
    };
    Ok(Some(options.choice.pick(found.iter().map(names), "EDIDs")? + 1))
}

fn of_edid(found: &[Found], options: &Options<'_>) -> Result<Description, Error> {
    let bytes = dump::choose(found, edid_index(found, options)?, options.repairs)?;
    let mut description = described_edid(&bytes)?;
    if let Some(Input { bytes: driver, name, .. }) = options.delays {
        let text = decode(driver).ok_or_else(|| error!("{name} is not text"))?;
        let row = options.choice.name.as_deref();
        kernel::add_delays(&mut description, &bytes[..BLOCK_LEN], (&text, name), row)
            .map_err(|error| error.in_input(name))?;
    }
    Ok(description)
}
