fn add_pixel_clock(config: &mut embassy_stm32::Config) {
    panel_core::embassy_pll!(stm32h743, config.rcc, lcd::HOST);
}
