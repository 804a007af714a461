//! A part of a driver, as vendors hand it out: a mode, a `probe` and one function of commands.

use super::{Driver, Steps, is_record, modes};
use crate::c::machine::Value;
use crate::c::tree::{Function, NO_LINE, Type};
use crate::description::Description;
use crate::error::Error;

fn takes_only(function: &Function, record: &str) -> bool {
    let [only] = &function.parameters[..] else { return false };
    matches!(&only.declared, Type::Pointer(target) if is_record(target, record))
}

fn incomplete() -> Error {
    Error::new("it defines no `struct mipi_dsi_driver`, so the order of its functions is not known")
        .help("without that, it may have only one mode, a `probe` and one function of commands")
}

impl Driver<'_> {
    /// Runs a file that has no `struct mipi_dsi_driver`.
    pub(super) fn run_excerpt(&mut self, description: &mut Description) -> Result<Steps, Error> {
        let unit = self.program.unit;
        let (probes, others): (Vec<_>, Vec<_>) = (unit.functions.iter())
            .filter(|it| it.line != NO_LINE)
            .partition(|it| takes_only(it, "mipi_dsi_device"));
        let modes: Vec<_> =
            unit.globals.iter().filter(|it| is_record(&it.declared, "drm_display_mode")).collect();
        let ([probe], [table], [mode]) = (&probes[..], &others[..], &modes[..]) else {
            return Err(incomplete());
        };
        if !takes_only(table, "mipi_dsi_multi_context") {
            return Err(incomplete());
        }
        let mode = self.machine.global(&mode.name)?.ok_or_else(incomplete)?;
        let memory = &mut self.machine.memory;
        let [device, context, connector] = [(); 3].map(|()| memory.allocate(1));
        modes::add(&[mode], connector, memory, description)?;
        let member = memory.member(context, "dsi");
        memory.set(member, Value::Pointer(device));

        let basis = format!("`{}` is taken for all that the driver sends.", table.name);
        description.assumed.push(("commands.init", basis));
        let missing = "This is only a part of a driver. Add the panel's reset and its power-off.";
        description.leave_out(missing);
        Ok(Steps {
            probe: self.steps(probe, &[Value::Pointer(device)])?,
            prepare: self.steps(table, &[Value::Pointer(context)])?,
            ..Steps::default()
        })
    }
}
