use embassy_stm32::{rcc, time::Hertz};

const CLOCKS: rcc::Config = {
    let mut clocks = rcc::Config::new();
    clocks.hse = Some(rcc::Hse { freq: Hertz::mhz(25), mode: rcc::HseMode::Oscillator });
    clocks
};

fn set_clocks(config: &mut embassy_stm32::Config) {
    config.rcc = panel_core::embassy_rcc!(stm32h743, CLOCKS, lcd::HOST);
}
