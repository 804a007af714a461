//! Where a new project's dependencies on the toolkit come from.

use std::path::{Path, PathBuf};

use crate::error::{Error, error};

/// A source of the toolkit's crates.
pub(super) enum Toolkit {
    /// A checkout, by its absolute path.
    Path(String),
    /// A git repository, by its URL.
    Git(String),
}

impl Toolkit {
    /// `stated` is the value of `--toolkit`. Without one, it is the checkout that this command was
    /// built from, which `cargo install --git` keeps too. It has to have the crate `support`.
    pub(super) fn find(stated: Option<&str>, support: &str) -> Result<Self, Error> {
        let folder = match stated {
            Some(url) if url.contains("://") => return Ok(Self::Git(url.into())),
            Some(path) => PathBuf::from(path),
            None => Path::new(env!("CARGO_MANIFEST_DIR")).join(".."),
        };
        let has_crate = |name| folder.join(name).join("Cargo.toml").is_file();
        if !["panel-core", "panel-macros", support].into_iter().all(has_crate) {
            let cause = match stated {
                Some(path) => {
                    error!("`{path}` is not a checkout of the toolkit that has {support}")
                }
                None => error!("the checkout that this command was built from is gone"),
            };
            return Err(
                cause.help("give `--toolkit` a checkout's path, or a git URL with its scheme")
            );
        }
        let absolute = match stated {
            Some(_) => std::path::absolute(&folder)?,
            None => Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(&folder).into(),
        };
        let text = absolute.to_str().ok_or_else(|| error!("the checkout's path is not Unicode"))?;
        Ok(Self::Path(text.trim_end_matches(['/', '\\']).into()))
    }

    /// The key and the value that say where the crate `name` is.
    pub(super) fn source_of(&self, name: &str) -> String {
        match self {
            Self::Path(folder) => format!("path = {}", quoted(&format!("{folder}/{name}"))),
            Self::Git(url) => format!("git = {}", quoted(url)),
        }
    }
}

/// A string of TOML. JSON's escapes are all valid there.
pub(super) fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
