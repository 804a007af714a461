//! The bundled specs against their datasheets.

use std::process::Command;

use panel_spec::internal::source::Origin;
use panel_spec::internal::{Options, Severity, compile};
use panel_tests::{PANELS, accepted, bundled, findings, root, run, shared, unhex};

#[test]
fn every_bundled_spec_is_clean_and_has_no_raw_key() {
    assert!(
        PANELS.iter().all(|name| panel_catalog::ENTRIES.iter().any(|entry| entry.name == *name))
    );
    for entry in panel_catalog::ENTRIES {
        assert_eq!(findings(entry.text).1, "");
        assert_eq!(accepted(entry.text).title(), entry.name);
        assert!(!entry.text.contains("raw ="), "{}", entry.name);
    }
}

#[test]
fn checksums_are_the_last_rows_of_the_datasheets() {
    assert_eq!(PANELS.map(|name| bundled(name).edid.unwrap()[127]), [0x15, 0xF2, 0x39, 0xCC, 0xC3]);
}

#[test]
#[ignore = "reads ../shared"]
fn shared_edids_equal_the_datasheets_byte_for_byte() {
    for name in PANELS {
        assert_eq!(
            bundled(name).edid.unwrap(),
            unhex(&shared(&format!("datasheets/{name}.edid.hex"))),
            "{name}"
        );
    }
}

#[test]
fn the_checks_find_each_datasheets_contradiction() {
    let errors = PANELS.map(|name| {
        let found =
            compile(&Origin::Catalog(name.into()), Options { no_waivers: true, strict: false })
                .diagnostics;
        found
            .into_iter()
            .filter(|found| found.severity != Severity::Note)
            .map(|found| found.message)
            .collect::<Vec<_>>()
            .join("; ")
    });
    let expected = [
        "the typical 70 MHz over 1072 x 1130 gives 57.8 Hz, not 60 Hz",
        "pixel clock of 51.07 MHz is below the panel's minimum of 66.9 MHz",
        "`environment.operating_temperature` reaches -20 °C, beyond the absolute rating of 0 °C",
        "a total of 1000 is not 768 active plus 180 of blanking, which make 948",
        "",
    ];
    assert_eq!(errors, expected);
}

#[test]
fn names_take_any_letter_case_and_aliases() {
    assert_eq!(
        ["b156hw03", "B156HW03 v0", "qd14tl01"].map(|name| bundled(name).sheet.name.value),
        ["B156HW03", "B156HW03", "B141EW03"]
    );
}

#[test]
#[ignore = "reads ../shared, and needs pdftotext"]
fn shared_the_innolux_edids_equal_their_tables() {
    for name in ["N116BGE-EA2", "N156HGE-LG1"] {
        let pdf = root(&format!("../shared/datasheets/other-makers/{name}.pdf"));
        let text = run(Command::new("pdftotext").arg("-raw").arg(pdf).arg("-"), &[]).ends(0).out;
        // Each byte ends its row, in binary.
        let table = &text[text.rfind("EDID DATA STRUCTURE").expect("the appendix")..];
        let words = table.lines().filter_map(|line| line.split_whitespace().last());
        let bytes =
            words.filter(|word| word.len() == 8).filter_map(|it| u8::from_str_radix(it, 2).ok());
        assert_eq!(bundled(name).edid, Ok(bytes.collect()), "{name}");
    }
}
