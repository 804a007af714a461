//! A `drm_display_mode`, whether it is written out in a table or made by a running driver.

use panel_core::Polarity;
use panel_spec::internal::spec::Syncs;

use crate::description::{Description, Mode, Parts, Ranges, SizeMm};
use crate::error::{Error, error};
use crate::fields::{Count, Fields};

/// A value that may be a set of the kernel's flags.
pub(super) trait Flags {
    /// The name of each, without their common `prefix`.
    fn names(&self, prefix: &str) -> Result<Vec<String>, Error>;
}

/// Takes the flags of a member.
pub(super) fn flags(
    members: &Fields<impl Flags>,
    name: &str,
    prefix: &str,
) -> Result<Vec<String>, Error> {
    members.take(name).map_or(Ok(Vec::new()), |value| value.names(prefix))
}

pub(super) fn unknown_flag(flag: &str) -> Error {
    error!("a spec cannot describe the mode's flag `{flag}`")
}

pub(super) fn size(members: &Fields<impl Count>) -> Result<Option<SizeMm>, Error> {
    Ok(SizeMm::stated(members.count("width_mm")?, members.count("height_mm")?))
}

/// Adds the mode, and its size if the description has none.
pub(super) fn add(
    members: &Fields<impl Count + Flags>,
    description: &mut Description,
) -> Result<(), Error> {
    let parts = |letter: char| {
        let names =
            ["display", "sync_start", "sync_end", "total"].map(|it| format!("{letter}{it}"));
        let [active, start, end, total] = members.needed_counts(names)?;
        Ok::<_, Error>(Parts::exact([active, start - active, end - start, total - end]))
    };
    let (horizontal, vertical) = (parts('h')?, parts('v')?);
    let clock_hz = i64::from(members.needed_count("clock")?) * 1000;
    let (mut syncs, mut interlaced) = (Syncs::default(), false);
    for flag in flags(members, "flags", "DRM_MODE_FLAG_")? {
        match flag.as_str() {
            "PHSYNC" => syncs.horizontal = Some(Polarity::Positive),
            "NHSYNC" => syncs.horizontal = Some(Polarity::Negative),
            "PVSYNC" => syncs.vertical = Some(Polarity::Positive),
            "NVSYNC" => syncs.vertical = Some(Polarity::Negative),
            "INTERLACE" => interlaced = true,
            other => return Err(unknown_flag(other)),
        }
    }
    description.active_area = description.active_area.or(size(members)?);
    // Older kernels have the frame rate, which follows from the rest.
    members.take("vrefresh");
    let is_preferred = flags(members, "type", "DRM_MODE_TYPE_")?.iter().any(|it| it == "PREFERRED");
    let mode = Mode::typical(&Ranges::at_clock(clock_hz, horizontal, vertical), syncs, interlaced)?;
    description.modes.insert(if is_preferred { 0 } else { description.modes.len() }, mode);
    Ok(())
}
