//! What the init table sets a controller's registers to.

use crate::diagnostic::Place;
use crate::spec::register::Means;

/// One field that the controller's profile knows, as it is once the panel is on.
#[derive(Clone, Debug)]
pub struct Register {
    /// Its name in the profile.
    pub name: String,
    /// What it sets.
    pub means: Means,
    /// A count of lines, lanes or the like, or 1 for yes.
    pub value: i64,
    /// The command that has set it. `None` if it has its default.
    pub written_by: Option<Place>,
    /// Where the profile describes it.
    pub place: Place,
}
