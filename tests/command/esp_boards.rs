//! Boards in the forms of ESP32_Display_Panel, ESPHome and ESP-IDF. Each case has the pins and the
//! mode of the catalog's board, which was written from the vendor's own header.

use panel_tests::{Scratch, accepted, assert_has, bundled, changed, reported_case, root, warned};

use crate::{PANEL, panel, piped};

const BOARD: &str = "waveshare-esp32-s3-touch-lcd-2.1";

fn imported(file: &str) -> String {
    piped(&["import"], file).ends(0).out
}

/// The lines of one table of a spec.
fn table<'a>(spec: &'a str, name: &str) -> Vec<&'a str> {
    let lines = spec.lines().skip_while(|line| *line != format!("[{name}]"));
    lines.take_while(|line| !line.is_empty()).collect()
}

#[test]
fn each_form_gives_the_mode_and_the_pins_of_the_catalogs_board() {
    let catalog = std::fs::read_to_string(root(&format!("specs/boards/{BOARD}.toml"))).unwrap();
    let all = ["board.rgb", "board.spi", "board.signals", "board.expander"];
    for (case, tables) in
        [("display-panel.h", &all[..]), ("esphome.yaml", &all), ("idf.c", &all[..1])]
    {
        let spec = imported(&reported_case(&format!("boards/{case}")));
        let [ours, known] = [accepted(&spec), bundled(BOARD)];
        assert_eq!(ours.sheet.modes[0].timing, known.sheet.modes[0].timing, "{case}");
        assert_has(&spec, &["sample_edge = \"rising\""]);
        for name in tables {
            assert_eq!(table(&spec, name), table(&catalog, name), "{case}");
        }
    }
}

/// Guition's JC8048W550C is white at 12.5 MHz and works at 16, so no one clock suits every board.
#[test]
fn a_fast_clock_is_kept_and_the_profile_warns_of_both_risks() {
    let spec = imported(&changed(&reported_case("boards/esphome.yaml"), "10MHz", "16MHz"));
    assert_has(&spec, &["pixel_clock = \"16 MHz\""]);
    assert!(!spec.contains("10 MHz"), "{spec}");
    warned(&spec, "host-memory", &["over the 12 MHz", "white under its least clock"]);
}

#[test]
fn an_imported_board_starts_a_project() {
    let folder = Scratch::default();
    folder.write("board.h", reported_case("boards/display-panel.h"));
    folder.run(PANEL, &["import", "board.h", "-o", "board.toml"]).ends(0);
    folder.run(PANEL, &["new", "hello", "--board", "board.toml"]).ends(0);
    assert_has(&std::fs::read_to_string(folder.path("hello/Cargo.toml")).unwrap(), &["esp32s3"]);
}

#[test]
fn esphomes_table_is_followed_by_the_commands_of_its_driver() {
    let spec = imported(&reported_case("boards/esphome.yaml"));
    let sequence = accepted(&spec).sheet.sequence.unwrap();
    let table = sequence.signals.iter().find_map(|it| it.tables.as_ref()).unwrap();
    let sent: Vec<_> = table.on.iter().map(|it| (&it.payload[..], it.wait_us / 1000)).collect();
    let expected: [(&[u8], _); 7] = [
        (&[0xCD, 0x08], 20),
        (&[0x13], 0),
        (&[0x3A, 0x66], 0),
        (&[0x36, 0x00], 0),
        (&[0x20], 120),
        (&[0x11], 10),
        (&[0x29], 0),
    ];
    assert_eq!(sent, expected);
}

#[test]
fn esphomes_older_platform_exchanges_red_and_blue_by_default() {
    let file = reported_case("boards/esphome.yaml");
    let older = ["cs_pin", "pixel_mode", "model"];
    let lines = file.lines().take_while(|line| !line.contains("init_sequence"));
    let lines: Vec<_> = lines.filter(|line| !older.iter().any(|key| line.contains(key))).collect();
    let spec = imported(&changed(&lines.join("\n"), "mipi_rgb", "rpi_dpi_rgb"));
    assert_has(&spec, &["blue = [\"GPIO46\"", "red = [\"GPIO5\"", "color_order: BGR"]);
}

/// The case with the spellings that `esphome config` 2026.6.5 gives it.
fn as_printed(file: &str, table: &str) -> String {
    let spellings = [
        ("10MHz", "10000000.0\n    auto_clear_enabled: unspecified"),
        ("480x480", "[480, 480]"),
        ("\n      - [0xCD, 0x08]\n      - delay 20ms\n      - 0x13", table),
    ];
    spellings.iter().fold(file.into(), |file, (from, to)| changed(&file, from, to))
}

#[test]
fn what_esphome_config_prints_gives_the_same_board() {
    let newer = reported_case("boards/esphome.yaml");
    let older = changed(&changed(&newer, "mipi_rgb", "st7701s"), "model: CUSTOM", "");
    for (file, stated, printed) in [
        (&newer, "- 0x13", " [[205, 8], [4095, 20], [19]]"),
        (&older, "- [0x13]", " [[205, 1, 8], [20ms, 255], [19, 0]]"),
    ] {
        let [ours, known] =
            [as_printed(file, printed), changed(file, "- 0x13", stated)].map(|it| imported(&it));
        for name in ["mode", "commands", "board"] {
            assert_eq!(table(&ours, name), table(&known, name), "{printed}");
        }
    }
    let refused = |file: String| piped(&["import"], file).ends(1).err;
    assert_has(&refused(as_printed(&older, " [[205, 2, 8]]")), &["is not a list of bytes"]);
    let unnamed = as_printed(&newer, " [[19]]").replace("pca9554: extra", "inverted: false");
    assert_has(&refused(unnamed), &["is on an expander that has no id"]);
}

#[test]
fn several_enable_pins_stay_on() {
    let pins = "enable_pin: [4, { pca9554: extra, number: 6, inverted: true }]\n    de_pin";
    let spec = imported(&changed(&reported_case("boards/esphome.yaml"), "de_pin", pins));
    accepted(&spec);
    assert_has(&spec, &[r#"fixed = { GPIO4 = "high", EXIO6 = "low" }"#]);
}

#[test]
fn esphomes_psram_keeps_its_mode_at_any_speed() {
    let stated = "\n  mode: octal\n  speed: 80MHz";
    for (psram, kind, has_remark) in [
        (stated, "octal-psram-80", false),
        (" { mode: octal, speed: 120MHz }", "octal-psram-120", false),
        (" { mode: octal }", "octal-psram-80", true),
        (" { mode: quad, speed: 40MHz }", "quad-psram-80", true),
        ("", "quad-psram-80", true),
    ] {
        let spec = imported(&changed(&reported_case("boards/esphome.yaml"), stated, psram));
        assert_has(&spec, &[&format!("memory.kind = \"{kind}\"")]);
        assert_eq!(spec.contains("`psram.speed`"), has_remark, "{psram}");
    }
}

#[test]
fn a_board_that_lacks_its_table_is_told_where_that_goes() {
    let file = reported_case("boards/display-panel.h");
    let lines: Vec<_> = file.lines().filter(|line| !line.contains("VENDOR_INIT_CMD")).collect();
    let told = piped(&["check", "-"], imported(&lines.join("\n"))).ends(1).err;
    assert_has(&told, &["add that under [commands.init]"]);
}

#[test]
fn what_would_change_the_picture_is_refused_with_its_line() {
    let cases = [
        (
            "display-panel.h",
            "LCD_RGB_DATA_WIDTH 16",
            "LCD_RGB_DATA_WIDTH 8",
            "line 22: `LCD_RGB_DATA",
        ),
        ("display-panel.h", "LEVEL 1", "LEVEL 1\nvoid setup() {}", "line 51: `void` is code"),
        ("display-panel.h", "return true;", "gpio_set_level(3, 1);", "only one low pulse"),
        ("esphome.yaml", "de_pin: 40", "de_pin: !secret pin", "line 35: the value of `!secret`"),
        ("esphome.yaml", "mode: octal", "mode: hex", "line 4: `psram.mode` is `hex`"),
        (
            "esphome.yaml",
            "psram:",
            "esp32: { variant: esp32p4 }\npsram:",
            "line 3: `esp32.variant`",
        ),
        ("esphome.yaml", "model: CUSTOM", "model: ACME", "`esphome config`"),
        ("idf.c", "};\n}", "};\nconfig.timings.h_res = 400;\n}", "line 26: a member of `config`"),
        ("idf.c", "#define SIDE 480", "", "line 7: `SIDE`"),
    ];
    for (case, from, to, cause) in cases {
        let file = changed(&reported_case(&format!("boards/{case}")), from, to);
        assert_has(&piped(&["import"], file).ends(1).err, &[cause]);
    }
}

#[test]
fn a_dsi_struct_gives_its_link_and_says_that_the_table_is_elsewhere() {
    let file = "esp_lcd_dsi_bus_config_t bus = { .num_data_lanes = 2, .lane_bit_rate_mbps = 900 };
        esp_lcd_dpi_panel_config_t dpi = { .dpi_clock_freq_mhz = 52,
            .pixel_format = LCD_COLOR_PIXEL_FORMAT_RGB888,
            .video_timing = { .h_size = 1024, .v_size = 600, .hsync_pulse_width = 10,
                .hsync_back_porch = 160, .hsync_front_porch = 150, .vsync_pulse_width = 1,
                .vsync_back_porch = 23, .vsync_front_porch = 12 } };";
    let ran = piped(&["import"], file).ends(0);
    let parts = ["lanes = 2", "\"900 Mbit/s\"", "\"rgb888\"", "front_porch = 150, sync = 10"];
    assert_has(&ran.out, &parts);
    assert_has(&ran.err, &["The init table is not imported"]);
}

#[test]
fn a_file_of_no_known_form_gets_the_list_of_forms() {
    let told = piped(&["import"], "Dear customer,").ends(1).err;
    assert_has(&told, &["none of the forms", "--from esphome", "--from datasheet"]);
    let case = root("tests/cases/boards/idf.c");
    panel(&["import", case.to_str().unwrap(), "--from", "esphome"]).ends(1);
}
