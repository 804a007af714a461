//! Any text of a datasheet gives a draft that is TOML, or an error.

#![no_main]

use panel_import::{Form, Input, Options, import};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options { form: Some(Form::Datasheet), ..Options::default() };
    if let Ok(draft) = import(Input { bytes, name: "file", folder: None }, &options) {
        assert!(draft.spec.parse::<toml::Table>().is_ok(), "{}", draft.spec);
    }
});
