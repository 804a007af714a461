//! A DSI link, with the limits of its controller.

use panel_core::Range;
use panel_core::dsi::Dsi;

use crate::diagnostic::{At, Check, Report};
use crate::quantity::Count;
use crate::spec::Spec;
use crate::spec::table::report_missing_at;
use crate::spec::video::Interface;

pub(super) fn read(
    interface: &At<Interface>,
    spec: &Spec,
    is_whole: bool,
    report: &mut Report,
) -> Option<Dsi> {
    let stated =
        [("lanes", interface.lanes.is_some()), ("pixel_format", interface.pixel_format.is_some())];
    for (key, _) in stated.into_iter().filter(|(_, is_stated)| is_whole && !is_stated) {
        report_missing_at(&interface.place, key, report);
    }
    let count = interface.lanes.as_ref()?;
    let mut dsi = Dsi::new(lanes(count, report)?, interface.pixel_format.as_ref()?.value);
    dsi.video_mode = interface.video_mode.as_ref().map(|mode| mode.value.into());
    dsi.continuous_clock = interface.continuous_clock.as_deref().copied();
    dsi.command_speed = interface.command_speed.as_ref().map(|speed| speed.value.into());
    dsi.eot_packets = interface.eot_packets.as_deref().copied();
    dsi.lane_rate_mbps = interface.lane_rate.as_ref().map_or(Range::ANY, |row| row.range());

    let Some(rates) = spec.controller.as_ref().and_then(|it| it.lane_rates.as_ref()) else {
        return Some(dsi);
    };
    match rates.get(usize::from(dsi.lanes) - 1).map(|rate| rate.to_u32()) {
        Some(most) => {
            dsi.lane_rate_mbps.max = Some(dsi.lane_rate_mbps.max.unwrap_or(most).min(most))
        }
        None if report.is_intact("controller") => {
            let message = format!("the controller has {} lanes, not {}", rates.len(), dsi.lanes);
            report.add(Check::LinkLaneRate, &count.place, message).also(&rates.place, "its lanes");
        }
        None => {}
    }
    Some(dsi)
}

pub(crate) fn lanes(count: &At<Count>, report: &mut Report) -> Option<u8> {
    if let lanes @ 1..=4 = count.get() {
        return Some(lanes as u8);
    }
    report.add(
        Check::Value,
        &count.place,
        format!("DSI has 1 to 4 data lanes, not {}", count.value),
    );
    None
}
