//! An entry of the kernel's `panel-simple.c` or `panel-edp.c`.

mod delays;
mod drm_mode;
pub(super) mod dsi_driver;
mod entry;
mod modes;
mod syntax;

use std::collections::{BTreeMap, BTreeSet};

use panel_spec::internal::edid::base::{PRODUCT_CODE, manufacturer};
use syntax::{Definition, Value};

use super::c;
use super::c::tree::{StatementKind, Unit};
use super::choice::Choice;
use super::description::{Bus, Description, Strobes};
use super::edid;
use super::source_text::without_comments;
use crate::error::Error;

/// Whether a text seems to be such a file, or a part of one.
pub(super) fn is_in(text: &str) -> bool {
    let marks = [
        "struct panel_desc",
        "struct drm_display_mode",
        "struct display_timing",
        "EDP_PANEL_ENTRY",
    ];
    marks.iter().any(|mark| text.contains(mark))
}

const EDP_ENTRY: &str = "EDP_PANEL_ENTRY";

fn read(text: &str) -> Result<Unit, Error> {
    c::read(&with_rows_in_table(text), "", &|name| name.starts_with(EDP_ENTRY))
}

/// Rows that were copied out of `edp_panels` are not C by themselves, so each gets a table.
fn with_rows_in_table(text: &str) -> String {
    let is_loose = !text.contains("struct edp_panel_entry");
    let line = |line: &str| match line.split_once("),") {
        Some((row, rest)) if is_loose && row.trim_start().starts_with(EDP_ENTRY) => {
            format!("struct edp_panel_entry row[] = {{ {row}) }}; {rest}\n")
        }
        _ => format!("{line}\n"),
    };
    text.lines().map(line).collect()
}

/// What is read of a file.
struct File<'a> {
    /// What a spec calls it.
    name: &'a str,
    definitions: BTreeMap<&'a str, Definition<'a>>,
    /// The panels, in the order of the file.
    entries: Vec<Entry<'a>>,
    /// Whether it is `panel-edp.c`, whose entries do not say so themselves.
    is_edp: bool,
}

/// A panel that a file knows.
enum Entry<'a> {
    /// A `panel_desc`, or else a mode that none points at.
    Described { variable: &'a str, compatibles: Vec<String> },
    /// A row of `edp_panels`.
    Identified(Box<Identified<'a>>),
}

/// A panel that the driver knows by its EDID.
struct Identified<'a> {
    vendor: String,
    product_code: u32,
    name: String,
    delay: Value<'a>,
    /// A mode that takes the place of the EDID's.
    mode: Option<Value<'a>>,
}

impl<'a> Identified<'a> {
    fn read(call: &Value<'a>) -> Result<Self, Error> {
        call.check_is_whole()?;
        let arguments: Vec<_> = call.items.iter().map(|(_, value)| value).collect();
        let [a, b, c, code, delay, name, more @ ..] = &arguments[..] else {
            return Err(
                call.error("`EDP_PANEL_ENTRY` takes three letters, a code, a delay and a name")
            );
        };
        Ok(Self {
            vendor: [a, b, c].map(|letter| letter.text.trim_matches('\'')).concat(),
            product_code: code.number()?,
            name: name.string()?,
            delay: (*delay).clone(),
            mode: more.first().map(|&mode| mode.clone()),
        })
    }

    fn id(&self) -> String {
        format!("{} {:#06x}", self.vendor, self.product_code)
    }
}

impl Entry<'_> {
    fn names(&self) -> Vec<String> {
        match self {
            Self::Described { variable, compatibles } => {
                let models =
                    compatibles.iter().filter_map(|name| Some(name.split_once(',')?.1.into()));
                compatibles.iter().cloned().chain(models).chain([(*variable).into()]).collect()
            }
            Self::Identified(panel) => {
                vec![format!("{} ({})", panel.name, panel.id()), panel.name.clone(), panel.id()]
            }
        }
    }
}

impl<'a> File<'a> {
    fn of(unit: &'a Unit, text: &str, name: &'a str) -> Result<Self, Error> {
        let code = without_comments(text);
        let is_edp = ["hpd_absent", "hpd_reliable", "panel_delay", EDP_ENTRY]
            .iter()
            .any(|it| code.contains(it));
        let mut file = Self { name, definitions: BTreeMap::new(), entries: Vec::new(), is_edp };
        let mut bare_modes = Vec::new();
        for definition in unit.lists.iter().filter_map(Definition::of) {
            let entry = Entry::Described { variable: definition.name, compatibles: Vec::new() };
            match definition.kind {
                // One with no members is filled in from the devicetree.
                "panel_desc" | "panel_desc_dsi" if !definition.value.items.is_empty() => {
                    file.entries.push(entry)
                }
                "drm_display_mode" | "display_timing" => bare_modes.push(entry),
                "edp_panel_entry" => {
                    definition.value.check_is_whole()?;
                    definition.value.items.iter().try_for_each(|(_, row)| file.add_row(row))?;
                }
                _ => {}
            }
            file.definitions.insert(definition.name, definition);
        }
        for statement in
            unit.functions.iter().filter(|it| it.name.is_empty()).flat_map(|it| &it.body)
        {
            if let StatementKind::Expression(call) = &statement.kind {
                file.add_row(&Value::of(call))?;
            }
        }
        if file.entries.is_empty() {
            file.entries = bare_modes;
        }
        file.add_compatibles()?;
        Ok(file)
    }

    fn add_row(&mut self, row: &Value<'a>) -> Result<(), Error> {
        if row.text.starts_with(EDP_ENTRY) {
            self.entries.push(Entry::Identified(Box::new(Identified::read(row)?)));
        }
        Ok(())
    }

    fn add_compatibles(&mut self) -> Result<(), Error> {
        let mut by_variable: BTreeMap<&str, Vec<String>> = BTreeMap::new();
        let tables = self.definitions.values().filter(|it| it.kind == "of_device_id");
        for (_, row) in tables.flat_map(|table| &table.value.items) {
            let member =
                |name| row.items.iter().find(|(key, _)| key == name).map(|(_, value)| value);
            if let Some((compatible, data)) = member("compatible").zip(member("data")) {
                by_variable.entry(data.target()).or_default().push(compatible.string()?);
            }
        }
        for entry in &mut self.entries {
            if let Entry::Described { variable, compatibles } = entry {
                *compatibles = by_variable.remove(variable).unwrap_or_default();
            }
        }
        Ok(())
    }

    /// The definition that `pointer` points at.
    fn follow(&self, pointer: &Value<'a>) -> Result<&Definition<'a>, Error> {
        let name = pointer.target();
        self.definitions
            .get(name)
            .ok_or_else(|| pointer.error(format!("`{name}` is not defined in this file")))
    }
}

/// The chosen entry of the file called `name`.
pub(super) fn describe(text: &str, name: &str, choice: &Choice) -> Result<Description, Error> {
    let unit = read(text)?;
    let file = File::of(&unit, text, name)?;
    if file.entries.is_empty() {
        return Err(Error::new("it defines no `panel_desc`, mode or `EDP_PANEL_ENTRY`"));
    }
    match &file.entries[choice.pick(file.entries.iter().map(Entry::names), "panels")?] {
        Entry::Identified(panel) => entry::identified(&file, panel),
        Entry::Described { variable, compatibles } => {
            let is_chosen = |it: &&String| {
                choice.name.as_ref().is_some_and(|name| it.ends_with(&name.to_lowercase()))
            };
            let compatible = compatibles.iter().find(is_chosen).or(compatibles.first());
            entry::described(&file, &file.definitions[variable], compatible)
        }
    }
}

/// The chosen panel of a DSI driver. A name may also be that of one of its modes.
pub(super) fn describe_driver(
    text: &str,
    name: &str,
    choice: &Choice,
) -> Result<Description, Error> {
    dsi_driver::describe(text, name, choice).or_else(|error| {
        let mode = choice.name.as_ref().and_then(|_| describe(text, name, choice).ok());
        let mut mode = mode.filter(|it| it.compatible.is_none()).ok_or_else(|| {
            error.help(
                "to import only a part: `--from linux-panel` for a mode, or `--from c` for a table",
            )
        })?;
        mode.leave_out("Not imported: the driver's link and commands, since `--name` is a mode's.");
        Ok(mode)
    })
}

/// Adds the delays that `panel-edp.c` has for the EDID with the base `block`. Makers have used one
/// product code for several panels, so the name has to agree too, unless `entry` names the row.
pub(super) fn add_delays(
    description: &mut Description,
    block: &[u8],
    (text, name): (&str, &str),
    entry: Option<&str>,
) -> Result<(), Error> {
    let unit = read(text)?;
    let file = File::of(&unit, text, name)?;
    let rows = file.entries.iter().filter_map(|entry| match entry {
        Entry::Identified(panel) => Some(panel),
        Entry::Described { .. } => None,
    });
    if rows.clone().count() == 0 {
        return Err(Error::new("it has no `EDP_PANEL_ENTRY`")
            .help("give the kernel's drivers/gpu/drm/panel/panel-edp.c"));
    }
    let id = format!("{} {:#06x}", manufacturer(block), PRODUCT_CODE.get(block));
    let rows: Vec<_> = rows.filter(|row| row.id() == id).collect();
    let names = entry.map_or_else(|| edid::names(block), |name| vec![name.into()]);
    let Some(row) =
        rows.iter().find(|row| names.iter().any(|it| it.eq_ignore_ascii_case(&row.name)))
    else {
        let others: BTreeSet<_> =
            rows.iter().map(|row| format!("`--name '{}'`", row.name)).collect();
        description.leave_out(match Vec::from_iter(others).join(" or ") {
            flags if flags.is_empty() => format!("{name} has no delays for {id}."),
            flags => format!(
                "{name} has {id} under another name, so its delays are not taken. \
                 If it is this panel, pass {flags}."
            ),
        });
        return Ok(());
    };
    description.sequence = delays::of_edp_row(&file, row, &mut description.left_out)?;
    description.source = Some(format!("Its EDID, and the delays of {} ({id}) in {name}", row.name));
    description.missing = vec![entry::MISSING_OF_EDP.into()];
    if edid::is_displayport(block) {
        description.bus = Some(Bus::Edp(Strobes::default()));
    }
    if row.mode.is_some() {
        description.leave_out("Linux drives this panel with another mode than its EDID's.");
    }
    Ok(())
}
