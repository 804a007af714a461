//! `list`, `check`, `show`, `edid`, and what holds for every command.

use std::fs;
use std::process::{Command, Stdio};

use panel_tests::{PANELS, PLAIN, Scratch, assert_has, bundled, changed, mistakes};
use serde_json::{Value, json};

use crate::{PANEL, panel, piped};

#[test]
fn list_has_the_catalog() {
    assert_has(&panel(&["list"]).ends(0).out, &PANELS);
}

#[test]
fn check_is_silent_about_clean_specs() {
    let ran = panel(&[&["check", "--strict"], &PANELS[..]].concat()).ends(0);
    assert_eq!((ran.out.lines().count(), ran.err.as_str()), (5, ""));
}

#[test]
fn check_names_each_mistake() {
    for (number, spec, _, parts) in mistakes() {
        assert_has(
            &piped(&["check", "-"], &spec)
                .ends((!["8b", "10a", "15"].contains(&number)).into())
                .err,
            parts,
        );
        piped(&["check", "--strict", "-"], &spec).ends(1);
    }
}

#[test]
fn a_note_is_an_error_only_when_strict() {
    assert_has(
        &panel(&["check", "--no-waivers", "B141EW03"]).ends(0).err,
        &["note: no descriptor has the product name"],
    );
    assert_has(
        &panel(&["check", "--no-waivers", "--strict", "B141EW03"]).ends(1).err,
        &["error: no descriptor has the product name"],
    );
}

#[test]
fn second_sources_that_conflict_are_named() {
    panel(&["check", "--together", "B156HW03", "B140XTT01.0", "B116XTN04.0"]).ends(0);
    assert_has(
        &panel(&["check", "--together", "B156HW03", "B141EW03"]).ends(1).err,
        &["the signals differ", "lamp"],
    );
    for (change, message) in [
        ("sequence.windows.T2 = { min = '60 ms', max = '90 ms' }", "they miss by 19.5 ms"),
        ("sequence.windows.T12 = { min = '20 ms', max = '30 ms' }", "the ramp of `vled.on` cannot"),
        (
            "backlight.pwm.frequency = { min = '25 kHz', typ = '25 kHz', max = '30 kHz' }",
            "needs at least 25 kHz, and B116XTN04.0 takes at most 10 kHz",
        ),
        ("backlight.pwm.board_frequency = '15 kHz'", "maximum of 10000 Hz"),
        (
            "supply.voltage = { min = '4.5 V', typ = '5 V', max = '5.5 V' }\n\
             supply.absolute_voltage.max = '6 V'",
            "at least 4.5 V",
        ),
    ] {
        assert_has(
            &piped(
                &["check", "--together", "B116XTN04.0", "-"],
                format!("extends = 'B156HW03'\n{change}"),
            )
            .ends(1)
            .err,
            &[message, "<stdin>:2"],
        );
    }
}

#[test]
fn show_json_has_the_fixed_keys() {
    let shown: Value =
        serde_json::from_str(&panel(&["show", "b156hw03", "--json"]).ends(0).out).unwrap();
    let at = |pointer| shown.pointer(pointer).cloned().unwrap_or_default();
    assert_eq!(
        [at("/name"), at("/modes/0/pixel_clock_hz"), at("/modes/0/horizontal/sync")],
        [json!("B156HW03"), json!(140_000_000), json!(100)]
    );
    assert_eq!(
        [at("/sequence/on/2"), at("/sequence/off/0")],
        [json!({ "signal": "vled", "at_us": 210_000 }), json!({ "signal": "enable", "at_us": 0 })]
    );
    assert_eq!([at("/sequence/off_time_us"), at("/supply/voltage_mv/typ")], [510_000, 3300]);
}

#[test]
fn show_has_a_waveform_and_no_colour_in_a_pipe() {
    let text = panel(&["show", "B156HW03"]).ends(0).out;
    assert_has(
        &text,
        &[
            "2 x LVDS, jeida-18",
            "1920x1080 at 60.017 Hz",
            "_/‾‾",
            "slack 40.5 ms",
            "sequence.windows.T3.to",
        ],
    );
    assert!(!text.contains('\x1b'));
}

#[test]
fn a_failed_command_leaves_its_output_file_alone() {
    let folder = Scratch::default();
    folder.write("bad.toml", changed(PLAIN, "140 MHz", "140"));
    folder.run(PANEL, &["edid", "B156HW03", "-o", "é d.bin"]).ends(0);
    folder.run(PANEL, &["edid", "bad.toml", "-o", "é d.bin"]).ends(1);
    assert_eq!(fs::read(folder.path("é d.bin")).unwrap(), bundled("B156HW03").edid.unwrap());
    assert_has(
        &folder.run(PANEL, &["edid", "B156HW03", "-o", "no/where"]).ends(1).err,
        &["cannot write `no/where`"],
    );
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn a_wrong_call_is_2_and_wrong_input_is_1() {
    for arguments in [
        &[][..],
        &["check"],
        &["export", "B156HW03", "--to", "pdf"],
        &["trace", "B156HW03", "x", "--map", "vdd"],
    ] {
        panel(arguments).ends(2);
    }
    assert_has(&panel(&["show", "B156HW30"]).ends(1).err, &["did you mean `B156HW03`?"]);
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output =
        Command::new(PANEL).arg("schema").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_has(&panel(&["completions", shell]).ends(0).out, &["import", "fix-checksum"]);
    }
}

#[test]
fn show_says_which_level_resets_and_what_a_lamp_needs() {
    let spec = panel_tests::root("tests/specs/pulsed.toml");
    assert_has(
        &panel(&["show", spec.to_str().unwrap()]).ends(0).out,
        &[
            "reset (low resets)  _______/‾‾\\__/‾‾",
            "assert at 5 ms, release at 5.01 ms",
            "3 frames",
        ],
    );
    let lamp = panel(&["show", "B141EW03"]).ends(0).out;
    assert_has(&lamp, &["lamp, running", "lamp ignition", "min 1400 V", "Cautions"]);
    assert!(!lamp.contains("backlight supply"));
}

#[test]
fn an_edid_that_cannot_be_made_gives_its_reason() {
    assert_has(&panel(&["edid", "GFT043HA480272Y"]).ends(1).err, &["has no EDID", "15 bytes"]);
}
