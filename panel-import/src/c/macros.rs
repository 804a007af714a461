//! `#define`, and the expansion of macros.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Branch;
use super::tokens::{Token, spelled};
use crate::error::{Error, error};
use crate::limit::check_depth;

/// The most tokens that macros may produce in one file.
const MAX_EXPANDED: usize = 2_000_000;
/// A name that is defined more often than this has no known meaning.
const MAX_DEFINITIONS: usize = 64;

pub(super) struct Macro {
    /// `None` if it has no brackets. With `is_variadic`, the last takes all further arguments.
    parameters: Option<Vec<Rc<str>>>,
    is_variadic: bool,
    pub(super) body: Vec<Token>,
}

/// A `#define`, or with `None` an `#undef`.
struct Definition {
    meaning: Option<Rc<Macro>>,
    under: Vec<Branch>,
    line: usize,
}

pub(super) struct Macros<'a> {
    all: BTreeMap<Rc<str>, Vec<Definition>>,
    is_kept: &'a dyn Fn(&str) -> bool,
    /// The undecided branches that the preprocessor is in.
    pub(super) open: Vec<Branch>,
    expanded: usize,
}

impl Macro {
    /// From what follows the macro's name.
    pub(super) fn new(tokens: &[Token]) -> Self {
        let has_brackets = tokens.first().is_some_and(|it| it.is("(") && !it.follows_space);
        let Some(end) = tokens.iter().position(|it| it.is(")")).filter(|_| has_brackets) else {
            return Self { parameters: None, is_variadic: false, body: tokens.into() };
        };
        let list = tokens[1..end].split(|it| it.is(",")).filter_map(<[_]>::first);
        let name = |it: &Token| if it.is("...") { "__VA_ARGS__".into() } else { it.text.clone() };
        Self {
            parameters: Some(list.map(name).collect()),
            is_variadic: tokens[end - 1].is("..."),
            body: tokens[end + 1..].into(),
        }
    }

    pub(super) fn takes_arguments(&self) -> bool {
        self.parameters.as_ref().is_some_and(|it| !it.is_empty())
    }
}

impl<'a> Macros<'a> {
    pub(super) fn new(is_kept: &'a dyn Fn(&str) -> bool) -> Self {
        Self { all: BTreeMap::new(), is_kept, open: Vec::new(), expanded: 0 }
    }

    pub(super) fn set(&mut self, name: &Token, meaning: Option<Rc<Macro>>) {
        let definition = Definition { meaning, under: self.open.clone(), line: name.line };
        self.all.entry(name.text.clone()).or_default().push(definition);
    }

    /// The definition that holds here, if the file decides that.
    fn definition(&self, name: &str) -> Option<&Definition> {
        let is_elsewhere = |it: &&Definition| {
            it.under.iter().zip(&self.open).any(|(theirs, ours)| theirs.excludes(ours))
        };
        let mut all = self.all.get(name)?.iter().rev().take(MAX_DEFINITIONS);
        all.find(|it| !is_elsewhere(it)).filter(|it| self.open.starts_with(&it.under))
    }

    /// Each name that has been defined, with the line of its last definition.
    pub(super) fn names(&self) -> BTreeMap<Rc<str>, usize> {
        self.all.iter().filter_map(|(name, all)| Some((name.clone(), all.last()?.line))).collect()
    }

    /// `None` if the file does not decide it, and `Some(None)` after an `#undef`.
    pub(super) fn meaning(&self, name: &str) -> Option<Option<Rc<Macro>>> {
        self.definition(name).map(|it| it.meaning.clone())
    }

    /// `None` if a header or the compiler's flags may define it.
    pub(super) fn is_defined(&self, name: &str) -> Option<bool> {
        self.definition(name).map(|it| it.meaning.is_some())
    }

    pub(super) fn expand(&mut self, tokens: &[Token]) -> Result<Vec<Token>, Error> {
        self.expand_within(tokens, &mut Vec::new(), 0)
    }

    /// `active` has the macros that are being expanded, which C does not expand again.
    fn expand_within(
        &mut self,
        mut rest: &[Token],
        active: &mut Vec<Rc<str>>,
        depth: usize,
    ) -> Result<Vec<Token>, Error> {
        let mut output = Vec::new();
        while let Some((token, after)) = rest.split_first() {
            rest = after;
            let (mut name, mut hidden) = (token.clone(), Vec::new());
            // A macro may end in the name of another, whose arguments come next.
            while let Some((found, arguments)) = self.use_of(&name, &mut rest, active, &hidden) {
                check_depth(depth + hidden.len(), "macros").map_err(|it| it.at_line(name.line))?;
                let body = self.substitute(&name, &found, &arguments, active, depth)?;
                active.push(name.text.clone());
                let mut body = self.expand_within(&body, active, depth + 1)?;
                hidden.extend(active.pop());
                let last = body.pop();
                output.append(&mut body);
                name = last.unwrap_or_else(|| name.replaced_by(""));
            }
            output.extend(Some(name).filter(|it| !it.is("")));
        }
        Ok(output)
    }

    /// The macro that `name` stands for, with its arguments, which are taken from `rest`.
    fn use_of<'t>(
        &mut self,
        name: &Token,
        rest: &mut &'t [Token],
        active: &[Rc<str>],
        hidden: &[Rc<str>],
    ) -> Option<(Rc<Macro>, Vec<&'t [Token]>)> {
        let found = self.definition(&name.text)?.meaning.clone()?;
        let is_called = rest.first().is_some_and(|it| it.is("("));
        let is_statement = rest.first().is_some_and(|it| it.is(";"));
        let is_hidden = active.iter().chain(hidden).any(|it| *it == name.text);
        if is_hidden || ((is_called || is_statement) && (self.is_kept)(&name.text)) {
            return None;
        }
        let Some(parameters) = &found.parameters else { return Some((found, Vec::new())) };
        let most = if found.is_variadic { parameters.len() } else { usize::MAX };
        let (mut arguments, mut start, mut open) = (Vec::new(), 1, 0);
        for (at, token) in rest.iter().enumerate().take_while(|_| is_called) {
            self.expanded += 1;
            open += i32::from(token.is("(")) - i32::from(token.is(")"));
            if open == 0 || (open == 1 && token.is(",") && arguments.len() + 1 < most) {
                arguments.push(&rest[start..at]);
                start = at + 1;
            }
            if open == 0 || self.expanded > MAX_EXPANDED {
                break;
            }
        }
        let len =
            if matches!(arguments[..], [[]]) { parameters.len().min(1) } else { arguments.len() };
        let is_whole =
            len == parameters.len() || (found.is_variadic && len + 1 == parameters.len());
        (is_called && open == 0 && is_whole).then(|| {
            *rest = &rest[start..];
            (found, arguments)
        })
    }

    /// The macro's body with its arguments in it, and with `#` and `##` done.
    fn substitute(
        &mut self,
        name: &Token,
        found: &Macro,
        arguments: &[&[Token]],
        active: &mut Vec<Rc<str>>,
        depth: usize,
    ) -> Result<Vec<Token>, Error> {
        let own_name = found.parameters.is_none().then_some(&name.text);
        let macro_name = name.macro_name.as_ref().or(own_name);
        let argument = |token: &Token| {
            let at = found.parameters.as_ref()?.iter().position(|it| *it == token.text)?;
            Some(arguments.get(at).copied().unwrap_or_default())
        };
        let mut output: Vec<Token> = Vec::new();
        for (at, token) in found.body.iter().enumerate() {
            let follows = |mark| at > 0 && found.body[at - 1].is(mark);
            let is_pasted = follows("##") || found.body.get(at + 1).is_some_and(|it| it.is("##"));
            let placed =
                Token { line: name.line, macro_name: macro_name.cloned(), ..token.clone() };
            let mut tokens = match argument(token) {
                _ if token.is("#") || token.is("##") => continue,
                Some(it) if follows("#") => vec![placed.replaced_by(&format!("{:?}", spelled(it)))],
                Some(it) if is_pasted => it.to_vec(),
                Some(it) => self.expand_within(it, active, depth + 1)?,
                None => vec![placed],
            };
            match output.pop_if(|_| follows("##")) {
                // GCC drops the comma before an empty `## __VA_ARGS__`.
                Some(left) if left.is(",") => output.extend((!tokens.is_empty()).then_some(left)),
                Some(left) if !tokens.is_empty() => {
                    tokens[0] = left.replaced_by(&format!("{}{}", left.text, tokens[0].text));
                }
                left => output.extend(left),
            }
            self.expanded += tokens.iter().map(|it| 1 + it.text.len() / 16).sum::<usize>() + 1;
            if self.expanded > MAX_EXPANDED {
                let cause = error!("macros expand over the limit of {MAX_EXPANDED} tokens");
                return Err(cause.at_line(name.line));
            }
            output.append(&mut tokens);
        }
        Ok(output)
    }
}
