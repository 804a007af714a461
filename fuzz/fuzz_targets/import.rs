//! Any file gives a spec that compiles, or an error that blames the file.

#![no_main]

use panel_import::{Choice, Input, Options, import};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options { choice: Choice { index: Some(1), name: None }, ..Options::default() };
    if let Err(message) = import(Input { bytes, name: "file", folder: None }, &options) {
        assert!(!message.to_string().contains("a bug in the importer"), "{message}");
    }
});
