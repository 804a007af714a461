//! A mode as JSON.

use panel_core::Polarity;
use panel_spec::internal::model::Mode;
use panel_spec::internal::spec::StatedAxis;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct ModeJson {
    pixel_clock_hz: i64,
    horizontal: AxisJson,
    vertical: AxisJson,
    interlaced: bool,
    frame_rate_millihertz: u64,
    block: &'static str,
}

#[derive(Serialize)]
struct AxisJson {
    active: i64,
    front_porch: i64,
    sync: i64,
    back_porch: i64,
    border: i64,
    /// As `MODES` has it.
    polarity: Polarity,
    /// As the spec has it.
    stated_polarity: Option<Polarity>,
}

pub(super) fn mode(mode: &Mode) -> ModeJson {
    ModeJson {
        pixel_clock_hz: mode.stated.pixel_clock_hz,
        horizontal: axis(mode.stated.horizontal, mode.syncs.horizontal),
        vertical: axis(mode.stated.vertical, mode.syncs.vertical),
        interlaced: mode.stated.interlaced,
        frame_rate_millihertz: mode.timing.frame_rate_millihertz(),
        block: mode.block.word(),
    }
}

fn axis(axis: StatedAxis, stated_polarity: Option<Polarity>) -> AxisJson {
    let StatedAxis { active, front_porch, sync, back_porch, border, polarity } = axis;
    AxisJson { active, front_porch, sync, back_porch, border, polarity, stated_polarity }
}
