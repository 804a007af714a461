//! The build-script API.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::codegen::{ModuleOptions, source_text};
use crate::diagnostic::{Style, printable};
use crate::request::Request;

/// Writes the modules that `panel!` and `board!` would make to a file in `OUT_DIR`.
///
/// Paths are relative to the crate's `Cargo.toml`. Cargo is told to watch every file that was
/// read and every folder that was listed. Warnings become cargo's.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is written until `write` is called"]
pub struct Build {
    jobs: Vec<Job>,
}

#[derive(Clone, Debug)]
enum Job {
    Module(Option<String>, Request),
    Folder(PathBuf),
}

/// Why a [`Build`] wrote nothing. It shows every finding, also through `Debug`, so that `main`
/// can return it.
pub struct Error(String);

impl Build {
    /// A build with no panels yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a module named after the panel. `spec` is a catalog name, or a path that ends in
    /// `.toml`. Of a board it takes only the panel, with a warning: see [`Self::board`].
    pub fn spec(self, spec: &str) -> Self {
        self.with(Job::Module(None, Request::One(spec.into())))
    }

    /// Adds a module named `module`.
    pub fn spec_as(self, module: &str, spec: &str) -> Self {
        self.with(Job::Module(Some(module.into()), Request::One(spec.into())))
    }

    /// Adds one module for several panels that one board drives.
    pub fn second_sources(self, module: &str, specs: &[&str]) -> Self {
        self.with(Job::Module(
            Some(module.into()),
            Request::Several(specs.iter().map(|&spec| spec.into()).collect()),
        ))
    }

    /// Adds the module of `board!`, named `module`, which has the code that starts the board. The
    /// crate needs the dependencies and the feature that `panel new` gives it, less `panel-macros`.
    ///
    /// ```no_run
    /// // build.rs
    /// fn main() -> Result<(), panel_spec::Error> {
    ///     panel_spec::Build::new().board("board", "board.toml").write("board.rs")
    /// }
    /// ```
    pub fn board(self, module: &str, spec: &str) -> Self {
        self.with(Job::Module(Some(module.into()), Request::Board(spec.into())))
    }

    /// Adds a module for each `.toml` file directly in `folder`, now and later.
    pub fn folder(self, folder: impl AsRef<Path>) -> Self {
        self.with(Job::Folder(folder.as_ref().into()))
    }

    fn with(mut self, job: Job) -> Self {
        self.jobs.push(job);
        self
    }

    /// Checks every spec, and writes all the modules to `file` in `OUT_DIR`.
    ///
    /// # Errors
    ///
    /// If a spec has an error, a file cannot be read or written, or this is no build script.
    pub fn write(self, file: impl AsRef<Path>) -> Result<(), Error> {
        let variable = |name| {
            env::var_os(name)
                .map(PathBuf::from)
                .ok_or_else(|| Error(format!("{name} is not set: call this from a build script")))
        };
        let (root, path) = (variable("CARGO_MANIFEST_DIR")?, variable("OUT_DIR")?.join(file));
        let mut modules = Vec::new();
        for job in self.jobs {
            match job {
                Job::Module(name, request) => modules.push((name, request)),
                Job::Folder(folder) => modules.extend(
                    specs_in(&root, &folder)?.into_iter().map(|spec| (None, Request::One(spec))),
                ),
            }
        }

        let (mut code, mut names, mut errors) = (TokenStream::new(), Vec::new(), Vec::new());
        for (name, request) in modules {
            let name = name.as_deref().map(module_ident).transpose()?;
            let generated = request.generate(&ModuleOptions { name, ..Default::default() }, &root);
            generated.files.iter().for_each(|file| watch(file));
            for diagnostic in &generated.diagnostics {
                if diagnostic.is_error() {
                    errors.push(diagnostic.render(Style::Plain));
                } else {
                    diagnostic
                        .render(Style::Bare)
                        .lines()
                        .for_each(|line| println!("cargo::warning={line}"));
                }
            }
            for spec in &generated.boards_left_out {
                println!(
                    "cargo::warning=`{}` is a board, and the module `{}` has only its panel. \
                     `Build::board` adds the code that starts the board",
                    printable(spec),
                    generated.name
                );
            }
            if names.contains(&generated.name) {
                errors.push(format!(
                    "error: two specs give the module `{}`; change one's `panel.name`",
                    generated.name
                ));
            }
            names.push(generated.name);
            code.extend(generated.code);
        }
        if !errors.is_empty() {
            return Err(Error(errors.join("\n\n")));
        }
        // A file that is renamed into place is never half written.
        let draft = path.with_extension("draft");
        fs::write(&draft, source_text(code))
            .and_then(|()| fs::rename(&draft, &path))
            .map_err(|error| Error(format!("cannot write `{}`: {error}", path.display())))
    }
}

fn module_ident(name: &str) -> Result<Ident, Error> {
    let mut tokens = name.parse::<TokenStream>().unwrap_or_default().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Ident(ident)), None) => Ok(ident),
        _ => Err(Error(format!("`{name}` cannot be the name of a module"))),
    }
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", printable(&path.display().to_string()));
}

fn specs_in(root: &Path, folder: &Path) -> Result<Vec<String>, Error> {
    let path = root.join(folder);
    watch(&path);
    let unreadable =
        |error: &dyn fmt::Display| Error(format!("cannot list `{}`: {error}", path.display()));
    let mut specs = Vec::new();
    for entry in fs::read_dir(&path).map_err(|error| unreadable(&error))? {
        let spec = folder.join(entry.map_err(|error| unreadable(&error))?.file_name());
        // Editors leave hidden lock and backup files beside what they have open.
        let hidden = spec.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if !hidden
            && spec.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        {
            specs.push(
                spec.to_str()
                    .ok_or_else(|| unreadable(&"a file's name is not Unicode"))?
                    .to_owned(),
            );
        }
    }
    specs.sort();
    Ok(specs)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no panel code was written\n\n{self}")
    }
}

impl std::error::Error for Error {}
