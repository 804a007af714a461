use panel_core::Timing;

panel_macros::panel!("B156HW03");

const MODE: Timing = b156hw03::check_mode(Timing { pixel_clock_hz: 171_500_000, ..b156hw03::MODES[0] });

fn main() {}
