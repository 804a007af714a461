//! Types and variables.

use std::rc::Rc;

use tree_sitter::Node;

use super::{MAX_NESTING, Reader, children, fields};
use crate::c::operators::{Binary, integer};
use crate::c::tree::{Expression, ExpressionKind, Name, Record, Type, Variable};

const INT: Type = Type::Integer { bits: 32, is_signed: true };

/// What a declarator such as `*name[4] = value` says.
pub(super) struct Declared<'t> {
    pub(super) name: Name,
    pub(super) of_type: Type,
    /// Only for a function.
    pub(super) parameters: Option<Node<'t>>,
    value: Option<Node<'t>>,
}

/// The type of a name such as `uint8_t`, `u8` or `unsigned char`.
pub(super) fn integer_type(name: &str) -> Option<Type> {
    let has = |word| name.split(' ').any(|it| it == word);
    let sized = name.trim_start_matches('_').to_ascii_lowercase();
    let sized = sized.strip_suffix("_t").unwrap_or(&sized);
    let (sign, width) = sized.split_at(sized.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let (bits, is_signed) = match (sign, width.parse()) {
        ("u" | "uint", Ok(bits @ (8 | 16 | 32 | 64))) => (bits, false),
        ("s" | "int", Ok(bits @ (8 | 16 | 32 | 64))) => (bits, true),
        _ if has("bool") => return Some(Type::Bool),
        // A plain `char` has no sign on Arm, RISC-V and in Linux.
        _ if has("char") || has("uchar") || has("byte") => (8, has("signed")),
        _ if has("short") => (16, !has("unsigned")),
        _ if has("long") || has("size_t") || has("ssize_t") => (64, true),
        _ if has("int") || has("unsigned") || has("signed") => (32, !has("unsigned")),
        _ => return None,
    };
    Some(Type::Integer { bits, is_signed })
}

impl Reader<'_> {
    /// The type with which a declaration starts.
    pub(super) fn base_type(&mut self, declaration: Node<'_>) -> Type {
        let node = declaration.child_by_field_name("type");
        node.and_then(|node| self.nested(|this| Some(this.specifier(node))))
            .unwrap_or(Type::Unknown)
    }

    pub(super) fn specifier(&mut self, node: Node<'_>) -> Type {
        match node.kind() {
            "struct_specifier" | "union_specifier" => self.record(node),
            "enum_specifier" => {
                self.enumerators(node);
                INT
            }
            _ => integer_type(self.text(node)).unwrap_or_else(|| Type::Named(self.name(node))),
        }
    }

    fn record(&mut self, node: Node<'_>) -> Type {
        let unnamed = || format!("{}:{}", self.line(node), node.start_byte()).into();
        let name = node.child_by_field_name("name").map_or_else(unnamed, |it| self.name(it));
        if let Some(body) = node.child_by_field_name("body") {
            let members = children(body).into_iter().flat_map(|it| self.members(it)).collect();
            let is_union = node.kind() == "union_specifier";
            if !body.has_error() && self.check_is_unconditional(body).is_ok() {
                self.unit.records.insert(name.clone(), Record { members, is_union });
            }
        }
        Type::Record(name)
    }

    fn members(&mut self, node: Node<'_>) -> Vec<Variable> {
        let mut members = self.variables(node);
        let width = children(node).into_iter().find(|it| it.kind() == "bitfield_clause");
        if let Some((width, last)) = width.zip(members.last_mut()) {
            let width = width.named_child(0).and_then(|it| integer(self.text(it)));
            last.declared = match (&last.declared, width) {
                (&Type::Integer { is_signed, .. }, Some(bits @ 1..64)) => {
                    Type::Integer { bits: bits as u32, is_signed }
                }
                _ => Type::Unknown,
            };
        }
        // A struct or a union with no name still takes a place in a list.
        if members.is_empty() {
            members.push(Variable::untyped("".into(), self.line(node)));
        }
        members
    }

    fn enumerators(&mut self, node: Node<'_>) {
        let Some(body) = node.child_by_field_name("body") else { return };
        if body.has_error() || self.check_is_unconditional(body).is_err() {
            return;
        }
        // The last constant that has a value, and how many have come since.
        let (mut base, mut count): (Option<Name>, i64) = (None, 0);
        for each in children(body) {
            let Some(name) = each.child_by_field_name("name").map(|it| self.name(it)) else {
                continue;
            };
            let value = if let Some(value) = each.child_by_field_name("value") {
                (base, count) = (Some(name.clone()), 0);
                self.expression(value)
            } else {
                let start = base.clone().map_or(ExpressionKind::Number(0), ExpressionKind::Name);
                let sum = [start, ExpressionKind::Number(count)].map(|it| self.placed(each, it));
                self.placed(each, ExpressionKind::Binary(Binary::Add, Box::new(sum)))
            };
            count += 1;
            let (untyped, value) = (Variable::untyped(name, self.line(each)), Some(Rc::new(value)));
            self.unit.globals.push(Variable { value, is_const: true, ..untyped });
        }
    }

    pub(super) fn declarator<'t>(
        &mut self,
        mut next: Option<Node<'t>>,
        base: Type,
    ) -> Declared<'t> {
        let mut declared =
            Declared { name: "".into(), of_type: base, parameters: None, value: None };
        for _ in 0..MAX_NESTING {
            let Some(node) = next else { break };
            next = node.child_by_field_name("declarator");
            let inner = || Rc::new(declared.of_type.clone());
            match node.kind().trim_start_matches("abstract_") {
                "init_declarator" => declared.value = node.child_by_field_name("value"),
                "pointer_declarator" => {
                    (declared.of_type, declared.parameters) = (Type::Pointer(inner()), None);
                }
                "array_declarator" => {
                    let len =
                        node.child_by_field_name("size").map(|it| Rc::new(self.expression(it)));
                    declared.of_type = Type::Array { element: inner(), len };
                }
                "function_declarator" => {
                    declared.parameters = node.child_by_field_name("parameters")
                }
                "parenthesized_declarator" | "attributed_declarator" => next = node.named_child(0),
                _ => declared.name = self.name(node),
            }
        }
        declared
    }

    /// The type in a cast or in `sizeof`.
    pub(super) fn type_name(&mut self, node: Node<'_>) -> Type {
        let base = self.base_type(node);
        self.declarator(node.child_by_field_name("declarator"), base).of_type
    }

    pub(super) fn parameter(&mut self, node: Node<'_>) -> Option<Variable> {
        let mut parameter = self.variables(node).pop()?;
        if let Type::Array { element, .. } = parameter.declared {
            parameter.declared = Type::Pointer(element);
        }
        Some(parameter)
    }

    /// The variables of a declaration, without the functions that it declares.
    fn variables(&mut self, node: Node<'_>) -> Vec<Variable> {
        let base = self.base_type(node);
        let is_const = children(node).iter().any(|it| self.text(*it) == "const");
        let mut variables = Vec::new();
        for declarator in fields(node, "declarator") {
            let Declared { name, of_type, parameters, value } =
                self.declarator(Some(declarator), base.clone());
            let value = value.map(|it| Rc::new(self.initializer(node, it)));
            let is_const = is_const && !matches!(of_type, Type::Pointer(_));
            let variable =
                Variable { name, line: self.line(declarator), declared: of_type, value, is_const };
            variables.extend(parameters.is_none().then_some(variable));
        }
        variables
    }

    fn initializer(&mut self, declaration: Node<'_>, value: Node<'_>) -> Expression {
        // An error beside the value may have taken a part of it.
        let is_beside = |node: Node<'_>| children(node).iter().any(|it| it.is_error());
        if declaration.has_error()
            && (is_beside(declaration) || value.parent().is_some_and(is_beside))
        {
            return self
                .placed(value, ExpressionKind::Unreadable(self.not_understood(declaration)));
        }
        self.expression(value)
    }

    pub(super) fn declaration(&mut self, node: Node<'_>) -> Vec<Variable> {
        let variables = self.variables(node);
        let has_list =
            |it: &&Variable| it.value.as_ref().is_some_and(|it| it.text().starts_with('{'));
        self.unit.lists.extend(variables.iter().filter(has_list).cloned());
        variables
    }

    pub(super) fn typedef(&mut self, node: Node<'_>) {
        for Variable { name, declared, .. } in self.variables(node) {
            self.unit.typedefs.insert(name, declared);
        }
    }
}
