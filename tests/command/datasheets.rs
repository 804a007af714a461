//! A datasheet gives a draft, in which no value is wrong.

use panel_tests::{accepted, assert_has, bundled, changed, refused, reported_case, root};
use serde_json::Value;

use crate::{panel, piped};

fn draft(sheet: &str) -> String {
    piped(&["import", "--from", "datasheet"], sheet).ends(0).out
}

fn sheet() -> String {
    reported_case("datasheets/rgb.txt")
}

#[test]
fn a_draft_has_each_value_with_its_page_and_names_the_rest() {
    let ran = piped(&["import", "--from", "datasheet"], sheet()).ends(0);
    let parts = [
        "resolution = { width = 480, height = 272 } # Page 1.",
        "active_area = { width = \"95.04 mm\", height = \"53.856 mm\" } # Page 1.",
        "10-15 = { name = \"G0-G5\", function = \"green\" }",
        "# 24 = { name = \"XYZ\", function = \"\" }",
        "voltage = { min = \"3.0 V\", typ = \"3.3 V\", max = \"3.6 V\" } # Page 3.",
        // 480 + 8 + 43 make the total, so this back porch includes the sync.
        "horizontal_sync_and_back_porch = { min = 3, typ = 43, max = 43 } # Page 4",
        // 272 + 8 + 4 + 8 make the total, so this one does not.
        "vertical_back_porch = { min = 2, typ = 8, max = 12 }",
        "vertical_sync = { min = 2, typ = 4 }",
        "the drawing on page 5",
        "# T1 = { min = \"0.5 ms\", max = \"10 ms\" } # Page 5.",
    ];
    assert_has(&ran.out, &parts);
    assert_has(&ran.err, &["these are not listed: 24"]);
}

#[test]
fn a_row_that_is_not_certain_is_left_out_and_quoted() {
    let cases = [
        // No sum says what this back porch is.
        ("3         43        43", "3         41        43", "horizontal_sync_and", "Thbp 3 41 43"),
        // The figure stands between two columns.
        ("2         4            ", "2    4                 ", "vertical_sync =", "Tvw 2 4"),
        ("8         9         12", "9         8         12", "pixel_clock", "fclk 9 8 12"),
        ("Thd                 480", "Thd                 800", "horizontal_total", "Th 485"),
    ];
    for (from, to, key, quoted) in cases {
        let draft = draft(&changed(&sheet(), from, to));
        assert!(!draft.contains(key), "{draft}");
        assert!(
            draft.lines().any(|it| it.starts_with("# Left out") && it.contains(quoted)),
            "{draft}"
        );
    }
}

#[test]
fn a_signal_on_two_pins_has_no_function_on_either() {
    let draft = draft(&changed(&sheet(), "XYZ", "DEN"));
    assert_has(&draft, &["# 23 = ", "# 24 = "]);
}

#[test]
fn an_edid_is_read_from_a_table_with_two_columns() {
    let edid = bundled("B156HW03").edid.unwrap();
    let row = |at: usize| format!("{at:02X}  Field  {:02X}", edid[at]);
    for distance in [1, 64] {
        let starts = (0..128).filter(|at| at / distance % 2 == 0);
        let lines: Vec<_> =
            starts.map(|at| format!("{}    {}", row(at), row(at + distance))).collect();
        assert_eq!(accepted(&draft(&lines.join("\n"))).edid.unwrap(), edid);
    }
}

#[test]
fn a_preset_of_edges_needs_only_the_times() {
    let head = "format = 1\npanel.name = 'A'
        mode = [{ modeline = '71 1280 1328 1360 1440 800 803 809 823' }]\n";
    let times = "T1.max = '10 ms'\nT3.max = '200 ms'\nT8.min = '80 ms'\nT9.min = '50 ms'
        T10.max = '500 ms'\nT11.max = '10 ms'\n";
    let spec = format!("{head}sequence.preset = \"vesa-edp\"\n[sequence.windows]\n{times}");
    refused(&spec, "missing-key", &["T12 lack a time", "T12 runs from `vdd.off` to `vdd.on`"]);
    let shown = piped(&["show", "-"], format!("{spec}T12.min = \"500 ms\"")).ends(0).out;
    assert_has(&shown, &["video.on to enable.on"]);
    assert!(!shown.contains("ssumed"), "{shown}");
}

fn json(spec: &str) -> Value {
    serde_json::from_str(&piped(&["show", "-", "--json"], spec).ends(0).out).unwrap()
}

fn of_pdf(path: &str) -> String {
    panel(&["import", root(&format!("../shared/datasheets/{path}.pdf")).to_str().unwrap()])
        .ends(0)
        .out
}

#[test]
#[ignore = "needs pdftotext and ../shared"]
fn shared_the_drafts_of_real_sheets_equal_the_bundled_specs() {
    for name in ["AT070TN92", "GFT043HA480272Y", "N116BGE-EA2", "N156HGE-LG1"] {
        let draft = of_pdf(&format!("other-makers/{name}"));
        let [ours, known] = [accepted(&draft), bundled(name)].map(|it| it.sheet);
        let [pins, known_pins] = [&ours, &known].map(|sheet| {
            sheet
                .connectors
                .signal
                .iter()
                .map(|pin| (pin.number, pin.function.word))
                .collect::<Vec<_>>()
        });
        assert_eq!(pins, known_pins, "{name}");
        let (ours, known) = (json(&draft), json(&format!("extends = \"{name}\"")));
        for (key, row) in known["limits"].as_object().unwrap() {
            // One sheet has its frame rate in a heading.
            assert!(ours["limits"][key] == *row || key.starts_with("frame_rate"), "{name}: {key}");
        }
        assert_eq!(ours["panel"]["active_area"], known["panel"]["active_area"], "{name}");
    }
}

#[test]
#[ignore = "needs pdftotext and ../shared"]
fn shared_auos_rows_and_the_preset_give_the_times_of_the_sibling_panel() {
    let draft = of_pdf("B116XW03");
    let is_of_sequence =
        |line: &str| ["# [sequence", "# preset", "# T"].iter().any(|it| line.starts_with(it));
    let opened = draft.lines().map(|line| {
        if is_of_sequence(line) && !line.starts_with("# Th") { &line[2..] } else { line }
    });
    let windows = |spec: &str| {
        let all = accepted(spec).sheet.sequence.unwrap().windows;
        all.iter().map(|it| (it.label().to_owned(), it.time_us)).collect::<Vec<_>>()
    };
    assert_eq!(windows(&opened.collect::<Vec<_>>().join("\n")), windows("extends = \"B156HW03\""));
}

#[test]
#[ignore = "needs pdftotext and ../shared"]
fn shared_a_controllers_datasheet_gives_no_draft() {
    let path = root("../shared/datasheets/other-makers/ST7701S.pdf");
    assert_has(&panel(&["import", path.to_str().unwrap()]).ends(1).err, &["a panel's resolution"]);
}
