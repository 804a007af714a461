use esp_hal::lcd_cam::lcd::dpi::Config;

fn video() -> Config {
    panel_core::esp_dpi!(lcd::HOST)
}
