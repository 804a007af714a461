panel_macros::board!(mod board = "stm32f746g-disco");

async fn blink() -> Option<()> {
    let p = board::init(board::config());
    let display = board::start(board::parts!(p)).await.ok()?;
    let dark = display.power.backlight_off().await.ok()?;
    let _lit = dark.backlight_on().await.ok()?;
    core::future::pending().await
}
