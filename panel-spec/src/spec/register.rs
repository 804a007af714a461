//! `[controller.registers]`: the fields of a controller's commands that have to suit the video.

use super::command::Byte;
use super::table::{choices, tables};
use super::video::InterfaceType;
use super::{Bytes, Map, Optional};
use crate::diagnostic::At;
use crate::quantity::Count;

choices! {
    /// What a field sets. The last four are 1 for yes.
    pub enum Means {
        Lines = "lines", Columns = "columns", VerticalFrontPorch = "vertical-front-porch",
        VerticalBackPorch = "vertical-back-porch", Lanes = "lanes", BitsPerPixel = "bits-per-pixel",
        Bgr = "bgr", Packed = "packed", FallingEdge = "falling-edge",
        NegativeDataEnable = "negative-data-enable",
    }
}

tables! {
    /// A field in the parameters of a command.
    pub struct Register {
        /// What the field sets.
        means: At<Means>,
        /// The parameters of `controller.pages.command` that select its page. The default is the
        /// standard page.
        page: Optional<Bytes>,
        /// The code of the command.
        command: At<Byte>,
        /// Which of its parameters has the field, counted from 1. The default is 1.
        parameter: Optional<Count>,
        /// The field's bits in that parameter. The default is all eight.
        mask: Optional<Byte>,
        /// What the field's number is multiplied by. The default is 1.
        scale: Optional<Count>,
        /// What is then added. The default is 0.
        offset: Optional<Count>,
        /// A second field that is added too.
        extra: Optional<Extra>,
        /// In place of such a sum: what each of the field's numbers means. Another number is not
        /// checked.
        values: Optional<Map<Count>>,
        /// What the controller has after a reset, as the result of that sum or list.
        default: Optional<Count>,
        /// The only link on which the field has to suit the video.
        link: Optional<InterfaceType>,
    }

    /// A second field of the same command.
    pub struct Extra {
        /// Which parameter has it, counted from 1.
        parameter: At<Count>,
        /// Its bits in that parameter.
        mask: At<Byte>,
        /// What its number is multiplied by.
        scale: At<Count>,
        /// The bit of the first field's parameter without which it does not count.
        enabled_by: Optional<Byte>,
    }
}
