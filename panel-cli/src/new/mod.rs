//! `panel new`: a Cargo package that lights a board.

mod files;
mod toolkit;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use panel_spec::internal::model::{Build, Panel};
use panel_spec::internal::{Project, printable};

pub use self::files::BoardFile;
use self::toolkit::Toolkit;
use panel_import::error::{Error, error};

/// Cargo refuses a program with the name of one of its own folders.
const CARGO_FOLDERS: [&str; 4] = ["build", "deps", "examples", "incremental"];

/// Writes the package into `folder`, and returns what to tell the user.
pub fn create(
    folder: &Path,
    panel: &Panel,
    board_file: &BoardFile,
    toolkit: Option<&str>,
) -> Result<String, Error> {
    let board = panel.sheet.board.as_ref().ok_or_else(|| {
        error!("{} is not a board, since it has no [board] with its pins", panel.title())
            .help("`panel list` names the bundled boards")
    })?;
    let name = package_name(folder)?;
    let toolkit = Toolkit::find(toolkit, &board.build.support_crate())?;
    let project = Project::of(&board.build);
    let files = files::all(&name, &board.build, &project, board_file, &toolkit);
    write_new(folder, &files)?;
    Ok(next_steps(folder, panel, &board.build, &project))
}

fn package_name(folder: &Path) -> Result<String, Error> {
    // `.` has a name too.
    let whole = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    let name = whole.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let starts_well = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    if !starts_well || !name.chars().all(is_plain) || CARGO_FOLDERS.contains(&name.as_str()) {
        return Err(error!("Cargo does not accept `{name}` as the name of a program")
            .help("name the folder with a letter, and then letters, digits, `-` and `_`"));
    }
    Ok(name)
}

/// Writes all the files or none, and never over one that exists.
fn write_new(folder: &Path, files: &[(&str, String)]) -> Result<(), Error> {
    let paths = files.iter().map(|(name, _)| folder.join(name));
    if let Some(taken) = paths.clone().find(|path| path.symlink_metadata().is_ok()) {
        return Err(error!("`{}` exists already, so nothing was written", taken.display()));
    }
    let mut created = Vec::new();
    for (path, (_, text)) in paths.zip(files) {
        if let Err(cause) = write_file(&path, text, &mut created) {
            for path in created.iter().rev() {
                // The first error is the one to report.
                let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
            }
            return Err(error!("cannot write `{}`: {cause}", path.display()));
        }
    }
    Ok(())
}

/// Adds each folder and file that it makes to `created`.
fn write_file(path: &Path, text: &str, created: &mut Vec<PathBuf>) -> io::Result<()> {
    let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
    let missing: Vec<_> = path.ancestors().skip(1).take_while(is_missing).collect();
    for folder in missing.into_iter().rev() {
        fs::create_dir(folder)?;
        created.push(folder.into());
    }
    let mut file = fs::File::create_new(path)?;
    created.push(path.into());
    file.write_all(text.as_bytes())
}

fn next_steps(folder: &Path, panel: &Panel, build: &Build, project: &Project) -> String {
    let Project { flasher, access, .. } = project;
    let (compiler, environment) = match &project.compiler {
        Some(own) => (own.install.into(), format!("    {}\n", own.activate)),
        None => (format!("rustup target add {}", build.target), String::new()),
    };
    let (folder, title) = (folder.display(), printable(panel.title()));
    let mut text = format!(
        "Wrote a project for {title} into `{folder}`. It needs these once:\n\n    \
         {compiler}\n    cargo install {flasher} --locked\n\n{access}\n\
         Then connect the board, and run this in that folder:\n\n\
         {environment}    cargo run --release\n"
    );
    if let Some(table) = &panel.sheet.spec.cautions {
        // A datasheet's own cautions are for who designs the board.
        let is_of_board =
            |depth| panel.sheet.spec.board.iter().any(|it| it.place.source().depth == depth);
        for caution in table.0.iter().filter(|it| is_of_board(it.place.source().depth)) {
            text += &format!("\nNote: {}\n", printable(caution));
        }
    }
    text
}
