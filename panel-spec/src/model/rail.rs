//! A voltage that the board gives the panel.

use super::Role;
use crate::diagnostic::At;
use crate::spec::supply;

/// The name of the rail whose keys stand right under `[supply]`.
pub const MAIN_RAIL: &str = "vdd";

/// A rail, and what it is for.
#[derive(Clone, Debug)]
pub struct Rail {
    /// In lower case. A signal of the same name switches it.
    pub name: String,
    /// A supply, a bias or the backlight's supply.
    pub role: Role,
    /// What the datasheet gives for it.
    pub figures: At<supply::Rail>,
}

impl Rail {
    /// Whether its voltage is stated, and is below ground.
    pub fn is_negative(&self) -> bool {
        let mut columns = self.figures.voltage.iter().flat_map(|row| row.columns()).flatten();
        columns.next_back().is_some_and(|highest| highest.get() < 0)
    }
}
