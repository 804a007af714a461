//! Any text is refused, or gives a value that is written and read back the same.

#![no_main]

use panel_spec::internal::quantity::{
    Amount, Hertz, Mbps, Microamps, Micros, Microwatts, Millicelsius, Millihertz, Millivolts,
    Nanometres, Ohms, Ones, Ppm, Scale,
};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for unit in [
        Ones::UNIT,
        Ppm::UNIT,
        Micros::UNIT,
        Hertz::UNIT,
        Millihertz::UNIT,
        Mbps::UNIT,
        Nanometres::UNIT,
        Millivolts::UNIT,
        Microamps::UNIT,
        Microwatts::UNIT,
        Ohms::UNIT,
        Millicelsius::UNIT,
    ] {
        if let Ok(count) = unit.parse(text) {
            assert_eq!(unit.parse(&Amount { count, unit }.to_string()), Ok(count));
        }
    }
});
