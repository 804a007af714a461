//! All that `panel-macros` and `panel-cli` may use. They pin this crate's exact version, so it is
//! no public API.

pub use crate::codegen::{ModuleOptions, module as rust_module, source_text};
pub use crate::compile::{Options, Outcome, compile, join};
pub use crate::diagnostic::{
    At, Check, Diagnostic, Report, Severity, Style, listed, nearest, printable,
};
pub use crate::identifier::module_name;
pub use crate::request::Request;
pub use crate::resolve::{payload_lengths, role_of_usual_name};
pub use crate::whole_file::write_whole;

/// The limits on a spec's size.
pub mod size_limit {
    pub use crate::size_limit::{COMMANDS, DIAGNOSTICS, FILE_BYTES, MODES};
}

/// Physical values.
pub mod quantity {
    pub use crate::quantity::*;
}

/// Where specs come from, and their trees.
pub mod source {
    pub use crate::source::{Content, FORMAT, Node, Origin, PROFILES, catalog, load, text};
}

/// A spec's tables, as the user wrote them.
pub mod spec {
    pub use crate::spec::*;
}

/// A checked panel.
pub mod model {
    pub use crate::model::*;
}

/// The layouts of an EDID.
pub mod edid {
    pub use crate::edid::{
        base, checksum, codec, cta, descriptor, displayid, extension, layout, record, timing,
    };
}
