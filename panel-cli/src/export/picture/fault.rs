//! The faults that can be drawn, and the panels on which each can occur.

use clap::ValueEnum;
use panel_core::Link;
use panel_core::lvds::Mapping;

use super::path::PixelPath;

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

    /// Why it cannot occur, if that is so.
    pub(super) fn obstacle(self, path: &PixelPath) -> Option<&'static str> {
        let unless = |can_occur: bool, reason| (!can_occur).then_some(reason);
        match self {
            Self::RedBlueSwapped | Self::BytesSwapped | Self::WrongPitch | Self::All => None,
            Self::SentAsJeida18 | Self::SentAsJeida24 | Self::SentAsVesa24 => {
                let Some(Link::Lvds { mapping, .. }) = path.link else {
                    return Some("its link is not LVDS");
                };
                match (mapping, self.mapping()?) {
                    (own, sent) if own == sent => Some("that is its own mapping"),
                    (Mapping::Jeida18, Mapping::Jeida24) => {
                        Some("the first three lanes are the same, so the picture is right")
                    }
                    _ => None,
                }
            }
            Self::LinksSwapped => unless(
                matches!(path.link, Some(Link::Lvds { links: 2.., .. })),
                "it does not have two LVDS links",
            ),
            Self::SixteenBitsReadAs18 => unless(
                path.has_parallel_lines && path.bits == [5, 6, 5],
                "it is not driven by 16 parallel lines",
            ),
            Self::ShiftedBackPorch => {
                unless(path.may_use_syncs, "it does not place its picture by the syncs")
            }
            Self::StuckLine => {
                unless(path.has_parallel_lines, "its pixels are never on parallel lines")
            }
        }
    }
}
