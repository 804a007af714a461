use embassy_stm32::{ltdc::Ltdc, peripherals::LTDC};

fn start_video(ltdc: &mut Ltdc<'_, LTDC>) {
    ltdc.init(&panel_core::embassy_ltdc!(lcd::HOST));
}
