//! Directives. An `#if` is decided if the file defines all that it needs. Otherwise all its
//! branches are kept, and the readers are told which lines lie in which.

use std::rc::Rc;

use super::conditions::Conditions;
use super::macros::{Macro, Macros};
use super::tokens::{self, Token, spelled};
use super::{Branch, constant};
use crate::error::{Error, error};
use crate::limit::{check_count, check_depth};
use crate::source_text::{excerpt, without_comments};

/// The most tokens of a file, once its macros are expanded.
const MAX_TOKENS: usize = 2_000_000;

/// A file without its directives and macros.
#[derive(Default)]
pub(super) struct Preprocessed {
    pub(super) tokens: Vec<Token>,
    pub(super) conditions: Conditions,
    /// Each macro that stands for a list in braces, with that list.
    pub(super) lists: Vec<(Token, Vec<Token>)>,
}

/// An `#if` that has not ended yet.
struct Open {
    line: usize,
    /// Whether the present branch is compiled. `None` if that is not known.
    is_taken: Option<bool>,
    /// The same for any branch up to the present one.
    was_taken: Option<bool>,
    branch: Branch,
}

struct Preprocessor<'m, 'a> {
    macros: &'m mut Macros<'a>,
    open: Vec<Open>,
    /// The code since the last directive.
    pending: Vec<Token>,
    lists: Vec<(Token, Rc<Macro>, Vec<Branch>)>,
    output: Preprocessed,
}

pub(super) fn run(text: &str, macros: &mut Macros<'_>) -> Result<Preprocessed, Error> {
    let code = without_comments(text);
    let (open, pending, lists) = (Vec::new(), Vec::new(), Vec::new());
    let mut this = Preprocessor { macros, open, pending, lists, output: Preprocessed::default() };
    let mut lines = tokens::lines(&code).peekable();
    while let Some(line) = lines.next() {
        match &line[..] {
            [mark, word, rest @ ..] if mark.is("#") => {
                this.flush()?;
                let is_guard = is_include_guard(&line, lines.peek());
                this.directive(word, rest, is_guard).map_err(|error| error.at_line(mark.line))?;
            }
            _ if this.is_compiled() => this.pending.extend(line),
            _ => {}
        }
        check_count(this.pending.len() + this.output.tokens.len(), MAX_TOKENS, "tokens")?;
    }
    this.flush()?;
    for (name, list, under) in this.lists {
        this.macros.open = under;
        this.output.lists.push((name, this.macros.expand(&list.body)?));
    }
    this.macros.open.clear();
    let in_lists: usize = this.output.lists.iter().map(|(_, list)| list.len()).sum();
    check_count(this.output.tokens.len() + in_lists, MAX_TOKENS, "tokens")?;
    Ok(this.output)
}

/// Whether these are `#ifndef NAME` and a `#define NAME` with no value.
fn is_include_guard(line: &[Token], next: Option<&Vec<Token>>) -> bool {
    matches!((line, next.map(Vec::as_slice)), ([_, test, name], Some([_, define, same]))
        if test.is("ifndef") && define.is("define") && name.text == same.text)
}

impl Preprocessor<'_, '_> {
    fn is_compiled(&self) -> bool {
        self.open.iter().all(|it| it.is_taken != Some(false))
    }

    fn flush(&mut self) -> Result<(), Error> {
        let expanded = self.macros.expand(&std::mem::take(&mut self.pending))?;
        self.output.tokens.extend(expanded);
        Ok(())
    }

    fn directive(&mut self, word: &Token, rest: &[Token], is_guard: bool) -> Result<(), Error> {
        match (&*word.text, rest) {
            ("if" | "ifdef" | "ifndef", _) => {
                check_depth(self.open.len() + 1, "`#if`s")?;
                self.enter(word, rest, word.line, Some(false), is_guard)?;
            }
            ("elif" | "else", _) => {
                let before = self.leave(word)?;
                self.enter(word, rest, before.line, before.was_taken, false)?;
            }
            ("endif", _) => drop(self.leave(word)?),
            ("define", [name, body @ ..]) if self.is_compiled() => {
                let new = Rc::new(Macro::new(body));
                // A struct with named members can be read although an argument is not known.
                let has_members = new.body.get(1).is_some_and(|it| it.is("."));
                if (!new.takes_arguments() || has_members)
                    && new.body.first().is_some_and(|it| it.is("{"))
                {
                    self.lists.push((name.clone(), new.clone(), self.macros.open.clone()));
                }
                self.macros.set(name, Some(new));
            }
            ("undef", [name, ..]) if self.is_compiled() => self.macros.set(name, None),
            _ => {}
        }
        self.output.conditions.change(word.line, self.macros.open.clone());
        Ok(())
    }

    /// Starts a branch of the `#if` in `line`.
    fn enter(
        &mut self,
        word: &Token,
        test: &[Token],
        line: usize,
        was_taken: Option<bool>,
        is_guard: bool,
    ) -> Result<(), Error> {
        let is_true = match (&*word.text, test) {
            _ if !self.is_compiled() || was_taken == Some(true) => Some(false),
            _ if is_guard => Some(true),
            ("else", _) => Some(true),
            ("ifdef", [name]) => self.is_defined(name),
            ("ifndef", [name]) => self.is_defined(name).map(|it| !it),
            _ => self.value(test)?.map(|it| it != 0),
        };
        let is_taken = is_true.filter(|&is_true| !is_true || was_taken.is_some());
        let was_taken = if is_true == Some(false) { was_taken } else { is_true };
        let text = excerpt(&format!("#{} {}", word.text, spelled(test)));
        let branch = Branch { group: line, ..Branch::new(word.line, &text) };
        self.macros.open.extend(is_taken.is_none().then(|| branch.clone()));
        self.open.push(Open { line, is_taken, was_taken, branch });
        Ok(())
    }

    fn leave(&mut self, word: &Token) -> Result<Open, Error> {
        let open = self.open.pop().ok_or_else(|| error!("this `#{}` has no `#if`", word.text))?;
        self.macros.open.pop_if(|it| *it == open.branch);
        Ok(open)
    }

    fn is_defined(&self, name: &Token) -> Option<bool> {
        // The file is read as C, which leaves out `extern "C" {`.
        if name.is("__cplusplus") { Some(false) } else { self.macros.is_defined(&name.text) }
    }

    /// The value of an `#if`'s test, if the file decides it.
    fn value(&mut self, mut test: &[Token]) -> Result<Option<i64>, Error> {
        let mut tokens = Vec::new();
        while let [first, rest @ ..] = test {
            let name;
            (name, test) = match rest {
                [open, name, _, rest @ ..] if first.is("defined") && open.is("(") => {
                    (Some(name), rest)
                }
                [name, rest @ ..] if first.is("defined") => (Some(name), rest),
                _ => (None, rest),
            };
            tokens.push(match name.map(|it| self.is_defined(it)) {
                Some(Some(is_defined)) => first.replaced_by(if is_defined { "1" } else { "0" }),
                _ => first.clone(),
            });
        }
        Ok(constant::of_tokens(&self.macros.expand(&tokens)?))
    }
}
