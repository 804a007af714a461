//! Each bundled host takes the settings of a public example that lights a real board.
//!
//! No such example was found for the Raspberry Pi 4 that states its divider.

use panel_tests::{accepted, findings};

/// An example's figures. Its clocks are worked by hand from its dividers.
struct Example {
    profile: &'static str,
    modeline: &'static str,
    clock: &'static str,
    pixel_clock_hz: u32,
}

const EXAMPLES: [Example; 7] = [
    // embassy's example for the 32F429I discovery board.
    Example {
        profile: "stm32f429",
        modeline: "24 240 250 260 280 320 324 326 328",
        clock: "{ source = '8 MHz', pinned = { m = 8, n = 192, r = 4, divr = 2 } }",
        pixel_clock_hz: 24_000_000,
    },
    // embassy's example for the 32F469I discovery board.
    Example {
        profile: "stm32f469",
        modeline: "27.428571 800 834 836 870 480 630 750 900",
        clock: "{ source = '8 MHz', pinned = { m = 8, n = 384, r = 7, divr = 2 } }",
        pixel_clock_hz: 27_428_571,
    },
    // ST's board support package for the 32F746G discovery board.
    Example {
        profile: "stm32f746",
        modeline: "9.6 480 512 553 566 272 274 284 286",
        clock: "{ source = '25 MHz', pinned = { m = 25, n = 192, r = 5, divr = 4 } }",
        pixel_clock_hz: 9_600_000,
    },
    // embassy's example for the STM32H745I discovery board, whose PLL is the H743's.
    Example {
        profile: "stm32h743",
        modeline: "9.638554 480 512 553 555 272 274 284 286",
        clock: "{ source = '25 MHz', pinned = { m = 5, n = 160, r = 83 } }",
        pixel_clock_hz: 9_638_554,
    },
    // embassy's example for the STM32U5.
    Example {
        profile: "stm32u5a9",
        modeline: "25 800 808 813 821 480 488 493 501",
        clock: "{ source = '16 MHz', pinned = { m = 4, n = 125, r = 20 } }",
        pixel_clock_hz: 25_000_000,
    },
    // esp-hal's example of an ST7701S, which asks for 16 MHz.
    Example {
        profile: "esp32s3",
        modeline: "16 480 500 510 520 480 490 500 510",
        clock: "{}",
        pixel_clock_hz: 16_000_000,
    },
    // esp-hal's example of an EK79007. It asks for 52 MHz, and its driver divides 240 MHz by 5.
    Example {
        profile: "esp32p4",
        modeline: "48 1024 1184 1194 1354 600 612 613 636",
        clock: "{ source = '240 MHz', pinned.div = 5 }",
        pixel_clock_hz: 48_000_000,
    },
];

fn spec(example: &Example) -> String {
    let Example { profile, modeline, clock, .. } = example;
    format!(
        "format = 1\npanel.name = 'P'\nmode = [{{ modeline = '{modeline}' }}]
        [host]\nprofile = '{profile}'\nclock = {clock}\n"
    )
}

#[test]
fn each_profile_takes_a_working_boards_settings() {
    for example in &EXAMPLES {
        let sheet = accepted(&spec(example)).sheet;
        let (own, fitted) = (sheet.modes[0].timing, sheet.fit.unwrap().mode.timing);
        assert_eq!(fitted.pixel_clock_hz, example.pixel_clock_hz, "{}", example.profile);
        assert_eq!((fitted.horizontal, fitted.vertical), (own.horizontal, own.vertical));
    }
}

#[test]
fn the_dsi_hosts_take_their_examples_lane_rates() {
    for (profile, mbps) in [("stm32f469", 500), ("esp32p4", 900)] {
        let example = EXAMPLES.iter().find(|example| example.profile == profile).unwrap();
        let spec = format!(
            "{}dsi.lane_rate = {{ min = '{mbps} Mbit/s', max = '{mbps} Mbit/s' }}
            [interface]\ntype = 'dsi'\nlanes = 2\npixel_format = 'rgb888'\nvideo_mode = 'burst'",
            spec(example)
        );
        let lanes = accepted(&spec).sheet.fit.unwrap().lanes.unwrap();
        assert_eq!(lanes.rate_bps, mbps * 1_000_000, "{}", findings(&spec).1);
        assert!(lanes.clock.is_some(), "{profile} states its PLL");
    }
}
