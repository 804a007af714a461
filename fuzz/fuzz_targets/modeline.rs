//! Any text is refused, or gives a mode whose parts are in order.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(mode) = panel_spec::internal::spec::modeline::parse(text).map(|line| line.mode) {
        for axis in [mode.horizontal, mode.vertical] {
            assert!(axis.front_porch >= 0 && axis.sync >= 0);
        }
        std::hint::black_box(mode.timing().map(|timing| timing.frame_rate_millihertz()));
    }
});
