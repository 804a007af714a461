//! Lights the panel of `board.toml`, and shows the test card. The PSRAM needs `--release`.

#![no_std]
#![no_main]

use embedded_graphics::prelude::*;
use esp_backtrace as _;
use esp_println::println;
use panel_core::test_card::TestCard;

esp_bootloader_esp_idf::esp_app_desc!();
panel_macros::board!(mod board = "board.toml");

#[esp_hal::main]
fn main() -> ! {
    println!("starting, on a chip that has to be of {}", board::CHIP_REVISIONS);
    // `p` keeps every peripheral that the display does not need.
    let p = board::init(board::config());
    let mut display = board::start(board::parts!(p)).expect("the panel could not be lit");

    let Ok(()) = display.screen.draw(|frame| {
        // Draw here with embedded-graphics, for example:
        // frame.clear(embedded_graphics::pixelcolor::Rgb888::BLUE)?;
        TestCard::new().draw(frame)
    });
    println!("the test card is on the screen");

    // `display.power` switches the panel off and on again.
    loop {
        core::hint::spin_loop();
    }
}
