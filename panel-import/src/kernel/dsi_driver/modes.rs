//! The modes that a driver has given its connector.

use panel_spec::internal::size_limit;

use crate::c::machine::{Memory, Place, Value};
use crate::description::Description;
use crate::error::{Error, error};
use crate::fields::{Count, Fields};
use crate::kernel::drm_mode::{self, Flags};

/// The bits of a mode's `flags` and `type`. If a sync has both polarities, the later one holds.
pub(super) const BITS: [(&str, u32); 6] = [
    ("DRM_MODE_FLAG_NHSYNC", 2),
    ("DRM_MODE_FLAG_PHSYNC", 1),
    ("DRM_MODE_FLAG_NVSYNC", 8),
    ("DRM_MODE_FLAG_PVSYNC", 4),
    ("DRM_MODE_TYPE_PREFERRED", 8),
    ("DRM_MODE_TYPE_DRIVER", 64),
];
/// The members that are read of a mode.
const OF_MODE: [&str; 13] = [
    "clock", "hdisplay", "hsync_start", "hsync_end", "htotal", "vdisplay", "vsync_start",
    "vsync_end", "vtotal", "flags", "type", "width_mm", "height_mm",
];

impl Count for Value {
    fn count(&self, _: &str) -> Result<u32, Error> {
        self.count()
    }
}

impl Flags for Value {
    fn names(&self, prefix: &str) -> Result<Vec<String>, Error> {
        let (mut rest, mut names) = (self.count()?, Vec::new());
        for (name, bit) in BITS {
            if let Some(short) = name.strip_prefix(prefix).filter(|_| rest & bit != 0) {
                names.push(short.into());
                rest &= !bit;
            }
        }
        names.extend((rest != 0).then(|| format!("{rest:#x}")));
        Ok(names)
    }
}

fn report_rest(members: &Fields<Value>, of: &str, left_out: &mut Vec<String>) {
    left_out
        .extend(members.rest("").map(|(name, _)| format!("Not imported: `{name}` of the {of}.")));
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
        let mode = memory.members(whole, &OF_MODE);
        drm_mode::add(&mode, description)?;
        // The name follows from the rest.
        mode.take("name");
        report_rest(&mode, "mode", &mut description.left_out);
    }
    let whole = memory.member(connector, "display_info");
    let info = memory.members(whole, &["width_mm", "height_mm", "bpc"]);
    description.active_area = drm_mode::size(&info)?.or(description.active_area);
    description.bits_per_color = info.count("bpc")?.filter(|&bits| bits > 0);
    // A DSI link has no strobes for these to describe.
    info.take("bus_flags");
    report_rest(&info, "connector", &mut description.left_out);
    Ok(())
}
