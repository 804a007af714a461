//! The calls that `linux.h` ends in, and a record of what a driver does through them.

use panel_core::command::DataType;

use crate::c::machine::{Call, Environment, Memory, Place, Value};
use crate::error::{Error, error};
use crate::source_text::unresolved;

pub(super) struct Step {
    pub(super) action: Action,
    pub(super) line: usize,
}

pub(super) enum Action {
    Packet {
        data_type: DataType,
        payload: Vec<u8>,
        flags: i64,
    },
    Wait {
        us: i64,
    },
    /// A supply, or a pin with its logical level.
    Switch {
        name: String,
        is_pin: bool,
        is_on: bool,
    },
}

/// The members of a DSI device when it is attached.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) lanes: i64,
    pub(super) format: i64,
    pub(super) flags: i64,
}

/// What `drm_panel_init` is given.
#[derive(Clone, Copy)]
pub(super) struct Panel {
    pub(super) object: Place,
    pub(super) functions: Place,
}

#[derive(Default)]
pub(super) struct Kernel {
    pub(super) steps: Vec<Step>,
    pub(super) link: Option<Link>,
    pub(super) panel: Option<Panel>,
    pub(super) modes: Vec<Place>,
    pub(super) left_out: Vec<String>,
}

impl Kernel {
    fn leave_out(&mut self, line: usize, what: &str) {
        let sentence = format!("line {line}: {what}.");
        if !self.left_out.contains(&sentence) {
            self.left_out.push(sentence);
        }
    }

    fn action(&mut self, call: &Call<'_>, memory: &mut Memory) -> Result<Option<Action>, Error> {
        let (device, data_type, payload) = match (call.name, call.values) {
            ("__wait_us", [us]) => return Ok(Some(Action::Wait { us: us.count()?.into() })),
            ("__supply" | "__pin", [name, level]) => {
                let (name, is_on) = (memory.text(name)?, level.number()? != 0);
                return Ok(Some(Action::Switch { name, is_pin: call.name == "__pin", is_on }));
            }
            ("__bare_packet", [device, code]) => (device, DataType(code.byte()?), Vec::new()),
            ("__dcs" | "__generic", [device, buffer, len]) => {
                let payload = bytes(buffer, len, memory)?;
                let of_len = if call.name == "__dcs" { DataType::dcs } else { DataType::generic };
                (device, of_len(payload.len()), payload)
            }
            ("__command", [device, command, buffer, len]) => {
                let payload = [vec![command.byte()?], bytes(buffer, len, memory)?].concat();
                (device, DataType::dcs(payload.len()), payload)
            }
            _ => return Ok(None),
        };
        let flags = memory.get_member(device.target()?, "mode_flags").number()?;
        Ok(Some(Action::Packet { data_type, payload, flags }))
    }

    /// A call that does nothing to the panel.
    fn setting(&mut self, call: &Call<'_>, memory: &mut Memory) -> Result<Value, Error> {
        let line = call.site.line;
        match (call.name, call.values) {
            ("__allocate", [count]) => {
                return Ok(Value::Pointer(memory.allocate(count.count()? as usize)));
            }
            ("__owner", [part]) => {
                let owner =
                    memory.owner(part.target()?).ok_or_else(|| unresolved("container_of"))?;
                return Ok(Value::Pointer(owner));
            }
            ("__panel", [object, functions]) => {
                self.panel =
                    Some(Panel { object: object.target()?, functions: functions.target()? });
            }
            ("__mode", [mode]) => self.modes.push(mode.target()?),
            ("__fill", [start, Value::Number(0)]) if memory.position(start.target()?).is_none() => {
                memory.set(start.target()?, Value::Number(0));
            }
            ("__second_link" | "__attach", _) if self.link.is_some() || call.values.is_empty() => {
                return Err(Error::new(
                    "the panel has two DSI links, which a spec cannot describe",
                ));
            }
            ("__attach", [device]) => {
                let device = device.target()?;
                let mut member = |name| memory.get_member(device, name).number();
                if member("dsc") != Ok(0) {
                    return Err(Error::new("the link is compressed, which a spec cannot describe"));
                }
                let (lanes, format) = (member("lanes")?, member("format")?);
                self.link = Some(Link { lanes, format, flags: member("mode_flags")? });
            }
            ("__absent_property", [name]) => {
                let what = format!("the devicetree is taken to have no `{}`", memory.text(name)?);
                self.leave_out(line, &what);
            }
            ("__voltage", [name, low, high]) => {
                let (name, low, high) = (memory.text(name)?, low.number()?, high.number()?);
                let what = format!("not imported: `{name}` is set to between {low} and {high} uV");
                self.leave_out(line, &what);
            }
            ("__read", [buffer, len]) => {
                let reason = Error::new("the driver depends on what it reads from the panel");
                memory.forget(buffer.target()?, reason);
                self.leave_out(line, "not imported: a read from the panel");
                return Ok(len.clone());
            }
            ("__own_backlight", []) => {
                let what =
                    "not imported: the driver's own backlight, which Linux sets after the table";
                self.leave_out(line, what);
                let backlight = memory.allocate(1);
                memory.forget(backlight, Error::new("the driver depends on the backlight's level"));
                return Ok(Value::Pointer(backlight));
            }
            _ => return Err(error!("what `{}` does is not known", call.name)),
        }
        Ok(Value::Number(0))
    }
}

fn bytes(buffer: &Value, len: &Value, memory: &mut Memory) -> Result<Vec<u8>, Error> {
    match len.count()? {
        0 => Ok(Vec::new()),
        len => memory.bytes(buffer.target()?, Some(len as usize)),
    }
}

impl Environment for Kernel {
    const STARTS_FRESH: bool = true;

    fn call(&mut self, call: &Call<'_>, memory: &mut Memory) -> Result<Option<Value>, Error> {
        if call.definition.is_some() {
            return Ok(None);
        }
        call.site.check_is_certain()?;
        let Some(action) = self.action(call, memory)? else {
            return self.setting(call, memory).map(Some);
        };
        let result =
            if let Action::Packet { payload, .. } = &action { payload.len() as i64 } else { 0 };
        self.steps.push(Step { action, line: call.site.line });
        Ok(Some(Value::Number(result)))
    }
}
