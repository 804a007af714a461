//! Picking one of several things in a file.

use panel_spec::__private::nearest;

/// How many of them a message lists.
const SHOWN: usize = 12;

/// What the user has said to pick by.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    /// From 1, in the order of the file.
    pub index: Option<usize>,
    pub name: Option<String>,
}

impl Choice {
    /// The position of the chosen one. Each has its names, with the one to show first. `kind` is
    /// what they are, in the plural.
    pub(super) fn pick(&self, all: &[Vec<String>], kind: &str) -> Result<usize, String> {
        let is_named = |&at: &usize| {
            self.name
                .as_ref()
                .is_none_or(|name| all[at].iter().any(|it| it.eq_ignore_ascii_case(name)))
        };
        let named: Vec<_> = (0..all.len()).filter(is_named).collect();
        match (self.index, &named[..]) {
            (Some(index), _) if named.contains(&index.wrapping_sub(1)) => return Ok(index - 1),
            (None, &[only]) => return Ok(only),
            _ => {}
        }
        let mut text = match &self.name {
            Some(name) if named.is_empty() => {
                let names: Vec<_> = all.iter().flatten().map(String::as_str).collect();
                let near = nearest(name, &names).map(|near| format!("\ndid you mean `{near}`?"));
                if let Some(near) = near {
                    return Err(format!("none of its {kind} is named `{name}`{near}"));
                }
                format!("none of its {kind} is named `{name}`")
            }
            Some(name) => {
                format!("{} of its {kind} are named `{name}`; choose with `--index`", named.len())
            }
            None => format!("it has {} {kind}; choose with `--name` or `--index`", all.len()),
        };
        let listed = if named.is_empty() { (0..all.len()).collect() } else { named };
        for &at in listed.iter().take(SHOWN) {
            text += &format!("\n--index {}: {}", at + 1, all[at].first().map_or("", |name| name));
        }
        if listed.len() > SHOWN {
            text += &format!("\nand {} more", listed.len() - SHOWN);
        }
        Err(text)
    }
}
