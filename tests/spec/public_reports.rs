//! Bring-ups from public reports, each with the other faults of its kind.

use std::process::Command;

use panel_tests::{
    accepted, assert_has, bundled, case, changed, compiled, findings, refused, run, warned,
};

fn spec(name: &str) -> String {
    case(&format!("checks/{name}"))
}

#[track_caller]
fn assert_clean(spec: &str) {
    assert_eq!(findings(spec).1, "");
}

#[test]
fn a_typical_row_yields_to_the_rows_that_bound_it() {
    assert_clean(&spec("blanking-within-total"));
    // 10 + 2 + 68 lines of blanking make a total of 560.
    let with = |rows: &str| {
        format!(
            "format = 1\npanel.name = 'A'\n\
             mode = [{{ modeline = '25 640 656 752 800 480 490 492 560' }}]\n[limits]\n{rows}"
        )
    };
    let parts =
        "vertical_front_porch.max = 20\nvertical_sync.max = 4\nvertical_back_porch.max = 90";
    for (typical, bounds) in [
        ("vertical_blanking = 20", "vertical_total.max = 600"),
        ("vertical_total = 500", "vertical_blanking.max = 120"),
        ("vertical_front_porch = 30", "vertical_total.min = 500"),
        ("vertical_total = 500", parts),
    ] {
        warned(&with(typical), "mode-typical", &["far from the typical"]);
        assert_clean(&with(&format!("{typical}\n{bounds}")));
    }
    // These say nothing of a longer frame, or of the back porch.
    for rows in [
        "vertical_blanking = 20\nvertical_total.min = 490",
        "vertical_blanking = 20\nvertical_sync.max = 4",
        "vertical_blanking = 20\nhorizontal_total.max = 900",
        "vertical_back_porch = 8\nvertical_total.max = 600",
    ] {
        warned(&with(rows), "mode-typical", &["far from the typical"]);
    }
}

#[test]
fn the_light_goes_out_before_the_video_stops() {
    let spec = spec("dark-too-late");
    warned(&spec, "sequence-flicker", &["from = \"backlight.off\", to = \"video.off\""]);
    let with = |to: &str, min: &str| {
        format!("{spec}windows.T9 = {{ from = 'backlight.off', to = '{to}', min = '{min}' }}")
    };
    // Linux's panel-edp.c has 100 ms for this panel.
    assert_clean(&with("video.off", "100 ms"));
    assert_clean(&with("video.off", "0 ms"));
    warned(&with("vdd.off", "100 ms"), "sequence-flicker", &["flicker at power-off"]);
    // The light is out once its first part is off.
    let parts = changed(&spec, "\"backlight\"]", "'backlight', 'enable']");
    let between = |min| {
        format!("{parts}windows.T = {{ from = 'enable.off', to = 'backlight.off', min = '{min}' }}")
    };
    assert_clean(&between("10 ms"));
    warned(&between("0 ms"), "sequence-flicker", &["from = \"enable.off\""]);
}

#[test]
fn a_doubled_clock_is_held_against_the_panels_own_mode() {
    let spec = spec("doubled-clock");
    // 54.857 MHz over 550 x 832, and 23 MHz over 550 x 842.
    warned(&spec, "mode-typical", &["119.88 Hz", "49.665 Hz of the panel's own mode"]);
    warned(&changed(&spec, "[mode.0]", "panel.name = 'MINE'\n[mode.0]"), "mode-typical", &[]);
    assert_clean(&changed(&spec, "54.857 MHz", "27.429 MHz"));
    assert_clean(&format!("{spec}[limits]\nframe_rate.max = '120 Hz'"));
    warned(&format!("{spec}[limits]\nframe_rate.min = '40 Hz'"), "mode-typical", &[]);
    let replaced = "extends = 'FRD400B25025'\n\
         mode = [{ modeline = '11.5 480 514 516 550 800 815 827 842' }]";
    warned(replaced, "mode-typical", &["24.833 Hz"]);
}

#[test]
fn no_bundled_spec_takes_a_doubled_clock_in_silence() {
    for entry in panel_catalog::ENTRIES {
        let sheet = bundled(entry.name).sheet;
        // These boards run their panels at 10 MHz, so twice that is near the panels' own 16.
        let is_slowed = entry.name.starts_with("waveshare-");
        let hz = sheet.modes[0].timing.pixel_clock_hz * if is_slowed { 4 } else { 2 };
        let mode = match sheet.spec.mode {
            Some(_) => format!("mode.0.pixel_clock = '{hz} Hz'"),
            None => format!("mode = [{{ typical = true, pixel_clock = '{hz} Hz' }}]"),
        };
        let (checks, text) = findings(&format!("extends = '{}'\n{mode}", entry.name));
        let is_of_rate = |it: &&str| matches!(*it, "mode-typical" | "mode-pixel-clock");
        assert!(checks.iter().any(is_of_rate), "{}: {text}", entry.name);
    }
}

#[test]
fn the_rates_of_working_boards_are_near_enough_to_the_bundled_ones() {
    // The fastest and the slowest of the ESP32 boards with these two kinds of glass.
    for (panel, modeline) in [
        ("ST7701-480X480", "26 480 500 510 520 480 490 500 510"),
        ("ST7262-800X480", "25 800 888 936 976 480 490 496 522"),
        ("ST7262-800X480", "16 800 1010 1040 1070 480 484 488 492"),
    ] {
        assert_clean(&format!("extends = '{panel}'\nmode = [{{ modeline = '{modeline}' }}]"));
    }
}

#[test]
fn a_rate_that_pins_spoil_is_not_offered() {
    let spec = spec("pinned-dividers");
    let both = "without `host.clock.pinned.r` and `host.clock.pinned.divr`";
    // ST's firmware has 384 MHz / 7 / 2.
    warned(&spec, "host-rate", &["`host.clock.pinned` leaves it 9.6 MHz", both, "27.428571 MHz"]);
    assert!(!findings(&spec).1.contains("if that will do"));
    let freed = changed(&spec, ", r = 5, divr = 8", "");
    assert_clean(&freed);

    let slow_lanes = changed(&freed, "odf = 1", "odf = 2");
    assert_has(&findings(&slow_lanes).1, &["without `host.dsi.clock.pinned.odf`", "500 Mbit/s a"]);
    // Where a limit is in the way too, it does not help to remove the pins.
    let limited = findings(&format!("{spec}limits.pixel_clock.max = '10 MHz'")).1;
    assert!(limited.contains("if that will do") && !limited.contains("without `"), "{limited}");
}

#[test]
fn a_clock_that_the_hal_lacks_gets_the_profiles_advice() {
    let spec = spec("p4-riverdi-lit");
    refused(&spec, "host-fit", &["esp-hal 1.2", "APLL", "ESP-IDF", "`host.clock.source`"]);
    let text = findings(&spec).1;
    assert!(!text.contains("another host") && !text.contains("against the board"), "{text}");

    let followed = format!("{spec}clock.source = '72 MHz'");
    assert_clean(&followed);
    let fit = accepted(&followed).sheet.fit.expect("it has a host");
    let lanes = fit.lanes.expect("it has a bridge");
    assert_eq!((fit.mode.timing.pixel_clock_hz, lanes.rate_bps), (72_000_000, 864_000_000));

    warned(&case("clocks/p4-70-mhz"), "host-blanking", &["APLL"]);
    // The APLL does not help one lane, and a source of one's own is not esp-hal's.
    for other in
        [changed(&spec, "lanes = 2", "lanes = 1"), format!("{spec}clock.source = '80 MHz'")]
    {
        let text = findings(&other).1;
        assert!(text.contains("another host") && !text.contains("APLL"), "{text}");
    }
}

#[test]
fn the_advice_of_the_lanes_chain_is_shown_too() {
    // The mode needs 384 Mbit/s a lane, and the panel's typical rate is 1000.
    for (mhz, check) in [(300, "host-rate"), (600, "host-lanes")] {
        let (checks, text) = findings(&format!(
            "extends = 'EK79007-1024X600'\n[host]\nname = 'A'\n\
             dsi.clock = {{ source = '{mhz} MHz', advice = 'fit the faster oscillator' }}"
        ));
        assert!(checks.contains(&check), "{text}");
        assert_has(&text, &["help: fit the faster oscillator"]);
    }
}

#[test]
fn an_st7701_takes_other_porches_than_its_table_has() {
    assert_clean(&spec("st7701-porches-on-dsi"));
}

#[test]
fn the_edid_offers_only_what_the_panel_takes() {
    let spec = spec("video-code-too-small");
    warned(&spec, "edid-mode", &["1280x720@60 (VIC 4)", "takes 1920x1080", "spec.toml:5:"]);
    assert_clean(&changed(&spec, "\"4\"", "'31'"));
    let in_420 = "] }, { type = 'video-420', codes = ['97'";
    let in_hdmi = "\"1.0.0.0\", latency = {}, video = { codes = [4] }";
    let right = changed(&spec, ", \"4\"", "");
    let base = |keys: &str| format!("extends = 'B156HW03'\nedid.{keys}");
    for (spec, part) in [
        (changed(&spec, "\"4\"", "'4 native'"), "(VIC 4)"),
        (changed(&spec, "\"4\"", "'5'"), "1920x1080i@60 (VIC 5), and the panel has no interlaced"),
        (changed(&spec, "\"4\"", "'34'"), "frame rate is at least 40 Hz"),
        (changed(&spec, "\"4\"", "'63'"), "pixel clock is at most 170 MHz"),
        (changed(&spec, ", \"4\"", in_420), "3840x2160@60 (VIC 97)"),
        (changed(&right, "\"1.0.0.0\"", in_hdmi), "4096x2160@24"),
        (base("established_timings = ['800x600@60']"), "800x600@60"),
        (base("standard_timings = ['1920x1080@60', '1280x1024@60']"), "1280x1024@60"),
    ] {
        warned(&spec, "edid-mode", &[part]);
    }
}

/// A full-HD display whose EDID has the VIC `code`, with `more` in its spec.
fn offering(code: &str, more: &str) -> String {
    format!(
        "format = 1\npanel.name = 'A'\n{more}\n\
         mode = [{{ modeline = '148.5 1920 2008 2052 2200 1080 1084 1089 1125' }}]\n\
         edid.extension = [{{ type = 'cta', blocks = [{{ type = 'video', codes = [{code}] }}] }}]"
    )
}

#[test]
fn a_monitor_may_scale_and_a_bare_panel_does_not() {
    assert_clean(&offering("4", "panel.resolution = { width = 1920, height = 1080 }"));
    warned(&offering("4", "interface.type = 'edp'"), "edid-mode", &["takes 1920x1080"]);
    warned(&offering("4", "limits.vertical_active = 1080"), "edid-mode", &["takes 1920x1080"]);
    let second = "1125' }, { modeline = '74.25 1280 1390 1430 1650 720 725 730 750' }";
    assert_clean(&changed(&offering("4", "interface.type = 'edp'"), "1125' }", second));
}

#[test]
#[ignore = "needs edid-decode"]
fn each_video_code_has_the_size_and_the_rate_that_edid_decode_gives_it() {
    let list = run(Command::new("edid-decode").arg("--list-vics"), &[]).ends(0).out;
    assert_eq!(list.lines().count(), 154);
    for line in list.lines() {
        let [_, code, size, rate, ..] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let (code, rate) = (code.trim_end_matches(':'), rate.parse::<f64>().expect("a rate"));
        // No format keeps this limit, so each is named.
        let limits = "limits.frame_rate.max = '10 Hz'";
        let found = compiled(&offering(code, limits)).diagnostics;
        let name = format!("{size}@{} (VIC {code})", rate.round());
        assert!(found.iter().any(|it| it.message.contains(&name)), "{line}");
    }
}
