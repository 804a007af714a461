//! Specs as people type and save them.

use panel_spec::internal::source::Origin;
use panel_spec::internal::{Options, Style, compile, module_name, rust_module};
use panel_tests::{PLAIN, Scratch, accepted, assert_has, changed, refused};

fn code_of_file(bytes: &[u8]) -> String {
    let folder = Scratch::default();
    let outcome = compile(
        &Origin::new("a.toml", &folder.write("a.toml", bytes).path("")),
        Options::default(),
    );
    let panel = outcome.panel.unwrap_or_else(|| panic!("{:?}", outcome.diagnostics));
    rust_module(&Default::default(), &panel).to_string()
}

#[test]
fn any_usual_encoding_gives_the_same_code() {
    let clean = code_of_file(PLAIN.as_bytes());
    let windows = format!("\u{FEFF}{}", PLAIN.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let code_page = [b"# \x93caf\xE9\x94 at 25 \xB0C\n", PLAIN.as_bytes()].concat();
    for bytes in [
        windows.clone().into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(PLAIN, u16::to_le_bytes),
        code_page,
    ] {
        assert_eq!(code_of_file(&bytes), clean);
    }
}

#[test]
fn a_code_page_in_a_value_is_named() {
    let folder = Scratch::default();
    // The second is Shift JIS, whose second byte here is a backslash.
    for name in [&b"caf\xE9"[..], b"\x95\x5C\x8E\xA6"] {
        folder.write("a.toml", [b"format = 1\npanel.name = \"", name, b"\"\nmode = []"].concat());
        let outcome = compile(&Origin::new("a.toml", &folder.path("")), Options::default());
        assert_has(&outcome.diagnostics[0].render(Style::Plain), &["code page", "a.toml:2:"]);
    }
}

#[test]
fn any_usual_spelling_gives_the_same_code() {
    let rated = format!("{PLAIN}[supply]\nabsolute_voltage.min = \"-0.3 V\"\n");
    let clean = code_of_file(rated.as_bytes());
    let fields = &PLAIN
        [PLAIN.find("pixel_clock").expect("a mode")..PLAIN.find("[sequence]").expect("a sequence")];
    let cvt = "modeline = '''\n# 1920x1080 60.02 Hz (CVT)\n\
         Modeline \"1920x1080_60.00\"  140.00  1920 1968 2068 2144  1080 1083 1084 1088 +HSync'''\n";
    let spellings = [
        ("140 MHz", "140MHz"),
        ("140 MHz", "140000 kHz"),
        ("140 MHz", "0.14 GHz"),
        ("140 MHz", "140\u{A0}mhz"),
        ("140 MHz", " 140.000 MHZ "),
        ("0.5 ms", "500 µs"),
        ("0.5 ms", "500 μs"),
        ("0.5 ms", "500us"),
        ("0.5 ms", ".5 msec"),
        ("500 ms", "0.5 s"),
        ("-0.3 V", "\u{2212}0.3 V"),
        ("-0.3 V", "\u{2013}300 mV"),
        ("344.16 mm", "34.416 cm"),
        ("active = 1920", "active = \"1920\""),
        ("\"lvds\"", "\"LVDS\""),
        ("jeida-18", "JEIDA_18"),
        ("positive", "Positive"),
        ("LNX", "lnx"),
        ("[\"vdd\"", "[\"VDD\""),
        ("vdd.off", "Vdd.OFF"),
        (fields, cvt),
    ];
    for (from, to) in spellings {
        assert_eq!(code_of_file(changed(&rated, from, to).as_bytes()), clean, "{to}");
    }
}

#[test]
fn what_is_ambiguous_is_named() {
    refused(&changed(PLAIN, "0.5 ms", "1,5 ms"), "value", &["comma in `1,5` is ambiguous"]);
    refused(&changed(PLAIN, "500 ms", "1,500 ms"), "value", &["comma in `1,500` is ambiguous"]);
    refused(&changed(PLAIN, "140 MHz", "140 mHz"), "value", &["`mHz` is ambiguous", "millihertz"]);
    refused(&changed(PLAIN, "0.5 ms", "0.0005 ms"), "value", &["multiple of 1 us"]);
}

#[test]
fn decimals_are_exact() {
    // As a double, 65.01 is a little more, and 71.11 a little less.
    for (text, hertz) in [("65.01 MHz", 65_010_000), ("71.11 MHz", 71_110_000)] {
        assert_eq!(
            accepted(&changed(PLAIN, "140 MHz", text)).sheet.modes[0].timing.pixel_clock_hz,
            hertz
        );
    }
}

#[test]
fn any_name_gives_a_module() {
    assert_eq!(
        ["B140XTN03.3", "7\" wide", "Type", "self", "屏", "a--b"].map(module_name),
        ["b140xtn03_3", "panel_7_wide", "type_", "self_", "panel", "a_b"]
    );
}
