use embedded_hal::delay::DelayNs;
use panel_core::sequencer::Off;

panel_macros::panel!(mod lcd = "B156HW03");

fn twice<B: lcd::Board, D: DelayNs>(off: lcd::Sequencer<Off, B, D>) {
    let _ = off.power_on();
    let _ = off.power_on();
}

fn main() {}
