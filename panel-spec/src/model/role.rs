//! What a signal is for. Checks and outputs go by this, and never by a signal's name.

/// The part that a signal plays in a power sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A logic supply.
    Supply,
    /// A rail of the glass, such as AVDD, VGH or VGL.
    Bias,
    /// The panel's reset input.
    Reset,
    /// An input that takes the panel out of standby, such as DISP.
    DisplayOn,
    /// eDP's hot-plug detect, which the panel drives.
    Hpd,
    /// eDP's link training.
    Link,
    /// Tables of commands for the controller.
    Commands,
    /// What a bridge can do before the panel has power.
    Bridge,
    /// The pixels.
    Video,
    /// A part of the backlight.
    Backlight(Light),
    /// Anything else.
    Other,
}

/// A part of a backlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Light {
    /// The LED driver's supply.
    Supply,
    /// The dimming input.
    Dimming,
    /// The enable input.
    Enable,
    /// A lamp's inverter.
    Inverter,
    /// All of it at once.
    Whole,
}

impl Role {
    /// Whether it is a part of the backlight.
    pub fn is_backlight(self) -> bool {
        matches!(self, Self::Backlight(_))
    }

    /// Whether it feeds the panel, and so takes time to rise.
    pub fn is_rail(self) -> bool {
        matches!(self, Self::Supply | Self::Bias | Self::Backlight(Light::Supply))
    }

    /// The word for it in a spec and in `show`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Supply => "supply",
            Self::Bias => "bias",
            Self::Reset => "reset",
            Self::DisplayOn => "display-on",
            Self::Hpd => "hpd",
            Self::Link => "link",
            Self::Commands => "commands",
            Self::Bridge => "bridge",
            Self::Video => "video",
            Self::Backlight(_) => "backlight",
            Self::Other => "other",
        }
    }
}
