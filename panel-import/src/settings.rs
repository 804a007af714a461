//! Fields whose values are text, as in a file of settings.

use regex::Regex;

use crate::error::{Error, error};
use crate::fields::{Count, Fields, missing};
use crate::source_text::excerpt;

/// How many unknown settings an error lists.
const SHOWN: usize = 20;
/// No value that is read is longer, in bytes.
const MAX_SUBSTITUTION: usize = 64;

pub(super) struct Setting {
    pub line: usize,
    /// An error is reported only if the value is needed.
    pub text: Result<String, Error>,
}

pub(super) type Settings = Fields<Setting>;

/// A whole number, in decimal or in hex.
pub(super) fn integer(text: &str) -> Option<i64> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

impl Setting {
    /// `kind` says what `parse` accepts.
    fn parse<T>(
        &self,
        path: &str,
        kind: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Error> {
        let text = self.text.as_ref().map_err(|it| it.clone().at_line_if_unplaced(self.line))?;
        let wrong = || error!("`{path}` is `{}`, and only {kind} can be imported", excerpt(text));
        parse(text).ok_or_else(|| wrong().at_line(self.line))
    }
}

impl Count for Setting {
    fn count(&self, path: &str) -> Result<u32, Error> {
        self.parse(path, "a whole number", |text| integer(text)?.try_into().ok())
    }
}

impl Settings {
    pub(super) fn add(&mut self, path: String, setting: Setting) -> Result<(), Error> {
        let error = error!("`{}` is stated twice", excerpt(&path)).at_line(setting.line);
        self.insert(path, setting).map_or(Ok(()), |_| Err(error))
    }

    /// Whether a value, a table or a list at `path` has yet to be taken.
    pub(super) fn has(&self, path: &str) -> bool {
        self.peek(path).is_some() || self.rest(&format!("{path}.")).next().is_some()
    }

    /// The paths of the items of a list. What is not a list counts as its only item.
    pub(super) fn items(&self, path: &str) -> Vec<String> {
        let items = (0..).map(|index| format!("{path}.{index}"));
        let items: Vec<_> = items.take_while(|item| self.has(item)).collect();
        if items.is_empty() && self.has(path) { vec![path.into()] } else { items }
    }

    /// Replaces each value that is `$NAME` or `${NAME}` with the value of `NAME` in `table`.
    pub(super) fn substitute(&mut self, table: &str) {
        let replacement = |(path, setting): (&str, &Setting)| {
            let name = setting.text.as_ref().ok()?.strip_prefix('$')?.trim_matches(['{', '}']);
            let text = self.peek_text(&format!("{table}.{name}"))?;
            (text.len() <= MAX_SUBSTITUTION)
                .then(|| (path.to_owned(), Setting { line: setting.line, text: Ok(text.into()) }))
        };
        for (path, setting) in self.all().filter_map(replacement).collect::<Vec<_>>() {
            self.insert(path, setting);
        }
    }

    /// A value, which stays to be taken.
    pub(super) fn peek_text(&self, path: &str) -> Option<&str> {
        self.peek(path)?.text.as_deref().ok()
    }

    /// Takes a value. `kind` says what `parse` accepts.
    pub(super) fn parse<T>(
        &self,
        path: &str,
        kind: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        self.take(path).map(|setting| setting.parse(path, kind, parse)).transpose()
    }

    pub(super) fn text(&self, path: &str) -> Result<Option<String>, Error> {
        self.parse(path, "text", |text| Some(text.to_owned()))
    }

    fn flag(&self, path: &str) -> Result<Option<bool>, Error> {
        self.parse(path, "true or false", |text| match text.to_ascii_lowercase().as_str() {
            "1" | "true" | "yes" | "on" => Some(true),
            "0" | "false" | "no" | "off" => Some(false),
            _ => None,
        })
    }

    /// Takes a flag that is false unless it is stated.
    pub(super) fn is_set(&self, path: &str) -> Result<bool, Error> {
        Ok(self.flag(path)? == Some(true))
    }

    pub(super) fn needed_flag(&self, path: &str) -> Result<bool, Error> {
        self.flag(path)?.ok_or_else(|| missing(path))
    }

    /// Takes a value that a spec can describe only if it is `usual`.
    pub(super) fn require(&self, path: &str, usual: &[&str]) -> Result<(), Error> {
        let is_usual = |text: &str| usual.iter().any(|it| it.eq_ignore_ascii_case(text));
        let kind = format!("`{}`", usual.join("` or `"));
        self.parse(path, &kind, |text| is_usual(text).then_some(())).map(drop)
    }

    /// Takes all that start with `prefix` and go on as `rest`. Returns those ends of their paths.
    pub(super) fn discard(&self, prefix: &str, rest: &Regex) -> Vec<String> {
        let ends = self.rest(prefix).map(|(path, _)| (path, &path[prefix.len()..]));
        let matching = ends.filter(|(_, end)| rest.is_match(end));
        matching.filter_map(|(path, end)| self.take(path).map(|_| end.into())).collect()
    }

    /// Fails if a setting under `prefix` has not been taken, since it could change the picture.
    pub(super) fn require_all_taken(&self, prefix: &str) -> Result<(), Error> {
        let line = |(path, it): (_, &Setting)| format!("line {}: `{}`", it.line, excerpt(path));
        let unknown: Vec<_> = self.rest(prefix).take(SHOWN).map(line).collect();
        if unknown.is_empty() {
            return Ok(());
        }
        let error = Error::new("these settings cannot be imported, and could change the picture:");
        Err(error
            .help_lines(unknown)
            .help("remove them from a copy of the file, and add what they do to the imported spec"))
    }
}

/// A comment that names what was discarded as having no effect on the panel.
pub(super) fn not_needed(names: &[String]) -> Option<String> {
    let shown: Vec<_> = names.iter().take(SHOWN).map(|name| excerpt(name)).collect();
    let more = if names.len() > SHOWN { " and more" } else { "" };
    (!names.is_empty()).then(|| format!("Not needed in a spec: {}{more}.", shown.join(", ")))
}
