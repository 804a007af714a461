//! From tree-sitter's syntax tree to ours.

mod declarations;
mod dialects;
mod expressions;
mod layout;
mod statements;

use std::ops::ControlFlow;

use tree_sitter::{Node, ParseOptions, Parser, Tree};

use super::conditions::Conditions;
use super::preprocess::Preprocessed;
use super::tree::{Function, NO_LINE, Name, Statement, StatementKind, Type, Unit};
use crate::error::{Error, error};
use crate::source_text::excerpt;
use layout::Layout;

/// How deeply statements and operators may be nested.
const MAX_NESTING: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Prelude,
    File,
}

struct Reader<'a> {
    layout: &'a Layout,
    conditions: &'a Conditions,
    origin: Origin,
    unit: &'a mut Unit,
    depth: usize,
    /// The statements outside any function, since the last function.
    loose: Vec<Statement>,
}

/// Adds the definitions of `file` to `unit`.
pub(super) fn add(file: &Preprocessed, origin: Origin, unit: &mut Unit) -> Result<(), Error> {
    let mut read = |layout: &Layout, is_of_macros| {
        let tree = syntax_tree(&layout.text)?;
        let conditions = &file.conditions;
        let mut reader = Reader { layout, conditions, origin, unit, depth: 0, loose: Vec::new() };
        if is_of_macros {
            reader.lists_in(tree.root_node());
        } else {
            reader.top_level(tree.root_node());
            reader.end_loose();
        }
        Ok::<_, Error>(())
    };
    read(&Layout::of(&file.tokens)?, false)?;
    read(&Layout::of_lists(&file.lists)?, true)
}

fn syntax_tree(text: &str) -> Result<Tree, Error> {
    /// tree-sitter reports its progress once in a hundred steps. It needs about two steps for each
    /// byte of valid C, and many more to recover from errors.
    const BYTES_PER_REPORT: usize = 20;
    const MAX_REPORTS_IN_ERRORS: usize = 500;
    let (mut reports, mut in_errors) = (0, 0);
    let mut progress = |state: &tree_sitter::ParseState| {
        reports += 1;
        in_errors += usize::from(state.has_error());
        let is_over =
            reports > 1000 + text.len() / BYTES_PER_REPORT || in_errors > MAX_REPORTS_IN_ERRORS;
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_c::LANGUAGE.into()).map_err(|it| error!("{it}"))?;
    let options = ParseOptions::new().progress_callback(&mut progress);
    let mut input = |at: usize, _| text.as_bytes().get(at..).unwrap_or_default();
    parser
        .parse_with_options(&mut input, None, Some(options))
        .ok_or_else(|| Error::new("it has more syntax errors than the limit of the C parser"))
}

fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).collect()
}

fn fields<'t>(node: Node<'t>, name: &str) -> Vec<Node<'t>> {
    node.children_by_field_name(name, &mut node.walk()).collect()
}

impl Reader<'_> {
    fn text(&self, node: Node<'_>) -> &str {
        self.layout.text.get(node.byte_range()).unwrap_or_default()
    }

    fn name(&self, node: Node<'_>) -> Name {
        self.text(node).into()
    }

    fn line(&self, node: Node<'_>) -> usize {
        if self.origin == Origin::Prelude { NO_LINE } else { self.layout.line(node.start_byte()) }
    }

    /// Reads what lies one level deeper, unless that is over the limit.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let result = if self.depth > MAX_NESTING { None } else { read(self) };
        self.depth -= 1;
        result
    }

    fn not_understood(&self, mut node: Node<'_>) -> Error {
        // The place of a syntax error says more than the start of its statement.
        while let Some(inner) =
            children(node).into_iter().find(|it| it.has_error() && !node.is_error())
        {
            node = inner;
        }
        error!("`{}` is not C that can be read", excerpt(self.text(node))).at_line(self.line(node))
    }

    /// Refuses a node that has only a part of it under an `#if`.
    fn check_is_unconditional(&self, node: Node<'_>) -> Result<(), Error> {
        let lines = self.layout.lines(node.byte_range());
        self.conditions.within(lines).map_or(Ok(()), |branch| Err(branch.dependence()))
    }

    fn top_level(&mut self, parent: Node<'_>) {
        for node in children(parent) {
            match node.kind() {
                "function_definition" => self.function(node),
                "compound_statement" => {
                    self.end_loose();
                    self.loose = self.block(node);
                    self.end_loose();
                }
                "declaration" if !node.has_error() => {
                    let variables = self.declaration(node);
                    self.unit.globals.extend(variables);
                }
                "type_definition" | "struct_specifier" | "union_specifier" | "enum_specifier" => {
                    self.statement(node);
                }
                // What is whole inside a syntax error, such as a class's members, is still read.
                "ERROR" | "linkage_specification" | "declaration_list" => {
                    if node.is_error() {
                        let kind = StatementKind::Unreadable(self.not_understood(node));
                        self.loose.push(Statement { line: self.line(node), kind });
                    }
                    self.nested(|this| {
                        this.top_level(node);
                        Some(())
                    });
                }
                _ => {
                    let statement = self.statement(node);
                    self.loose.push(statement);
                }
            }
        }
    }

    fn lists_in(&mut self, parent: Node<'_>) {
        for node in children(parent).into_iter().filter(|it| it.kind() == "declaration") {
            self.declaration(node);
        }
    }

    fn end_loose(&mut self) {
        let body = std::mem::take(&mut self.loose);
        if !body.is_empty() {
            let (name, result, parameters) = ("".into(), Type::Unknown, Vec::new());
            // Its statements may stand under different conditions, so it has no line of its own.
            self.unit.functions.push(Function { name, line: NO_LINE, result, parameters, body });
        }
    }

    fn function(&mut self, node: Node<'_>) {
        self.end_loose();
        let base = self.base_type(node);
        let declared = self.declarator(node.child_by_field_name("declarator"), base);
        let list = declared.parameters.map(children).unwrap_or_default();
        let parameters = list.into_iter().filter_map(|it| self.parameter(it)).collect();
        // Calls that lack their `;` can look like the head of a function.
        for error in children(node)
            .into_iter()
            .filter(|it| it.has_error() && it.kind() != "compound_statement")
        {
            let kind = StatementKind::Unreadable(self.not_understood(error));
            if let Some(before) = self.unit.functions.last_mut().filter(|it| it.name.is_empty()) {
                before.body.push(Statement { line: NO_LINE, kind });
            }
        }
        let body = node.child_by_field_name("body").map(|it| self.block(it)).unwrap_or_default();
        let (name, result, line) = (declared.name, declared.of_type, self.line(node));
        self.unit.functions.push(Function { name, line, result, parameters, body });
    }
}
