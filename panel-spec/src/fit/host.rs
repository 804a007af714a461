//! What `[host]` asks of a mode and of a link.

use panel_core::timing::Measure;
use panel_core::{ClockEdge, Link};

use super::bounds::Bounds;
use super::clocks;
use super::span::{End, Owner, Reason};
use crate::diagnostic::{At, Check, Place, Report, listed};
use crate::model::{Datasheet, Direction, Side};
use crate::quantity::{Count, Frequency};
use crate::spec::host::{Host, Memory};
use crate::spec::table::report_missing_at;
use crate::spec::video::InterfaceType;

/// The chip's name in a message.
pub(super) fn name(host: &Host) -> String {
    let stated = host.name.as_ref().map(|name| name.trim()).filter(|name| !name.is_empty());
    stated.unwrap_or("the host").into()
}

/// The line that chooses the host.
pub(super) fn place(host: &At<Host>) -> &Place {
    host.profile.as_ref().map_or(&host.place, |profile| &profile.place)
}

/// Adds the limits of the pins, the registers and the memory.
pub(super) fn bound(host: &Host, bounds: &mut Bounds, report: &mut Report) {
    for (measure, row) in host.limits.iter().flat_map(|limits| limits.stated()) {
        for (side, end) in clocks::ends(&row, report) {
            bounds.state(Owner::Host, measure, side, end.value, &end.place);
        }
    }
    let Some(At { value: Memory { bandwidth, bits_per_pixel }, place }) = &host.memory else {
        return;
    };
    let (Some(bandwidth), Some(bits)) = (bandwidth, bits_per_pixel) else {
        let missing = if bandwidth.is_none() { "bandwidth" } else { "bits_per_pixel" };
        return report_missing_at(place, missing, report);
    };
    if !is_positive(bits, report) {
        return;
    }
    let most = Frequency::new(bandwidth.get() * 1_000_000 / bits.get());
    let text = format!("the host's memory carries at most {most} of {}-bit pixels", bits.value);
    let reason = Reason { owner: Owner::Host, place: bandwidth.place.clone(), text };
    bounds.add(Measure::PixelClock, Side::Max, most.get(), reason);
}

fn is_positive(count: &At<Count>, report: &mut Report) -> bool {
    let is_sound = (1..=u16::MAX.into()).contains(&count.get());
    if !is_sound {
        let message = format!("`{}` is 1 to {}, not {}", count.place.key(), u16::MAX, count.value);
        report.add(Check::Value, &count.place, message);
    }
    is_sound
}

/// What every figure of `direction` is a multiple of.
pub(super) fn step(stated: Option<&At<Count>>, direction: Direction, report: &mut Report) -> End {
    let Some(step) = stated.filter(|step| is_positive(step, report)) else {
        return End { value: 1, reasons: Vec::new() };
    };
    let text = format!("the host takes only {} figures at steps of {}", direction.name, step.value);
    let reason = Reason { owner: Owner::Host, place: step.place.clone(), text };
    End { value: step.get(), reasons: vec![reason] }
}

/// Checks that the host has the link, and says whether that takes a serializer.
pub(super) fn check_output(host: &At<Host>, sheet: &Datasheet, report: &mut Report) -> bool {
    let has_bridge = sheet.spec.bridge.is_some();
    let needed = if has_bridge { Some(InterfaceType::Dsi) } else { sheet.interface_type() };
    let (Some(outputs), Some(needed)) = (&host.outputs, needed) else { return false };
    let has = |wanted| outputs.iter().any(|output| output.value == wanted);
    if has(needed) {
        return false;
    }
    if needed == InterfaceType::Lvds && has(InterfaceType::Dpi) {
        return true;
    }
    let words: Vec<_> = outputs.iter().map(|output| output.word()).collect();
    let has_words = if words.is_empty() { "no output".into() } else { listed(&words, "and") };
    let taker = if has_bridge { "bridge" } else { "panel" };
    let message =
        format!("the {taker} takes `{}`, and {} has {has_words}", needed.word(), name(host));
    let help = match needed {
        InterfaceType::Lvds if has(InterfaceType::Dsi) => "a [bridge] makes LVDS of DSI",
        _ => "if a chip on the board converts the link, add it to `host.outputs`",
    };
    report
        .add(Check::HostOutput, place(host), message)
        .also(&outputs.place, "its outputs")
        .help(help);
    false
}

/// The edge on which the serializer samples, or else the panel's own.
pub(super) fn sample_edge(
    host: &Host,
    sheet: &Datasheet,
    has_serializer: bool,
    report: &mut Report,
) -> Option<ClockEdge> {
    let Some(stated) = &host.sample_edge else {
        return match sheet.link {
            Some(Link::Dpi { sample_edge, .. }) => sample_edge,
            _ => None,
        };
    };
    if !has_serializer {
        let message = "`host.sample_edge` is a serializer's, and this board has none";
        report.add(Check::HostOutput, &stated.place, message).help(
            "a serializer is between `dpi` in `host.outputs` and an LVDS panel. A parallel panel's \
             edge is `interface.sample_edge`",
        );
    }
    Some(stated.value.into())
}
