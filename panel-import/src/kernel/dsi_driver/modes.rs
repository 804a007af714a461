//! The modes that a driver has given its connector.

use panel_core::Polarity;
use panel_spec::internal::size_limit;
use panel_spec::internal::spec::Syncs;

use crate::c::machine::{Memory, Place};
use crate::description::{Description, Mode, Parts, Ranges, SizeMm, Triple};
use crate::error::{Error, error};

/// The bits of `flags` for a positive and a negative sync.
const HORIZONTAL_BITS: [i64; 2] = [1, 2];
const VERTICAL_BITS: [i64; 2] = [4, 8];
const SYNC_BITS: i64 = 0xF;
/// A bit of `type`.
const PREFERRED: i64 = 8;

/// The members of a struct, each of which is either read or reported.
struct Members<'m> {
    memory: &'m mut Memory,
    whole: Place,
    read: Vec<String>,
}

impl Members<'_> {
    fn count(&mut self, name: &str) -> Result<u32, Error> {
        self.read.push(name.into());
        self.memory.get_member(self.whole, name).count()
    }

    fn number(&mut self, name: &str) -> Result<i64, Error> {
        self.count(name).map(i64::from)
    }

    fn size(&mut self) -> Result<Option<SizeMm>, Error> {
        Ok(SizeMm::stated(Some(self.count("width_mm")?), Some(self.count("height_mm")?)))
    }

    fn finish(self, of: &str, left_out: &mut Vec<String>) {
        let rest = self
            .memory
            .members(self.whole)
            .into_iter()
            .filter(|name| !self.read.iter().any(|it| **it == **name));
        left_out.extend(rest.map(|name| format!("Not imported: `{name}` of the {of}.")));
    }
}

pub(super) fn add(
    modes: &[Place],
    connector: Place,
    memory: &mut Memory,
    description: &mut Description,
) -> Result<(), Error> {
    if !(1..=size_limit::MODES).contains(&modes.len()) {
        return Err(error!("its `get_modes` gives {} modes", modes.len()));
    }
    for &whole in modes {
        // The name and the frame rate follow from the rest.
        let mut mode = Members { memory, whole, read: vec!["name".into(), "vrefresh".into()] };
        let mut parts = |letter| Parts::of_drm(letter, |name| mode.number(name));
        let (horizontal, vertical) = (parts('h')?, parts('v')?);
        let ranges =
            Ranges { clock_hz: Triple::exact(mode.number("clock")? * 1000), horizontal, vertical };
        let flags = mode.number("flags")?;
        if flags & !SYNC_BITS != 0 {
            return Err(error!("a spec cannot describe the mode's flags {flags:#x}"));
        }
        let polarity = |bits: [i64; 2]| {
            bits.into_iter()
                .zip([Polarity::Positive, Polarity::Negative])
                .find(|(bit, _)| flags & bit != 0)
                .map(|(_, it)| it)
        };
        let syncs =
            Syncs { horizontal: polarity(HORIZONTAL_BITS), vertical: polarity(VERTICAL_BITS) };
        let position =
            if mode.number("type")? & PREFERRED != 0 { 0 } else { description.modes.len() };
        description.modes.insert(position, Mode::typical(&ranges, syncs, false)?);
        description.active_area = description.active_area.or(mode.size()?);
        mode.finish("mode", &mut description.left_out);
    }
    let whole = memory.member(connector, "display_info");
    // A DSI link has no strobes for `bus_flags` to describe.
    let mut info = Members { memory, whole, read: vec!["bus_flags".into()] };
    description.active_area = info.size()?.or(description.active_area);
    description.bits_per_color = Some(info.count("bpc")?).filter(|&bits| bits > 0);
    info.finish("connector", &mut description.left_out);
    Ok(())
}
