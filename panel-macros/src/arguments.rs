//! What stands between the parentheses.

use std::collections::VecDeque;

use litrs::StringLit;
use panel_spec::__private::Request;
use proc_macro::{Delimiter, Group, Span, TokenStream, TokenTree};

pub(crate) struct Arguments {
    /// Such as `pub mod lcd`.
    pub(crate) head: Option<String>,
    pub(crate) request: Request,
    /// Where findings point in the user's code.
    pub(crate) span: Span,
}

/// What is wrong with the arguments.
pub(crate) struct Mistake {
    pub(crate) span: Span,
    pub(crate) message: &'static str,
}

const NO_SPEC: &str = "expected a panel's name or a spec's path, in quotes";

impl Arguments {
    pub(crate) fn parse(input: TokenStream) -> Result<Self, Mistake> {
        let mut tokens = Tokens::new(input, Span::call_site());
        let head = tokens.head()?;
        let span = tokens.span();
        let request = match tokens.group(Delimiter::Bracket) {
            None => Request::One(tokens.string()?),
            Some(list) => {
                let specs = Tokens::new(list.stream(), list.span_close()).strings()?;
                if head.is_none() || specs.is_empty() {
                    let message =
                        "several panels are named as in `panel!(pub mod lcd = [\"A\", \"B\"])`";
                    return Err(Mistake { span: list.span_open(), message });
                }
                Request::Several(specs)
            }
        };
        tokens.skip(",");
        if !tokens.rest.is_empty() {
            return Err(tokens.mistake("unexpected token"));
        }
        Ok(Self { head, request, span })
    }
}

struct Tokens {
    rest: VecDeque<TokenTree>,
    /// Where a mistake points when nothing is left.
    end: Span,
}

/// The tokens, without the unseen groups that another macro puts around its `$vis` or `$literal`.
fn ungrouped(stream: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            ungrouped(group.stream())
        }
        other => vec![other],
    };
    stream.into_iter().flat_map(open).collect()
}

impl Tokens {
    fn new(stream: TokenStream, end: Span) -> Self {
        Self { rest: ungrouped(stream).into(), end }
    }

    fn span(&self) -> Span {
        match self.rest.front() {
            Some(TokenTree::Group(group)) => group.span_open(),
            Some(token) => token.span(),
            None => self.end,
        }
    }

    fn mistake(&self, message: &'static str) -> Mistake {
        Mistake { span: self.span(), message }
    }

    /// Takes a keyword or a punctuation mark, and says whether it was there.
    fn skip(&mut self, word: &str) -> bool {
        let is_there = self.rest.front().is_some_and(|token| token.to_string() == word);
        is_there && self.rest.pop_front().is_some()
    }

    fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let TokenTree::Group(group) = self.rest.front()?.clone() else { return None };
        (group.delimiter() == delimiter && self.rest.pop_front().is_some()).then_some(group)
    }

    /// Takes all of `pub(crate) mod lcd =`, if the arguments start so.
    fn head(&mut self) -> Result<Option<String>, Mistake> {
        let mut visibility = String::new();
        if self.skip("pub") {
            let scope = self.group(Delimiter::Parenthesis).map(|scope| scope.to_string());
            visibility = format!("pub{} ", scope.unwrap_or_default());
        }
        if !self.skip("mod") {
            return if visibility.is_empty() {
                Ok(None)
            } else {
                Err(self.mistake("expected `mod`"))
            };
        }
        let no_name = self.mistake("expected the module's name");
        let Some(TokenTree::Ident(name)) = self.rest.pop_front() else { return Err(no_name) };
        if !self.skip("=") {
            return Err(self.mistake("expected `=`"));
        }
        Ok(Some(format!("{visibility}mod {name}")))
    }

    fn string(&mut self) -> Result<String, Mistake> {
        let mistake = self.mistake(NO_SPEC);
        let literal = self.rest.pop_front().and_then(|token| StringLit::try_from(token).ok());
        literal.map(|literal| literal.value().into()).ok_or(mistake)
    }

    /// Takes all that is left, as strings between commas.
    fn strings(mut self) -> Result<Vec<String>, Mistake> {
        let mut strings = Vec::new();
        while !self.rest.is_empty() {
            strings.push(self.string()?);
            if !self.skip(",") && !self.rest.is_empty() {
                return Err(self.mistake("expected `,`"));
            }
        }
        Ok(strings)
    }
}
