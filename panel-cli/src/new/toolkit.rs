//! Where a new project's dependencies on the toolkit come from.

use std::path::{Path, PathBuf};
use std::{env, fs};

use panel_import::error::{Error, error};

const HELP: &str = "give `--toolkit` a checkout's path, or a git URL with its scheme";

/// A source of the toolkit's crates.
pub(super) enum Toolkit {
    /// A checkout, by its absolute path.
    Path(String),
    /// A git repository.
    Git { url: String, revision: Option<String> },
}

impl Toolkit {
    /// `stated` is the value of `--toolkit`. Without one, it is what this command was built from.
    /// A checkout has to have the crate `support`.
    pub(super) fn find(stated: Option<&str>, support: &str) -> Result<Self, Error> {
        let built_in = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = match stated {
            Some(url) if url.contains("://") => return Ok(Self::git(url)),
            Some(path) => PathBuf::from(path),
            None if is_in_cargos_cache(built_in) => return Self::installed_from(built_in),
            None => built_in.join(".."),
        };
        let has_crate = |name| folder.join(name).join("Cargo.toml").is_file();
        if !["panel-core", "panel-macros", support].into_iter().all(has_crate) {
            let cause = match stated {
                Some(path) => {
                    error!("`{path}` is not a checkout of the toolkit that has {support}")
                }
                None => error!("the checkout that this command was built from is gone"),
            };
            return Err(cause.help(HELP));
        }
        let absolute = match stated {
            Some(_) => std::path::absolute(&folder)?,
            None => built_in.parent().unwrap_or(&folder).into(),
        };
        let text = absolute.to_str().ok_or_else(|| error!("the checkout's path is not Unicode"))?;
        Ok(Self::Path(text.trim_end_matches(['/', '\\']).into()))
    }

    /// `text` is a URL, which may end in `#` and a revision.
    fn git(text: &str) -> Self {
        let (url, revision) = text.split_once('#').map_or((text, None), |(a, b)| (a, Some(b)));
        Self::Git { url: url.into(), revision: revision.map(Into::into) }
    }

    /// The repository and the commit that `cargo install --git` has noted beside its `bin` folder.
    fn installed_from(built_in: &Path) -> Result<Self, Error> {
        let list = env::current_exe().and_then(fs::canonicalize).ok().and_then(|program| {
            fs::read_to_string(program.parent()?.parent()?.join(".crates.toml")).ok()
        });
        // Cargo names a checkout's folder after the start of its commit.
        let commit = built_in.parent().and_then(Path::file_name).and_then(|name| name.to_str());
        list.zip(commit).and_then(|(list, commit)| Self::in_list(&list, commit)).ok_or_else(|| {
            error!("this command was built from git, and Cargo has no note of the URL").help(HELP)
        })
    }

    /// A line of that list starts with `"panel-cli VERSION (git+URL?QUERY#COMMIT)"`.
    fn in_list(list: &str, commit_start: &str) -> Option<Self> {
        let start = concat!("\"", env!("CARGO_PKG_NAME"), " ");
        let line = list.lines().find(|line| line.starts_with(start))?;
        let (source, _) = line.split_once("(git+")?.1.split_once(")\"")?;
        let (url, commit) = source.rsplit_once('#')?;
        let url = url.split('?').next()?.into();
        commit.starts_with(commit_start).then(|| Self::Git { url, revision: Some(commit.into()) })
    }

    /// The key and the value that say where the crate `name` is.
    pub(super) fn source_of(&self, name: &str) -> String {
        match self {
            Self::Path(folder) => format!("path = {}", quoted(&format!("{folder}/{name}"))),
            Self::Git { url, revision: None } => format!("git = {}", quoted(url)),
            Self::Git { url, revision: Some(revision) } => {
                format!("git = {}, rev = {}", quoted(url), quoted(revision))
            }
        }
    }
}

/// Cargo deletes a checkout from its cache after a month without use. A package of the toolkit is
/// in `git/checkouts/REPOSITORY/COMMIT` there.
fn is_in_cargos_cache(package: &Path) -> bool {
    package.ancestors().nth(3).is_some_and(|folder| folder.ends_with("git/checkouts"))
}

/// A string of TOML. JSON's escapes are all valid there.
pub(super) fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
