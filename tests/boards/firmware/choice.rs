macro_rules! light {
    ($board:ident) => {{
        let p = $board::init($board::config());
        let mut display = defmt::unwrap!($board::start($board::parts!(p)).await);
        let Ok(()) = display.screen.draw(|it| panel_core::test_card::TestCard::new().draw(it));
    }};
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    match unsafe { (0x4FFF_FFFC as *const u32).read_volatile() } {
        // The arms of the boards.
        _ => defmt::panic!("there is no such board"),
    }
    defmt::info!("lit");
    core::future::pending().await
}
