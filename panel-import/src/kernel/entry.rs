//! One panel of the kernel's tables, as a description.

use panel_spec::internal::spec::video::{BusFormat, Edge, InterfaceType, Mapping, Polarity};

use super::fields::Fields;
use super::syntax::Definition;
use super::{File, Identified, delays, modes};
use crate::description::{Bus, Description, Edid, MISSING_POWER, SizeMm, Strobes};
use crate::dsi;
use crate::error::Error;
use crate::toml::{Table, Value};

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
        bus: Some(Bus::new(InterfaceType::Edp, Strobes::default())),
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

    let mut fields = Fields::of(&definition.value)?;
    for (list, count) in [("modes", "num_modes"), ("timings", "num_timings")] {
        let count = match fields.take(count) {
            Some(count) if !count.text.starts_with("ARRAY_SIZE") => count.number()? as usize,
            _ => usize::MAX,
        };
        if let Some(pointer) = fields.take(list) {
            modes::add(file.follow(pointer)?, count, &mut description, &mut strobes)?;
        }
    }
    let size = SizeMm::stated(fields.count("size.width")?, fields.count("size.height")?);
    description.active_area = size.or(description.active_area);
    description.bits_per_color = fields.count("bpc")?.filter(|&bits| bits > 0);
    description.sequence = match file.is_edp {
        true => delays::of_edp(&mut fields, "delay.")?,
        false => delays::of_simple(&mut fields)?,
    };
    add_bus_flags(&mut fields, &mut strobes, &mut description.left_out)?;
    if definition.kind == "panel_desc_dsi" {
        let lanes = fields.needed("lanes")?;
        let [format, flags] =
            ["format", "flags"].map(|it| Ok::<_, Error>(fields.number(it)?.unwrap_or(0)));
        let link = dsi::link(lanes, format?, flags?, &mut description.left_out)?;
        description.bus = Some(Bus::of_dsi(link));
        fields.take("connector_type");
    } else {
        description.bus = bus(&mut fields, file.is_edp, strobes, &mut description.left_out)?;
    }
    fields.finish(&mut description.left_out);
    Ok(description)
}

/// A display controller goes by these, so they take the place of a timing's own flags.
fn add_bus_flags(
    fields: &mut Fields<'_, '_>,
    strobes: &mut Strobes,
    left_out: &mut Vec<String>,
) -> Result<(), Error> {
    for flag in fields.flags("bus_flags", "DRM_BUS_FLAG_")? {
        match flag {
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
    fields: &mut Fields<'_, '_>,
    is_edp: bool,
    strobes: Strobes,
    left_out: &mut Vec<String>,
) -> Result<Option<Bus>, Error> {
    let format = fields.flags("bus_format", "MEDIA_BUS_FMT_")?.first().copied();
    let connector = fields.flags("connector_type", "DRM_MODE_CONNECTOR_")?.first().copied();
    let mapping = match format {
        Some("RGB666_1X7X3_SPWG") => Some(Mapping::Jeida18),
        Some("RGB888_1X7X4_JEIDA") => Some(Mapping::Jeida24),
        Some("RGB888_1X7X4_SPWG") => Some(Mapping::Vesa24),
        _ => None,
    };
    let parallel = match format {
        Some("RGB565_1X16") => Some(BusFormat::Rgb565),
        Some("RGB666_1X18") => Some(BusFormat::Rgb666),
        Some("RGB888_1X24") => Some(BusFormat::Rgb888),
        Some("RGB888_3X8") => Some(BusFormat::Rgb888Serial),
        Some("Y8_1X8") => Some(BusFormat::Grey8),
        _ => None,
    };
    let bus = match (connector, mapping) {
        _ if is_edp || connector == Some("eDP") => Some(Bus::new(InterfaceType::Edp, strobes)),
        (None | Some("LVDS"), Some(_)) => {
            Some(Bus { mapping, ..Bus::new(InterfaceType::Lvds, strobes) })
        }
        (None | Some("DPI"), _) => {
            let format = parallel.or(Some(BusFormat::Unknown));
            Some(Bus { format, ..Bus::new(InterfaceType::Dpi, strobes) })
        }
        (Some(connector), _) => {
            left_out.push(format!(
                "It has the connector {connector} with no mapping of LVDS, \
                 so [interface] is left out."
            ));
            None
        }
    };
    let is_kept = bus.is_some_and(|bus| {
        bus.mapping.is_some() || bus.format.is_some_and(|it| it != BusFormat::Unknown)
    });
    if let Some(format) = format.filter(|_| !is_kept) {
        left_out.push(format!("Not imported: MEDIA_BUS_FMT_{format}"));
    }
    Ok(bus)
}
