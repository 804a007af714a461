//! The part of C that the readers understand. Anything else is kept as `Unreadable`, which is an
//! error only if a reader comes to it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::conditions::Conditions;
pub(in crate::import) use super::operators::{Binary, Unary};
use crate::error::Error;

pub(in crate::import) type Name = Rc<str>;

/// The line of all that is in a prelude.
pub(in crate::import) const NO_LINE: usize = 0;

/// The definitions of a file.
#[derive(Default)]
pub(in crate::import) struct Unit {
    /// In the order of the file. Statements outside a function make one that has no name.
    pub(in crate::import) functions: Vec<Function>,
    /// The variables outside functions, and the constants of every `enum`.
    pub(in crate::import) globals: Vec<Variable>,
    /// Each variable and macro that has a list in braces, also inside a function.
    pub(in crate::import) lists: Vec<Variable>,
    pub(in crate::import) records: BTreeMap<Name, Record>,
    pub(in crate::import) typedefs: BTreeMap<Name, Type>,
    pub(in crate::import) conditions: Conditions,
}

pub(in crate::import) struct Function {
    pub(in crate::import) name: Name,
    pub(in crate::import) line: usize,
    pub(in crate::import) result: Type,
    pub(in crate::import) parameters: Vec<Variable>,
    pub(in crate::import) body: Vec<Statement>,
}

#[derive(Clone)]
pub(in crate::import) struct Variable {
    pub(in crate::import) name: Name,
    pub(in crate::import) line: usize,
    pub(in crate::import) declared: Type,
    pub(in crate::import) value: Option<Rc<Expression>>,
    pub(in crate::import) is_const: bool,
}

/// A `struct` or a `union`.
pub(in crate::import) struct Record {
    pub(in crate::import) members: Vec<Variable>,
    pub(in crate::import) is_union: bool,
}

#[derive(Clone)]
pub(in crate::import) enum Type {
    Integer {
        bits: u32,
        is_signed: bool,
    },
    Bool,
    Pointer(Rc<Type>),
    Array {
        element: Rc<Type>,
        len: Option<Rc<Expression>>,
    },
    Record(Name),
    /// A `typedef`, which may be a header's.
    Named(Name),
    Unknown,
}

pub(in crate::import) struct Statement {
    pub(in crate::import) line: usize,
    pub(in crate::import) kind: StatementKind,
}

pub(in crate::import) enum StatementKind {
    Expression(Expression),
    Declaration(Vec<Variable>),
    Block(Vec<Statement>),
    If { test: Expression, then: Box<Statement>, otherwise: Option<Box<Statement>> },
    Loop(Box<Loop>),
    Switch { value: Expression, cases: Vec<Case> },
    Label(Name, Box<Statement>),
    Goto(Name),
    Return(Option<Expression>),
    Break,
    Continue,
    Unreadable(Error),
}

pub(in crate::import) struct Loop {
    pub(in crate::import) start: Option<Statement>,
    pub(in crate::import) test: Option<Expression>,
    pub(in crate::import) step: Option<Expression>,
    pub(in crate::import) body: Statement,
    /// False for `do`.
    pub(in crate::import) tests_first: bool,
}

pub(in crate::import) struct Case {
    pub(in crate::import) line: usize,
    /// `None` for `default`.
    pub(in crate::import) value: Option<Expression>,
    pub(in crate::import) body: Vec<Statement>,
}

pub(in crate::import) struct Expression {
    pub(in crate::import) line: usize,
    pub(in crate::import) kind: ExpressionKind,
    /// The macro that all of it comes from.
    pub(super) macro_name: Option<Name>,
    pub(super) source: Rc<str>,
    pub(super) range: Range<usize>,
}

pub(in crate::import) enum ExpressionKind {
    Number(i64),
    /// A string, without the zero at its end.
    Text(Vec<u8>),
    Name(Name),
    Unary(Unary, Box<Expression>),
    Binary(Binary, Box<[Expression; 2]>),
    /// The test and the two results of `?:`.
    Choice(Box<[Expression; 3]>),
    /// `a, b`.
    Both(Box<[Expression; 2]>),
    Assign {
        operator: Option<Binary>,
        sides: Box<[Expression; 2]>,
    },
    /// `++` or `--`.
    Step {
        target: Box<Expression>,
        by: i64,
        is_after: bool,
    },
    Call {
        callee: Box<Expression>,
        arguments: Vec<Expression>,
    },
    Member {
        of: Box<Expression>,
        name: Name,
        is_pointer: bool,
    },
    Index(Box<[Expression; 2]>),
    AddressOf(Box<Expression>),
    Dereference(Box<Expression>),
    /// With a list, it is a compound literal.
    Cast(Type, Box<Expression>),
    SizeOf(Box<Expression>),
    SizeOfType(Type),
    List(Vec<Item>),
    /// GCC's `({ ...; result; })`.
    Block(Vec<Statement>),
    Unreadable(Error),
}

/// One entry of a list in braces.
pub(in crate::import) struct Item {
    /// Such as `.size.width` or `[2]`.
    pub(in crate::import) path: Vec<Designator>,
    pub(in crate::import) value: Expression,
}

pub(in crate::import) enum Designator {
    Member(Name),
    Index(Expression),
}

impl Expression {
    /// Its text, with the macros expanded.
    pub(in crate::import) fn text(&self) -> &str {
        &self.source[self.range.clone()]
    }

    /// The one name that it is written as, also if that is a macro.
    pub(in crate::import) fn name(&self) -> Option<&str> {
        match &self.kind {
            ExpressionKind::Name(name) => self.macro_name.as_deref().or(Some(name)),
            _ => self.macro_name.as_deref(),
        }
    }

    /// The entries, if it is a list in braces or a compound literal.
    pub(in crate::import) fn items(&self) -> Option<&[Item]> {
        match &self.kind {
            ExpressionKind::List(items) => Some(items),
            ExpressionKind::Cast(_, inner) => inner.items(),
            _ => None,
        }
    }

    /// Why it could not be read, if that is so.
    pub(in crate::import) fn check(&self) -> Result<&Self, Error> {
        match &self.kind {
            ExpressionKind::Unreadable(error) => Err(error.clone()),
            _ => Ok(self),
        }
    }
}
