//! One row of a datasheet table.

/// A datasheet's minimum, typical and maximum, each of which the datasheet may leave out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Range<T> {
    /// The minimum.
    pub min: Option<T>,
    /// The value that the maker designs for.
    pub typ: Option<T>,
    /// The maximum.
    pub max: Option<T>,
}

impl<T> Range<T> {
    /// A row with nothing in it, which allows every value.
    pub const ANY: Self = Self { min: None, typ: None, max: None };
}
