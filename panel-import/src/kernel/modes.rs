//! The modes of an entry: each a `drm_display_mode` or a `display_timing`.

use panel_core::Polarity;
use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::video::{self, Edge};

use super::drm_mode::{self, flags, unknown_flag};
use super::syntax::{Definition, Members};
use crate::description::{Description, Mode, Parts, Ranges, Strobes, Triple};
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
        let (mut members, here) =
            (value.members()?, |it: Error| it.at_line_if_unplaced(value.line));
        if definition.kind == "display_timing" {
            let ranges = timing(&members, description, strobes).map_err(here)?;
            let is_only_typical =
                value.leaves().iter().all(|(path, _)| path.ends_with(".typ") || path == "flags");
            match count {
                _ if is_only_typical => {}
                1 if !description.modes[0].stated.interlaced => description.ranges = Some(ranges),
                _ if ranges.has_any() => description
                    .leave_out(format!("Not imported: the ranges of line {}.", value.line)),
                _ => {}
            }
        } else {
            leave_out_stray_flags(&mut members, &mut description.left_out);
            drm_mode::add(&members, description).map_err(here)?;
        }
        members.finish(&mut description.left_out);
    }
    Ok(())
}

/// Some entries have a flag of `display_timing` in a mode, where it means something else.
fn leave_out_stray_flags(members: &mut Members<'_>, left_out: &mut Vec<String>) {
    let stated: Vec<_> = members.peek("flags").iter().flat_map(|it| it.flags()).collect();
    if stated.iter().all(|flag| flag.starts_with("DISPLAY_FLAGS_")) {
        let sentence = |flag| format!("Not imported: {flag}, which is not a flag of a mode.");
        left_out.extend(stated.into_iter().map(sentence));
        members.remove("flags");
    }
}

/// A `timing_entry`, by position or by name.
fn triple(members: &Members<'_>, path: &str) -> Result<Triple, Error> {
    let has = |column| members.peek(&format!("{path}.{column}")).is_some();
    let count = |column| members.needed_count(&format!("{path}.{column}")).map(i64::from);
    // U-Boot states only the typical value.
    if has("typ") && !has("min") && !has("max") {
        return count("typ").map(Triple::exact);
    }
    let column = |index, name| count(if has(index) { index } else { name });
    Ok(Triple { min: column("0", "min")?, typ: column("1", "typ")?, max: column("2", "max")? })
}

fn timing(
    members: &Members<'_>,
    description: &mut Description,
    strobes: &mut Strobes,
) -> Result<Ranges, Error> {
    let parts = |letter: char| -> Result<Parts, Error> {
        let part = |name| triple(members, &format!("{letter}{name}"));
        Ok([part("active")?, part("front_porch")?, part("sync_len")?, part("back_porch")?].into())
    };
    let (horizontal, vertical) = (parts('h')?, parts('v')?);
    let ranges = Ranges { clock_hz: triple(members, "pixelclock")?, horizontal, vertical };
    let (mut syncs, mut interlaced) = (Syncs::default(), false);
    for flag in flags(members, "flags", "DISPLAY_FLAGS_")? {
        // These name the edge that drives, and the panel samples on the other.
        match flag.as_str() {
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
            other => return Err(unknown_flag(other)),
        }
    }
    description.modes.push(Mode::typical(&ranges, syncs, interlaced)?);
    Ok(ranges)
}
