//! Timings, links and the other constants, against the datasheets and sums worked by hand.

use panel_core::lvds::{Control, Mapping, Pixel};
use panel_core::timing::ControllerError;
use panel_core::{Axis, ClockEdge, Polarity, Range, Timing};

use crate::{b140xtn03_3, b140xtt01_0, b141ew03, b156hw03};

const MODE: Timing = b156hw03::MODES[0];

#[test]
fn totals_positions_and_rates() {
    let line = MODE.horizontal;
    assert_eq!(
        [line.sync_start(), line.sync_end(), line.total(), MODE.vertical.total()],
        [1968, 2068, 2144, 1088]
    );
    assert_eq!((MODE.line_rate_hz(), MODE.frame_rate_millihertz()), (65_298, 60_017));
}

#[test]
fn one_link_has_the_figures_of_the_datasheets_table() {
    let half = MODE.per_link(b156hw03::LINK.pixels_per_clock()).unwrap();
    assert_eq!(
        (half.pixel_clock_hz, half.horizontal.active, half.horizontal.total()),
        (70_000_000, 960, 1072)
    );
    assert_eq!(
        b156hw03::LIMITS.pixel_clock_hz,
        Range { min: None, typ: Some(140_000_000), max: Some(170_000_000) }
    );
}

#[test]
fn bandwidth_counts_the_coding() {
    let link = b140xtn03_3::LINK;
    assert_eq!(
        (link.required_bps(&b140xtn03_3::MODES[0]), link.capacity_bps()),
        (1_378_800_000, Some(2_160_000_000))
    );
}

#[test]
fn a_mode_made_at_run_time_gets_every_violation() {
    let mode = Timing {
        pixel_clock_hz: 171_000_000,
        vertical: Axis { front_porch: 64, ..MODE.vertical },
        ..MODE
    };
    let found: Vec<_> =
        b156hw03::RULES.violations(&mode).map(|violation| violation.to_string()).collect();
    let expected = [
        "pixel clock of 171 MHz is above the panel's maximum of 170 MHz",
        "vertical front porch of 64 lines does not fit a detailed timing, which holds 63",
    ];
    assert_eq!(found, expected);
}

#[test]
fn the_other_figures_are_constants_with_their_units() {
    assert_eq!(
        b156hw03::supply::VOLTAGE_MV,
        Range { min: Some(3000), typ: Some(3300), max: Some(3600) }
    );
    assert_eq!(
        (b156hw03::panel::active_area::WIDTH_NM, b156hw03::optics::red::X_PPM.typ),
        (344_160_000, Some(620_000))
    );
    assert_eq!(
        (b140xtt01_0::touch::POINTS, b140xtt01_0::connector::PINS[22]),
        (10, (23, "VTSP", "touch-power"))
    );
    assert_eq!(
        (b141ew03::backlight::COLD_IGNITION_VOLTAGE_MV.max, b141ew03::WINDOWS[3].time_us.min),
        (Some(1_500_000), Some(400_000))
    );
}

#[test]
fn a_display_controller_gets_the_mode_or_a_refusal() {
    let convert = |mode: Timing| mode.display_configuration(Polarity::Positive, ClockEdge::Falling);
    let ours = convert(MODE).unwrap();
    assert_eq!(
        [ours.active_width, ours.h_front_porch, ours.h_sync, ours.h_back_porch],
        [1920, 48, 100, 76]
    );
    // Linux's `ltdc.c` sets DEPOL for DE_LOW, and PCPOL for PIXDATA_DRIVE_NEGEDGE.
    assert_eq!(
        [ours.h_sync_pol, ours.v_sync_pol, ours.not_data_enable_pol, ours.pixel_clock_pol],
        [true, false, false, false]
    );
    let other = MODE.display_configuration(Polarity::Negative, ClockEdge::Rising).unwrap();
    assert!(other.not_data_enable_pol && other.pixel_clock_pol);
    let with =
        |sync, active| Timing { horizontal: Axis { sync, active, ..MODE.horizontal }, ..MODE };
    let refusals = [Timing { interlaced: true, ..MODE }, with(0, 1920), with(100, 65_500)]
        .map(|mode| convert(mode).err());
    assert_eq!(
        refusals,
        [ControllerError::Interlaced, ControllerError::Zero, ControllerError::TooLarge].map(Some)
    );
}

/// The 18-bit table is B116XTN04.0's section 6.2. The others are in Linux's `lvds.yaml`.
#[test]
fn every_bit_goes_into_its_slot() {
    let eighteen = ["G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2"];
    let vesa = [eighteen[0], eighteen[1], eighteen[2], "-- B7 B6 G7 G6 R7 R6"];
    let jeida = [
        "G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3", "DE VS HS B7 B6 B5 B4",
        "-- B1 B0 G1 G0 R1 R0",
    ];
    for (mapping, lanes, shift) in [
        (Mapping::Jeida18, &eighteen[..], 2),
        (Mapping::Vesa24, &vesa, 0),
        (Mapping::Jeida24, &jeida, 0),
    ] {
        for (lane, slots) in lanes.iter().enumerate() {
            for (slot, name) in slots.split(' ').enumerate().filter(|(_, name)| *name != "--") {
                let channel = |letter| {
                    name.strip_prefix(letter)
                        .and_then(|bit| bit.parse::<u8>().ok())
                        .map_or(0, |bit| 1 << (bit + shift))
                };
                let pixel = Pixel { red: channel('R'), green: channel('G'), blue: channel('B') };
                let mut expected = [0; 4];
                expected[lane] = 0x40 >> slot;
                assert_eq!(
                    mapping.pack(
                        pixel,
                        Control { de: name == "DE", hs: name == "HS", vs: name == "VS" }
                    ),
                    expected,
                    "{mapping:?} {name}"
                );
            }
        }
    }
}
