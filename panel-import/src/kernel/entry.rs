//! One panel of the kernel's tables, as a description.

use panel_spec::internal::spec::video::{Edge, Polarity};

use super::drm_mode::flags;
use super::syntax::{Definition, Members};
use super::{File, Identified, delays, modes};
use crate::description::{Bus, Description, Edid, MISSING_POWER, SizeMm, Strobes};
use crate::error::Error;
use crate::toml::{Table, Value};
use crate::{MediaBus, dsi};

pub(super) const MISSING_OF_EDP: &str =
    "Add from the datasheet: `lanes` and `link_rate`, the ramps and maximums, and [supply].";

pub(super) fn identified<'a>(file: &File<'a>, row: &Identified<'a>) -> Result<Description, Error> {
    let mut table = Table::default();
    table.set("manufacturer", Value::text(&row.vendor));
    table.set("product_code", Value::bare(format!("{:#06X}", row.product_code)));
    // The row has nothing that a descriptor could be made of, and its name may not fit one.
    table.set("descriptors", Value::List(Vec::new()));
    let mut description = Description {
        name: row.name.clone(),
        source: Some(format!("{} in {}", row.id(), file.name)),
        bus: Some(Bus::Edp(Strobes::default())),
        edid: Some(Edid { bytes: None, table }),
        missing: vec![
            "The driver reads the modes from the panel: import its EDID, with `--delays`.".into(),
            MISSING_OF_EDP.into(),
        ],
        ..Description::default()
    };
    description.sequence = delays::of_edp_row(file, row, &mut description.left_out)?;
    if let Some(mode) = &row.mode {
        modes::add(file.follow(mode)?, 1, &mut description, &mut Strobes::default())?;
    }
    Ok(description)
}

pub(super) fn described<'a>(
    file: &File<'a>,
    definition: &Definition<'a>,
    compatible: Option<&String>,
) -> Result<Description, Error> {
    let model = compatible.map(|name| name.split_once(',').map_or(&name[..], |(_, model)| model));
    let mut description = Description {
        name: model.unwrap_or(definition.name).to_uppercase(),
        compatible: compatible.cloned(),
        source: Some(format!("{} in {}", definition.name, file.name)),
        missing: vec![if file.is_edp { MISSING_OF_EDP } else { MISSING_POWER }.into()],
        ..Description::default()
    };
    let mut strobes = Strobes::default();
    if !definition.kind.starts_with("panel_desc") {
        modes::add(definition, usize::MAX, &mut description, &mut strobes)?;
        description.missing =
            vec!["A mode says nothing else. Add [interface] and [sequence].".into()];
        return Ok(description);
    }

    let members = definition.value.members()?;
    for (list, count) in [("modes", "num_modes"), ("timings", "num_timings")] {
        let count = match members.take(count) {
            Some(count) if !count.text.starts_with("ARRAY_SIZE") => count.number()? as usize,
            _ => usize::MAX,
        };
        if let Some(pointer) = members.take(list) {
            modes::add(file.follow(pointer)?, count, &mut description, &mut strobes)?;
        }
    }
    let size = SizeMm::stated(members.count("size.width")?, members.count("size.height")?);
    description.active_area = size.or(description.active_area);
    description.bits_per_color = members.count("bpc")?.filter(|&bits| bits > 0);
    description.sequence = match file.is_edp {
        true => delays::of_edp(&members, "delay.")?,
        false => delays::of_simple(&members)?,
    };
    add_bus_flags(&members, &mut strobes, &mut description.left_out)?;
    if definition.kind == "panel_desc_dsi" {
        let lanes = members
            .needed_count("lanes")
            .map_err(|it| it.at_line_if_unplaced(definition.value.line))?;
        let word = |name| members.count(name).map(|it| it.map_or(0, i64::from));
        let link =
            dsi::link(lanes.into(), word("format")?, word("flags")?, &mut description.left_out)?;
        description.bus = Some(Bus::Dsi(link));
        members.take("connector_type");
    } else {
        description.bus = bus(&members, file.is_edp, strobes, &mut description.left_out)?;
    }
    members.finish(&mut description.left_out);
    Ok(description)
}

/// A display controller goes by these, so they take the place of a timing's own flags.
fn add_bus_flags(
    members: &Members<'_>,
    strobes: &mut Strobes,
    left_out: &mut Vec<String>,
) -> Result<(), Error> {
    for flag in flags(members, "bus_flags", "DRM_BUS_FLAG_")? {
        match flag.as_str() {
            "DE_HIGH" => strobes.data_enable = Some(Polarity::Positive),
            "DE_LOW" => strobes.data_enable = Some(Polarity::Negative),
            "PIXDATA_SAMPLE_POSEDGE" | "PIXDATA_DRIVE_NEGEDGE" | "PIXDATA_NEGEDGE" => {
                strobes.sample_edge = Some(Edge::Rising)
            }
            "PIXDATA_SAMPLE_NEGEDGE" | "PIXDATA_DRIVE_POSEDGE" | "PIXDATA_POSEDGE" => {
                strobes.sample_edge = Some(Edge::Falling)
            }
            "SYNC_SAMPLE_POSEDGE" | "SYNC_DRIVE_NEGEDGE" => {
                strobes.sync_sample_edge = Some(Edge::Rising)
            }
            "SYNC_SAMPLE_NEGEDGE" | "SYNC_DRIVE_POSEDGE" => {
                strobes.sync_sample_edge = Some(Edge::Falling)
            }
            "SHARP_SIGNALS" => strobes.has_sharp_signals = true,
            _ => left_out.push(format!("Not imported: DRM_BUS_FLAG_{flag}")),
        }
    }
    Ok(())
}

fn bus(
    members: &Members<'_>,
    is_edp: bool,
    strobes: Strobes,
    left_out: &mut Vec<String>,
) -> Result<Option<Bus>, Error> {
    let name = flags(members, "bus_format", "MEDIA_BUS_FMT_")?.into_iter().next();
    let connector = flags(members, "connector_type", "DRM_MODE_CONNECTOR_")?.into_iter().next();
    let bus = match (connector.as_deref(), name.as_deref().and_then(MediaBus::named)) {
        (connector, _) if is_edp || connector == Some("eDP") => Some(Bus::Edp(strobes)),
        (None | Some("LVDS"), Some(format @ MediaBus::Lvds(_)))
        | (None | Some("DPI"), Some(format @ MediaBus::Parallel(_))) => {
            return Ok(Some(Bus::of(format, strobes)));
        }
        (None | Some("DPI"), _) => Some(Bus::Dpi(None, strobes)),
        (Some(connector), _) => {
            left_out.push(format!(
                "It has the connector {connector} with no mapping of LVDS, \
                 so [interface] is left out."
            ));
            None
        }
    };
    left_out.extend(name.map(|name| format!("Not imported: MEDIA_BUS_FMT_{name}")));
    Ok(bus)
}
