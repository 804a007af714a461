//! A host's fit on cases from bring-up threads, and on sums worked by hand.

use panel_core::{Axis, Timing};
use panel_tests::{accepted, assert_has, findings, refused, warned};

fn fitted(spec: &str) -> Timing {
    accepted(spec).sheet.fit.expect("it has a host").mode.timing
}

fn blanking(axis: Axis) -> [u16; 3] {
    [axis.front_porch, axis.sync, axis.back_porch]
}

fn panel(modeline: &str, rest: &str) -> String {
    format!("format = 1\npanel.name = 'P'\nmode = [{{ modeline = '{modeline}' }}]\n{rest}\n")
}

/// 1250 × 800 at 60 MHz is 60 Hz.
fn wanting_60_mhz(rest: &str) -> String {
    panel(
        "60 1024 1100 1120 1250 768 780 784 800",
        &format!("{rest}\nhost.clock.source = '74.25 MHz'"),
    )
}

#[test]
fn a_host_with_one_fast_clock_gets_more_blanking_where_the_table_allows_it() {
    let rows = "limits.pixel_clock.max = '80 MHz'
        limits.horizontal_total.max = 1600\nlimits.vertical_total.max = 900";
    let mode = fitted(&wanting_60_mhz(rows));
    // 74.25 MHz over 60 Hz is 1,237,500 pixels, which is 1500 × 825.
    assert_eq!((mode.pixel_clock_hz, mode.frame_rate_millihertz()), (74_250_000, 60_000));
    assert_eq!(blanking(mode.horizontal)[1..], [20, 130]);
    assert_eq!(blanking(mode.vertical)[1..], [4, 16]);
}

#[test]
fn with_no_such_table_the_error_has_both_limits_and_the_nearest_miss() {
    let spec = wanting_60_mhz("limits.pixel_clock.max = '65 MHz'");
    let parts = [
        "the panel's pixel clock is at most 65 MHz",
        "the host's nearest clock is 74.25 MHz",
        "the nearest miss is 74.25 MHz",
    ];
    refused(&spec, "host-fit", &parts);
    // With no limit at all, a line of 1547 keeps the rate.
    warned(&wanting_60_mhz(""), "host-blanking", &["front porch from 76 to 373"]);
}

#[test]
fn a_clock_within_one_percent_keeps_the_blanking() {
    let with = |clock: &str| {
        let rest = "limits.horizontal_total = { min = 1200, max = 1600 }\nhost.clock.source";
        fitted(&panel("60 1024 1100 1120 1250 768 780 784 800", &format!("{rest} = '{clock}'")))
    };
    assert_eq!(with("60.6 MHz").horizontal.total(), 1250);
    // 60.72 MHz over 800 lines at 60 Hz.
    assert_eq!(with("60.72 MHz").horizontal.total(), 1265);
}

#[test]
fn a_sum_that_the_sheet_fixes_stays() {
    let rest = "[limits]\npixel_clock.max = '80 MHz'
        horizontal_sync_and_back_porch = { min = 150, max = 150 }
        horizontal_front_porch.max = 100\nhorizontal_total.max = 1600
        [host]\nclock.source = '64 MHz'";
    let mode = fitted(&panel("60 1024 1100 1120 1250 768 780 784 800", rest));
    assert_eq!(blanking(mode.horizontal), [100, 20, 130]);
}

#[test]
fn a_rate_that_is_asked_for_sets_the_clock() {
    let spec = panel("9.6 320 340 370 408 240 244 247 262", "[host]\nprofile = 'rpi4'");
    assert_eq!(fitted(&spec).frame_rate_millihertz() / 1000, 89);
    let mode = fitted(&format!("{spec}frame_rate = '60 Hz'"));
    // 408 × 262 × 60 Hz is 6,413,760 Hz.
    assert!(mode.pixel_clock_hz.abs_diff(6_413_760) < 3000, "{mode:?}");
    assert_eq!((mode.horizontal.total(), mode.vertical.total()), (408, 262));
}

#[test]
fn a_host_with_a_step_gets_even_figures() {
    let odd = "50 1024 1029 1042 1312 600 602 605 622";
    let rest = "host.horizontal_step = 2\nlimits.horizontal_total = { min = 1200, max = 1400 }";
    let mode = fitted(&panel(odd, rest));
    assert!(blanking(mode.horizontal).iter().all(|count| count % 2 == 0), "{mode:?}");
    assert!(mode.horizontal.total().abs_diff(1312) <= 2, "{mode:?}");
    warned(&panel(odd, "host.horizontal_step = 2"), "host-blanking", &["sync from 13 to 14"]);
    let fixed = panel(odd, "host.horizontal_step = 2\nlimits.horizontal_sync.exact = 13");
    refused(&fixed, "host-fit", &["horizontal sync", "at steps of 2"]);
}

#[test]
fn the_frame_buffers_memory_bounds_the_clock() {
    let with = |least: &str| {
        let rest = format!(
            "limits.pixel_clock = {{ min = '{least}', max = '12 MHz' }}
            host.memory = {{ bandwidth = '96 Mbit/s', bits_per_pixel = 16 }}"
        );
        panel("9 480 482 523 525 272 274 284 286", &rest)
    };
    assert_eq!(fitted(&with("5 MHz")).pixel_clock_hz, 6_000_000);
    // 6 MHz over 525 × 286.
    let (checks, text) = findings(&with("5 MHz"));
    assert_eq!(checks, ["host-rate", "host-memory"]);
    assert_has(&text, &["runs at 39.96 Hz", "host.frame_rate"]);
    refused(&with("8 MHz"), "host-fit", &["at least 8 MHz", "memory carries at most 6 MHz"]);
}

#[test]
fn a_pinned_divider_stays() {
    let with = |pinned: &str| {
        format!("extends = 'AT070TN92'\n[host]\nprofile = 'stm32f429'\nclock.pinned = {pinned}")
    };
    let clock = accepted(&with("{ m = 8, n = 192 }")).sheet.fit.unwrap().host.unwrap().clock;
    // 192 MHz over 6 is the nearest to the panel's 33.3 MHz.
    let values: Vec<_> = clock.unwrap().stages.iter().map(|stage| stage.value).collect();
    assert_eq!(values, [8, 192, 3, 2]);
    refused(&with("{ r = 9 }"), "value", &["`r` cannot be 9", "the nearest is 7"]);
    refused(&with("{ dvir = 2 }"), "unknown-key", &["did you mean `divr`?"]);
}

#[test]
fn a_chip_that_cannot_drive_a_panel_says_why() {
    let on = |panel: &str, host: &str| format!("extends = '{panel}'\nhost.profile = '{host}'");
    refused(&on("B116XTN04.0", "stm32f746"), "host-fit", &["at least 66.4 MHz", "at most 45 MHz"]);
    refused(
        &on("B140XTN03.3", "stm32u5a9").replace("\n", "\nhost.memory.kind = 'internal'\n"),
        "host-output",
        &["STM32U5A9", "edp"],
    );
    refused(&on("AT070TN92", "esp32p4"), "host-output", &["ESP32-P4", "dpi"]);
    let four_lanes = format!("{}\ninterface.lanes = 4", on("FRD400B25025", "esp32p4"));
    refused(&four_lanes, "host-fit", &["has 4 lanes, and the host has 2"]);
    refused(&on("AT070TN92", "stm32f492"), "unknown-panel", &["stm32f429"]);
}

#[test]
fn a_serializers_edge_needs_a_serializer() {
    let on = |panel: &str, host: &str| {
        format!("extends = '{panel}'\nhost = {{ profile = '{host}', sample_edge = 'rising' }}")
    };
    let host = accepted(&on("B116XTN04.0", "stm32h743")).sheet.fit.unwrap().host.unwrap();
    assert_eq!(host.sample_edge, Some(panel_core::ClockEdge::Rising));
    for (panel, host) in [("AT070TN92", "stm32h743"), ("FRD400B25025", "esp32p4")] {
        refused(&on(panel, host), "host-output", &["this board has none"]);
    }
}
