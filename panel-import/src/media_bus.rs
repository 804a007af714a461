//! The formats of Linux's `media-bus-format.h`, which import reads and export writes.

use panel_core::BusFormat;
use panel_core::lvds::Mapping;

/// How pixels lie on LVDS or on a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MediaBus {
    /// LVDS, with this mapping.
    Lvds(Mapping),
    /// A parallel bus of this format.
    Parallel(BusFormat),
}

const NAMES: [(&str, MediaBus); 8] = [
    ("RGB666_1X7X3_SPWG", MediaBus::Lvds(Mapping::Jeida18)),
    ("RGB888_1X7X4_JEIDA", MediaBus::Lvds(Mapping::Jeida24)),
    ("RGB888_1X7X4_SPWG", MediaBus::Lvds(Mapping::Vesa24)),
    ("RGB565_1X16", MediaBus::Parallel(BusFormat::Rgb565)),
    ("RGB666_1X18", MediaBus::Parallel(BusFormat::Rgb666)),
    ("RGB888_1X24", MediaBus::Parallel(BusFormat::Rgb888)),
    ("RGB888_3X8", MediaBus::Parallel(BusFormat::Rgb888Serial)),
    ("Y8_1X8", MediaBus::Parallel(BusFormat::Grey8)),
];

impl MediaBus {
    pub(crate) fn named(name: &str) -> Option<Self> {
        NAMES.into_iter().find(|(known, _)| *known == name).map(|(_, format)| format)
    }

    /// Its name after `MEDIA_BUS_FMT_`, if the kernel has one for it.
    pub fn name(self) -> Option<&'static str> {
        NAMES.into_iter().find(|(_, known)| *known == self).map(|(name, _)| name)
    }
}
