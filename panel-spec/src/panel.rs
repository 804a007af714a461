//! A checked panel, and the one path that leads to it.

use std::path::PathBuf;

use panel_core::backlight::PwmLimits;
use panel_core::timing::EdidFormat;
use panel_core::{Limits, Link};

use crate::check;
use crate::diagnostic::{Diagnostic, Report, Severity};
use crate::mode::Mode;
use crate::quantity::Quantity;
use crate::sequence::{Plan, Sequence};
use crate::source::{self, Node, Origin};
use crate::spec::connector::Function;
use crate::spec::{Entry, Optional, Row, Spec};

/// A pin of a connector.
#[derive(Clone, Debug)]
pub struct Pin {
    /// From 1.
    pub number: u32,
    /// Its name in the datasheet, or else its function.
    pub name: String,
    /// What it does.
    pub function: Function,
}

/// Something that the spec says about one of its own values.
#[derive(Clone, Debug)]
pub struct Remark {
    /// The value's path, or for a waiver the check and the path.
    pub subject: String,
    /// The basis of an assumption, or the reason for a waiver.
    pub text: String,
}

/// A panel that has passed every check. No output has to check it again.
#[derive(Debug)]
#[non_exhaustive]
pub struct Panel {
    /// The model name.
    pub name: String,
    /// The typed spec, for the datasheet's figures.
    pub spec: Spec,
    /// The same figures without their types.
    pub facts: Vec<Entry>,
    /// The video link, if the spec has one.
    pub link: Option<Link>,
    /// The timing limits, for the whole panel.
    pub limits: Limits,
    /// The modes. The first is preferred.
    pub modes: Vec<Mode>,
    /// The EDID, with its checksums.
    pub edid: Vec<u8>,
    /// The dimming input, if the spec has one.
    pub pwm: Option<PwmLimits>,
    /// The windows and their schedule, if the spec has a sequence.
    pub power: Option<(Sequence, Plan)>,
    /// The signal connector's pins and the backlight connector's, each in order.
    pub pins: [Vec<Pin>; 2],
    /// The values that the datasheet does not give.
    pub assumed: Vec<Remark>,
    /// The findings that were waived.
    pub waived: Vec<Remark>,
}

impl Panel {
    /// The structure that a mode of the user's own has to fit: that of the preferred mode.
    pub fn edid_format(&self) -> Option<EdidFormat> {
        self.modes.first()?.block.format()
    }
}

/// Finds one row of the datasheet in any panel.
pub type RowOf<S> = fn(&Panel) -> Option<&Optional<Row<Quantity<S>>>>;

/// How findings are judged.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Warnings and notes are errors.
    pub strict: bool,
    /// Waivers are ignored.
    pub no_waivers: bool,
}

/// What came of compiling a spec.
#[derive(Debug)]
pub struct Outcome {
    /// The panel, unless a finding is an error.
    pub panel: Option<Panel>,
    /// The panel's name, if that much could be read.
    pub name: Option<String>,
    /// Every finding, in the order of the files.
    pub diagnostics: Vec<Diagnostic>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

/// Reads and checks a spec. The macro, build scripts and the command all come through here.
pub fn compile(origin: &Origin, options: Options) -> Outcome {
    let (mut report, mut files) = (Report::default(), Vec::new());
    let root = source::load(origin, &mut files, &mut report);
    let name = root
        .as_ref()
        .and_then(|root| root.find("panel.name"))
        .and_then(Node::text)
        .map(|name| name.trim().to_owned());
    let panel = root.and_then(|root| check::all(&root, options, &mut report));
    let mut diagnostics = report.into_sorted();
    if options.strict {
        diagnostics
            .iter_mut()
            .for_each(|diagnostic| diagnostic.severity = diagnostic.severity.min(Severity::Error));
    }
    let panel = panel.filter(|_| !diagnostics.iter().any(Diagnostic::is_error));
    Outcome { panel, name, diagnostics, files }
}
