// One takes 200 to 2,000 Hz, and the other 200 to 10,000 Hz.
panel_macros::panel!(mod lcd = ["specs/narrow.toml", "B140XTT01.0"]);

const PWM: panel_core::backlight::Pwm = lcd::PWM.at_hz(10_000);

fn main() {}
