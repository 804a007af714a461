//! `panel diff`.

use panel_tests::assert_has;

use crate::{panel, piped};

#[test]
fn touch_power_on_lvds_pins_comes_first() {
    let text = panel(&["diff", "B156HW03", "B140XTT01.0"]).ends(0).out;
    let lines: Vec<_> = text.lines().collect();
    assert_has(lines[0], &["Do not plug it in"]);
    assert_has(lines[2], &["danger", "pin 23", "touch-power (VTSP)", "link1-data1- (RxEIN1-)"]);
    assert_has(lines[3], &["danger", "pin 24"]);
    assert_has(&text, &["1 x LVDS", "1366x768", "200 Hz to 10 kHz"]);
    // These have other names in the two sheets, and the same function.
    assert!(!text.contains("AVDD") && !text.contains("Rin0"));
}

#[test]
fn a_panel_can_take_its_own_place() {
    assert_eq!(
        panel(&["diff", "B141EW03", "QD14TL01"]).ends(0).out,
        "Can B141EW03 take the place of B141EW03? Yes.\n"
    );
}

#[test]
fn the_old_schedule_and_supplies_are_held_against_the_new_panel() {
    let diff = |change: &str| {
        piped(&["diff", "B156HW03", "-"], format!("extends = 'B156HW03'\n{change}")).ends(0).out
    };
    assert_has(
        &diff("sequence.windows.T7.min = '1 s'"),
        &["Not without changes", "T7", "at least 1000 ms", "500 ms to 510 ms"],
    );
    assert_has(&diff("sequence.windows.T7.min = '400 ms'"), &["Yes."]);
    assert_has(
        &diff("backlight.voltage = { min = '4.5 V', typ = '5 V', max = '5.5 V' }"),
        &["danger", "backlight supply"],
    );
    assert_has(&panel(&["diff", "B116XTN04.0", "B141EW03"]).out, &["it is ccfl", "it has 30 pins"]);
}

#[test]
fn rails_and_signals_are_matched_by_role() {
    let compared = |change: &str| {
        let spec = format!("extends = 'AT070TN92'\n{change}");
        crate::piped(&["diff", "AT070TN92", "-"], spec).ends(0).out
    };
    assert_has(&compared(""), &["Yes."]);
    let swapped = "connector.pins = { 41.name = 'VGL', 42.name = 'VGH' }";
    assert_has(&compared(swapped), &["danger  pin 41", "danger  pin 42"]);
    let frail = "supply.vgl.voltage = { min = '-6 V', typ = '-5 V', max = '-4 V' }";
    assert_has(&compared(frail), &["danger  vgl"]);
}

#[test]
fn a_flag_makes_no_an_exit_status() {
    panel(&["diff", "B156HW03", "B140XTT01.0", "--exit-code"]).ends(1);
    panel(&["diff", "B156HW03", "B156HW03", "--exit-code"]).ends(0);
}

#[test]
fn the_very_thing_that_differs_is_named() {
    let compared = |change: &str| {
        piped(&["diff", "B156HW03", "-"], format!("extends = 'B156HW03'\n{change}")).ends(0).out
    };
    assert_has(&compared("interface.sample_edge = 'rising'"), &["breaks", "rising", "falling"]);
    let folder = panel_tests::Scratch::default();
    let rails = |first, second| {
        format!(
            "format = 1\npanel.name = 'P'\nmode = []\n[connector.pins]\n1 = {{ name = '{first}', function = 'other' }}\n\
             2 = {{ name = '{second}', function = 'other' }}\n"
        )
    };
    folder.write("old.toml", rails("P16V", "N7V")).write("new.toml", rails("N7V", "P16V"));
    let answer = folder.run(crate::PANEL, &["diff", "old.toml", "new.toml"]).ends(0).out;
    assert_has(&answer, &["pin 1", "pin 2"]);
    assert!(!answer.contains("Yes"), "{answer}");
}

#[test]
fn a_board_with_a_host_sends_its_fitted_mode() {
    let folder = panel_tests::Scratch::default();
    // The P4's dividers make 80 MHz for this panel, whose own clock is 69.3 MHz.
    let board = "extends = 'B116XTN04.0'\nhost.profile = 'esp32p4'
        bridge = { type = 'sn65dsi83', lanes = 2, pixel_format = 'rgb888' }";
    folder.write("old.toml", board);
    folder.write("new.toml", "extends = 'B116XTN04.0'\nlimits.pixel_clock.max = '75 MHz'");
    let answer = folder.run(crate::PANEL, &["diff", "old.toml", "new.toml"]).ends(0).out;
    assert_has(&answer, &["Not without changes", "80 MHz", "only one spec has a [bridge]"]);
}
