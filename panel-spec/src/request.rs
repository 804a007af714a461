//! What a macro call or a build script asks for: the code of one module.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Ident, TokenStream};

use crate::codegen::{self, ModuleOptions};
use crate::compile::{Options, compile, join};
use crate::diagnostic::{Check, Diagnostic, Severity};
use crate::model::Panel;
use crate::source::Origin;

/// The panels of one module.
#[derive(Clone, Debug)]
pub enum Request {
    /// One panel, by its name or path.
    One(String),
    /// Several that one board drives.
    Several(Vec<String>),
    /// One board, with the code that starts it.
    Board(String),
}

/// The answer to a [`Request`].
#[derive(Debug)]
pub struct Generated {
    /// The module's name.
    pub name: Ident,
    /// The module, unless a finding is an error.
    pub code: Option<TokenStream>,
    /// The errors and the warnings. Notes are left to `panel check`.
    pub diagnostics: Vec<Diagnostic>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// The specs that are whole boards, where only their panels were asked for.
    pub boards_left_out: Vec<String>,
}

impl Request {
    /// Compiles the specs, whose paths are relative to `folder`.
    pub fn generate(&self, options: &ModuleOptions, folder: &Path) -> Generated {
        let references = match self {
            Self::One(reference) | Self::Board(reference) => std::slice::from_ref(reference),
            Self::Several(references) => references,
        };
        let mut panels = Vec::new();
        let mut diagnostics = Vec::new();
        let mut files = Vec::new();
        let mut boards_left_out = Vec::new();
        let mut name = None;
        for reference in references {
            let origin = Origin::new(reference, folder);
            let mut outcome = compile(&origin, Options::default());
            if let Origin::Catalog(name) = &origin {
                point_to_own_file(name, folder, &mut outcome.diagnostics);
            }
            name = name.or(outcome.name);
            let is_board = outcome.panel.as_ref().is_some_and(|panel| panel.sheet.board.is_some());
            if is_board && !matches!(self, Self::Board(_)) {
                boards_left_out.push(reference.clone());
            }
            panels.extend(outcome.panel);
            diagnostics.extend(
                outcome.diagnostics.into_iter().filter(|found| found.severity != Severity::Note),
            );
            files.extend(outcome.files);
        }

        let stem = |reference: &String| {
            reference
                .rsplit(['/', '\\'])
                .next()
                .unwrap_or_default()
                .trim_end_matches(".toml")
                .to_owned()
        };
        let name = name.or(references.first().map(stem)).unwrap_or_default();
        let code = match self {
            _ if panels.len() < references.len() => None,
            Self::One(_) => panels.first().map(|panel| codegen::module(options, panel)),
            Self::Board(_) => panels.pop().and_then(|panel| {
                board_module(options, panel).map_err(|errors| diagnostics.extend(errors)).ok()
            }),
            Self::Several(_) => {
                let group = join(&panels).map_err(|conflicts| diagnostics.extend(conflicts)).ok();
                diagnostics.extend(group.iter().flat_map(|group| group.warnings.clone()));
                group.map(|group| codegen::group_module(options, &panels, &group))
            }
        };
        Generated { name: options.name_or(&name), code, diagnostics, files, boards_left_out }
    }
}

/// The module of `board!` for a spec that has been compiled, or why it has none.
pub fn board_module(
    options: &ModuleOptions,
    mut first: Panel,
) -> Result<TokenStream, Vec<Diagnostic>> {
    let mut panels = std::mem::take(&mut first.second_sources);
    panels.insert(0, first);
    // Compiling has joined them once already, and has reported the warnings.
    let group = if panels.len() > 1 { Some(join(&panels)?) } else { None };
    codegen::board_module(options, &panels, group.as_ref()).ok_or_else(|| {
        let message =
            format!("{} has no [board] with its pins, which `board!` needs", panels[0].title());
        vec![Diagnostic::unplaced(Check::MissingKey, message)]
    })
}

/// A name always means the catalog. Someone who has a file of that name may expect otherwise.
fn point_to_own_file(name: &str, folder: &Path, diagnostics: &mut Vec<Diagnostic>) {
    let wanted = format!("{}.toml", name.trim());
    let Ok(entries) = fs::read_dir(folder.join("specs")) else { return };
    let mut files = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let Some(file) = files.find(|file| file.eq_ignore_ascii_case(&wanted)) else { return };
    let help = format!("to use the crate's own file, write \"specs/{file}\"");
    if let Some(unknown) = diagnostics.iter_mut().find(|found| found.check == Check::UnknownPanel) {
        unknown.help(help);
    } else {
        let mut warning = Diagnostic::unplaced(
            Check::ShadowedName,
            format!("`{name}` means the catalog's spec, and not `specs/{file}`"),
        );
        warning.help(help).help("to use the catalog's, rename the file");
        diagnostics.push(warning);
    }
}
