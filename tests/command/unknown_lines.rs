//! An unknown setting anywhere in the part of a file that is read is named. `vendor_c` has the same
//! test for C.

use panel_tests::{for_all, reported_case};

use crate::piped;

struct Form {
    case: &'static str,
    /// The part that is read starts after the line with the first text, and ends with the second.
    part: [&'static str; 2],
    unknown: &'static str,
    flags: &'static [&'static str],
}

const FORMS: [Form; 6] = [
    Form {
        case: "boards/display-panel.h",
        part: ["_NAME", "PRE_BEGIN"],
        unknown: "#define ESP_PANEL_BOARD_LCD_QUIRK 1",
        flags: &[],
    },
    Form {
        case: "boards/idf.c",
        part: ["config = {", ".fb_in_psram"],
        unknown: ".QUIRK = 1,",
        flags: &[],
    },
    Form {
        case: "boards/esphome.yaml",
        part: ["mipi_rgb", "hsync_pin"],
        unknown: "    QUIRK: 1",
        flags: &[],
    },
    Form {
        case: "devicetree/zephyr-dsi.overlay",
        part: ["display-timings", "hsync-active"],
        unknown: "QUIRK = <1>;",
        flags: &[],
    },
    Form {
        case: "devicetree/pi-kms-config.txt",
        part: ["vc4-kms-dpi-generic", "vactive"],
        unknown: "dtparam=QUIRK=1",
        flags: &[],
    },
    Form {
        case: "datasheets/rgb.txt",
        part: ["Item                 Symbol", "Tvw"],
        unknown: "   QUIRK                Tq         1         2         3       ns",
        flags: &["--from", "datasheet"],
    },
];

#[test]
fn an_unknown_setting_is_named_wherever_it_stands() {
    for Form { case, part, unknown, flags } in FORMS {
        let file = reported_case(case);
        let lines: Vec<_> = file.split('\n').collect();
        let [first, last] = part.map(|text| lines.iter().position(|it| it.contains(text)).unwrap());
        for_all(12, first..=last, |after| {
            let changed = [&lines[..=after], &[unknown], &lines[after + 1..]].concat().join("\n");
            let ran = piped(&[&["import"], flags].concat(), changed);
            assert!(ran.err.contains("QUIRK") || ran.out.contains("QUIRK"), "{case}, line {after}");
        });
    }
}
