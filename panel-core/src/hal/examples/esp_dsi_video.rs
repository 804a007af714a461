use esp_hal::mipi_dsi::dpi::DpiConfig;

const VIDEO: DpiConfig = panel_core::esp_dsi_video!(lcd::HOST);
