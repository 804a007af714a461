//! The values of a bridge's registers for one mode.

use panel_core::dsi::PixelFormat;
use panel_core::lvds::Mapping;
use panel_core::{Polarity, Timing};

use super::bridge::{Bridge, LvdsClock, Source};
use crate::model::{self, Datasheet, Field};
use crate::spec::host::BridgeLink;
use crate::spec::video;

/// Where each band of the LVDS clock but the first starts.
const BANDS_HZ: [u32; 5] = [37_500_000, 62_500_000, 87_500_000, 112_500_000, 137_500_000];
const DSI_CLOCK_STEP_HZ: u32 = 5_000_000;

/// What no spec changes: the values at reset, and the usual sync delay, whose least is 32.
const FIXED: [(Field, u32); 4] = [
    (Field::RESERVED_LOW, 0b110),
    (Field::RESERVED_HIGH, 0b001),
    (Field::SYNC_DELAY, 33),
    (Field::TEST_PATTERN, 0),
];

/// `mode` keeps the bridge's limits.
pub(super) fn of(
    bridge: &Bridge<'_>,
    sheet: &Datasheet,
    mode: &Timing,
    lane_bps: u32,
    clock: LvdsClock,
) -> model::Bridge {
    let (is_from_dsi, divider, multiplier) = match clock.source {
        Source::Dsi { divider } => (true, divider, 1),
        Source::Refclk { multiplier } => (false, 1, multiplier),
    };
    let mut values = vec![
        (Field::CLOCK_SOURCE, is_from_dsi.into()),
        (Field::BAND, BANDS_HZ.iter().filter(|&&hz| clock.hz >= hz).count() as u32),
        (Field::MULTIPLIER, multiplier - 1),
        (Field::DIVIDER, divider - 1),
        (Field::LANES, 4 - u32::from(bridge.dsi.lanes)),
        (Field::DSI_CLOCK, lane_bps / 2 / DSI_CLOCK_STEP_HZ),
    ];
    values.extend(FIXED);
    values.extend(outputs(bridge));
    values.extend(flags(bridge, sheet, mode).map(|(field, is_set)| (field, is_set.into())));
    for (measure, field, divisor) in bridge.fields() {
        values.push((field, measure.of(mode) as u32 / divisor));
    }
    values.sort_by_key(|(field, _)| (field.register, field.shift));

    let mut test_pattern = Vec::new();
    if bridge.has_test_pattern() {
        // Only the pattern counts the width of one link.
        let width = u32::from(mode.horizontal.active) / bridge.links;
        test_pattern = vec![(Field::WIDTH, width), (Field::TEST_PATTERN, 1)];
    }
    model::Bridge { chip: bridge.table.r#type.value, lvds_clock_hz: clock.hz, values, test_pattern }
}

/// Link A has the higher bits of each field. With one link, those of B stay as at reset.
fn outputs(bridge: &Bridge<'_>) -> [(Field, u32); 3] {
    const SWING_AT_RESET: u32 = 1;
    let (table, is_dual) = (bridge.table, bridge.links == 2);
    let swing = table.swing.as_ref().map_or(SWING_AT_RESET, |swing| swing.to_u32());
    let is_200_ohm = table.termination.as_ref().is_none_or(|ohm| ohm.get() == 200);
    let is_reversed =
        |link| table.reverse_pins.iter().flat_map(|it| &it.0).any(|it| it.value == link);
    let bits = |a: bool, b: bool| u32::from(a) << 1 | u32::from(b);
    [
        (Field::SWING, swing << 2 | if is_dual { swing } else { SWING_AT_RESET }),
        (Field::TERMINATION, bits(is_200_ohm, is_200_ohm || !is_dual)),
        (Field::REVERSED, bits(is_reversed(BridgeLink::A), is_reversed(BridgeLink::B))),
    ]
}

fn flags(bridge: &Bridge<'_>, sheet: &Datasheet, mode: &Timing) -> [(Field, bool); 9] {
    let is_dual = bridge.links == 2;
    let has_fourth_lane = bridge.mapping != Mapping::Jeida18;
    // In JEIDA's order the first three lanes have the high bits, which an 18-bit panel needs of 24.
    let is_jeida =
        bridge.mapping != Mapping::Vesa24 && bridge.dsi.pixel_format == PixelFormat::Rgb888;
    let data_enable = sheet.spec.interface.as_ref().and_then(|it| it.data_enable.as_deref());
    [
        (Field::JEIDA_A, is_jeida),
        (Field::JEIDA_B, is_jeida && is_dual),
        (Field::FOURTH_LANE_A, has_fourth_lane),
        (Field::FOURTH_LANE_B, has_fourth_lane && is_dual),
        (Field::LINKS, !is_dual),
        (Field::VSYNC, mode.vertical.polarity == Polarity::Negative),
        (Field::HSYNC, mode.horizontal.polarity == Polarity::Negative),
        (Field::DATA_ENABLE, data_enable == Some(&video::Polarity::Negative)),
        (Field::SWAPPED, bridge.table.swap_links.as_deref() == Some(&true)),
    ]
}
