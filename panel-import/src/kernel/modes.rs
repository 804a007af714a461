//! `drm_display_mode` and `display_timing`.

use panel_core::Polarity;
use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::video::{self, Edge};

use super::fields::Fields;
use super::syntax::{Definition, Value};
use crate::description::{Description, Mode, Parts, Ranges, SizeMm, Strobes, Triple};
use crate::error::Error;

/// Adds the first `count` modes of `definition`. The flags that are of the bus go into `strobes`.
pub(super) fn add(
    definition: &Definition<'_>,
    count: usize,
    description: &mut Description,
    strobes: &mut Strobes,
) -> Result<(), Error> {
    let whole = &definition.value;
    let is_array =
        whole.items.first().is_some_and(|(key, first)| key.is_empty() && first.text.is_empty());
    let all =
        if is_array { whole.items.iter().map(|(_, value)| value).collect() } else { vec![whole] };
    whole.check_is_whole()?;
    let count = count.min(all.len());
    for value in all.into_iter().take(count) {
        let mut fields = Fields::of(value)?;
        if definition.kind == "display_timing" {
            let ranges = timing(&mut fields, value, description, strobes)?;
            let is_only_typical =
                value.leaves().iter().all(|(path, _)| path.ends_with(".typ") || path == "flags");
            match count {
                _ if is_only_typical => {}
                1 if !description.modes[0].stated.interlaced => description.ranges = Some(ranges),
                _ if ranges.has_any() => description
                    .left_out
                    .push(format!("Not imported: the ranges of line {}.", value.line)),
                _ => {}
            }
        } else {
            mode(&mut fields, value, description)?;
        }
        fields.finish(&mut description.left_out);
    }
    Ok(())
}

fn unknown_flag(value: &Value<'_>, flag: &str) -> Error {
    value.error(format!("a spec cannot describe the mode's flag `{flag}`"))
}

fn is_of_timing(flag: &str) -> bool {
    flag.starts_with("DISPLAY_FLAGS_")
}

fn mode(
    fields: &mut Fields<'_, '_>,
    value: &Value<'_>,
    description: &mut Description,
) -> Result<(), Error> {
    let mut parts = |letter| Parts::of_drm(letter, |name| fields.needed(name));
    let (horizontal, vertical) = (parts('h')?, parts('v')?);
    let ranges =
        Ranges { clock_hz: Triple::exact(fields.needed("clock")? * 1000), horizontal, vertical };
    let (mut syncs, mut interlaced) = (Syncs::default(), false);
    // Some entries have a flag of `display_timing` here, where it means something else.
    if let Some(stray) = fields.take_if("flags", |it| it.flags().all(is_of_timing)) {
        let flags = stray
            .flags()
            .map(|flag| format!("Not imported: {flag}, which is not a flag of a mode."));
        description.left_out.extend(flags);
    }
    for flag in fields.flags("flags", "DRM_MODE_FLAG_")? {
        match flag {
            "PHSYNC" => syncs.horizontal = Some(Polarity::Positive),
            "NHSYNC" => syncs.horizontal = Some(Polarity::Negative),
            "PVSYNC" => syncs.vertical = Some(Polarity::Positive),
            "NVSYNC" => syncs.vertical = Some(Polarity::Negative),
            "INTERLACE" => interlaced = true,
            _ => return Err(unknown_flag(value, flag)),
        }
    }
    let size = SizeMm::stated(fields.count("width_mm")?, fields.count("height_mm")?);
    description.active_area = description.active_area.or(size);
    // Older kernels have the frame rate, which follows from the rest.
    fields.take("vrefresh");
    let is_preferred = fields.flags("type", "DRM_MODE_TYPE_")?.contains(&"PREFERRED");
    let mode =
        Mode::typical(&ranges, syncs, interlaced).map_err(|error| error.at_line(value.line))?;
    description.modes.insert(if is_preferred { 0 } else { description.modes.len() }, mode);
    Ok(())
}

fn timing(
    fields: &mut Fields<'_, '_>,
    value: &Value<'_>,
    description: &mut Description,
    strobes: &mut Strobes,
) -> Result<Ranges, Error> {
    let mut parts = |letter: char| -> Result<Parts, Error> {
        let mut triple = |name| fields.triple(&format!("{letter}{name}"));
        Ok([triple("active")?, triple("front_porch")?, triple("sync_len")?, triple("back_porch")?]
            .into())
    };
    let (horizontal, vertical) = (parts('h')?, parts('v')?);
    let ranges = Ranges { clock_hz: fields.triple("pixelclock")?, horizontal, vertical };
    let (mut syncs, mut interlaced) = (Syncs::default(), false);
    for flag in fields.flags("flags", "DISPLAY_FLAGS_")? {
        // These name the edge that drives, and the panel samples on the other.
        match flag {
            "HSYNC_HIGH" => syncs.horizontal = Some(Polarity::Positive),
            "HSYNC_LOW" => syncs.horizontal = Some(Polarity::Negative),
            "VSYNC_HIGH" => syncs.vertical = Some(Polarity::Positive),
            "VSYNC_LOW" => syncs.vertical = Some(Polarity::Negative),
            "DE_HIGH" => strobes.data_enable = Some(video::Polarity::Positive),
            "DE_LOW" => strobes.data_enable = Some(video::Polarity::Negative),
            "PIXDATA_POSEDGE" => strobes.sample_edge = Some(Edge::Falling),
            "PIXDATA_NEGEDGE" => strobes.sample_edge = Some(Edge::Rising),
            "SYNC_POSEDGE" => strobes.sync_sample_edge = Some(Edge::Falling),
            "SYNC_NEGEDGE" => strobes.sync_sample_edge = Some(Edge::Rising),
            "INTERLACED" => interlaced = true,
            _ => return Err(unknown_flag(value, flag)),
        }
    }
    description.modes.push(
        Mode::typical(&ranges, syncs, interlaced).map_err(|error| error.at_line(value.line))?,
    );
    Ok(ranges)
}
