//! The part of C that the readers understand. Anything else is kept as `Unreadable`, which is an
//! error only if a reader comes to it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::conditions::Conditions;
pub(crate) use super::operators::{Binary, Unary};
use crate::error::Error;

pub(crate) type Name = Rc<str>;

/// The line of all that is in a prelude.
pub(crate) const NO_LINE: usize = 0;

/// The definitions of a file.
#[derive(Default)]
pub(crate) struct Unit {
    /// In the order of the file. Statements outside a function make one that has no name.
    pub(crate) functions: Vec<Function>,
    /// The variables outside functions, and the constants of every `enum`.
    pub(crate) globals: Vec<Variable>,
    /// Each variable and macro that has a list in braces, also inside a function.
    pub(crate) lists: Vec<Variable>,
    pub(crate) records: BTreeMap<Name, Record>,
    pub(crate) typedefs: BTreeMap<Name, Type>,
    pub(crate) conditions: Conditions,
}

pub(crate) struct Function {
    pub(crate) name: Name,
    pub(crate) line: usize,
    pub(crate) result: Type,
    pub(crate) parameters: Vec<Variable>,
    pub(crate) body: Vec<Statement>,
}

#[derive(Clone)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) line: usize,
    pub(crate) declared: Type,
    pub(crate) value: Option<Rc<Expression>>,
    pub(crate) is_const: bool,
}

impl Variable {
    /// One whose type is not known.
    pub(super) fn untyped(name: Name, line: usize) -> Self {
        Self { name, line, declared: Type::Unknown, value: None, is_const: false }
    }
}

/// A `struct` or a `union`.
pub(crate) struct Record {
    pub(crate) members: Vec<Variable>,
    pub(crate) is_union: bool,
}

#[derive(Clone)]
pub(crate) enum Type {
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

pub(crate) struct Statement {
    pub(crate) line: usize,
    pub(crate) kind: StatementKind,
}

pub(crate) enum StatementKind {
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

pub(crate) struct Loop {
    pub(crate) start: Option<Statement>,
    pub(crate) test: Option<Expression>,
    pub(crate) step: Option<Expression>,
    pub(crate) body: Statement,
    /// False for `do`.
    pub(crate) tests_first: bool,
}

pub(crate) struct Case {
    pub(crate) line: usize,
    /// `None` for `default`.
    pub(crate) value: Option<Expression>,
    pub(crate) body: Vec<Statement>,
}

pub(crate) struct Expression {
    pub(crate) line: usize,
    pub(crate) kind: ExpressionKind,
    /// The macro that all of it comes from.
    pub(super) macro_name: Option<Name>,
    pub(super) source: Rc<str>,
    pub(super) range: Range<usize>,
}

pub(crate) enum ExpressionKind {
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
pub(crate) struct Item {
    /// Such as `.size.width` or `[2]`.
    pub(crate) path: Vec<Designator>,
    pub(crate) value: Expression,
}

pub(crate) enum Designator {
    Member(Name),
    Index(Expression),
}

impl Expression {
    /// Its text, with the macros expanded.
    pub(crate) fn text(&self) -> &str {
        &self.source[self.range.clone()]
    }

    /// The one name that it is written as, also if that is a macro.
    pub(crate) fn name(&self) -> Option<&str> {
        match &self.kind {
            ExpressionKind::Name(name) => self.macro_name.as_deref().or(Some(name)),
            _ => self.macro_name.as_deref(),
        }
    }

    /// The entries, if it is a list in braces or a compound literal.
    pub(crate) fn items(&self) -> Option<&[Item]> {
        match &self.kind {
            ExpressionKind::List(items) => Some(items),
            ExpressionKind::Cast(_, inner) => inner.items(),
            _ => None,
        }
    }

    /// Why it could not be read, if that is so.
    pub(crate) fn check(&self) -> Result<&Self, Error> {
        match &self.kind {
            ExpressionKind::Unreadable(error) => Err(error.clone()),
            _ => Ok(self),
        }
    }
}
