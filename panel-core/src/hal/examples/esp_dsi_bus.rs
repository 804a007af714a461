use esp_hal::mipi_dsi::MipiDsi;
use panel_core::command::{Bus, Packet};

fn display_on(host: &mut MipiDsi<'_>) -> bool {
    panel_core::esp_dsi_bus!(host).write(Packet::dcs(&[0x29])).is_ok()
}
