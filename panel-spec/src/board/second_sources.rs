//! What a board's panels have to share, since its clocks start before it knows the panel.

use crate::diagnostic::{Check, Place, Report};
use crate::model::Datasheet;

/// `place` is the line that names `other` as a second source of `first`.
pub(crate) fn check(first: &Datasheet, other: &Datasheet, place: &Place, report: &mut Report) {
    let layout = |sheet: &Datasheet| sheet.board.as_ref().map(|board| board.layout);
    let has_dsi = |sheet: &Datasheet| sheet.fit.as_ref().is_some_and(|fit| fit.lanes.is_some());
    let reason = if !has_dsi(first) || !has_dsi(other) {
        "firmware can read a panel's ID only over DSI"
    } else if first.id().is_none() || other.id().is_none() {
        "each needs a `controller.id`, by which firmware tells them apart"
    } else if !first.sequence.as_ref().is_some_and(|sequence| sequence.has_tables()) {
        "firmware chooses between them only if they have commands"
    } else if layout(first) != layout(other) {
        "their resolutions differ"
    } else if clocks(first) != clocks(other) {
        "their pixel clocks or their DSI links differ"
    } else {
        return;
    };
    let (first, other) = (&first.name.value, &other.name.value);
    let message = format!("the board cannot have both {first} and {other}: {reason}");
    report.add(Check::SecondSource, place, message);
}

fn clocks(sheet: &Datasheet) -> Option<impl PartialEq> {
    let fit = sheet.fit.as_ref()?;
    let (lanes, pixel_clock) = (fit.lanes.as_ref()?, &fit.host.as_ref()?.clock);
    let mut link = lanes.dsi;
    link.lane_rate_mbps = panel_core::Range::ANY;
    Some((pixel_clock, &lanes.clock, link))
}
