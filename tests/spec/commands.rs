//! Tables of commands and DSI links: what is derived, and what is refused.

use panel_core::Level;
use panel_tests::{accepted, assert_has, changed, findings, refused};

const SPEC: &str = include_str!("../specs/commanded.toml");
const UNLOCK: &str = r#"{ command = 0xB9, data = "FF 83 94", packet = "generic" },"#;

/// The spec with these commands in place of its first.
fn starting(commands: &str) -> String {
    changed(SPEC, UNLOCK, commands)
}

/// The same on an ST7701S, with the waits that it needs.
fn on_st7701s(commands: &str) -> String {
    let spec = changed(&starting(commands), r#"min = "10 ms""#, r#"min = "120 ms""#);
    changed(&spec, "[sequence]", "controller.profile = 'st7701s'\n[sequence]")
}

/// The data type, the payload and the wait of each on command.
fn sent(spec: &str) -> Vec<(u8, Vec<u8>, u32)> {
    let sequence = accepted(spec).sheet.sequence.expect("it has one");
    let commands = sequence.commands(Level::On).into_iter();
    commands.map(|it| (it.data_type.0, it.payload.clone(), it.wait_us)).collect()
}

#[test]
fn the_specs_of_these_tests_are_clean() {
    assert_eq!(findings(SPEC).1 + &findings(&on_st7701s("")).1, "");
}

#[test]
fn a_type_follows_from_the_length_unless_it_is_stated() {
    let spec = starting(
        "{ command = 0xB0 }, { command = 0xB1, data = '01' }, { command = 0xB2, data = '01 02' },
         { command = 0xB3, data = '01', packet = 'dcs-long' },
         { command = 0xB4, data = '01', packet = 'generic' }, { packet = 0x32 },",
    );
    let types: Vec<_> = sent(&spec).iter().map(|it| it.0).collect();
    assert_eq!(types, [0x05, 0x15, 0x39, 0x39, 0x23, 0x32, 0x05, 0x05]);
}

#[test]
fn extends_changes_one_command() {
    let before = sent("extends = 'FRD400B25025'");
    let after = sent(
        "extends = 'FRD400B25025'\n[commands.init.on]\nsleep-out.wait = '150 ms'\n\
         0xBE.data = '00 44'\n1.data = '04 04 04'",
    );
    let changes: Vec<_> = after.iter().filter(|it| !before.contains(it)).cloned().collect();
    let expected =
        [(0x39, vec![0xB0, 4, 4, 4], 0), (0x39, vec![0xBE, 0, 0x44], 0), (5, vec![0x11], 150_000)];
    assert_eq!((changes, after.len()), (expected.into(), before.len()));
    let (_, text) = findings("extends = 'FRD400B25025'\ncommands.init.on.0xF0.data = '00'");
    assert_has(&text, &["error", "0xF0"]);
}

#[test]
fn a_command_has_its_parameters_and_fits_its_packet() {
    let spec = starting("{ command = 'column-address', data = '00 00 01' },");
    refused(&spec, "command-parameters", &["takes 4 parameters, and has 3", "spec.toml:17"]);
    let spec = starting("{ command = 0xB0, data = '01 02', packet = 'dcs-short' },");
    refused(&spec, "command-packet", &["spec.toml:17"]);
}

#[test]
fn the_waits_of_dcs_and_of_the_controller_are_held() {
    let spec = changed(SPEC, r#""sleep-out", wait = "120 ms""#, r#""sleep-out", wait = "1 ms""#);
    refused(&spec, "command-wait", &["comes 1 ms after `sleep-out`, and DCS needs 5 ms"]);
    let spec = changed(SPEC, "[sequence]", "controller.profile = 'st7701s'\n[sequence]");
    refused(&spec, "command-wait", &["`sleep-out` comes 10 ms after", "controller needs 120 ms"]);
    let spec = changed(&on_st7701s(""), r#""sleep-in", wait = "120 ms""#, r#""sleep-in""#);
    refused(&spec, "command-wait", &["0 ms after `sleep-in`", "wait = \"120 ms\""]);
}

#[test]
fn a_table_wakes_the_panel_in_the_links_format() {
    let spec = changed(&on_st7701s(""), "\"display-on\"", "\"nop\"");
    refused(&spec, "command-wake", &["no command is `display-on`"]);
    let spec = starting("{ command = 'pixel-format', data = '55' },");
    refused(&spec, "command-format", &["sets 16 bits a pixel, and the link has 24"]);
}

#[test]
fn a_vendors_page_raises_no_alarm() {
    let odd = "{ command = 0x3A, data = '55' }, { command = 0x11, data = '01 02' },";
    let paged = |select: &str, last: &str| {
        format!(
            "{{ command = 0xFF, data = '{select} 01' }}, {odd}
             {{ command = 0xFF, data = '{select} {last}' }},"
        )
    };
    assert_eq!(findings(&on_st7701s(&paged("77 01 00 00", "00"))).1, "");
    assert_eq!(findings(&starting(&paged("98 81", "00"))).1, "");
    assert!(findings(&on_st7701s(odd)).0.contains(&"command-format"));
}

#[test]
fn a_table_needs_power_and_no_reset() {
    let spec = changed(SPEC, r#""reset.release", "init""#, r#""init", "reset.release""#);
    let spec = changed(&spec, "windows.ready", "# ");
    assert_has(&findings(&spec).1, &["`init.on` is sent while `reset` holds the panel in reset"]);
}

#[test]
fn the_lanes_carry_the_mode() {
    // 20 MHz x 24 bits over two lanes is 240 Mbit/s.
    let limited =
        |most| changed(SPEC, "lanes = 2", &format!("lanes = 2, lane_rate.max = '{most}'"));
    assert_eq!(findings(&limited("240 Mbit/s")).1, "");
    refused(&limited("239 Mbit/s"), "link-lane-rate", &["240 Mbit/s", "239 Mbit/s"]);
    // An ST7701S takes 550 Mbit/s on each of two lanes.
    refused(&changed(&on_st7701s(""), "\"20 640", "\"46 640"), "link-lane-rate", &["552", "550"]);
}
