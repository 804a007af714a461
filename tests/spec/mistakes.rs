//! Mistakes from public bug reports. Those that are made in Rust are in `builds/ui` (13, 16, 17)
//! and in `firmware/faults.rs` (14).

use panel_tests::{PLAIN, accepted, assert_has, changed, compiled, findings, mistakes};

fn of_modeline(line: &str, block: &str) -> Vec<u8> {
    accepted(&format!(
        "format = 1\npanel.name = 'M'\nmode = [{{ modeline = '{line}', edid.block = '{block}' }}]"
    ))
    .edid
    .unwrap()
}

#[test]
fn each_gets_one_finding_with_its_numbers() {
    for (number, spec, check, parts) in mistakes() {
        let (checks, text) = findings(&spec);
        assert_eq!(checks, [check], "mistake {number}: {text}");
        assert_has(&text, parts);
        assert_eq!(
            compiled(&spec).panel.is_some(),
            ["8b", "10a", "15"].contains(&number),
            "mistake {number}"
        );
    }
}

#[test]
fn a_wide_sync_keeps_its_high_bits() {
    let edid = of_modeline("146.77 1280 1314 1574 1728 960 961 964 1011", "base");
    // 260 is 0x104: the low byte, and 1 in bits 5 and 4 of the shared one.
    assert_eq!([edid[0x3F], edid[0x41]], [0x04, 0x10]);
}

#[test]
fn polarity_is_kept_and_a_derived_range_covers_the_mode() {
    let edid = of_modeline("103.5 1088 1160 1272 1456 816 819 823 859 -hsync +vsync", "base");
    assert_eq!(edid[0x47], 0x1C);
    // 103.5 MHz / 1456 is 71.09 kHz, and over 859 lines 82.75 Hz.
    assert_eq!(edid[0x5A..0x64], [0, 0, 0, 0xFD, 0, 82, 83, 71, 72, 11]);
}

#[test]
fn displayid_takes_a_fast_clock_and_a_wide_mode() {
    let timing = |edid: Vec<u8>| {
        edid[128..].windows(23).find(|block| block[..3] == [0x22, 0, 20]).expect("a type VII block")
            [3..]
            .to_vec()
    };
    // Each field is one less than its value: 712,749 kHz is 0x0AE02D.
    assert_eq!(
        timing(of_modeline("712.75 3840 4160 4576 5312 2160 2163 2168 2237", "displayid"))[..3],
        [0x2D, 0xE0, 0x0A]
    );
    assert_eq!(
        timing(of_modeline("469 5120 5168 5200 5280 1440 1443 1453 1481", "displayid"))[4..6],
        [0xFF, 0x13]
    );
}

#[test]
fn a_mode_too_wide_for_a_standard_timing_gets_none() {
    let edid = of_modeline("218 2304 2352 2384 2464 1440 1443 1449 1481", "base");
    assert_eq!(([edid[0x38], edid[0x3A] >> 4], &edid[0x26..0x36]), ([0x00, 9], &[1; 16][..]));
}

#[test]
fn a_vertical_front_porch_has_six_bits() {
    for (lines, bytes) in [(5, [0x51, 0x00]), (16, [0x01, 0x04]), (63, [0xF1, 0x0C])] {
        assert_eq!(
            accepted(&changed(PLAIN, "front_porch = 3", &format!("front_porch = {lines}")))
                .edid
                .unwrap()[0x40..0x42],
            bytes
        );
    }
}
