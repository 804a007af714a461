//! Values just inside and just outside their EDID fields, and where `edid-decode` finds them.

use std::process::Command;

use panel_tests::{PLAIN, accepted, assert_has, changed, findings, reported_case, run};

fn fits(spec: &str) -> bool {
    let (checks, text) = findings(spec);
    assert!(!checks.contains(&"syntax") && !checks.contains(&"unknown-key"), "{text}");
    !checks.contains(&"edid-field") && !checks.contains(&"value")
}

#[test]
fn a_timing_holds_what_the_standard_says() {
    let names =
        ["clock", "width", "h_front", "h_sync", "h_back", "height", "v_front", "v_sync", "v_back"];
    let spec = |block: &str, name: &str, value: u32| {
        let mut numbers = [148_500, 1920, 88, 44, 148, 1080, 4, 5, 36];
        numbers[names.iter().position(|known| *known == name).expect("a name")] = value;
        let axis = |n: &[u32]| {
            format!(
                "{{ active = {}, front_porch = {}, sync = {}, back_porch = {} }}",
                n[0], n[1], n[2], n[3]
            )
        };
        let (clock, line, frame) = (numbers[0], axis(&numbers[1..]), axis(&numbers[5..]));
        format!(
            "format = 1\npanel.name = 'F'\n[[mode]]\npixel_clock = '{clock} kHz'\n\
             horizontal = {line}\nvertical = {frame}\nedid.block = '{block}'"
        )
    };
    let edges = [
        ("base", "clock", 655_350, 655_360),
        ("base", "clock", 10, 4),
        ("base", "width", 4095, 4096),
        ("base", "height", 4095, 4096),
        ("base", "h_front", 1023, 1024),
        ("base", "h_sync", 1023, 1024),
        ("base", "h_back", 3963, 3964),
        ("base", "v_front", 63, 64),
        ("base", "v_sync", 63, 64),
        ("base", "v_back", 4086, 4087),
        ("displayid", "clock", 4_294_967, 4_294_968),
        ("displayid", "width", 65_535, 65_536),
        ("displayid", "h_front", 32_768, 32_769),
        ("displayid", "h_front", 1, 0),
        ("displayid", "v_sync", 1, 0),
        ("displayid", "v_back", 65_527, 65_528),
    ];
    for (block, name, inside, outside) in edges {
        assert!(
            fits(&spec(block, name, inside)) && !fits(&spec(block, name, outside)),
            "{block} {name}"
        );
    }
}

#[test]
fn the_other_fields_hold_what_the_standard_says() {
    let descriptor = |keys: &str| format!("descriptors = [{{ {keys} }}]");
    let block = |kind: &str, keys: &str| {
        format!("extension = [{{ type = '{kind}', blocks = [{{ {keys} }}] }}]")
    };
    let (full, over) = ("00 ".repeat(28), "00 ".repeat(29));
    for (line, inside, outside) in [
        ("year = ?".into(), "1990", "1989"),
        ("year = ?".into(), "2245", "2246"),
        ("week = ?".into(), "254", "255"),
        ("product_code = ?".into(), "0xFFFF", "0x10000"),
        ("product_code = '?'".into(), "0xFFFF", "0x10000"),
        ("serial_number = ?".into(), "4294967295", "4294967296"),
        ("serial_number = ?".into(), "0", "-1"),
        ("gamma = ?".into(), "1", "0.99"),
        ("gamma = ?".into(), "3.54", "3.55"),
        ("gamma = ?".into(), "2.21", "2.205"),
        ("red.x = ?".into(), "0.999", "1.0"),
        ("screen_size.width = '? cm'".into(), "255", "256"),
        ("name = '?'".into(), "THIRTEEN-CHAR", "FOURTEEN-CHARS"),
        ("name = '?'".into(), "ECRAN", "ÉCRAN"),
        ("standard_timings = ['?']".into(), "2288x1287@60", "2304x1296@60"),
        ("standard_timings = ['1280x1024@?']".into(), "123", "124"),
        ("raw = { ? }".into(), "0x08 = '80'", "0x08 = '01'"),
        (descriptor("type = 'range', frame_rate.max = '? Hz'"), "510", "511"),
        (descriptor("type = 'range', max_pixel_clock = '? MHz'"), "2550", "2560"),
        (descriptor("type = 'color-management', red.a3 = ?"), "-327.68", "-327.69"),
        (
            descriptor("type = 'part-number', customer_part = 'ABCDE', supplier_part = '?'"),
            "1234567",
            "12345678",
        ),
        (block("cta", "type = 'vendor', oui = '00-00-1A', data = '?'"), &full, &over),
        (block("cta", "type = 'video', codes = ['? native']"), "64", "65"),
        (block("cta", "type = 'hdr-static', max_luminance = '? nits'"), "50", "49"),
        (block("displayid", "type = 'power-sequence-v1', t4_min = '? ms'"), "1270", "1280"),
    ] {
        let spec = |value: &str| changed(PLAIN, "year = 2020", &str::replace(&line, '?', value));
        assert!(fits(&spec(inside)) && !fits(&spec(outside)), "{line}");
    }
}

fn decoded(spec: &str) -> String {
    run(Command::new("edid-decode").args(["--check", "-"]), &accepted(spec).edid.unwrap()).out
}

#[test]
#[ignore = "needs edid-decode"]
fn specs_written_from_nothing_conform() {
    let fast = |clock| {
        format!(
            "[[mode]]\nmodeline = '{clock} 3840 3888 3920 4000 2160 2163 2168 2222 +hsync \
             -vsync'\nedid.block = 'displayid'\n"
        )
    };
    let large = "format = 1\n[panel]\nname = 'UHD'\nbits_per_color = 10\n\
         active_area = { width = '344 mm', height = '194 mm' }\n\
         [[mode]]\nmodeline = '533.28 3840 3888 3920 4000 2160 2163 2168 2222 +hsync -vsync'\n";
    let least = "format = 1\npanel.name = 'LEAST'\n\
         mode = [{ modeline = '33.26 800 840 968 1056 480 490 492 525' }]";
    let legacy = changed(
        PLAIN,
        "year = 2020",
        "version = '1.3'\nestablished_timings = ['640x480@60']\n\
         standard_timings = ['1280x1024@75']",
    );
    let many = ["1066.56", "888.8", "799.92", "711.04"].map(fast).concat();
    for spec in [
        &reported_case("demo.toml"),
        PLAIN,
        least,
        &legacy,
        &format!("{large}{}", fast("1066.56")),
        &format!("{large}{many}"),
    ] {
        assert_has(&decoded(spec), &["EDID conformity: PASS"]);
    }
}

#[test]
#[ignore = "needs edid-decode"]
fn edid_decode_reads_each_field_as_it_was_written() {
    for spec in [include_str!("../specs/bridge.toml"), include_str!("../specs/analog.toml")] {
        let text = decoded(spec).split_whitespace().collect::<Vec<_>>().join(" ");
        let expected: Vec<_> =
            spec.lines().filter_map(|line| line.trim().strip_prefix("#> ")).collect();
        assert!(expected.len() > 10);
        assert_has(&text, &expected);
    }
}
