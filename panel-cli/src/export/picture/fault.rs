//! The faults that can be drawn.

use clap::ValueEnum;
use panel_core::lvds::Mapping;

/// What `--fault` takes.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
#[non_exhaustive]
pub enum Fault {
    /// Red and blue are exchanged
    RedBlueSwapped,
    /// The bytes of each pixel are in the other order
    BytesSwapped,
    /// The host sends LVDS with 18 bits
    #[value(name = "sent-as-jeida-18")]
    SentAsJeida18,
    /// The host sends LVDS in JEIDA's 24-bit mapping
    #[value(name = "sent-as-jeida-24")]
    SentAsJeida24,
    /// The host sends LVDS in VESA's 24-bit mapping
    #[value(name = "sent-as-vesa-24")]
    SentAsVesa24,
    /// The LVDS links of the odd and the even pixels are exchanged
    LinksSwapped,
    /// The panel takes 16 data lines for the lowest of 18
    #[value(name = "16-bits-read-as-18")]
    SixteenBitsReadAs18,
    /// The host takes each line of the frame buffer to be one pixel longer
    WrongPitch,
    /// The horizontal back porch is 16 clocks too long
    ShiftedBackPorch,
    /// The data line of green's bit 6 is always low
    StuckLine,
    /// Each fault that can occur on the panel, on one sheet
    All,
}

impl Fault {
    pub(super) fn each() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied().filter(|fault| *fault != Self::All)
    }

    pub(super) fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }

    /// The LVDS mapping that the host sends with this fault.
    pub(super) fn mapping(self) -> Option<Mapping> {
        match self {
            Self::SentAsJeida18 => Some(Mapping::Jeida18),
            Self::SentAsJeida24 => Some(Mapping::Jeida24),
            Self::SentAsVesa24 => Some(Mapping::Vesa24),
            _ => None,
        }
    }
}
