//! Any capture gives verdicts or an error.

#![no_main]

use std::sync::LazyLock;

use panel_spec::internal::model::Panel;
use panel_spec::internal::source::Origin;
use panel_spec::internal::{Options, compile};

static PANEL: LazyLock<Panel> = LazyLock::new(|| {
    compile(&Origin::Catalog("B156HW03".into()), Options::default()).panel.expect("it compiles")
});

libfuzzer_sys::fuzz_target!(|capture: &[u8]| {
    if let Ok(verdicts) = panel_cli::trace::check_stream(&PANEL, capture, &[]) {
        assert_eq!(verdicts.violated, verdicts.text.contains("VIOLATION"));
    }
});
