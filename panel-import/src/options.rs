//! What an import is given.

use std::path::Path;

use crate::{Base, CallMeaning, Choice, Form, Repairs};

/// A file to import.
#[derive(Clone, Copy, Default)]
pub struct Input<'a> {
    /// All of the file.
    pub bytes: &'a [u8],
    /// What the spec calls its source.
    pub name: &'a str,
    /// Where its includes are looked for.
    pub folder: Option<&'a Path>,
}

/// What the user has said about it.
#[derive(Default)]
pub struct Options<'a> {
    /// Which of its panels, modes or tables is meant.
    pub choice: Choice,
    /// The faults of an EDID that are to be mended.
    pub repairs: Repairs,
    /// Takes the place of the detection.
    pub form: Option<Form>,
    /// What the functions of a vendor's C do.
    pub calls: Vec<CallMeaning>,
    /// A `panel-edp.c` with the delays for an EDID.
    pub delays: Option<Input<'a>>,
    /// The spec that has the rest of the panel.
    pub extends: Option<Base<'a>>,
}
