//! Lights the panel of `board.toml`, and shows the test card.

#![no_std]
#![no_main]

use embedded_graphics::prelude::*;
use panel_core::test_card::TestCard;
use {defmt_rtt as _, panic_probe as _};

panel_macros::board!(mod board = "board.toml");

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    defmt::info!("starting");
    // `p` keeps every peripheral that the display does not need.
    let p = board::init(board::config());
    let mut display = defmt::unwrap!(board::start(board::parts!(p)).await);

    let Ok(()) = display.screen.draw(|frame| {
        // Draw here with embedded-graphics, for example:
        // frame.clear(embedded_graphics::pixelcolor::Rgb888::BLUE)?;
        TestCard::new().draw(frame)
    });
    defmt::info!("the test card is on the screen");

    // `display.power` switches the panel off and on again.
    core::future::pending().await
}
