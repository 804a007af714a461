//! Picking one of several things in a file.

use crate::error::{Error, error};
use panel_spec::internal::nearest;

/// How many of them a message lists.
const SHOWN: usize = 12;

/// What the user has said to pick by.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    /// From 1, in the order of the file.
    pub index: Option<usize>,
    /// Any of its names, in any case.
    pub name: Option<String>,
}

impl Choice {
    /// The position of the chosen one. Each has its names, with the one to show first. `kind` is
    /// what they are, in the plural.
    pub(super) fn pick(
        &self,
        all: impl IntoIterator<Item = Vec<String>>,
        kind: &str,
    ) -> Result<usize, Error> {
        let all = Vec::from_iter(all);
        let is_named = |&at: &usize| {
            let has = |name| all[at].iter().any(|it| it.eq_ignore_ascii_case(name));
            self.name.as_deref().is_none_or(has)
        };
        let named: Vec<_> = (0..all.len()).filter(is_named).collect();
        match (self.index, &named[..]) {
            (Some(index), _) if named.contains(&index.wrapping_sub(1)) => return Ok(index - 1),
            (None, &[only]) => return Ok(only),
            _ => {}
        }
        let mut error = match &self.name {
            Some(name) if named.is_empty() => {
                let names: Vec<_> = all.iter().flatten().map(String::as_str).collect();
                let error = error!("none of its {kind} is named `{name}`");
                if let Some(near) = nearest(name, &names) {
                    return Err(error.help(format!("did you mean `{near}`?")));
                }
                error
            }
            Some(name) => {
                error!("{} of its {kind} are named `{name}`; choose with `--index`", named.len())
            }
            None => error!("it has {} {kind}; choose with `--name` or `--index`", all.len()),
        };
        let listed = if named.is_empty() { (0..all.len()).collect() } else { named };
        for &at in listed.iter().take(SHOWN) {
            let name = all[at].first().map_or("", |name| name);
            error = error.help(format!("--index {}: {name}", at + 1));
        }
        if listed.len() > SHOWN {
            error = error.help(format!("and {} more", listed.len() - SHOWN));
        }
        Err(error)
    }
}
