//! Specs for tests, and what compiling them gives.

use panel_spec::internal::model::Panel;
use panel_spec::internal::source::Origin;
use panel_spec::internal::{Options, Outcome, Style, compile};

/// The bundled panels of AU Optronics, whose datasheets are text.
pub const PANELS: [&str; 5] = ["B156HW03", "B140XTN03.3", "B140XTT01.0", "B116XTN04.0", "B141EW03"];

/// The other bundled panels.
pub const OTHER_PANELS: [&str; 4] = ["N116BGE-EA2", "N156HGE-LG1", "AT070TN92", "GFT043HA480272Y"];

/// Every bundled panel.
pub fn all_panels() -> impl Iterator<Item = &'static str> {
    PANELS.into_iter().chain(OTHER_PANELS)
}

/// A small spec with no findings.
pub const PLAIN: &str = include_str!("../specs/plain.toml");

/// `spec` with the first `from` replaced by `to`.
#[track_caller]
pub fn changed(spec: &str, from: &str, to: &str) -> String {
    assert!(spec.contains(from), "`{from}` is not in the spec");
    spec.replacen(from, to, 1)
}

/// Compiles a spec, as `spec.toml`.
pub fn compiled(spec: &str) -> Outcome {
    compile(&Origin::Text { name: "spec.toml".into(), text: spec.into() }, Options::default())
}

/// The names of the checks that find something in a spec, and all their messages.
pub fn findings(spec: &str) -> (Vec<&'static str>, String) {
    let diagnostics = compiled(spec).diagnostics;
    let text =
        diagnostics.iter().map(|diagnostic| diagnostic.render(Style::Plain) + "\n").collect();
    (diagnostics.iter().map(|diagnostic| diagnostic.check.name()).collect(), text)
}

/// The panel of a spec that has no error.
#[track_caller]
pub fn accepted(spec: &str) -> Panel {
    compiled(spec).panel.unwrap_or_else(|| panic!("{}", findings(spec).1))
}

/// Fails unless a spec has one finding, an error of `check`, whose message has all of `parts`.
#[track_caller]
pub fn refused(spec: &str, check: &str, parts: &[&str]) {
    let (checks, text) = findings(spec);
    assert_eq!(checks, [check], "{text}");
    assert!(compiled(spec).panel.is_none(), "{text}");
    crate::assert_has(&text, parts);
}

/// Fails unless a spec has one finding, a warning of `check`, whose message has all of `parts`.
#[track_caller]
pub fn warned(spec: &str, check: &str, parts: &[&str]) {
    let (checks, text) = findings(spec);
    assert_eq!(checks, [check], "{text}");
    assert!(compiled(spec).panel.is_some(), "{text}");
    crate::assert_has(&text, parts);
}

/// The text of `specs/NAME.toml` in this package.
pub fn case(name: &str) -> String {
    crate::text_of(&format!("tests/specs/{name}.toml"))
}

/// A bundled panel.
#[track_caller]
pub fn bundled(name: &str) -> Panel {
    compile(&Origin::Catalog(name.into()), Options::default()).panel.expect("it compiles")
}

/// The mistakes that people have made and that a spec can hold, each with its number, the check
/// that must find it, and parts of the message.
pub fn mistakes() -> Vec<(&'static str, String, &'static str, &'static [&'static str])> {
    let mode = |line: &str, rest: &str| {
        format!("format = 1\npanel.name = 'M'\nmode = [{{ modeline = '{line}' }}]\n{rest}\n")
    };
    let plain = |from, to| changed(PLAIN, from, to);
    let line =
        "140 MHz\"\nhorizontal = { active = 1920, front_porch = 48, sync = 100, back_porch = 76";
    let range = "edid.descriptors = [{ type = 'name' }, \
         { type = 'range', frame_rate = { min = '59 Hz', max = '61 Hz' } }]";
    let edp = "panel.bits_per_color = 6\n\
         interface = { type = 'edp', lanes = 1, link_rate = '1.62 Gbit/s' }";
    vec![
        (
            "2",
            plain("year = 2020", "name = 'FOURTEEN-CHARS'"),
            "edid-field",
            &["14 bytes", "13 at most"],
        ),
        (
            "3",
            mode("103.5 1088 1160 1272 1456 816 819 823 859 -hsync +vsync", range),
            "edid-range",
            &["82.753 Hz", "59 to 61 Hz"],
        ),
        (
            "4",
            mode("712.75 3840 4160 4576 5312 2160 2163 2168 2237", "edid = {}"),
            "edid-field",
            &["712.75 MHz", "655.35", "DisplayID"],
        ),
        (
            "5",
            mode("469 5120 5168 5200 5280 1440 1443 1453 1481", "edid = {}"),
            "edid-field",
            &["5120", "4095", "DisplayID"],
        ),
        (
            "6",
            plain("front_porch = 3", "front_porch = 64"),
            "edid-field",
            &["64 lines", "holds 63", "move 1 line to the back porch"],
        ),
        (
            "7",
            mode("108 1600 1780 1860 1800 900 910 913 1000", ""),
            "mode-back-porch",
            &["back porch of -60"],
        ),
        (
            "8a",
            mode(WIDE, &format!("{ONE_LINK}\nlimits.pixel_clock.max = '85 MHz'")),
            "mode-pixel-clock",
            &["119 MHz", "85 MHz"],
        ),
        ("8b", mode(WIDE, ONE_LINK), "link-clock", &["119 MHz", "112 MHz", "2 links"]),
        (
            "9",
            plain(
                line,
                "70 MHz\"\nhorizontal = \
                 { active = 960, front_porch = 24, sync = 50, back_porch = 38",
            ),
            "mode-per-link",
            &["double", "1920 pixels at 140 MHz"],
        ),
        (
            "10a",
            plain("48, sync = 100, back_porch = 76", "47, sync = 100, back_porch = 77"),
            "link-odd-porch",
            &["47 pixels", "2 links"],
        ),
        ("10b", plain("back_porch = 76", "back_porch = 77"), "link-odd-width", &["total of 2145"]),
        (
            "10c",
            plain(
                "1920, front_porch = 48, sync = 100, back_porch = 76",
                "1919, front_porch = 48, sync = 100, back_porch = 77",
            ),
            "link-odd-width",
            &["1919"],
        ),
        ("11a", plain("jeida-18", "vesa-24"), "link-mapping", &["8 bits", "takes 6", "jeida-18"]),
        (
            "11b",
            changed(&plain("mapping = \"jeida-18\"", ""), "color = 6", "color = 8"),
            "missing-key",
            &["vesa-24", "jeida-24"],
        ),
        (
            "12",
            mode("76.6 1366 1404 1426 1598 768 771 777 798", edp),
            "link-bandwidth",
            &["1379 Mbit/s", "1296 Mbit/s", "2.7 Gbit/s"],
        ),
        (
            "13",
            plain("\"pwm\", \"enable\"]", "\"enable\", \"pwm\"]"),
            "sequence-order",
            &["T9", "against the order"],
        ),
        ("15", plain("T3 = ", "# "), "sequence-flash", &["flashes"]),
        (
            "16",
            "extends = 'B140XTN03.3'\nsequence.windows.T3.to = 'video.on'\n".into(),
            "sequence-signal",
            &["raise `hpd`"],
        ),
        (
            "17",
            "extends = 'B140XTN03.3'\nbacklight.pwm.board_frequency = '10 kHz'\n".into(),
            "pwm-frequency",
            &["10000 Hz", "1000 Hz"],
        ),
    ]
}

const WIDE: &str = "119 1680 1728 1760 1840 1050 1053 1059 1080";
const ONE_LINK: &str = "interface = { type = 'lvds', mapping = 'jeida-18' }";

/// `text` so many times, each with its number from 0 in place of `?`.
pub fn numbered(count: usize, text: &str) -> String {
    (0..count).map(|n| text.replace('?', &n.to_string())).collect()
}

/// Files for `panel import` that are far past a limit, each with a part of the message.
pub fn import_floods() -> Vec<(String, &'static str)> {
    vec![
        (format!("/dts-v1/; {}", "a { ".repeat(1000)), "limit of 32"),
        (format!("/dts-v1/; / {{ {} }};", numbered(200_001, "p?;")), "limit of 200000"),
        (format!("struct panel_desc a = {}", "{".repeat(1000)), "limit of 32"),
        (format!("struct panel_desc a;{}", " ".repeat(5 << 20)), "larger than the limit"),
        (format!("void f() {{ {} }}", "cmd(0x11);".repeat(5000)), "limit of 4096"),
        (format!("void f() {{ {} }}", "f(1);".repeat(200_000)), "limit of 100000"),
        (numbered(300, "if (id == ?) cmd(1);"), "limit of 256"),
        (format!("void f() {} cmd(1);", "{".repeat(1000)), "limit of 32"),
        (numbered(300, "Modeline 1? 800 840 968 1056 480 490 492 525\n"), "limit of 256"),
        (format!("platform: st7701s\na: {}", "[".repeat(100)), "limit of 32"),
        (format!("platform: st7701s\n{}", numbered(100_000, "k?: 1\n")), "limit of 100000"),
    ]
}

/// Specs that are far past a limit, each with a part of the message that refuses it.
pub fn floods() -> [(String, &'static str); 6] {
    [
        ("#\n".repeat(1 << 20), "larger than the limit"),
        (format!("a = {}", "[".repeat(16_000)), "nesting"),
        (format!("{}a = 1", "a.".repeat(8000)), "nest"),
        (numbered(80_000, "k? = 1\n"), "80000 entries"),
        ("= =\n".repeat(200_000), "only 100 findings"),
        (
            format!(
                "format = 1\n{}",
                numbered(500, &format!("[[mode]]\n{}", numbered(200, "k? = 1\n")))
            ),
            "only 100 findings",
        ),
    ]
}
