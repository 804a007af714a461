//! The initialised structs of a C file, as the text of each member.

use crate::c::tree::{Designator, Expression, ExpressionKind, Type, Variable};
use crate::error::Error;
use crate::mipi_dsi;
use crate::source_text::{evaluate, excerpt, unquoted, unresolved};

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

    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(cause).at_line(self.line)
    }

    pub(super) fn check_is_whole(&self) -> Result<(), Error> {
        self.fault.clone().map_or(Ok(()), Err)
    }

    pub(super) fn number(&self) -> Result<i64, Error> {
        let unknown = |name: &str, _, _| mipi_dsi::value_of(name).ok_or_else(|| unresolved(name));
        let value = evaluate(self.text, &unknown, 0).map_err(|error| error.at_line(self.line))?;
        if u32::try_from(value).is_ok() {
            Ok(value)
        } else {
            Err(self.error(format!("{value} is out of range")))
        }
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
