use embassy_stm32::{Config, ltdc::Ltdc};

fn start_video(mut config: Config) {
    panel_core::embassy_pll!(stm32f429, config.rcc, lcd::HOST, with_divider);
    let mut ltdc = Ltdc::new(embassy_stm32::init(config).LTDC);
    panel_core::embassy_ltdc_divider!(stm32f429, lcd::HOST);
    ltdc.init(&panel_core::embassy_ltdc!(lcd::HOST));
}
