//! Devicetrees, captures and exports that a release handled wrongly. The inputs are in `cases`.

use panel_tests::{Ran, assert_has, reported_case, root};

use crate::{panel, piped};

fn path(case: &str) -> String {
    root(&format!("tests/cases/{case}")).display().to_string()
}

#[test]
fn a_devicetree_gives_what_it_states() {
    let cases: [(&str, &[&str]); 5] = [
        (
            "vendor-lvds-delays.dts",
            &["\"lvds\"", "vesa-24", "\"video.on\", min = \"30 ms", "\"vdd.on\", min = \"500 ms"],
        ),
        ("zephyr-dsi.overlay", &["type = \"dsi\"", "lanes = 2", "\"rgb888\"", "\"reset.release\""]),
        ("zephyr-ltdc.overlay", &["data_enable = \"positive\""]),
        ("edp-as-dpi.dts", &["The link seems to be `edp`"]),
        ("pi-overlay.dts", &["rgb666", "active = 800"]),
    ];
    for (case, parts) in cases {
        assert_has(&panel(&["import", &path(&format!("devicetree/{case}"))]).ends(0).out, parts);
    }
}

#[test]
fn a_pis_overlay_gives_its_mode_and_names_the_rest() {
    let config = reported_case("devicetree/pi-kms-config.txt");
    let more = "dtparam=de-invert,mystery=1\ndtoverlay=other\ndtparam=hfp=1\n";
    let ran = piped(&["import"], config.clone() + more).ends(0);
    let line = "active = 800, front_porch = 210, sync = 20, back_porch = 26";
    let frame = "active = 480, front_porch = 22, sync = 10, back_porch = 13";
    assert_has(&ran.out, &["33.3 MHz", "rgb888", line, frame, "data_enable = \"negative\""]);
    assert_has(&ran.err, &["line 7: not imported: `mystery`"]);
    assert_has(&piped(&["import"], config.replace(",vbp=13", "")).ends(1).err, &["no `vbp`"]);
}

#[test]
fn a_devicetree_that_a_spec_cannot_describe_is_refused() {
    let cases: [(&str, &[&str]); 3] = [
        ("if-mapping.dts", &["`data-mapping` depends on an `#if`"]),
        ("qcom-dsc.dts", &["compression-mode", "dsi-ctrl-num", "color-order", "panel-clockrate"]),
        ("rockchip-dsc.dts", &["0x07 sets up compression"]),
    ];
    for (case, parts) in cases {
        assert_has(&panel(&["import", &path(&format!("devicetree/{case}"))]).ends(1).err, parts);
    }
    let mistyped = reported_case("devicetree/qcom-dsc.dts").replace("burst_mode", "burst");
    assert_has(&piped(&["import"], mistyped).ends(1).err, &["`burst` is not a known traffic mode"]);
    let unclosed = format!("/dts-v1/; {}", "&{".repeat(500_000));
    assert_has(&piped(&["import"], unclosed).ends(1).err, &["this path has no `}`"]);
}

#[test]
fn an_unknown_property_anywhere_in_a_panel_is_named() {
    let rockchip = panel(&["export", "FRD400B25025", "--to", "rockchip"]).ends(0).out;
    let files = ["vendor-lvds-delays.dts", "zephyr-ltdc.overlay", "qcom-dsc.dts"];
    let files = files.map(|it| reported_case(&format!("devicetree/{it}")));
    for text in files.into_iter().chain([format!("&dsi {{ {rockchip} }};")]) {
        let starts = ["compatible =", "hsync-len =", "width =", "qcom,mdss-dsi-bpp ="];
        let places: Vec<_> = text
            .match_indices(char::is_whitespace)
            .map(|(at, _)| at + 1)
            .filter(|&at| starts.iter().any(|it| text[at..].starts_with(it)))
            .collect();
        assert!(!places.is_empty());
        for at in places {
            let changed = format!("{}mystery = <1>; {}", &text[..at], &text[at..]);
            assert_has(&piped(&["import"], changed).err, &["mystery"]);
        }
    }
}

#[test]
fn a_zephyr_export_suits_its_host() {
    let node =
        panel(&["export", &path("exports/zephyr-stm32-host.toml"), "--to", "zephyr"]).ends(0).out;
    assert_has(&node, &["de-active = <0>", "pixelclk-active = <1>"]);
    assert_has(
        &panel(&["export", "FRD400B25025", "--to", "zephyr"]).ends(0).err,
        &["DSI host's node"],
    );
}

#[test]
fn an_export_has_the_link_that_its_target_needs() {
    let export = |case: &str, form| {
        panel(&["export", &path(&format!("exports/{case}")), "--to", form]).ends(0)
    };
    assert_has(
        &export("rockchip-lane-rate.toml", "rockchip").out,
        &["rockchip,lane-rate = <500>;"],
    );
    assert!(!export("esp-short-wait.toml", "rockchip").out.contains("lane-rate"));
    let typical = format!(
        "extends = '{}'\ninterface.lane_rate.typ = '520 Mbit/s'",
        path("exports/rockchip-lane-rate.toml")
    );
    assert_has(
        &piped(&["export", "-", "--to", "rockchip"], typical).ends(0).out,
        &["lane-rate = <520>;"],
    );
    let header = export("esp-short-wait.toml", "c");
    assert_has(&header.out, &["SQUARE_DSI_LANES 2", "SQUARE_DSI_BITS_PER_PIXEL 24"]);
    assert_has(&header.err, &["CONFIG_FREERTOS_HZ"]);
    assert_has(&panel(&["export", "AT070TN92", "--to", "dts"]).ends(0).out, &["its own mode"]);
}

fn trace(case: &str, flags: &[&str]) -> Ran {
    panel(&[&["trace", "B156HW03", &path(&format!("captures/{case}"))], flags].concat())
}

fn row(table: &str, window: &str) -> String {
    let row = table.lines().find(|it| it.starts_with(&format!("{window}  "))).expect(table);
    row.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_instruments_layout_is_read() {
    let cases = [
        ("tek-tbs.csv", "vdd=CH1", "T1", "10 ms 2 ms "),
        ("rigol-dho-memory.csv", "vdd=CH1V", "T1", "10 ms 2 ms "),
        ("keysight-current-first.csv", "vdd=2", "T1", "10 ms 2 ms "),
        ("pico-overrange.csv", "vdd=Channel A", "T1", "10 ms 2 ms "),
        ("saleae-iso.csv", "vdd=vdd", "T2", "50 ms 20 ms "),
        ("sigrok-numeric-names.csv", "vdd=0,video=1", "T2", "50 ms 20 ms "),
        ("pulseview.sr", "vdd=0,video=1,vled=2", "T2", "50 ms 20 ms "),
        ("pulseview.sr", "vdd=0,video=1,vled=2", "T3 (assumed)", "200 ms 150 ms "),
        ("scope-three-digit-time.csv", "vled=1", "T12", "too close to tell"),
    ];
    for (case, map, window, expected) in cases {
        assert_has(&row(&trace(case, &["--map", map]).ends(0).out, window), &[expected]);
    }
    assert_has(&trace("first-time-lost.csv", &[]).ends(1).err, &["line 2: `#DIV/0!`"]);
}

#[test]
fn a_supply_that_dips_has_been_off() {
    let table = trace("scope-short-off-time.csv", &[]).ends(1).out;
    assert_has(&row(&table, "T7"), &["VIOLATION"]);
    assert_has(&table, &["sinks under half of its level"]);
}

#[test]
fn two_clocks_may_differ_by_a_hundred_parts_in_a_million() {
    // T7 is 500 ms, and 100 ppm of it are 50 us.
    for (back_s, status, verdict) in
        [("0.59996", 0, "too close to tell"), ("0.59994", 1, "VIOLATION")]
    {
        let capture = format!("Time,vdd\ns,\n0,1\n0.1,0\n{back_s},1\n");
        let spec = "extends = 'B156HW03'\nsequence.windows.T7.from = 'vdd.off.start'";
        let folder = panel_tests::Scratch::default();
        let ran = folder
            .write("a.toml", spec)
            .write("a.csv", capture)
            .run(crate::PANEL, &["trace", "a.toml", "a.csv"]);
        assert_has(&row(&ran.ends(status).out, "T7"), &[verdict]);
    }
}

#[test]
fn a_window_that_was_never_seen_can_fail() {
    trace("saleae-iso.csv", &[]).ends(0);
    assert_has(
        &trace("saleae-iso.csv", &["--complete"]).ends(1).err,
        &["does not run through", "T7"],
    );
}

#[test]
fn registers_may_come_one_to_a_line() {
    let spec = root("tests/specs/bridged.toml").display().to_string();
    let ran = panel(&["registers", &spec, &path("captures/register-a-line.txt")]);
    // TI's datasheet: bits 4 and 3 of register 10 are 10 for two lanes, and 12 counts 5 MHz.
    let table = ran.ends(1).out;
    assert_has(&row(&table, "10"), &["number of lanes 2 4"]);
    assert_has(&row(&table, "12"), &["500 to 505 MHz"]);
}
