//! One expression of whole numbers that stands outside any C file's code: the test of an `#if`, the
//! body of a macro, or a devicetree's cell. A file can have very many, so they are parsed here and
//! not by tree-sitter. The machine works them out, like all others.

use super::machine::{Constants, Machine, Program};
use super::operators::{Binary, Unary, integer};
use super::tokens::{self, Token};
use super::tree::{Expression, ExpressionKind as Kind, NO_LINE, Unit};
use crate::error::{Error, error};
use crate::limit::MAX_DEPTH;
use crate::source_text::excerpt;

/// The most tokens of an expression, and the most bytes of a text. It bounds the depth of the tree,
/// and the work that macros can multiply.
const MAX_LEN: usize = 256;

/// Gives the value of a name. It gets that of the argument if the name is called, and the depth of
/// the brackets and macros around it.
pub(crate) type Resolver<'a> = &'a dyn Fn(&str, Option<i64>, usize) -> Result<i64, Error>;

/// The value of `text`, which lies inside `depth` macros.
pub(crate) fn of_text(text: &str, resolve: Resolver<'_>, depth: usize) -> Result<i64, Error> {
    if text.trim().len() > MAX_LEN {
        return Err(not_a_number(text));
    }
    let tokens: Vec<_> = tokens::lines(text).flatten().collect();
    Parser { rest: &tokens, resolve }.value(depth).unwrap_or_else(|| Err(not_a_number(text)))
}

/// The value of tokens whose macros have been expanded, unless it depends on a name.
pub(super) fn of_tokens(tokens: &[Token]) -> Option<i64> {
    let unknown = |name: &str, _, _| Err(Error::new(name));
    Parser { rest: tokens, resolve: &unknown }.value(0)?.ok()
}

fn not_a_number(text: &str) -> Error {
    error!("`{}` is not a whole number, or a sum of them", excerpt(text))
}

fn evaluate(expression: &Expression) -> Result<i64, Error> {
    Machine::new(&Program::new(&Unit::default()), Constants).constant(expression)?.number()
}

fn expression(kind: Kind) -> Expression {
    Expression { line: NO_LINE, kind, macro_name: None, source: "".into(), range: 0..0 }
}

/// Each method gives `None` for a syntax error, or for what is over a limit.
struct Parser<'a> {
    rest: &'a [Token],
    resolve: Resolver<'a>,
}

impl Parser<'_> {
    fn value(mut self, depth: usize) -> Option<Result<i64, Error>> {
        let whole = (self.rest.len() <= MAX_LEN).then(|| self.binary(0, depth))??;
        self.rest.is_empty().then(|| evaluate(&whole))
    }

    fn binary(&mut self, least_precedence: u8, depth: usize) -> Option<Expression> {
        let mut left = self.operand(depth)?;
        while let Some(operator) = self.rest.first().and_then(|it| Binary::of(&it.text))
            && operator.precedence() > least_precedence
        {
            self.rest = &self.rest[1..];
            let right = self.binary(operator.precedence(), depth)?;
            left = expression(Kind::Binary(operator, Box::new([left, right])));
        }
        Some(left)
    }

    fn operand(&mut self, depth: usize) -> Option<Expression> {
        let first = self.rest.split_off_first().filter(|_| depth <= MAX_DEPTH)?;
        if first.is("(") {
            let inner = self.binary(0, depth + 1)?;
            return self.rest.split_off_first()?.is(")").then_some(inner);
        }
        if let Some(operator) = Unary::of(&first.text) {
            return Some(expression(Kind::Unary(operator, Box::new(self.operand(depth + 1)?))));
        }
        let value = if first.is_name() {
            let is_called = self.rest.first().is_some_and(|it| it.is("("));
            let argument = if is_called { Some(evaluate(&self.operand(depth)?)) } else { None };
            argument.transpose().and_then(|it| (self.resolve)(&first.text, it, depth + 1))
        } else {
            integer(&first.text).ok_or_else(|| not_a_number(&first.text))
        };
        // An operand with no value is no error yet, since `0 && x` does not need it.
        Some(expression(value.map_or_else(Kind::Unreadable, Kind::Number)))
    }
}

#[cfg(test)]
mod tests {
    use super::{Error, of_text};

    fn value(text: &str) -> Result<i64, Error> {
        of_text(text, &|name, kilo, _| kilo.map(|it| it * 1000).ok_or(Error::new(name)), 0)
    }

    #[test]
    fn a_sum_is_worked_out_as_c_does() {
        assert_eq!(value("1366 + 2 * (20 - 0x10) / 010UL"), Ok(1367));
        assert_eq!(value("1 << 4 | 1"), Ok(17));
        assert_eq!(value("10 - 3 - -2 + KILO(1 + 1)"), Ok(2009));
        assert_eq!(value("800 + HFP"), Err(Error::new("HFP")));
        assert!(value("1 / 0").is_err() && value("1 2").is_err() && value("").is_err());
    }

    #[test]
    fn an_unknown_name_matters_only_if_it_can_change_the_result() {
        assert_eq!([value("X && 0"), value("2 || X")], [Ok(0), Ok(1)]);
        assert_eq!(value("1 && X"), Err(Error::new("X")));
    }
}
