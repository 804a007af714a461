//! Any file gives a module or an error, and every finding can be shown.

#![no_main]

use panel_spec::internal::source::{Origin, text};
use panel_spec::internal::{Options, Style, compile, rust_module, source_text};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // A spec that extends a path would make the fuzzer open files.
    let Some(text) = text::decode(file).filter(|text| !text.contains("extends")) else { return };
    let outcome = compile(&Origin::Text { name: "spec.toml".into(), text }, Options::default());
    assert!(outcome.diagnostics.iter().all(|found| !found.render(Style::Plain).is_empty()));
    match outcome.panel {
        Some(panel) => {
            assert!(source_text(rust_module(&Default::default(), &panel)).starts_with("///"))
        }
        None => assert!(outcome.diagnostics.iter().any(|found| found.is_error())),
    }
});
