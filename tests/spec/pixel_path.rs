//! The wiring and the controller's registers, against the mode and the link.

use panel_tests::{accepted, changed, findings, refused, reported_case, warned};

fn square() -> String {
    reported_case("controllers/16-wires-18-bits.toml")
}

/// The same panel, with its 16 wires stated and these further keys of `[wiring]`.
fn wired(keys: &str) -> String {
    let spec = changed(&square(), "bus_format = \"rgb565\"", "bus_format = \"rgb666\"");
    format!("{spec}\n[wiring]\ndata_lines = 'rgb565'\n{keys}")
}

fn assert_clean(spec: &str) {
    let (checks, text) = findings(spec);
    assert!(checks.is_empty(), "{text}");
}

#[test]
fn sixteen_wires_reach_the_upper_bits_of_eighteen() {
    warned(&square(), "command-format", &["wiring.data_lines = \"rgb565\""]);
    assert_clean(&wired(""));
    refused(&changed(&wired(""), "\"60\"", "\"50\""), "command-format", &["sets 16 bits"]);
    refused(&changed(&wired(""), "'rgb565'", "'rgb888'"), "wiring", &["24 lines", "takes 18"]);
}

#[test]
fn the_packing_of_eighteen_bits_has_to_be_the_modules() {
    assert_clean(&wired("packed = false"));
    let reported = changed(&wired("packed = false"), "0xCD, data = \"00\"", "0xCD, data = \"08\"");
    refused(&reported, "wiring", &["`MDT`", "reads its lowest 18 lines"]);
}

#[test]
fn red_and_blue_are_exchanged_twice_or_never() {
    let by_controller = |spec: &str| {
        let sleep_out = "{ command = \"sleep-out\"";
        changed(
            spec,
            sleep_out,
            &format!("{{ command = 'address-mode', data = '08' }}, {sleep_out}"),
        )
    };
    let swapped = wired("red_blue_swapped = true");
    refused(&swapped, "wiring", &["red shows as blue", "by the wiring"]);
    assert_clean(&by_controller(&swapped));
    assert_clean(&format!("{swapped}\nbgr_frame = true"));
    refused(&by_controller(&wired("red_blue_swapped = false")), "wiring", &["by the controller"]);
}

#[test]
fn the_mode_has_the_hidden_columns_and_the_glass_does_not() {
    let glass = |keys| {
        changed(
            &wired(keys),
            "panel.name",
            "panel.resolution = { width = 400, height = 480 }\npanel.name",
        )
    };
    refused(&glass(""), "mode-resolution", &["400"]);
    assert_clean(&glass("hidden_columns = { left = 40, right = 40 }"));
    refused(&glass("hidden_columns.left = 60"), "mode-resolution", &["460"]);
    refused(&wired("hidden_columns.left = 480"), "wiring", &["480 hidden"]);
}

#[test]
fn a_boards_pins_and_frame_buffer_have_to_suit_its_lines() {
    let board = |keys| format!("extends = 'stm32f746g-disco'\nwiring.{keys}");
    assert_clean(&board("data_lines = 'rgb888'"));
    refused(&board("data_lines = 'rgb666'"), "wiring", &["`board.rgb` does not have"]);
    refused(
        "extends = 'EK79007-1024X600'\nwiring.data_lines = 'rgb565'",
        "wiring",
        &["parallel lines"],
    );
    let deep = "extends = 'AT070TN92'\nwiring.data_lines = 'rgb565'
        host = { name = 'A', memory = { bandwidth = '9 Gbit/s', bits_per_pixel = 32 } }";
    warned(deep, "wiring", &["only 16 reach the panel"]);
}

#[test]
fn the_st7701s_line_count_is_the_modes() {
    let reported = reported_case("controllers/line-count.toml");
    let right = changed(&reported, "63 00", "77 00");
    refused(&reported, "command-register", &["800 lines", "has 960"]);
    assert_clean(&right);
    // The datasheet's own example has 854 lines. The same byte on another page is not the count.
    let extra =
        changed(&changed(&right, "77 00\"", "E9 03\""), "960 976 980 1000", "854 870 874 894");
    assert_clean(&extra);
    assert_clean(&changed(&reported, "77 01 00 00 10", "77 01 00 00 11"));
    let registers = accepted(&extra).sheet.sequence.unwrap().registers;
    assert!(registers.iter().any(|it| (it.name.as_str(), it.value) == ("LNESET", 854)));
}

#[test]
fn a_porch_that_a_profile_describes_is_the_modes() {
    let with = |porches| {
        let field = |means, parameter| {
            format!(
                "controller.registers.{means} = {{ means = 'vertical-{means}-porch', \
                 page = '77 01 00 00 10', command = 0xC1, parameter = {parameter} }}\n"
            )
        };
        let spec = changed(&reported_case("controllers/line-count.toml"), "63 00", "77 00");
        field("back", 1) + &field("front", 2) + &changed(&spec, "11 02", porches)
    };
    warned(&with("11 10"), "command-register", &["back porch of 17", "has 20, or 24"]);
    warned(&with("18 02"), "command-register", &["front porch of 2", "has 16"]);
    assert_clean(&with("18 10"));
    assert_clean(&with("14 10"));
}

#[test]
fn the_lanes_of_a_register_or_of_its_default_are_the_links() {
    let with = |data| format!("extends = 'EK79007-1024X600'\ncommands.init.on.0 = {{ {data} }}");
    refused(&with("data = '00'"), "command-register", &["sets 4 lanes", "link has 2"]);
    warned(&with("command = 0xB1"), "command-register", &["no command sets `lanes`"]);
}

#[test]
fn a_controller_that_is_not_reset_or_not_told_its_format_gets_a_warning() {
    let untold = changed(&wired(""), "{ command = \"pixel-format\", data = \"60\" },", "");
    warned(&untold, "controller-format", &["18 bits", "data = \"66\""]);
    let of_reset = |line: &&str| line.starts_with("signal.") || line.starts_with("windows.re");
    let lines: Vec<_> = wired("").lines().filter(|it| !of_reset(it)).map(String::from).collect();
    warned(
        &changed(&lines.join("\n"), "\"reset.release\", ", ""),
        "controller-reset",
        &["soft-reset"],
    );
}

#[test]
fn advice_on_a_wait_has_the_controllers_longer_figure() {
    let spec = changed(&wired(""), "takes_at_most = \"120 ms\"", "min = \"1 ms\"");
    let (checks, text) = findings(&spec);
    assert!(checks == ["command-wait"] && text.contains("min = \"120 ms\""), "{text}");
}

#[test]
fn a_dsi_panel_without_porches_is_told_of_command_mode() {
    let (_, text) = findings(&reported_case("controllers/command-mode.toml"));
    assert!(text.contains("command mode, which a spec cannot describe"), "{text}");
}

#[test]
fn a_register_that_cannot_be_read_is_refused() {
    let with = |keys| format!("extends = 'EK79007-1024X600'\ncontroller.registers.lanes.{keys}");
    refused(&with("mask = 0"), "value", &["at least one bit"]);
    refused(&with("parameter = 0"), "value", &["counted from 1"]);
    refused(&with("page = '01'"), "value", &["`controller.pages`"]);
    refused(&with("scale = 2"), "value", &["takes the place of"]);
    refused(&with("values.x = 2"), "value", &["from 0 to 255"]);
}
