//! A controller's answer to DCS's `get_power_mode`.

/// What a controller says of its own state.
///
/// ```
/// use panel_core::command::PowerMode;
///
/// assert!(PowerMode(0x9C).is_showing());
/// // This is the answer after a reset.
/// assert!(!PowerMode(0x08).is_awake());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct PowerMode(pub u8);

impl PowerMode {
    /// The command that reads it.
    pub const COMMAND: u8 = 0x0A;

    const SLEEP_OUT: u8 = 1 << 4;
    const DISPLAY_ON: u8 = 1 << 2;
    /// DCS has these two bits at zero. A data line that nothing drives often reads as all ones.
    const RESERVED: u8 = 0b11;

    /// Whether the controller is out of its sleep mode.
    pub const fn is_awake(self) -> bool {
        self.0 & Self::SLEEP_OUT != 0
    }

    /// Whether it is awake with its display on, and the answer is a valid one.
    pub const fn is_showing(self) -> bool {
        self.is_awake() && self.0 & (Self::DISPLAY_ON | Self::RESERVED) == Self::DISPLAY_ON
    }
}
