//! Statements.

use tree_sitter::Node;

use super::{Reader, children};
use crate::c::tree::{Case, Loop, Statement, StatementKind};

impl Reader<'_> {
    pub(super) fn block(&mut self, node: Node<'_>) -> Vec<Statement> {
        let mut body: Vec<_> = children(node).into_iter().map(|it| self.statement(it)).collect();
        if node.child(node.child_count().saturating_sub(1)).is_some_and(|it| it.is_missing()) {
            let cause =
                crate::error::Error::new("this brace is not closed").at_line(self.line(node));
            body.push(Statement { line: self.line(node), kind: StatementKind::Unreadable(cause) });
        }
        body
    }

    pub(super) fn statement(&mut self, node: Node<'_>) -> Statement {
        let kind = self.nested(|this| this.statement_kind(node));
        let kind = kind.unwrap_or_else(|| StatementKind::Unreadable(self.not_understood(node)));
        Statement { line: self.line(node), kind }
    }

    fn statement_kind(&mut self, node: Node<'_>) -> Option<StatementKind> {
        let field = |name| node.child_by_field_name(name);
        if node.kind() == "declaration" {
            let variables = self.declaration(node);
            return (!node.has_error()).then_some(StatementKind::Declaration(variables));
        }
        // A missing `;` loses nothing, and vendors' notes often lack one.
        if node.kind() != "compound_statement" && children(node).iter().any(|it| it.is_error()) {
            return None;
        }
        Some(match node.kind() {
            "compound_statement" => StatementKind::Block(self.block(node)),
            "expression_statement" => match node.named_child(0) {
                Some(inner) => StatementKind::Expression(self.expression(inner)),
                None => StatementKind::Block(Vec::new()),
            },
            "type_definition" => {
                self.typedef(node);
                StatementKind::Block(Vec::new())
            }
            "struct_specifier" | "union_specifier" | "enum_specifier" => {
                self.specifier(node);
                StatementKind::Block(Vec::new())
            }
            "if_statement" => StatementKind::If {
                test: self.expression(field("condition")?),
                then: Box::new(self.statement(field("consequence")?)),
                otherwise: match field("alternative") {
                    Some(clause) if clause.named_child_count() > 1 => return None,
                    Some(clause) => Some(Box::new(self.statement(clause.named_child(0)?))),
                    None => None,
                },
            },
            "for_statement" | "while_statement" | "do_statement" => {
                StatementKind::Loop(Box::new(self.repetition(node)?))
            }
            "switch_statement" => {
                let cases = children(field("body")?).into_iter().map(|it| self.case(it));
                let cases = cases.collect::<Option<_>>()?;
                StatementKind::Switch { value: self.expression(field("condition")?), cases }
            }
            "labeled_statement" => {
                let inner = self.statement(node.named_child(1)?);
                StatementKind::Label(self.name(field("label")?), Box::new(inner))
            }
            "goto_statement" => StatementKind::Goto(self.name(field("label")?)),
            "return_statement" => {
                StatementKind::Return(node.named_child(0).map(|it| self.expression(it)))
            }
            "break_statement" => StatementKind::Break,
            "continue_statement" => StatementKind::Continue,
            "call_expression" => StatementKind::Expression(self.expression(node)),
            _ => return None,
        })
    }

    fn repetition(&mut self, node: Node<'_>) -> Option<Loop> {
        let field = |name| node.child_by_field_name(name);
        let start = field("initializer").map(|it| match it.kind() {
            "declaration" => self.statement(it),
            _ => Statement {
                line: self.line(it),
                kind: StatementKind::Expression(self.expression(it)),
            },
        });
        Some(Loop {
            start,
            test: field("condition").map(|it| self.expression(it)),
            step: field("update").map(|it| self.expression(it)),
            body: self.statement(field("body")?),
            tests_first: node.kind() != "do_statement",
        })
    }

    fn case(&mut self, node: Node<'_>) -> Option<Case> {
        if node.kind() != "case_statement" {
            return None;
        }
        let value = node.child_by_field_name("value");
        let body = children(node).into_iter().filter(|it| Some(*it) != value);
        let body = body.map(|it| self.statement(it)).collect();
        Some(Case { line: self.line(node), value: value.map(|it| self.expression(it)), body })
    }
}
