use embassy_stm32::{dsihost::DsiHost, peripherals::DSIHOST};
use panel_core::command::{Bus, Packet};

fn display_on(host: &mut DsiHost<'_, DSIHOST>) -> bool {
    panel_core::embassy_dsi_bus!(host).write(Packet::dcs(&[0x29])).is_ok()
}
