//! Init tables in C and in plain text. Each statement is used, named, or the cause of an error.

use panel_tests::{Ran, assert_has, for_all, root};
use serde_json::Value;

use crate::{panel, piped};

fn path(case: &str) -> String {
    root(&format!("tests/cases/c/{case}")).display().to_string()
}

fn import(case: &str, flags: &str) -> Ran {
    let (file, base) = (path(case), path("base.toml"));
    panel(&[vec!["import", &file, "--extends", &base], flags.split_whitespace().collect()].concat())
}

fn import_text(code: &str, flags: &str) -> Ran {
    let base = path("base.toml");
    piped(&[vec!["import", "--extends", &base], flags.split_whitespace().collect()].concat(), code)
}

/// The commands as in `B9 AA; 11 +120000us`.
fn sent(ran: Ran) -> String {
    let shown = piped(&["show", "-", "--json"], ran.ends(0).out).ends(0).out;
    let shown: Value = serde_json::from_str(&shown).expect("JSON");
    let command = |it: &Value| {
        let bytes = it["payload"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| format!("{:02X}", it.as_u64().unwrap()));
        let wait = Some(&it["wait_us"]).filter(|us| **us != 0).map(|us| format!("+{us}us"));
        bytes.chain(wait).collect::<Vec<_>>().join(" ")
    };
    shown["commands"]["on"].as_array().unwrap().iter().map(command).collect::<Vec<_>>().join("; ")
}

const WAKE: &str = "11 +120000us; 29";

#[test]
fn the_reported_cases_give_their_tables() {
    let delays = "B1 +120000us; B2 +5000us; B3 +1000000us; B4 +1us; B5 +500us; B6 +120000us; ";
    let cases = [
        ("bare-macro.c", "", "FF 10; C0 01; "),
        ("call-after-bare-word.c", "", "B0 01; C0 02; "),
        ("command-beside-table.c", "", ""),
        ("data-named-cmd.c", "--call put_ctrl_cmd=command --call put_data_cmd=data", "B9 AA 55; "),
        ("delay-units.c", "--call rt_thread_delay=delay:10ms", delays),
        ("linux-driver.c", "--from c", "B9 AA 55; "),
        ("reset-by-assignment.c", "", ""),
        ("rows-count-first.c", "", "B9 AA 55; "),
        ("table-in-a-define.h", "", ""),
        (
            "unknown-data-call.txt",
            "--call BR_Count=length --call BR_CMD=command --call BR_PAR=data",
            "DF 12 34; ",
        ),
    ];
    for (case, flags, start) in cases {
        assert_eq!(sent(import(case, flags)), format!("{start}{WAKE}"), "{case}");
    }
    assert_eq!(sent(import("define-under-if.c", "")), "FF 98");
    assert_eq!(sent(import("length-first.c", "")), "B9 F1 12 83; 11 +250000us; 29");
    assert_eq!(sent(import("packets-merged.c", "")), "53 24; 11 +120000us");
}

#[test]
fn the_reported_cases_say_what_was_left_out_or_assumed() {
    let cases: [(&str, &[&str]); 5] = [
        ("bare-macro.c", &["WriteComm=command", "[assumed]", "`Delay` does not state its unit"]),
        ("command-beside-table.c", &["B2 10 in line 6"]),
        ("packets-merged.c", &["line 2: not imported: B7 50 02"]),
        (
            "reset-by-assignment.c",
            &[r#""reset.release", min = "100 ms""#, r#""init.on", min = "130 ms""#],
        ),
        (
            "uboot-timing.c",
            &["30 MHz", "active = 480, front_porch = 20, sync = 10, back_porch = 30"],
        ),
    ];
    for (case, parts) in cases {
        assert_has(&import(case, "").ends(0).out, parts);
    }
}

#[test]
fn an_unknown_name_is_listed_with_its_flag() {
    let cases: [(&str, &[&str]); 4] = [
        (
            "data-named-cmd.c",
            &["line 2: `put_ctrl_cmd`", "--call put_ctrl_cmd=ROLE --call put_data_cmd=ROLE"],
        ),
        ("delay-units.c", &["line 7", "--call rt_thread_delay=ROLE"]),
        ("read-and-wide-data.c", &["line 3", "--call LCD_WR_DATA16=ROLE"]),
        ("unknown-data-call.txt", &["`BR_Count`", "`BR_CMD`", "`BR_PAR`"]),
    ];
    for (case, parts) in cases {
        assert_has(&import(case, "").ends(1).err, parts);
    }
    assert_has(&import("bare-macro.c", "--call Delay=delay").ends(2).err, &["is not a role"]);
    assert_has(
        &import("bare-macro.c", "--call Dely=delay:1ms").ends(1).err,
        &["`Dely`, which is not in"],
    );
}

#[test]
fn wrappers_loops_and_macros_are_followed() {
    let code = "#define PAIR(c, ...) do { cmd(c); put((u8[]){ __VA_ARGS__ }); } while (0)
        #define MODEL 2
        static const u8 gamma[] = { 1, 2, [3] = 'A' };
        static void Delay(int ticks) { delay_us(ticks * 100); }
        static void word(u16 value) { data(value >> 8); data((u8)value); }
        void init(void) {
            PAIR(0xB0, 5, 6);
        #if MODEL == 1 || (defined(MODEL) && 0)
            cmd(0xEE);
        #else
            cmd(0xB1); word(799);
        #endif
            cmd(0xE0);
            for (int i = 0; i < sizeof(gamma); i++) data(gamma[i]);
            cmd(0x11); Delay(1200); cmd(0x29);
        }";
    assert_eq!(
        sent(import_text(code, "--call put=data")),
        format!("B0 05 06; B1 03 1F; E0 01 02 00 41; {WAKE}")
    );
}

#[test]
fn what_could_change_the_bytes_is_an_error() {
    let cases = [
        (
            "void send(int c) { DC = 0; data(c); }\nvoid f() { cmd(1); send(0x11); }",
            "line 2: what `send` sends",
        ),
        ("void f() { cmd(1);\nDC = 0; data(2); }", "line 2: `DC` is set between commands"),
        ("void f() { cmd(1);\nRST = 0; cmd(2); }", "line 2: `RST` is set between commands"),
        (
            "void f() { cmd(1);\nif (id) return;\ncmd(2); }",
            "line 2: the result depends on `if (id)`",
        ),
        ("void f(int n) { cmd(1);\nwhile (n--) data(0); }", "line 2: the result depends on `while"),
        ("int way = 0;\nvoid f() { cmd(0x36); data(way); }", "line 2: `way` is a variable"),
        (
            "void f() { int way = 0; if (flip) way = 8;\ncmd(0x36); data(way); }",
            "depends on `if (flip)`",
        ),
        ("void f() { cmd(1);\nvTaskDelay(12); }", "line 2: what `vTaskDelay` sends"),
        ("void f() { cmd(1);\ndata(1 2); }", "line 2: `"),
        ("DSI_CMD(1, 0x11);\nDSI_CMD(3, 0xB0); DSI_PA(1);", "line 2: this packet's length is 3"),
        (
            "#ifdef A\n#define K 1\n#else\n#define K 2\n#endif\nvoid f() { cmd(K); }",
            "`K` is a macro",
        ),
        (
            "t a[] = { {1, NULL, 0, 0},\n#if A\n{2, NULL, 0, 0},\n#endif\n};",
            "line 2: the result depends",
        ),
        (
            "#define ROW_DELAY 0xFE\nt a[] = { {0xFE, 1, {1}}, {ROW_DELAY, 5, {}} };",
            "line 2: command 0xFE has",
        ),
    ];
    for (code, message) in cases {
        assert_has(&import_text(code, "").ends(1).err, &[message]);
    }
}

/// One table in each form: the text before it, its parts, and the text after it.
const FORMS: [(&str, &[&str], &str); 9] = [
    ("void f() {", &["cmd(0xB9);", "data(0xAA);", "cmd(0x11);", "delay_ms(120);", "cmd(0x29);"], "}"),
    ("", &["SSD_SEND(1, 0xB9, 0xAA);", "SSD_SEND(0, 0x11);", "mdelay(120);", "SSD_SEND(0, 0x29);"], ""),
    ("t a[] = { {0xB9, (u8[]){0xAA}, 1, 0},", &["{0x11, NULL, 0, 120},", "{0x29, NULL, 0, 0},"], "};"),
    ("t a[] = { {0xB9, 1, {0xAA}},", &["{0x11, 0, {}},", "{REGFLAG_DELAY, 120, {}},", "{0x29, 0, {}},"], "};"),
    ("u8 a[] = { BEGIN_WRITE,", &["WRITE_C8_D8, 0xB9, 0xAA,", "WRITE_COMMAND_8, 0x11,", "DELAY, 120,", "WRITE_COMMAND_8, 0x29,"], "END_WRITE };"),
    (
        "namespace gfx { struct Lcd : public Panel { protected: static constexpr uint8_t KEY = 0xB9;
         const uint8_t* get(int n) const override { static constexpr uint8_t list0[] = {",
        &["KEY, 1, 0xAA,", "CMD_SLPOUT, 0 + CMD_INIT_DELAY, 120,", "0x29, 0,"],
        "0xFF, 0xFF, }; return list0; } }; }",
    ),
    ("const uint8_t PROGMEM a[] = { 3,", &["0xB9, 1, 0xAA,", "0x11, ST_CMD_DELAY, 120,", "0x29, 0,"], "};"),
    ("_INIT_SEQUENCE = (", &[r#"b"\xB9\x01\xAA""#, r#"b"\x11\x80\x78"  # Wake."#, r#"b"\x29\x00""#], ")"),
    ("", &["RB9 AA", "R11 // Wake.", "Delay 120 ms", "R29"], ""),
];

#[test]
fn each_form_gives_the_same_table() {
    for (before, parts, after) in FORMS {
        let code = [&[before], parts, &[after]].concat().join("\n");
        assert_eq!(sent(import_text(&code, "")), format!("B9 AA; {WAKE}"), "{code}");
    }
}

#[test]
fn something_unknown_anywhere_in_a_table_is_named() {
    let strangers = ["mystery(0x12);", "mystery;", "mystery = 7;", "mystery->value = 1;"];
    for_all(90, (0..FORMS.len(), 0..6usize, 0..strangers.len()), |(form, at, stranger)| {
        let (before, parts, after) = FORMS[form];
        let is_list = parts[0].ends_with(',');
        let mut parts = parts.to_vec();
        let at = at % (parts.len() + 1);
        parts.insert(at, if is_list { "mystery," } else { strangers[stranger] });
        let code = [&[before], &parts[..], &[after]].concat().join("\n");
        let line = format!("line {}", before.lines().count().max(1) + at + 1);
        assert_has(&import_text(&code, "").err, &[&line]);
    });
}

#[test]
fn a_file_of_no_known_form_gets_the_list() {
    assert_has(
        &import_text("int main() { return 0; };", "").ends(1).err,
        &["--from c:", "--from linux-dsi:"],
    );
    assert_has(&import_text("B0 01", "--from python").ends(1).err, &["nothing of that form"]);
    assert_eq!(sent(import_text("B0 01", "--from hex-lines")), "B0 01");
}
