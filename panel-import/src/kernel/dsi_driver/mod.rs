//! A DSI panel's driver for Linux. It is run as the kernel would run it: `probe`, `get_modes`, and
//! then the functions that switch the panel on and off.

mod excerpt;
mod kernel;
mod modes;
mod sequence;

use kernel::{Action, Kernel, Panel, Step};
use panel_core::command::PowerMode;
use panel_spec::internal::spec::dcs;

use crate::c;
use crate::c::machine::{Machine, Place, Program, Value};
use crate::c::tree::{Function, Type};
use crate::choice::Choice;
use crate::description::{Bus, Description};
use crate::dsi;
use crate::error::{Error, error};
use crate::mipi_dsi;

/// Whether a text seems to be such a driver. `panel-simple.c` has a DSI driver too.
pub(crate) fn is_in(text: &str) -> bool {
    text.contains("mipi_dsi_attach") && !text.contains("struct panel_desc_dsi")
}

/// A row of the driver's `of_device_id` table.
struct Match {
    compatible: String,
    data: Value,
}

/// What the driver does in each of its functions.
#[derive(Default)]
struct Steps {
    probe: Vec<Step>,
    prepare: Vec<Step>,
    enable: Vec<Step>,
    disable: Vec<Step>,
    unprepare: Vec<Step>,
}

struct Driver<'u> {
    program: &'u Program<'u>,
    machine: Machine<'u, Kernel>,
}

pub(crate) fn describe(text: &str, name: &str, choice: &Choice) -> Result<Description, Error> {
    let unit = c::read(text, &prelude(), &|_| false)?;
    let program = Program::new(&unit);
    let mut driver =
        Driver { program: &program, machine: Machine::new(&program, Kernel::default()) };
    let mut description = Description {
        name: name.rsplit_once('.').map_or(name, |(stem, _)| stem).into(),
        source: Some(name.into()),
        missing: vec![
            "Add from the datasheet: the ramps and maximums, [supply] and [backlight].".into(),
        ],
        ..Description::default()
    };
    let mut steps = match driver.object()? {
        Some(object) => {
            let chosen = driver.chosen(object, choice)?;
            description.name = model(&chosen.compatible).to_uppercase();
            description.compatible = Some(chosen.compatible.clone());
            description.source = Some(format!("{} in {name}", chosen.compatible));
            driver.run_whole(object, &chosen, &mut description)?
        }
        None => driver.run_excerpt(&mut description)?,
    };
    let Kernel { link, mut left_out, .. } = driver.machine.environment;
    description.left_out.append(&mut left_out);
    let link = link.ok_or_else(|| Error::new("its `probe` attaches no DSI device"))?;
    let flags = with_command_speed(link.flags, &steps, &mut description.left_out);
    description.bus =
        Some(Bus::Dsi(dsi::link(link.lanes, link.format, flags, &mut description.left_out)?));
    description.remarks.extend(sequence::name_pulsed_pin(&mut steps));
    sequence::add(steps, &mut description)?;
    Ok(description)
}

/// `linux.h`, and the constants that other code shares with it.
fn prelude() -> String {
    let mut text = include_str!("linux.h").to_owned();
    let mut define = |name: &str, value: i64| text += &format!("enum {{ {name} = {value} }};\n");
    mipi_dsi::all().for_each(|it| define(&format!("MIPI_DSI_{}", it.name), it.value));
    modes::BITS.into_iter().for_each(|(name, bit)| define(name, bit.into()));
    define("MIPI_DCS_GET_POWER_MODE", PowerMode::COMMAND.into());
    for command in dcs::STANDARD {
        let name = command.formal_name.to_uppercase().replace('-', "_");
        define(&format!("MIPI_DCS_{name}"), command.code.into());
    }
    text
}

fn model(compatible: &str) -> &str {
    compatible.split_once(',').map_or(compatible, |(_, model)| model)
}

/// Drivers change the speed of commands as they go. A spec has one, which is that of the first.
fn with_command_speed(flags: i64, steps: &Steps, left_out: &mut Vec<String>) -> i64 {
    let bit = mipi_dsi::LOW_POWER.value;
    let all =
        [&steps.prepare, &steps.enable, &steps.disable, &steps.unprepare].into_iter().flatten();
    let mut speeds = all.filter_map(|step| match step.action {
        Action::Packet { flags, .. } => Some((flags & bit, step.line)),
        _ => None,
    });
    let Some((first, _)) = speeds.next() else { return flags };
    if let Some((_, line)) = speeds.find(|(speed, _)| *speed != first) {
        left_out.push(format!(
            "line {line}: not imported: from here the driver sends commands at the other speed."
        ));
    }
    flags & !bit | first
}

fn is_record(declared: &Type, record: &str) -> bool {
    matches!(declared, Type::Record(name) if &**name == record)
}

impl Driver<'_> {
    /// The `struct mipi_dsi_driver`, if the file has one.
    fn object(&mut self) -> Result<Option<Place>, Error> {
        let mut globals = self.program.unit.globals.iter();
        let Some(variable) = globals.find(|it| is_record(&it.declared, "mipi_dsi_driver")) else {
            return Ok(None);
        };
        let twice = || error!("`{}` is defined twice", variable.name).at_line(variable.line);
        self.machine.global(&variable.name)?.ok_or_else(twice).map(Some)
    }

    fn chosen(&mut self, object: Place, choice: &Choice) -> Result<Match, Error> {
        let mut matches = self.matches(object)?;
        let names = |it: &Match| vec![it.compatible.clone(), model(&it.compatible).into()];
        let index = choice.pick(matches.iter().map(names), "panels")?;
        Ok(matches.swap_remove(index))
    }

    fn run_whole(
        &mut self,
        object: Place,
        chosen: &Match,
        description: &mut Description,
    ) -> Result<Steps, Error> {
        let (panel, probe) = self.probe(object, chosen)?;
        let connector = self.machine.memory.allocate(1);
        self.run(panel, "get_modes", &[Value::Pointer(connector)])?;
        let Machine { environment, memory, .. } = &mut self.machine;
        modes::add(&environment.modes, connector, memory, description)?;
        let mut run = |function| self.run(panel, function, &[]);
        Ok(Steps {
            probe,
            prepare: run("prepare")?,
            enable: run("enable")?,
            disable: run("disable")?,
            unprepare: run("unprepare")?,
        })
    }

    fn matches(&mut self, object: Place) -> Result<Vec<Match>, Error> {
        let (mut matches, memory) = (Vec::new(), &mut self.machine.memory);
        let inner = memory.member(object, "driver");
        let mut row = memory.get_member(inner, "of_match_table").target().ok();
        // The table ends with an empty row.
        while let Some(at) = row
            && let compatible @ Value::Pointer(_) = memory.get_member(at, "compatible")
        {
            matches.push(Match {
                compatible: memory.text(&compatible)?,
                data: memory.get_member(at, "data"),
            });
            row = memory.moved(at, 1).ok();
        }
        if matches.is_empty() {
            return Err(Error::new("the driver has no `of_match_table` that can be read"));
        }
        Ok(matches)
    }

    fn probe(&mut self, driver: Place, chosen: &Match) -> Result<(Panel, Vec<Step>), Error> {
        let memory = &mut self.machine.memory;
        let device = memory.allocate(1);
        let inner = memory.member(device, "dev");
        let data = memory.member(inner, "match_data");
        memory.set(data, chosen.data.clone());
        let steps = self.call(driver, "probe", &[Value::Pointer(device)])?;
        let panel = self.machine.environment.panel;
        Ok((panel.ok_or_else(|| Error::new("its `probe` does not call `drm_panel_init`"))?, steps))
    }

    /// Runs one of the panel's functions, if it has that one.
    fn run(&mut self, panel: Panel, member: &str, more: &[Value]) -> Result<Vec<Step>, Error> {
        self.call(panel.functions, member, &[&[Value::Pointer(panel.object)], more].concat())
    }

    fn call(
        &mut self,
        table: Place,
        member: &str,
        arguments: &[Value],
    ) -> Result<Vec<Step>, Error> {
        let name = match self.machine.memory.get_member(table, member) {
            Value::Function(name) => name,
            other => return other.number().map(|_| Vec::new()),
        };
        let function =
            self.program.function(&name).ok_or_else(|| error!("`{name}` is defined twice"))?;
        self.steps(function, arguments)
    }

    fn steps(&mut self, function: &Function, arguments: &[Value]) -> Result<Vec<Step>, Error> {
        if let Value::Number(code @ ..0) = self.machine.run(function, arguments)? {
            return Err(error!("`{}` fails with {code}", function.name)
                .at_line(function.line)
                .help_lines(self.machine.environment.left_out.clone()));
        }
        Ok(std::mem::take(&mut self.machine.environment.steps))
    }
}
