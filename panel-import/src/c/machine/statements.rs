//! Running statements.

use std::collections::BTreeMap;

use super::{Doubt, Environment, Machine, Value};
use crate::c::Branch;
use crate::c::tree::{Case, Expression, Loop, Name, Statement, StatementKind};
use crate::error::Error;
use crate::source_text::excerpt;

/// Where a run goes on after a statement.
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
    Goto(Name),
}

impl<E: Environment> Machine<'_, E> {
    pub(super) fn block(&mut self, body: &[Statement]) -> Result<Flow, Error> {
        self.scoped(|this| this.statements(body))
    }

    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(BTreeMap::new());
        let result = work(self);
        self.scopes.pop();
        result
    }

    pub(super) fn statements(&mut self, body: &[Statement]) -> Result<Flow, Error> {
        let mut next = 0;
        while let Some(statement) = body.get(next) {
            next = match self.statement(statement)? {
                Flow::Next => next + 1,
                Flow::Goto(label) => {
                    self.steps += body.len();
                    match body.iter().position(|it| has_label(it, &label)) {
                        Some(at) => at,
                        None => return Ok(Flow::Goto(label)),
                    }
                }
                other => return Ok(other),
            };
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Result<Flow, Error> {
        let open = self.site.branches.len();
        self.at_line(statement.line, |this| {
            let flow = this.step(|this| this.statement_kind(&statement.kind))?;
            if this.site.branches.len() > open { this.ignore_jump(flow) } else { Ok(flow) }
        })
    }

    /// Goes on after a jump in an undecided branch, since it may not be taken.
    fn ignore_jump(&mut self, flow: Flow) -> Result<Flow, Error> {
        if !matches!(flow, Flow::Next) {
            self.may_have_returned = true;
            self.doubt(Doubt::Jump)?;
        }
        Ok(Flow::Next)
    }

    fn undecided(&mut self, branch: Branch, statement: &Statement) -> Result<Flow, Error> {
        self.under(branch, |this| this.statement(statement).and_then(|flow| this.ignore_jump(flow)))
    }

    pub(super) fn branch(&self, keyword: &str, test: &Expression) -> Branch {
        Branch::new(self.site.line, &excerpt(&format!("{keyword} {}", test.text())))
    }

    fn statement_kind(&mut self, kind: &StatementKind) -> Result<Flow, Error> {
        match kind {
            StatementKind::Expression(expression) => self.effect(expression)?,
            StatementKind::Declaration(variables) => {
                variables.iter().try_for_each(|it| self.define(it))?
            }
            StatementKind::Unreadable(error) => self.doubt(Doubt::Unreadable(error.clone()))?,
            StatementKind::Block(body) => return self.block(body),
            StatementKind::If { test, then, otherwise } => {
                return self.choose(test, then, otherwise.as_deref());
            }
            StatementKind::Loop(each) => return self.scoped(|this| this.repeat(each)),
            StatementKind::Switch { value, cases } => {
                return self.scoped(|this| this.switch(value, cases));
            }
            StatementKind::Label(_, inner) => return self.statement(inner),
            StatementKind::Goto(label) => return Ok(Flow::Goto(label.clone())),
            StatementKind::Return(None) => return Ok(Flow::Return(Value::Number(0))),
            StatementKind::Return(Some(result)) => return self.value(result).map(Flow::Return),
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Continue => return Ok(Flow::Continue),
        }
        Ok(Flow::Next)
    }

    fn choose(
        &mut self,
        test: &Expression,
        then: &Statement,
        otherwise: Option<&Statement>,
    ) -> Result<Flow, Error> {
        match (self.value(test)?.truth(), otherwise) {
            (Some(true), _) => self.statement(then),
            (Some(false), Some(otherwise)) => self.statement(otherwise),
            (Some(false), None) => Ok(Flow::Next),
            (None, _) => {
                self.undecided(self.branch("if", test), then)?;
                let Some(otherwise) = otherwise else { return Ok(Flow::Next) };
                self.undecided(self.branch("else of if", test), otherwise)
            }
        }
    }

    fn repeat(&mut self, each: &Loop) -> Result<Flow, Error> {
        if let Some(start) = &each.start {
            self.statement(start)?;
        }
        let mut is_tested = each.tests_first;
        loop {
            if let Some(test) = each.test.as_ref().filter(|_| is_tested) {
                match self.value(test)?.truth() {
                    Some(true) => {}
                    Some(false) => return Ok(Flow::Next),
                    None => {
                        return self
                            .under(self.branch("while", test), |this| this.last_round(each));
                    }
                }
            }
            match self.statement(&each.body)? {
                Flow::Break => return Ok(Flow::Next),
                Flow::Next | Flow::Continue => is_tested = true,
                other => return Ok(other),
            }
            if let Some(step) = &each.step {
                self.value(step)?;
            }
        }
    }

    /// One round stands for any number of them. Its step comes first, so that the counter is
    /// unknown.
    fn last_round(&mut self, each: &Loop) -> Result<Flow, Error> {
        if let Some(step) = &each.step {
            self.value(step)?;
        }
        match self.statement(&each.body)? {
            Flow::Break | Flow::Continue => Ok(Flow::Next),
            flow => self.ignore_jump(flow),
        }
    }

    fn switch(&mut self, value: &Expression, cases: &[Case]) -> Result<Flow, Error> {
        let wanted = self.value(value)?.number().ok();
        let (mut start, mut is_known) =
            (cases.iter().position(|it| it.value.is_none()), wanted.is_some());
        for (at, label) in
            cases.iter().enumerate().filter_map(|(at, it)| Some((at, it.value.as_ref()?)))
        {
            let label = self.value(label)?.number().ok();
            is_known &= label.is_some();
            start = if label == wanted { Some(at) } else { start };
        }
        if !is_known {
            return self.each_case(cases);
        }
        for case in &cases[start.unwrap_or(cases.len())..] {
            match self.statements(&case.body)? {
                Flow::Next => {}
                Flow::Break => break,
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    /// Runs each case as a branch, with those that it falls through to.
    fn each_case(&mut self, cases: &[Case]) -> Result<Flow, Error> {
        for (at, case) in cases.iter().enumerate().filter(|(_, it)| !it.body.is_empty()) {
            let label =
                case.value.as_ref().map(|it| format!("case {}", it.name().unwrap_or(it.text())));
            let branch = Branch::new(case.line, &excerpt(label.as_deref().unwrap_or("default")));
            self.under(branch, |this| {
                for case in &cases[at..] {
                    match this.statements(&case.body)? {
                        Flow::Next => {}
                        Flow::Break => break,
                        other => return this.ignore_jump(other),
                    }
                }
                Ok(Flow::Next)
            })?;
        }
        Ok(Flow::Next)
    }
}

fn has_label(mut statement: &Statement, label: &str) -> bool {
    while let StatementKind::Label(own, inner) = &statement.kind {
        if **own == *label {
            return true;
        }
        statement = inner;
    }
    false
}
