//! The kernel's delays, as windows between the edges that its drivers count them from.

use super::syntax::Members;
use super::{File, Identified};
use crate::description::{Delay, Sequence};
use crate::error::Error;

/// The microseconds of the member `name`, which the kernel has in milliseconds.
fn micros(members: &Members<'_>, prefix: &str, name: &str) -> Result<i64, Error> {
    Ok(i64::from(members.count(&format!("{prefix}{name}"))?.unwrap_or(0)) * 1000)
}

fn at_least(
    members: &Members<'_>,
    prefix: &str,
    edges: &[(&'static str, [&'static str; 2])],
) -> Result<Vec<Delay>, Error> {
    let mut delays = Vec::new();
    for &(name, edges) in edges {
        delays.extend(Delay::at_least(name, edges, micros(members, prefix, name)?));
    }
    Ok(delays)
}

/// The delays that both drivers have.
const SHARED: [(&str, [&str; 2]); 3] = [
    ("enable", ["video.on", "backlight.on"]),
    ("disable", ["backlight.off", "video.off"]),
    ("unprepare", ["vdd.off", "vdd.on"]),
];

pub(super) fn of_simple(members: &Members<'_>) -> Result<Option<Sequence>, Error> {
    let mut delays = at_least(members, "delay.", &[("prepare", ["vdd.on", "video.on"])])?;
    delays.extend(at_least(members, "delay.", &SHARED)?);
    Ok((!delays.is_empty()).then(|| Sequence::new(vec!["vdd", "video", "backlight"], delays)))
}

pub(super) fn of_edp(members: &Members<'_>, prefix: &str) -> Result<Option<Sequence>, Error> {
    let reliable_us = micros(members, prefix, "hpd_reliable")?;
    let absent_us = micros(members, prefix, "hpd_absent")?;
    let mut signals = vec!["vdd", "link", "video", "backlight"];
    let mut delays = Vec::new();
    // A spec can wait for HPD only if it knows how long that may take.
    let ready = if absent_us > 0 { "hpd.on" } else { "link.on" };
    if absent_us > 0 {
        signals.insert(1, "hpd");
        let [label, from, to] = ["hpd_absent", "vdd.on", ready].map(String::from);
        delays.push(Delay { label, from, to, min_us: None, max_us: Some(absent_us) });
    }
    let trusted = if reliable_us <= absent_us { ready } else { "link.on" };
    delays.extend(Delay::at_least("hpd_reliable", ["vdd.on", trusted], reliable_us));
    delays.extend(at_least(members, prefix, &SHARED)?);
    let rare = [
        ("prepare_to_enable", [ready, "backlight.on"]),
        ("powered_on_to_enable", ["vdd.on", "backlight.on"]),
        ("pre_unprepare", ["video.off", "vdd.off"]),
    ];
    delays.extend(at_least(members, prefix, &rare)?);
    Ok((!delays.is_empty()).then_some(Sequence::new(signals, delays)))
}

/// The delays that a row of `edp_panels` points at: a `panel_delay`, or those of a `panel_desc`.
pub(super) fn of_edp_row<'a>(
    file: &File<'a>,
    row: &Identified<'a>,
    left_out: &mut Vec<String>,
) -> Result<Option<Sequence>, Error> {
    let definition = file.follow(&row.delay)?;
    let members = definition.value.members()?;
    if definition.kind != "panel_delay" {
        return of_edp(&members, "delay.");
    }
    let sequence = of_edp(&members, "")?;
    members.finish(left_out);
    Ok(sequence)
}
