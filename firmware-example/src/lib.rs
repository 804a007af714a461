//! The application. It knows its panel and nothing of its board, so the same code runs on the
//! simulated board in `main.rs` and on the Cortex-M board in `cortex-m/`.

#![no_std]

use embedded_hal::delay::DelayNs;
use panel_core::Timing;

panel_macros::panel!(pub mod lcd = "B156HW03");

/// The mode that the board's display controller runs. Its PLL makes 138.5 MHz and not the
/// panel's 140 MHz; a clock that the panel does not take would fail the build.
pub const MODE: Timing = lcd::check_mode(Timing { pixel_clock_hz: 138_500_000, ..lcd::MODES[0] });

/// Takes the panel on and off twice.
///
/// # Errors
///
/// If the board fails. The panel has then been powered down.
pub fn run<B: lcd::Board>(board: B, delay: impl DelayNs) -> Result<(), lcd::Fault<B::Error>> {
    // After a reset the panel may have been on a moment ago, so this starts by switching it off.
    let mut panel = lcd::Sequencer::new(board, delay)?;
    for _ in 0..2 {
        let dark = panel.power_on()?;
        // Video runs and nothing shows yet: the place to draw the first frame.
        let mut lit = dark.backlight_on()?;
        lit.delay_mut().delay_ms(100);
        panel = lit.power_off()?;
    }
    Ok(())
}
