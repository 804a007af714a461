//! Follows the power-on's commands through the controller's pages, and reads the known fields.

use panel_core::Level;

use crate::diagnostic::{At, Check, Report};
use crate::model::{Command, Register, Role, Sequence};
use crate::quantity::Count;
use crate::spec::command::{Controller, Pages};
use crate::spec::video::InterfaceType;
use crate::spec::{dcs, register as stated};

/// A command, and the parameters that have selected its page, unless that is the standard one.
struct Write<'a> {
    page: Option<&'a [u8]>,
    command: &'a Command,
}

pub(super) fn read(
    sequence: &Sequence,
    link: Option<InterfaceType>,
    report: &mut Report,
) -> Vec<Register> {
    let Some(Controller { registers: Some(fields), pages, .. }) = &sequence.controller else {
        return Vec::new();
    };
    let writes = writes_since_reset(sequence, pages.as_deref());
    let mut all = Vec::new();
    for field in fields.0.iter().filter(|field| is_sound(field, pages.is_some(), report)) {
        if !sequence.has_tables() || field.link.as_ref().is_some_and(|it| Some(it.value) != link) {
            continue;
        }
        let page = field.page.as_ref().map(|it| &it.0[..]);
        let page = page.filter(|&own| pages.as_ref().is_none_or(|it| it.standard.0 != own));
        let is_of_field = |write: &&Write<'_>| {
            write.page == page
                && write.command.payload.first() == Some(&field.command.0)
                && write.command.parameters().len() >= position(field.parameter.as_deref())
        };
        let last = writes.iter().rfind(is_of_field).map(|write| write.command);
        let value = match last {
            Some(command) => value(field, command.parameters()),
            None => field.default.as_ref().map(|it| it.get()),
        };
        all.extend(value.map(|value| Register {
            name: field.place.key().into(),
            means: field.means.value,
            value,
            written_by: last.map(|command| command.place.clone()),
            place: field.place.clone(),
        }));
    }
    all
}

fn writes_since_reset<'a>(sequence: &'a Sequence, pages: Option<&Pages>) -> Vec<Write<'a>> {
    let (mut writes, mut page) = (Vec::new(), None);
    for edge in sequence.edges(Level::On) {
        let signal = sequence.signal(edge);
        if signal.role == Role::Reset && signal.resets_at(sequence.drives(edge)) {
            (writes, page) = (Vec::new(), None);
        }
        for command in sequence.table(edge) {
            match pages.filter(|it| command.payload.first() == Some(&it.command.0)) {
                Some(pages) => {
                    page = Some(command.parameters()).filter(|it| *it != pages.standard.0)
                }
                None if command.is(dcs::SOFT_RESET) => (writes, page) = (Vec::new(), None),
                None => writes.push(Write { page, command }),
            }
        }
    }
    writes
}

/// A parameter's number, counted from 1.
fn position(stated: Option<&Count>) -> usize {
    stated.map_or(1, |count| count.to_u32() as usize)
}

fn bits(byte: u8, mask: u8) -> i64 {
    ((byte & mask) >> mask.trailing_zeros()).into()
}

/// The number that a key of `values` stands for.
fn code(key: &str) -> Option<i64> {
    let byte = match key.strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16),
        None => key.parse(),
    };
    byte.ok().map(i64::from)
}

/// `None` if the profile does not say what these parameters mean.
fn value(field: &stated::Register, parameters: &[u8]) -> Option<i64> {
    let byte = *parameters.get(position(field.parameter.as_deref()) - 1)?;
    let number = bits(byte, field.mask.as_ref().map_or(u8::MAX, |mask| mask.0));
    if let Some(values) = &field.values {
        return values.0.iter().find(|it| code(it.place.key()) == Some(number)).map(|it| it.get());
    }
    let is_enabled =
        |extra: &&At<stated::Extra>| extra.enabled_by.as_ref().is_none_or(|bit| byte & bit.0 != 0);
    let extra = match field.extra.as_ref().filter(is_enabled) {
        Some(extra) => {
            let byte = *parameters.get(position(Some(&extra.parameter)) - 1)?;
            bits(byte, extra.mask.0) * extra.scale.get()
        }
        None => 0,
    };
    let [scale, offset] = [&field.scale, &field.offset].map(|it| it.as_ref().map(|it| it.get()));
    Some(number * scale.unwrap_or(1) + offset.unwrap_or(0) + extra)
}

fn is_sound(field: &At<stated::Register>, has_pages: bool, report: &mut Report) -> bool {
    let mut faults = Vec::new();
    let extra = field.extra.as_deref();
    let parameters = field.parameter.iter().chain(extra.map(|it| &it.parameter));
    faults.extend(
        parameters
            .filter(|it| it.get() == 0)
            .map(|it| (&it.place, "parameters are counted from 1")),
    );
    let masks = field.mask.iter().chain(extra.map(|it| &it.mask));
    faults.extend(
        masks.filter(|it| it.0 == 0).map(|it| (&it.place, "a mask needs at least one bit")),
    );
    let page = field.page.as_ref().filter(|_| !has_pages);
    faults.extend(page.map(|it| (&it.place, "a `page` needs `controller.pages`")));
    if let Some(values) = &field.values {
        let unread = values.0.iter().filter(|it| code(it.place.key()).is_none());
        faults
            .extend(unread.map(|it| (&it.place, "each key of `values` is a number from 0 to 255")));
        let has_sum = field.scale.is_some() || field.offset.is_some() || extra.is_some();
        faults.extend(has_sum.then_some((
            &values.place,
            "`values` takes the place of `scale`, `offset` and `extra`",
        )));
    }
    for (place, message) in &faults {
        report.add(Check::Value, place, *message);
    }
    faults.is_empty() && report.is_intact(&field.place.path())
}
