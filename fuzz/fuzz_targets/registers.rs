//! Any `i2cdump` gives a comparison or an error.

#![no_main]

use std::sync::LazyLock;

use panel_spec::internal::model::Panel;
use panel_spec::internal::source::Origin;
use panel_spec::internal::{Options, compile};

static PANEL: LazyLock<Panel> = LazyLock::new(|| {
    let text = include_str!("../../tests/specs/bridged.toml").into();
    let origin = Origin::Text { name: "bridged.toml".into(), text };
    compile(&origin, Options::default()).panel.expect("it compiles")
});

libfuzzer_sys::fuzz_target!(|dump: &str| {
    if let Ok(answer) = panel_cli::registers::compare(&PANEL, dump) {
        assert!(!answer.is_as_specified || answer.text.ends_with(", 0 differ\n"));
    }
});
