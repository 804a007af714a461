//! The generated code, in a user's crate.

use std::fs;
use std::path::Path;

use panel_tests::{PLAIN, all_panels, assert_has, by_path, changed, mistakes, root};

use crate::outside::Crate;

const HOSTILE: &str = include_str!("../specs/hostile.toml");

#[test]
fn it_passes_the_strictest_lints_and_has_docs_but_no_doctest() {
    let user = Crate::with_macro("strict");
    let calls: String = all_panels()
        .chain(["é x.toml", "type.toml"])
        .map(|name| format!("panel_macros::panel!({name:?});\n"))
        .collect();
    let lints = "//! A firmware.\n#![no_std]\n#![forbid(unsafe_code)]\n\
         #![deny(warnings, missing_docs, missing_debug_implementations, unused_results)]\n";
    let rest = "panel_macros::panel!(pub(crate) mod private = \"B156HW03\");\n\
         panel_macros::panel!(pub mod both = [\"B156HW03\", \"B116XTN04.0\"]);\n\
         #[no_implicit_prelude]\nmod bare {\n\
         ::panel_macros::panel!(\"B140XTN03.3\");\n\
         ::panel_macros::panel!(mod both = [\"B156HW03\", \"B116XTN04.0\"]);\n}\n\
         const _: &str = type_::NAME;\nconst _: panel_7_b::Signal = panel_7_b::Signal::Self_;\n";
    user.write("src/lib.rs", format!("{lints}{calls}{rest}"))
        .write("é x.toml", HOSTILE)
        .write("type.toml", changed(PLAIN, "PLAIN", "type"));
    user.cargo(&["doc", "--no-deps"]).ends(0);
    assert_has(&user.cargo(&["test", "--doc"]).ends(0).out, &["running 0 tests"]);
    let page = |module: &str| {
        fs::read_to_string(
            Path::new(env!("CARGO_TARGET_TMPDIR"))
                .join(format!("outside/doc/strict/{module}/index.html")),
        )
        .unwrap()
    };
    assert_has(
        &page("b156hw03"),
        &[
            "60.017 Hz",
            "<td>210 ms</td>",
            "Slack",
            "40.5 ms",
            "Assumed values",
            "sequence.windows.T3.to",
            "Cautions",
            "blow the panel",
        ],
    );
    assert_has(&page("panel_7_b"), &["&lt;script&gt;"]);
}

#[test]
fn the_macro_names_each_mistake_in_one_build() {
    let user = Crate::with_macro("mistakes");
    let mut source = String::new();
    for (number, spec, ..) in mistakes() {
        user.write(format!("{number}.toml"), spec);
        source += &format!(
            "panel_macros::panel!(pub mod m{number} = \"{number}.toml\");\n\
             pub const M{number}: usize = m{number}::EDID.len();\n"
        );
    }
    user.write("src/lib.rs", source);
    let text = user.cargo(&["check"]).ends(101).err;
    assert_has(&text, &["16 previous errors", "3 warnings"]);
    for (number, _, _, parts) in mistakes() {
        assert_has(&text, parts);
        assert_has(&text, &[&format!("\"{number}.toml\"")]);
    }
}

#[test]
fn the_macro_a_build_script_and_the_export_agree() {
    let user = Crate::new(
        "agree",
        &format!(
            "{}{}[build-dependencies]\n{}",
            by_path("panel-core"),
            by_path("panel-macros"),
            by_path("panel-spec")
        ),
    );
    let exported = user
        .run(env!("CARGO_BIN_EXE_panel-under-test"), &["export", "B140XTN03.3", "--to", "rust"])
        .ends(0)
        .out;
    user.write("src/exported.rs", &exported);
    user.write(
        "build.rs",
        "fn main() -> Result<(), panel_spec::Error> \
         { panel_spec::Build::new().spec(\"B140XTN03.3\").write(\"panels.rs\") }",
    );
    user.write("src/main.rs", fs::read(root("tests/builds/agree.rs")).unwrap());
    let printed = user.cargo(&["run"]).ends(0).out;
    let (values, built) = printed.split_once("\n\n").unwrap();
    let values: Vec<_> = values.lines().collect();
    assert!(values[0].contains("76600000") && values == [values[0]; 3]);
    assert_eq!(exported.split_once("\n\n").unwrap().1, built);
}

#[test]
#[ignore = "needs the registry, for defmt"]
fn with_defmt_a_fault_can_be_logged() {
    let core = by_path("panel-core").replace(" }", ", features = ['defmt'] }");
    let user = Crate::new("logged", &format!("{core}{}defmt = '1'\n", by_path("panel-macros")));
    let log = "pub fn log(fault: lcd::Fault) { defmt::println!(\"{} {}\", fault, lcd::MODES[0]); }";
    user.write(
        "src/lib.rs",
        format!("#![no_std]\npanel_macros::panel!(pub mod lcd = \"B140XTN03.3\");\n{log}"),
    );
    user.cargo(&["check"]).ends(0);
}

#[test]
#[ignore = "needs the registry, for anyhow and embassy-time"]
fn it_works_with_anyhow_embassy_time_and_serde() {
    let core = by_path("panel-core").replace(" }", ", features = ['serde'] }");
    let others = "anyhow = '1'\nembassy-futures = '0.1'\nserde_json = '1'\nembedded-hal = '1'\n\
        embassy-time = { version = '0.5', features = ['std', 'generic-queue-8'] }\n\
        critical-section = { version = '1', features = ['std'] }\n";
    let user = Crate::new("events", &format!("{core}{}{others}", by_path("panel-macros")));
    user.write("src/main.rs", fs::read(root("tests/builds/events.rs")).unwrap());
    let spec = "format = 1\npanel.name = 'E'\nmode = []\n[sequence]\n\
        signals = ['vdd', 'video', 'lamp']\n\
        windows.T5 = { from = 'video.on', to = 'lamp.on', min = '500 ms' }\n\
        windows.T4 = { from = 'vdd.off', to = 'vdd.on', min = '400 ms' }";
    user.write("video_then_lamp.toml", spec);
    let printed = user.cargo(&["run"]).ends(0).out;
    let expected = [
        "+vdd +video -video -vdd",
        "Lamp On: the board failed: \"no lamp\"",
        r#"{"signal":"Lamp","level":"on","cause":{"board":"no lamp"},"stuck":false}"#,
    ];
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn a_firmware_builds_no_serde() {
    let user = Crate::with_macro("lean");
    user.write("src/lib.rs", "");
    let tree = user.cargo(&["tree", "--edges", "normal,build", "--prefix", "none"]).ends(0).out;
    assert!(
        tree.contains("panel-spec") && !tree.contains("serde_derive") && !tree.contains("serde v"),
        "{tree}"
    );
}
