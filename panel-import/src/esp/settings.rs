//! Named values that a reader takes one by one, so that those which it forgets are reported.

use std::collections::BTreeMap;

use regex::Regex;

use super::board::Pin;
use crate::description::{Parts, Triple};
use crate::error::{Error, error};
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

/// The settings that have not been taken yet, each under its dotted path.
#[derive(Default)]
pub(super) struct Settings(BTreeMap<String, Setting>);

/// A whole number, in decimal or in hex.
pub(super) fn integer(text: &str) -> Option<i64> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => i64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

impl Settings {
    pub(super) fn add(&mut self, path: String, setting: Setting) -> Result<(), Error> {
        let error = error!("`{}` is stated twice", excerpt(&path)).at_line(setting.line);
        self.0.insert(path, setting).map_or(Ok(()), |_| Err(error))
    }

    /// The paths that start with `prefix`.
    pub(super) fn under<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        let from = self.0.range(prefix.to_owned()..).map(|(path, _)| path.as_str());
        from.take_while(move |path| path.starts_with(prefix))
    }

    /// Whether there is a value, a table or a list at `path`.
    pub(super) fn has(&self, path: &str) -> bool {
        self.0.contains_key(path) || self.under(&format!("{path}.")).next().is_some()
    }

    /// The paths of the items of a list. What is not a list counts as its only item.
    pub(super) fn items(&self, path: &str) -> Vec<String> {
        let items = (0..).map(|index| format!("{path}.{index}"));
        let items: Vec<_> = items.take_while(|item| self.has(item)).collect();
        if items.is_empty() && self.has(path) { vec![path.into()] } else { items }
    }

    /// Replaces each value that is `$NAME` or `${NAME}` with the value of `NAME` in `table`.
    pub(super) fn substitute(&mut self, table: &str) {
        let replacement = |setting: &Setting| {
            let name = setting.text.as_ref().ok()?.strip_prefix('$')?.trim_matches(['{', '}']);
            self.peek(&format!("{table}.{name}"))
                .filter(|it| it.len() <= MAX_SUBSTITUTION)
                .map(String::from)
        };
        let replacements: Vec<_> = self.0.values().map(replacement).collect();
        for (setting, text) in self.0.values_mut().zip(replacements) {
            text.into_iter().for_each(|text| setting.text = Ok(text));
        }
    }

    /// A value, which stays to be taken.
    pub(super) fn peek(&self, path: &str) -> Option<&str> {
        self.0.get(path)?.text.as_deref().ok()
    }

    /// Takes a value. `kind` says what `parse` accepts.
    pub(super) fn take<T>(
        &mut self,
        path: &str,
        kind: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        let Some(Setting { line, text }) = self.0.remove(path) else { return Ok(None) };
        let text = text.map_err(|error| error.at_line_if_unplaced(line))?;
        let wrong = || error!("`{path}` is `{}`, and only {kind} can be imported", excerpt(&text));
        parse(&text).map(Some).ok_or_else(|| wrong().at_line(line))
    }

    pub(super) fn text(&mut self, path: &str) -> Result<Option<String>, Error> {
        self.take(path, "text", |text| Some(text.to_owned()))
    }

    pub(super) fn count(&mut self, path: &str) -> Result<Option<u32>, Error> {
        self.take(path, "a whole number", |text| integer(text)?.try_into().ok())
    }

    pub(super) fn needed_count(&mut self, path: &str) -> Result<u32, Error> {
        self.count(path)?.ok_or_else(|| missing(path))
    }

    pub(super) fn flag(&mut self, path: &str) -> Result<Option<bool>, Error> {
        self.take(path, "true or false", |text| match text.to_ascii_lowercase().as_str() {
            "1" | "true" | "yes" | "on" => Some(true),
            "0" | "false" | "no" | "off" => Some(false),
            _ => None,
        })
    }

    pub(super) fn needed_flag(&mut self, path: &str) -> Result<bool, Error> {
        self.flag(path)?.ok_or_else(|| missing(path))
    }

    /// Takes a value that a spec can describe only if it is `usual`.
    pub(super) fn require(&mut self, path: &str, usual: &[&str]) -> Result<(), Error> {
        let is_usual = |text: &str| usual.iter().any(|it| it.eq_ignore_ascii_case(text));
        let kind = format!("`{}`", usual.join("` or `"));
        self.take(path, &kind, |text| is_usual(text).then_some(())).map(drop)
    }

    /// Takes the active part, the front porch, the sync and the back porch.
    pub(super) fn parts(&mut self, paths: [&str; 4]) -> Result<Parts, Error> {
        let [active, front, sync, back] =
            paths.map(|path| self.needed_count(path).map(|it| Triple::exact(it.into())));
        Ok([active?, front?, sync?, back?].into())
    }

    /// Takes all that start with `prefix` and go on as `rest`. Returns those ends of their paths.
    pub(super) fn discard(&mut self, prefix: &str, rest: &Regex) -> Vec<String> {
        let ends = self.under(prefix).map(|path| &path[prefix.len()..]);
        let ends: Vec<_> = ends.filter(|end| rest.is_match(end)).map(String::from).collect();
        ends.iter().for_each(|end| drop(self.0.remove(&format!("{prefix}{end}"))));
        ends
    }

    /// Fails if a setting under `prefix` has not been taken, since it could change the picture.
    pub(super) fn require_all_taken(&self, prefix: &str) -> Result<(), Error> {
        let line = |path| format!("line {}: `{}`", self.0[path].line, excerpt(path));
        let unknown: Vec<_> = self.under(prefix).take(SHOWN).map(line).collect();
        if unknown.is_empty() {
            return Ok(());
        }
        let error = Error::new("these settings cannot be imported, and could change the picture:");
        Err(error
            .help_lines(unknown)
            .help("remove them from a copy of the file, and add what they do to the imported spec"))
    }
}

pub(super) fn missing(path: &str) -> Error {
    error!("it does not state `{path}`")
}

/// A comment that names what was discarded as having no effect on the panel.
pub(super) fn not_needed(names: &[String]) -> Option<String> {
    let shown: Vec<_> = names.iter().take(SHOWN).map(|name| excerpt(name)).collect();
    let more = if names.len() > SHOWN { " and more" } else { "" };
    (!names.is_empty()).then(|| format!("Not needed in a spec: {}{more}.", shown.join(", ")))
}

/// Takes a pin as C states it, where -1 is none.
pub(super) fn gpio(settings: &mut Settings, path: &str) -> Result<Option<Pin>, Error> {
    let pin = |text: &str| match integer(text)? {
        -1 => Some(None),
        number => Some(Some(Pin::Gpio(number.try_into().ok()?))),
    };
    Ok(settings.take(path, "the number of a pin", pin)?.flatten())
}

pub(super) fn needed_gpio(settings: &mut Settings, path: &str) -> Result<Pin, Error> {
    gpio(settings, path)?.ok_or_else(|| missing(path))
}

/// Takes the sixteen data pins, whose paths end in their numbers.
pub(super) fn data_gpios(settings: &mut Settings, prefix: &str) -> Result<[Pin; 16], Error> {
    let mut pins = [Pin::Gpio(0); 16];
    for (index, pin) in pins.iter_mut().enumerate() {
        *pin = needed_gpio(settings, &format!("{prefix}{index}"))?;
    }
    Ok(pins)
}
