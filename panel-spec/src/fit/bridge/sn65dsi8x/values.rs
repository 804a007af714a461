//! The values of the registers for one mode.

use panel_core::dsi::PixelFormat;
use panel_core::lvds::Mapping;
use panel_core::timing::Measure;
use panel_core::{Polarity, Timing};

use super::clock::{LvdsClock, Source};
use super::field;
use super::wiring::Wiring;
use crate::fit::bridge::limits::Figure;
use crate::model::Field;
use crate::spec::bridge::BridgeLink;
use crate::spec::video;

/// Where each band of the LVDS clock but the first starts.
const BANDS_HZ: [u32; 5] = [37_500_000, 62_500_000, 87_500_000, 112_500_000, 137_500_000];
const DSI_CLOCK_STEP_HZ: u32 = 5_000_000;

/// What no spec changes: the values at reset, and the usual sync delay, whose least is 32.
const FIXED: [(Field, u32); 4] = [
    (field::RESERVED_LOW, 0b110),
    (field::RESERVED_HIGH, 0b001),
    (field::SYNC_DELAY, 33),
    (field::TEST_PATTERN, 0),
];

/// `mode` keeps the chip's limits.
pub(super) fn for_video(
    wiring: &Wiring<'_>,
    mode: &Timing,
    lane_bps: u32,
    clock: LvdsClock,
) -> Vec<(Field, u32)> {
    let (is_from_dsi, divider, multiplier) = match clock.source {
        Source::Dsi { divider } => (true, divider, 1),
        Source::Refclk { multiplier } => (false, 1, multiplier),
    };
    let mut values = vec![
        (field::CLOCK_SOURCE, is_from_dsi.into()),
        (field::BAND, BANDS_HZ.iter().filter(|&&hz| clock.hz >= hz).count() as u32),
        (field::MULTIPLIER, multiplier - 1),
        (field::DIVIDER, divider - 1),
        (field::LANES, 4 - u32::from(wiring.dsi.lanes)),
        (field::DSI_CLOCK, lane_bps / 2 / DSI_CLOCK_STEP_HZ),
    ];
    values.extend(FIXED);
    values.extend(outputs(wiring));
    values.extend(flags(wiring, mode).map(|(field, is_set)| (field, is_set.into())));
    for Figure { measure, field, divisor } in figures(wiring) {
        values.push((field, measure.of(mode) as u32 / divisor));
    }
    values.sort_by_key(|(field, _)| (field.register, field.shift));
    values
}

/// The fields that differ while the test pattern shows.
pub(super) fn for_test_pattern(wiring: &Wiring<'_>, mode: &Timing) -> Vec<(Field, u32)> {
    if !has_test_pattern(wiring) {
        return Vec::new();
    }
    // Only the pattern counts the width of one link.
    let width = u32::from(mode.horizontal.active) / wiring.links;
    vec![(field::WIDTH, width), (field::TEST_PATTERN, 1)]
}

fn has_test_pattern(wiring: &Wiring<'_>) -> bool {
    wiring.table.test_pattern.as_deref() != Some(&false)
}

/// Each figure of a mode that is written.
pub(super) fn figures(wiring: &Wiring<'_>) -> Vec<Figure> {
    let whole = |measure, field| Figure { measure, field, divisor: 1 };
    let per_link = |measure, field| Figure { measure, field, divisor: wiring.links };
    let mut figures = vec![
        whole(Measure::HorizontalActive, field::WIDTH),
        per_link(Measure::HorizontalSync, field::HORIZONTAL_SYNC),
        whole(Measure::VerticalSync, field::VERTICAL_SYNC),
        per_link(Measure::HorizontalBackPorch, field::HORIZONTAL_BACK_PORCH),
    ];
    if has_test_pattern(wiring) {
        figures.extend([
            whole(Measure::VerticalActive, field::HEIGHT),
            whole(Measure::VerticalBackPorch, field::VERTICAL_BACK_PORCH),
            per_link(Measure::HorizontalFrontPorch, field::HORIZONTAL_FRONT_PORCH),
            whole(Measure::VerticalFrontPorch, field::VERTICAL_FRONT_PORCH),
        ]);
    }
    figures
}

/// Link A has the higher bits of each field. With one link, those of B stay as at reset.
fn outputs(wiring: &Wiring<'_>) -> [(Field, u32); 3] {
    const SWING_AT_RESET: u32 = 1;
    let (table, is_dual) = (wiring.table, wiring.links == 2);
    let swing = table.swing.as_ref().map_or(SWING_AT_RESET, |swing| swing.to_u32());
    let is_200_ohm = table.termination.as_ref().is_none_or(|ohm| ohm.get() == 200);
    let is_reversed =
        |link| table.reverse_pins.iter().flat_map(|it| &it.0).any(|it| it.value == link);
    let bits = |a: bool, b: bool| u32::from(a) << 1 | u32::from(b);
    [
        (field::SWING, swing << 2 | if is_dual { swing } else { SWING_AT_RESET }),
        (field::TERMINATION, bits(is_200_ohm, is_200_ohm || !is_dual)),
        (field::REVERSED, bits(is_reversed(BridgeLink::A), is_reversed(BridgeLink::B))),
    ]
}

fn flags(wiring: &Wiring<'_>, mode: &Timing) -> [(Field, bool); 9] {
    let is_dual = wiring.links == 2;
    let has_fourth_lane = wiring.mapping != Mapping::Jeida18;
    // In JEIDA's order the first three lanes have the high bits, which an 18-bit panel needs of 24.
    let is_jeida =
        wiring.mapping != Mapping::Vesa24 && wiring.dsi.pixel_format == PixelFormat::Rgb888;
    let data_enable = wiring.sheet.spec.interface.as_ref().and_then(|it| it.data_enable.as_deref());
    [
        (field::JEIDA_A, is_jeida),
        (field::JEIDA_B, is_jeida && is_dual),
        (field::FOURTH_LANE_A, has_fourth_lane),
        (field::FOURTH_LANE_B, has_fourth_lane && is_dual),
        (field::LINKS, !is_dual),
        (field::VSYNC, mode.vertical.polarity == Polarity::Negative),
        (field::HSYNC, mode.horizontal.polarity == Polarity::Negative),
        (field::DATA_ENABLE, data_enable == Some(&video::Polarity::Negative)),
        (field::SWAPPED, wiring.table.swap_links.as_deref() == Some(&true)),
    ]
}
