//! The members of one struct, each of which is either read or reported.

use std::collections::BTreeMap;

use super::syntax::Value;
use crate::description::Triple;
use crate::error::Error;
use crate::source_text::excerpt;

/// The members that have not been read yet.
pub(super) struct Fields<'v, 'a> {
    whole: &'v Value<'a>,
    rest: BTreeMap<String, &'v Value<'a>>,
}

impl<'v, 'a> Fields<'v, 'a> {
    pub(super) fn of(whole: &'v Value<'a>) -> Result<Self, Error> {
        whole.check_is_whole()?;
        let mut rest = BTreeMap::new();
        for (path, value) in whole.leaves() {
            if path.starts_with(|c: char| c.is_ascii_digit()) {
                let text = excerpt(value.text);
                return Err(value.error(format!(
                    "`{text}` names no member, and a macro is not resolved: write it out"
                )));
            }
            // A DSI panel has a plain one inside it.
            rest.insert(path.strip_prefix("desc.").map_or(path.clone(), str::to_owned), value);
        }
        Ok(Self { whole, rest })
    }

    pub(super) fn take(&mut self, path: &str) -> Option<&'v Value<'a>> {
        self.rest.remove(path)
    }

    pub(super) fn take_if(
        &mut self,
        path: &str,
        is_taken: fn(&Value<'a>) -> bool,
    ) -> Option<&'v Value<'a>> {
        self.rest.get(path).filter(|value| is_taken(value))?;
        self.take(path)
    }

    pub(super) fn number(&mut self, path: &str) -> Result<Option<i64>, Error> {
        self.take(path).map(Value::number).transpose()
    }

    pub(super) fn count(&mut self, path: &str) -> Result<Option<u32>, Error> {
        Ok(self.number(path)?.map(|number| number as u32))
    }

    pub(super) fn needed(&mut self, path: &str) -> Result<i64, Error> {
        self.number(path)?.ok_or_else(|| self.whole.error(format!("this has no `{path}`")))
    }

    /// A `timing_entry`, by position or by name.
    pub(super) fn triple(&mut self, path: &str) -> Result<Triple, Error> {
        // U-Boot states only the typical value.
        let has = |column| self.rest.contains_key(&format!("{path}.{column}"));
        if has("typ") && !has("min") && !has("max") {
            return self.needed(&format!("{path}.typ")).map(Triple::exact);
        }
        let mut column = |index, name| match self.number(&format!("{path}.{index}"))? {
            Some(number) => Ok(number),
            None => self.needed(&format!("{path}.{name}")),
        };
        Ok(Triple { min: column(0, "min")?, typ: column(1, "typ")?, max: column(2, "max")? })
    }

    /// The flags of a member, without their common `prefix`.
    pub(super) fn flags(&mut self, path: &str, prefix: &str) -> Result<Vec<&'a str>, Error> {
        let Some(value) = self.take(path) else { return Ok(Vec::new()) };
        let short = |flag: &'a str| {
            let unknown = || {
                value.error(format!(
                    "`{}` is not a `{prefix}` name, and is not resolved",
                    excerpt(flag)
                ))
            };
            flag.strip_prefix(prefix).ok_or_else(unknown)
        };
        value.flags().map(short).collect()
    }

    /// Says of each member that is left that the spec does not have it.
    pub(super) fn finish(self, left_out: &mut Vec<String>) {
        for (path, value) in self.rest {
            let text: Vec<_> = value.text.split_whitespace().take(16).collect();
            left_out.push(format!("Not imported: .{path} = {}", text.join(" ")));
        }
    }
}
