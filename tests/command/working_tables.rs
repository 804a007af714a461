//! The checks of commands and controllers, on tables that are known to light, each with its mode.

use std::collections::BTreeMap;

use panel_tests::compiled;

use crate::PANEL;
use crate::dsi_drivers::{PANELS, kernel};

/// Linux's drivers for the controllers that have a profile.
const DRIVERS: [(&str, &str); 4] = [
    ("sitronix-st7701", "st7701s"),
    ("sitronix-st7703", "st7703"),
    ("ilitek-ili9881c", "ili9881c"),
    ("jadard-jd9365da-h3", "jd9365"),
];
const BOARDS: [&str; 5] = [
    "stm32f429i-disc1",
    "stm32f469i-disco",
    "FRD400B25025-LANDSCAPE",
    "esp32-p4-function-ev",
    "waveshare-esp32-s3-touch-lcd-2.1",
];

#[test]
#[ignore = "needs Debian's linux-source-6.12"]
fn no_table_that_lights_gets_an_error() {
    let folder = kernel();
    let mut specs: Vec<_> = BOARDS.map(|name| format!("extends = '{name}'")).into();
    for (driver, profile) in DRIVERS {
        let path = format!("{PANELS}/panel-{driver}.c");
        let source = std::fs::read_to_string(folder.path(&path)).unwrap();
        for name in source.split(".compatible = \"").skip(1).filter_map(|it| it.split('"').next()) {
            let ran = folder.run(PANEL, &["import", &path, "--name", name]);
            let spec = format!("{}\n[controller]\nprofile = '{profile}'", ran.out);
            specs.extend((ran.code == Some(0)).then_some(spec));
        }
    }
    let mut warnings = BTreeMap::new();
    for spec in &specs {
        for finding in compiled(spec).diagnostics {
            assert!(!finding.is_error(), "{}\n{spec}", finding.message);
            *warnings.entry(finding.check.name()).or_insert(0) += 1;
        }
    }
    // docs/internals/figures.md says which of these are true.
    let expected = [
        ("command-parameters", 21),
        ("command-wait", 13),
        ("sequence-flash", 19),
        ("sequence-off-time", 19),
    ];
    assert_eq!((specs.len(), warnings), (24, expected.into()));
}
