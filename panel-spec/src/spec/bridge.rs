//! `[bridge]`: a chip between the host's DSI and the panel.

use super::table::{choices, tables};
use super::video::PixelFormat;
use super::{OneOrMore, Optional};
use crate::diagnostic::At;
use crate::quantity::{Count, Frequency, Resistance};

choices! {
    /// A chip that takes DSI and sends LVDS.
    pub enum BridgeType { Sn65dsi83 = "sn65dsi83", Sn65dsi84 = "sn65dsi84", }
    /// One of a bridge's LVDS outputs.
    pub enum BridgeLink { A = "a", B = "b", }
}

tables! {
    /// A bridge from the host's DSI to an LVDS panel.
    pub struct Bridge {
        /// The bridge chip. Only the SN65DSI84 has two LVDS links.
        r#type: At<BridgeType>,
        /// The data lanes of its DSI input.
        lanes: At<Count>,
        /// The pixel format of its DSI input.
        pixel_format: At<PixelFormat>,
        /// The clock lane's frequency, which is half a lane's bit rate. The default is the lowest
        /// that carries the mode. A higher one selects burst mode.
        dsi_clock: Optional<Frequency>,
        /// The clock at the pin REFCLK, if the LVDS clock is to come from it.
        refclk: Optional<Frequency>,
        /// Whether the board has link A on the panel's even pixels, and B on the odd ones.
        swap_links: Optional<bool>,
        /// The links whose pins are in reverse order, for easier routing.
        reverse_pins: Optional<OneOrMore<BridgeLink>>,
        /// The LVDS swing, as the datasheet's setting from 0 to 3. The default is the chip's, 1.
        swing: Optional<Count>,
        /// The termination at the bridge: 100 or 200 ohm. The default is the chip's, 200 ohm.
        termination: Optional<Resistance>,
        /// Whether the mode must also fit the test pattern's registers. The default is `true`.
        test_pattern: Optional<bool>,
    }
}
