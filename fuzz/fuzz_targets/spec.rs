//! Any file gives a module or an error, and every finding can be shown.

#![no_main]

use panel_spec::__private::source::{Origin, text};
use panel_spec::__private::{Options, Style, compile, rust_module};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // A spec that extends a path would make the fuzzer open files.
    let Some(text) = text::decode(file).filter(|text| !text.contains("extends")) else { return };
    let outcome = compile(&Origin::Text { name: "spec.toml".into(), text }, Options::default());
    assert!(outcome.diagnostics.iter().all(|found| !found.render(Style::Plain).is_empty()));
    match outcome.panel {
        Some(panel) => {
            assert!(rust_module("mod m", &panel).ends_with("}\n"))
        }
        None => assert!(outcome.diagnostics.iter().any(|found| found.is_error())),
    }
});
