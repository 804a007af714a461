//! An SN65DSI83's registers against those of working boards, and what it cannot do.

use panel_spec::internal::model::{Fit, writes};
use panel_tests::{Scratch, accepted, case, changed, refused, warned};

/// A panel behind a bridge. `bridge` and `interface` are the insides of those tables.
fn spec(modeline: &str, interface: &str, bridge: &str) -> String {
    format!(
        "format = 1\npanel.name = 'P'\nmode = [{{ modeline = '{modeline}' }}]
        interface = {{ type = 'lvds', {interface} }}\nbridge = {{ {bridge} }}\n"
    )
}

const FOUR_LANES: &str = "type = 'sn65dsi83', lanes = 4, pixel_format = 'rgb888'";
const WXGA: &str = "69.3 1280 1316 1340 1404 800 808 816 840";
const VESA: &str = "mapping = 'vesa-24'";

fn fit(spec: &str) -> Fit {
    accepted(spec).sheet.fit.expect("it has a bridge")
}

/// `expected` has pairs in hex, such as `0A=05`.
#[track_caller]
fn assert_registers(spec: &str, expected: &str) {
    let all = writes(&fit(spec).bridge.unwrap().values);
    let all: Vec<_> =
        all.iter().map(|it| format!("{:02X}={:02X}", it.register, it.value)).collect();
    for pair in expected.split(' ') {
        assert!(all.iter().any(|it| it == pair), "{pair} is not in {all:?}");
    }
}

#[test]
fn the_dump_of_a_lit_board() {
    // From signal-slot/yakogl. Its 0A reads 85, of which bit 7 is read only.
    let bridge = format!("{FOUR_LANES}, dsi_clock = '213.3 MHz'");
    assert_registers(
        &spec(&format!("{WXGA} +hsync +vsync"), VESA, &bridge),
        "0A=05 0B=10 10=26 12=2A 18=18 19=05 1A=03 20=00 21=05 24=20 25=03 28=21 2C=18 30=08 \
         34=40 36=18 38=24 3A=08",
    );
}

#[test]
fn a_vendors_table() {
    // It has no pixel clock. Its divider of 3 gives 74.667 MHz.
    let mode = "74.666 800 830 840 864 1280 1284 1286 1288 -hsync -vsync";
    assert_registers(
        &spec(mode, VESA, &format!("{FOUR_LANES}, dsi_clock = '224 MHz'")),
        "0A=05 0B=10 10=26 12=2C 18=78 20=20 21=03 28=21 2C=0A 30=02 34=18",
    );
}

#[test]
fn two_links_as_tis_tuner_has_them() {
    let mode = "148.5 1920 2040 2104 2200 1080 1113 1117 1125";
    let bridge = FOUR_LANES.replace("83", "84");
    let spec = spec(mode, &format!("{VESA}, links = 2"), &bridge);
    assert_registers(&spec, "0A=05 0B=28 10=26 12=59");
    // The sync and the porches are halved, and the width of 0x780 only for the test pattern.
    assert_registers(&spec, "20=80 21=07 2C=20 34=30 38=3C");
    let pattern = writes(&fit(&spec).bridge.unwrap().test_pattern);
    let pattern: Vec<_> = pattern.iter().map(|it| (it.register, it.value)).collect();
    assert_eq!(pattern, [(0x20, 0xC0), (0x21, 0x03), (0x3C, 0x10)]);
}

#[test]
fn an_18_bit_panel_gets_the_high_bits_of_24() {
    let with = |bridge| spec(&format!("{WXGA} -hsync -vsync"), "mapping = 'jeida-18'", bridge);
    assert_registers(&with(FOUR_LANES), "18=72");
    // 18 bits on 3 lanes: the divider is 3.
    let packed = "type = 'sn65dsi83', lanes = 3, pixel_format = 'rgb666-packed'";
    assert_registers(&with(packed), "18=70 0B=10 10=2E");
}

#[test]
fn refclk_is_multiplied() {
    let with = |refclk| spec(WXGA, VESA, &format!("{FOUR_LANES}, refclk = '{refclk}'"));
    assert_registers(&with("34.65 MHz"), "0A=04 0B=01");
    refused(&with("27 MHz"), "bridge-clock", &["27 MHz times 3 is 81 MHz", "69.3 MHz"]);
    refused(&with("24 MHz"), "bridge-clock", &["24 MHz is outside", "25 MHz to 154 MHz"]);
}

#[test]
fn what_the_chip_cannot_do_is_refused() {
    let wide_porch = spec("69.3 1280 1316 1340 1596 800 808 816 840", VESA, FOUR_LANES);
    refused(&wide_porch, "bridge-field", &["back porch of 256", "register 34", "255"]);
    let packed = "type = 'sn65dsi83', lanes = 4, pixel_format = 'rgb666-packed'";
    refused(&spec(WXGA, "mapping = 'jeida-18'", packed), "bridge-clock", &["not whole", "2.25"]);
    refused(&spec(WXGA, VESA, &changed(packed, "4", "3")), "bridge-link", &["convert 18 bits"]);
    let slow = spec("24 640 656 752 800 480 490 492 525", VESA, FOUR_LANES);
    refused(&slow, "bridge-clock", &["24 MHz", "at least 25 MHz"]);

    let full_hd = format!("extends = 'B156HW03'\nbridge = {{ {FOUR_LANES} }}\n");
    refused(&full_hd, "bridge-link", &["2 links", "the sn65dsi84 has two"]);
    let full_hd = changed(&full_hd, "83", "84");
    refused(&changed(&full_hd, "lanes = 4", "lanes = 2"), "bridge-clock", &["83.333", "2 lanes"]);
    refused(&changed(&full_hd, "B156HW03", "AT070TN92"), "bridge-link", &["takes `dpi`"]);
}

#[test]
fn an_odd_figure_is_refused_and_a_fit_makes_it_even() {
    let mode = "148.5 1920 2040 2103 2200 1080 1113 1117 1125";
    let odd = spec(mode, &format!("{VESA}, links = 2"), &FOUR_LANES.replace("83", "84"));
    let (checks, text) = panel_tests::findings(&odd);
    assert!(checks.contains(&"bridge-field") && text.contains("63 pixels is odd"), "{text}");

    let rows = "limits.horizontal_blanking = { min = 100, max = 400 }
        waivers.link-odd-porch.'mode.0' = 'The fit mends it.'";
    let line = fit(&format!("{odd}{rows}\nhost = {{}}")).mode.timing.horizontal;
    assert_eq!([line.front_porch, line.sync, line.back_porch].map(|it| it % 2), [0; 3]);
    assert_eq!(line.total(), 2200);
}

#[test]
fn a_fit_keeps_the_registers_widths() {
    let mode = spec("74 1280 1316 1340 1640 800 808 816 840", VESA, FOUR_LANES);
    let rows = "limits.horizontal_blanking = { min = 100, max = 400 }";
    let line = fit(&format!("{mode}{rows}\nhost = {{}}")).mode.timing.horizontal;
    assert!(line.back_porch <= 255 && line.total() == 1640, "{line:?}");
    warned(&format!("{mode}host = {{}}"), "host-blanking", &["back porch from 300 to 255"]);
    let fixed = format!("{mode}host = {{}}\nlimits.horizontal_back_porch.min = 280");
    refused(&fixed, "host-fit", &["at least 280", "at most 255"]);
}

#[test]
fn the_example_of_tis_datasheet() {
    // Section 9.2, which has an 18-bit panel.
    assert_registers(
        &case("clocks/bridge-ti-example"),
        "0A=05 0B=28 10=26 12=64 18=72 20=00 21=05 24=20 25=03 2C=80 2D=00 30=07 31=00 34=C0 \
         36=14 38=40 3A=03",
    );
}

#[test]
fn the_lanes_keep_up_with_an_lvds_clock_from_refclk() {
    // 72 MHz of 24 bits on 4 lanes.
    let spec = case("clocks/bridge-refclk-underrun");
    assert_eq!(fit(&spec).lanes.unwrap().rate_bps, 432_000_000);
    let slow = changed(&spec, "refclk", "dsi_clock = '210 MHz', refclk");
    refused(&slow, "bridge-clock", &["needs 432 Mbit/s a lane", "at least 216 MHz"]);
}

#[test]
fn the_line_that_the_panel_sees_keeps_its_limits() {
    // 1440 pixels at 70 MHz last as long as 1481 at 72.
    let spec = case("clocks/bridge-line-too-long");
    refused(&spec, "bridge-clock", &["total of 1481 pixels", "maximum of 1440"]);
    let porch = changed(&spec, "total = { max = 1440 }", "front_porch = { max = 100 }");
    refused(&porch, "bridge-clock", &["front porch of 113 pixels"]);
    // A host shortens the line that it sends, or sends it faster.
    let mode = fit(&format!("{spec}host = {{}}")).mode.timing;
    assert!(
        u64::from(mode.horizontal.total()) * 72_000_000 / u64::from(mode.pixel_clock_hz) <= 1440
    );
}

#[test]
fn the_swing_the_termination_and_reversed_pins_are_written() {
    let stated = "swing = 2, termination = '100 ohm', reverse_pins = 'a'";
    // Tables 13 and 14. The other bits are reserved on the 83, and stay as at reset.
    assert_registers(&spec(WXGA, VESA, &format!("{FOUR_LANES}, {stated}")), "19=09 1A=21");
    let dual = format!("{}, {}", FOUR_LANES.replace("83", "84"), stated.replace("'a'", "'b'"));
    assert_registers(&spec(WXGA, &format!("{VESA}, links = 2"), &dual), "19=0A 1A=10");
    let with = |key: &str| spec(WXGA, VESA, &format!("{FOUR_LANES}, {key}"));
    refused(&with("swing = 4"), "value", &["0 to 3"]);
    refused(&with("termination = '120 ohm'"), "value", &["100 or 200 ohm"]);
    refused(&with("reverse_pins = ['a', 'b']"), "bridge-link", &["one link"]);
}

/// The line that extends a board with an SN65DSI83, a swing of 2 and reversed pins.
fn extends_a_board(folder: &Scratch) -> String {
    let keys = format!("{FOUR_LANES}, swing = 2, reverse_pins = 'a'");
    folder.write("board.toml", spec(WXGA, VESA, &keys));
    format!("extends = '{}'\n", folder.path("board.toml").display())
}

#[test]
fn another_type_of_bridge_warns_of_the_keys_that_it_drops() {
    let folder = Scratch::default();
    let extends = extends_a_board(&folder);
    let same = format!("{extends}bridge = {{ {FOUR_LANES} }}\n");
    assert_eq!(panel_tests::findings(&same).1, "");
    assert_registers(&same, "19=09 1A=23");

    let other = changed(&same, "sn65dsi83", "sn65dsi84");
    warned(&other, "bridge-keys", &["inherit `swing` or `reverse_pins`", "board.toml:5:"]);
    // The chip's defaults, as every release has given.
    assert_registers(&other, "19=05 1A=03");
    let waived = format!("{other}waivers.bridge-keys.'bridge.type' = 'Another layout.'");
    assert_eq!(panel_tests::findings(&waived).1, "");
}

#[test]
fn a_mistyped_type_of_an_inherited_bridge_is_the_only_finding() {
    let folder = Scratch::default();
    let mistyped = format!("{}bridge.type = 'sn65dsi48'", extends_a_board(&folder));
    let (checks, text) = panel_tests::findings(&mistyped);
    assert_eq!(checks, ["value"], "{text}");
}

#[test]
fn a_key_that_a_later_file_states_again_is_not_dropped() {
    let folder = Scratch::default();
    let other = FOUR_LANES.replace("83", "84");
    folder.write("other.toml", format!("{}bridge = {{ {other} }}", extends_a_board(&folder)));
    let one = format!("extends = '{}'\nbridge.swing = 2\n", folder.path("other.toml").display());
    warned(&one, "bridge-keys", &["inherit `reverse_pins`\n"]);
    let both = format!("{one}bridge.reverse_pins = 'a'");
    assert_eq!(panel_tests::findings(&both).1, "");
    assert_registers(&both, "19=09 1A=23");
}
