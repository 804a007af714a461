//! What an outside file says of a panel, whatever its form.

use panel_spec::__private::spec::StatedMode;

use super::toml::Table;

/// A panel, as far as a file tells it.
pub struct Description {
    pub name: String,
    pub active_area: Option<SizeMm>,
    pub bits_per_color: Option<u32>,
    /// The first is preferred.
    pub modes: Vec<Mode>,
    pub edid: Option<Edid>,
    /// What the user has to add from the datasheet, as lines of a comment.
    pub missing: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct SizeMm {
    pub width: u32,
    pub height: u32,
}

pub struct Mode {
    pub stated: StatedMode,
    /// The keys that say how an EDID stores it.
    pub edid: Table,
}

/// An EDID that the spec has to give, byte for byte.
pub struct Edid {
    pub bytes: Vec<u8>,
    /// The keys of `[edid]`.
    pub table: Table,
}
