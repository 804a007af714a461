//! Init tables in the forms that vendors use, in and out.

use panel_tests::{Scratch, assert_has, root};
use serde_json::{Value, json};

use crate::{PANEL, panel, piped};

fn base() -> String {
    root("tests/specs/square.toml").display().to_string()
}

fn shown(spec: &str) -> Value {
    serde_json::from_str(&piped(&["show", "-", "--json"], spec).ends(0).out).expect("JSON")
}

/// One list of `show --json`'s commands, each as its type, its payload and its wait.
fn table(spec: &str, level: &str) -> Value {
    let all = shown(spec)["commands"][level].as_array().expect("a list").clone();
    all.iter().map(|it| json!([it["data_type"], it["payload"], it["wait_us"]])).collect()
}

fn of_c(code: &str) -> Value {
    table(&piped(&["import", "--extends", &base()], code).ends(0).out, "on")
}

#[test]
fn calls_with_constants_and_comments() {
    let code = b"#define MADCTL 0x36\nvoid lcd(void) {\n SPI_WriteComm(0x00); SPI_WriteData(0x80);
        // SPI_WriteComm(0xB0);\n SPI_WriteComm(MADCTL); /* \xd0\xd0 */ SPI_WriteData(799 >> 8 | 8);
        SPI_WriteComm(0x11); Delay(100); delay_ms(20); SPI_WriteComm(0x29); }";
    let spec = piped(&["import", "--extends", &base()], code).ends(0).out;
    let expected =
        json!([[null, [0, 128], 0], [null, [54, 11], 0], [null, [17], 120_000], [null, [41], 0]]);
    assert_eq!(table(&spec, "on"), expected);
}

#[test]
fn an_esp_idf_array_goes_by_its_counts() {
    let code = "static const cmd_t table[] = { {0xB0, (uint8_t []){0x01, 0x02}, 2, 0},
        {0x11, (uint8_t []){0x00}, 0, 120}, {0x29, NULL, 0, 0}, };";
    assert_eq!(of_c(code), json!([[null, [176, 1, 2], 0], [null, [17], 120_000], [null, [41], 0]]));
}

#[test]
fn nothing_is_guessed() {
    let cases = [
        (
            "void f() { cmd(0x11);\n#if A\ndata(1);\n#endif\n}",
            "line 2: the result depends on `#if A`",
        ),
        ("void f() { cmd(0x11);\ndata(ORDER); }", "line 2: `ORDER` is a macro"),
        ("void f() { cmd(0x11);\ndata(0x100); }", "line 2"),
        ("void f() { cmd(0x11);\ncommandList(rest); }", "line 2: what `commandList` sends"),
        ("t a[] = {\n{0xB7, (uint8_t []){1, 2}, 3, 0} };", "line 2: command 0xB7 counts 3 bytes"),
        ("void f() { cmd(0x11); }\nvoid g() { cmd(0x10); }", "it has 2 tables"),
    ];
    for (code, message) in cases {
        assert_has(&piped(&["import", "--extends", &base()], code).ends(1).err, &[message]);
    }
}

#[test]
fn a_qualcomm_node_is_a_whole_panel() {
    let properties = "panel-type = \"dsi_video_mode\"; panel-framerate = <60>; bpp = <24>; \
        panel-width = <720>; h-front-porch = <40>; h-pulse-width = <10>; h-back-porch = <30>; \
        panel-height = <1280>; v-front-porch = <10>; v-pulse-width = <2>; v-back-porch = <8>; \
        lane-0-state; lane-1-state; lane-2-state; traffic-mode = \"burst_mode\"; \
        reset-sequence = <1 20>, <0 2>, <1 30>; \
        on-command = [23 01 00 00 00 00 02 b0 04  05 01 00 00 78 00 02 11 00 \
        05 01 00 00 00 00 02 29 00]; off-command = [05 01 00 00 78 00 02 10 00]";
    let node: String = properties.split("; ").map(|it| format!("qcom,mdss-dsi-{it};\n")).collect();
    let spec = piped(&["import"], format!("/ {{ lcd {{ {node} }}; }};")).ends(0).out;
    let on = json!([[0x23, [0xB0, 4], 0], [5, [0x11], 120_000], [5, [0x29], 0]]);
    assert_eq!((table(&spec, "on"), table(&spec, "off")), (on, json!([[5, [0x10], 120_000]])));
    // 800 x 1300 at 60 Hz.
    assert_eq!(shown(&spec)["modes"][0]["pixel_clock_hz"], 62_400_000);
    assert_has(&spec, &["lanes = 3", r#""reset.high", "reset.low", "reset.high""#]);
}

#[test]
fn a_rockchip_node_comes_back_the_same() {
    let node = panel(&["export", "KM-040TMP-02-0621", "--to", "rockchip"]).ends(0).out;
    assert_has(&node, &["39 00 04 ff 80 09 01", "05 78 01 11", "dsi,lanes = <2>"]);
    let spec = piped(&["import"], format!("&dsi {{ {node} }};")).ends(0).out;
    let (ours, back) = (shown("extends = 'KM-040TMP-02-0621'"), shown(&spec));
    assert_eq!(back["commands"], ours["commands"]);
    assert_eq!(back["modes"][0]["horizontal"], ours["modes"][0]["horizontal"]);
}

#[test]
#[ignore = "needs gcc and dtc"]
fn the_exports_compile() {
    let folder = Scratch::default();
    folder.run(PANEL, &["export", "FRD400B25025", "--to", "c", "-o", "lcd.h"]).ends(0);
    // The members and the types of ESP-IDF's rows.
    let program = r#"#include <stdio.h>
        typedef struct { int cmd; const void *data; size_t data_bytes; unsigned delay_ms; } row_t;
        #define PANEL_COMMAND row_t
        #include "lcd.h"
        int main(void) {
            const row_t *row = &frd400b25025_init_on[23];
            const unsigned char *data = row->data;
            printf("%x %x %zu %u", row->cmd, data[1], row->data_bytes, row->delay_ms);
        }"#;
    let flags = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "a.c", "-o", "a"];
    folder.write("a.c", program).run("gcc", &flags).ends(0);
    assert_eq!(folder.run("sh", &["-c", "./a"]).ends(0).out, "ba 1 2 200");

    let node = panel(&["export", "FRD400B25025", "--to", "rockchip"]).ends(0).out;
    folder.write("a.dts", format!("/dts-v1/; / {{ dsi {{ {node} }}; }};"));
    folder.run("dtc", &["-q", "a.dts", "-o", "a.dtb"]).ends(0);
    let exit = folder.run("fdtget", &["-tbx", "a.dtb", "/dsi/panel@0", "panel-exit-sequence"]);
    assert_eq!(exit.ends(0).out.trim(), "5 a 1 28 5 5 1 10");
}
