//! Runs a file's functions, to see what they would send.
//!
//! Whatever comes from outside the file has an unknown value. Where a condition is unknown, each
//! branch is run in turn, all that it assigns becomes unknown, and each of its calls is marked
//! with the branch. The reader decides whether that matters.

mod expressions;
mod memory;
mod statements;
#[cfg(test)]
mod tests;
mod variables;

use std::collections::BTreeMap;

use super::Branch;
use super::tree::{Expression, Function, NO_LINE, Name, Unit, Variable};
use crate::error::{Error, error};
use memory::Shape;
pub(crate) use memory::{Memory, Place, Value};
use statements::Flow;

/// The most statements, operators and variables of one run.
const MAX_STEPS: usize = 500_000;
/// How deeply calls, statements and operators may be nested in a run.
const MAX_NESTING: usize = 200;

/// Where something happens.
#[derive(Clone, Default)]
pub(crate) struct Site {
    pub(crate) line: usize,
    /// The undecided branches that it lies in, with the outermost first.
    pub(crate) branches: Vec<Branch>,
}

impl Site {
    pub(crate) fn check_is_certain(&self) -> Result<(), Error> {
        self.branches.first().map_or(Ok(()), |branch| Err(branch.dependence()))
    }
}

pub(crate) struct Call<'a> {
    pub(crate) name: &'a str,
    pub(crate) values: &'a [Value],
    /// The arguments as they are written.
    pub(crate) written: &'a [Expression],
    pub(crate) definition: Option<&'a Function>,
    pub(crate) site: Site,
}

/// Something that a run cannot follow.
pub(crate) enum Doubt {
    Unreadable(Error),
    /// A `return`, `break` or `goto` that may or may not be taken.
    Jump,
}

/// What a reader knows of the world outside the file.
pub(crate) trait Environment {
    /// Whether a global variable still has its first value, which another function may have
    /// changed.
    const STARTS_FRESH: bool = false;

    /// The result of a call. With `None`, its definition is run, and then `returned` is called.
    fn call(&mut self, _call: &Call<'_>, _memory: &mut Memory) -> Result<Option<Value>, Error> {
        Ok(None)
    }

    fn returned(&mut self, _call: &Call<'_>, _result: &Value) {}

    /// An assignment to something that is not a local variable.
    fn assigned(&mut self, _target: &Expression, _value: &Value, _site: Site) {}

    /// By default, a run ends at what it cannot read or may not reach.
    fn doubt(&mut self, doubt: Doubt, site: Site) -> Result<(), Error> {
        match doubt {
            Doubt::Unreadable(error) => Err(error),
            Doubt::Jump => site.check_is_certain(),
        }
    }
}

/// The environment of a machine that only works out constants, which call nothing outside the file.
pub(crate) struct Constants;

impl Environment for Constants {}

/// A file's definitions by name. One that is defined twice has `None`.
pub(crate) struct Program<'u> {
    pub(crate) unit: &'u Unit,
    functions: BTreeMap<&'u str, Option<&'u Function>>,
    globals: BTreeMap<&'u str, Option<&'u Variable>>,
}

impl<'u> Program<'u> {
    pub(crate) fn new(unit: &'u Unit) -> Self {
        let mut program = Self { unit, functions: BTreeMap::new(), globals: BTreeMap::new() };
        // The file's own definition takes the place of the prelude's.
        for function in &unit.functions {
            let before = program.functions.get(&*function.name);
            let is_first = before.is_none_or(|it| it.is_some_and(|it| it.line == NO_LINE));
            program.functions.insert(&function.name, is_first.then_some(function));
        }
        for variable in &unit.globals {
            let before = program.globals.get(&*variable.name);
            let is_first = before
                .is_none_or(|it| it.is_some_and(|it| it.line == NO_LINE || it.value.is_none()));
            if is_first || variable.value.is_some() {
                program.globals.insert(&variable.name, is_first.then_some(variable));
            }
        }
        program
    }

    pub(crate) fn function(&self, name: &str) -> Option<&'u Function> {
        *self.functions.get(name)?
    }
}

pub(crate) struct Machine<'u, E> {
    program: &'u Program<'u>,
    pub(crate) environment: E,
    pub(crate) memory: Memory,
    globals: BTreeMap<Name, Place>,
    records: BTreeMap<Name, Shape>,
    /// The variables of each open block of the present function.
    scopes: Vec<BTreeMap<Name, Place>>,
    site: Site,
    /// Whether the present function may have returned already.
    may_have_returned: bool,
    /// Whether a global's first value is being worked out, which cannot send anything.
    is_constant: bool,
    steps: usize,
    depth: usize,
}

impl<'u, E: Environment> Machine<'u, E> {
    pub(crate) fn new(program: &'u Program<'u>, environment: E) -> Self {
        Self {
            program,
            environment,
            memory: Memory::default(),
            globals: BTreeMap::new(),
            records: BTreeMap::new(),
            scopes: Vec::new(),
            site: Site::default(),
            may_have_returned: false,
            is_constant: false,
            steps: 0,
            depth: 0,
        }
    }

    /// The work that has been done so far.
    pub(crate) fn steps(&self) -> usize {
        self.steps + self.memory.len()
    }

    /// Runs `function`. A parameter that has no argument is unknown.
    pub(crate) fn run(&mut self, function: &Function, arguments: &[Value]) -> Result<Value, Error> {
        let scopes = std::mem::replace(&mut self.scopes, vec![BTreeMap::new()]);
        let may_have_returned = std::mem::take(&mut self.may_have_returned);
        let flow = self.at_line(function.line, |this| {
            for (at, parameter) in function.parameters.iter().enumerate() {
                let place = this.declare(parameter)?;
                let name = &parameter.name;
                let unknown =
                    || Value::unknown(error!("`{name}` is a parameter, whose value is not known"));
                this.store(place, arguments.get(at).cloned().unwrap_or_else(unknown))?;
            }
            this.block(&function.body)
        });
        self.scopes = scopes;
        let is_sure = !std::mem::replace(&mut self.may_have_returned, may_have_returned);
        match flow? {
            Flow::Return(value) if is_sure => Ok(self.shape(&function.result)?.convert(value)),
            Flow::Goto(label) => {
                Err(error!("the jump to `{label}` cannot be followed").at_line(function.line))
            }
            _ => Ok(Value::unknown(error!("the result of `{}` is not known", function.name))),
        }
    }

    /// The value of an expression that stands outside any function.
    pub(crate) fn constant(&mut self, expression: &Expression) -> Result<Value, Error> {
        self.outside_functions(|this| this.value(expression))
    }

    fn outside_functions<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (scopes, site) = (std::mem::take(&mut self.scopes), std::mem::take(&mut self.site));
        let was_constant = std::mem::replace(&mut self.is_constant, true);
        let result = work(self);
        (self.scopes, self.site, self.is_constant) = (scopes, site, was_constant);
        result
    }

    /// Counts one step, which lies one level deeper.
    fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        self.steps += 1;
        if self.steps() > MAX_STEPS {
            return Err(error!("the code runs for more than the limit of {MAX_STEPS} steps")
                .at_line(self.site.line));
        }
        if self.depth == MAX_NESTING {
            return Err(error!("the code is nested over the limit of {MAX_NESTING} levels")
                .at_line(self.site.line));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Does `work` under the `#if`s of `line`.
    fn at_line<T>(&mut self, line: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let (open, line_before) = (self.site.branches.len(), self.site.line);
        if line != NO_LINE {
            self.site.line = line;
            for branch in self.program.unit.conditions.at(line) {
                if !self.site.branches.contains(branch) {
                    self.site.branches.push(branch.clone());
                }
            }
        }
        let result = work(self);
        self.site.branches.truncate(open);
        self.site.line = line_before;
        result
    }

    fn under<T>(&mut self, branch: Branch, work: impl FnOnce(&mut Self) -> T) -> T {
        self.site.branches.push(branch);
        let result = work(self);
        self.site.branches.pop();
        result
    }

    fn doubt(&mut self, doubt: Doubt) -> Result<(), Error> {
        if self.is_constant { Ok(()) } else { self.environment.doubt(doubt, self.site.clone()) }
    }

    fn call(&mut self, name: &str, written: &[Expression]) -> Result<Value, Error> {
        let values = written.iter().map(|it| self.value(it)).collect::<Result<Vec<_>, _>>()?;
        let definition = self.program.function(name);
        let call = Call { name, values: &values, written, definition, site: self.site.clone() };
        let answer = match self.is_constant {
            true => None,
            false => self
                .environment
                .call(&call, &mut self.memory)
                .map_err(|it| it.at_line(call.site.line))?,
        };
        let Some(definition) = definition.filter(|_| answer.is_none()) else {
            return Ok(answer
                .unwrap_or_else(|| Value::unknown(error!("the result of `{name}` is not known"))));
        };
        let result = self.run(definition, &values)?;
        if !self.is_constant {
            self.environment.returned(&call, &result);
        }
        Ok(result)
    }
}
