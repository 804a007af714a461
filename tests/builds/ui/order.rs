use embedded_hal::delay::DelayNs;
use panel_core::sequencer::{Dark, Off};

panel_macros::panel!(mod lcd = "B156HW03");

fn backlight_before_video<B: lcd::Board, D: DelayNs>(off: lcd::Sequencer<Off, B, D>) {
    let _ = off.backlight_on();
}

fn power_on_when_on<B: lcd::Board, D: DelayNs>(dark: lcd::Sequencer<Dark, B, D>) {
    let _ = dark.power_on();
}

fn aux_on_lvds<B: lcd::Board, D: DelayNs>(off: lcd::Sequencer<Off, B, D>) {
    let _ = off.power_on_aux();
}

fn main() {}
