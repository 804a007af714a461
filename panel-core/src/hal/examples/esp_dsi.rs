use esp_hal::mipi_dsi::{ConfigError, MipiDsi};
use esp_hal::peripherals::{MIPI_DSI, VDMA_CH0};

fn host<'d>(dsi: MIPI_DSI<'d>, dma: VDMA_CH0<'d>) -> Result<MipiDsi<'d>, ConfigError> {
    MipiDsi::new(dsi, dma, panel_core::esp_dsi!(lcd::HOST))
}
