//! The initialised structs of a C file, as the text of each member.

use super::drm_mode::Flags;
use crate::c::constant;
use crate::c::tree::{Designator, Expression, ExpressionKind, Type, Variable};
use crate::error::Error;
use crate::fields::{Count, Fields};
use crate::mipi_dsi;
use crate::source_text::{excerpt, unquoted, unresolved};

pub(super) type Members<'v> = Fields<&'v Value<'v>>;

/// `struct KIND NAME = VALUE`, or an array of them.
pub(super) struct Definition<'a> {
    pub(super) kind: &'a str,
    pub(super) name: &'a str,
    pub(super) value: Value<'a>,
}

impl<'a> Definition<'a> {
    pub(super) fn of(variable: &'a Variable) -> Option<Self> {
        let element = match &variable.declared {
            Type::Array { element, .. } => element,
            single => single,
        };
        let Type::Record(kind) = element else { return None };
        Some(Self { kind, name: &variable.name, value: Value::of(variable.value.as_ref()?) })
    }
}

/// An initialiser.
#[derive(Clone)]
pub(super) struct Value<'a> {
    pub(super) line: usize,
    /// An expression. Empty for a list in braces.
    pub(super) text: &'a str,
    /// The items of a list or the arguments of a call, each with its designator, such as
    /// `size.width`, or an empty one.
    pub(super) items: Vec<(String, Value<'a>)>,
    /// Why a part of it could not be read.
    fault: Option<Error>,
}

impl<'a> Value<'a> {
    pub(super) fn of(expression: &'a Expression) -> Self {
        let key = |designator: &'a Designator| match designator {
            Designator::Member(name) => &**name,
            Designator::Index(index) => index.text(),
        };
        let (text, items): (_, Vec<_>) = match &expression.kind {
            ExpressionKind::List(items) => {
                let path = |it: &'a [Designator]| it.iter().map(key).collect::<Vec<_>>().join(".");
                ("", items.iter().map(|it| (path(&it.path), Self::of(&it.value))).collect())
            }
            ExpressionKind::Call { arguments, .. } => (
                expression.text(),
                arguments.iter().map(|it| (String::new(), Self::of(it))).collect(),
            ),
            _ => (expression.text(), Vec::new()),
        };
        let inner = || items.iter().find_map(|(_, it)| it.fault.clone());
        Self { line: expression.line, text, fault: expression.check().err().or_else(inner), items }
    }

    /// Each expression inside it under its whole path, such as `delay.enable`. An item with no
    /// designator has its index.
    pub(super) fn leaves(&self) -> Vec<(String, &Self)> {
        let mut leaves = Vec::new();
        for (index, (key, value)) in self.items.iter().enumerate() {
            let key = if key.is_empty() { index.to_string() } else { key.clone() };
            if value.text.is_empty() {
                leaves.extend(
                    value.leaves().into_iter().map(|(inner, it)| (format!("{key}.{inner}"), it)),
                );
            } else {
                leaves.push((key, value));
            }
        }
        leaves
    }

    /// The members of a struct.
    pub(super) fn members(&self) -> Result<Members<'_>, Error> {
        self.check_is_whole()?;
        let mut members = Members::default();
        for (path, value) in self.leaves() {
            if path.starts_with(|c: char| c.is_ascii_digit()) {
                let cause = "names no member, and a macro is not resolved: write it out";
                return Err(value.error(format!("`{}` {cause}", excerpt(value.text))));
            }
            // A DSI panel has a plain one inside it.
            members.insert(path.strip_prefix("desc.").unwrap_or(&path), value);
        }
        Ok(members)
    }

    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(cause).at_line(self.line)
    }

    pub(super) fn check_is_whole(&self) -> Result<(), Error> {
        self.fault.clone().map_or(Ok(()), Err)
    }

    pub(super) fn number(&self) -> Result<u32, Error> {
        let known = |name: &str, _, _| mipi_dsi::value_of(name).ok_or_else(|| unresolved(name));
        let value = constant::of_text(self.text, &known, 0).map_err(|it| it.at_line(self.line))?;
        value.try_into().map_err(|_| self.error(format!("{value} is out of range")))
    }

    pub(super) fn string(&self) -> Result<String, Error> {
        unquoted(self.text)
            .ok_or_else(|| self.error(format!("`{}` is not a string", excerpt(self.text))))
    }

    /// The names that are joined by `|`.
    pub(super) fn flags(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let words = self
            .text
            .split('|')
            .map(|word| word.trim_matches(|c: char| c.is_whitespace() || "()".contains(c)));
        words.filter(|word| !matches!(*word, "" | "0"))
    }

    /// The variable that it points at.
    pub(super) fn target(&self) -> &'a str {
        self.text.trim_start_matches('&').split(['[', '.']).next().unwrap_or_default().trim()
    }
}

impl Count for &Value<'_> {
    fn count(&self, _: &str) -> Result<u32, Error> {
        self.number()
    }
}

impl Flags for &Value<'_> {
    fn names(&self, prefix: &str) -> Result<Vec<String>, Error> {
        let unknown =
            |flag| format!("`{}` is not a `{prefix}` name, and is not resolved", excerpt(flag));
        let short = |flag| str::strip_prefix(flag, prefix).ok_or_else(|| self.error(unknown(flag)));
        self.flags().map(|flag| short(flag).map(String::from)).collect()
    }
}

impl Members<'_> {
    /// Says of each member that is left that the spec does not have it.
    pub(super) fn finish(self, left_out: &mut Vec<String>) {
        for (path, value) in self.rest("") {
            let text: Vec<_> = value.text.split_whitespace().take(16).collect();
            left_out.push(format!("Not imported: .{path} = {}", text.join(" ")));
        }
    }
}
