//! Finds, before a condition is saved, the names and types that could never work.

use std::collections::BTreeSet;

use cel::{
    IdedExpr,
    common::ast::{CallExpr, ComprehensionExpr, EntryExpr, Expr, LiteralValue, operators as op},
};

use super::{
    evaluation::pattern,
    fact::{Fact, FactKind},
    source::{DEEPEST, Source},
};
use crate::domain::parse::Invalid;

const FUNCTIONS: &str = "has, size, contains, startsWith, endsWith, matches, lowerAscii, upperAscii, trim, int, double, \
                         string, exists, all, exists_one, filter and map";

#[derive(Clone)]
enum Shape {
    /// Not known until it runs.
    Any,
    Flag,
    Number,
    Text,
    List(Box<Shape>),
    /// The facts under this path.
    Group(String),
}

impl Shape {
    fn fits(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::List(one), Self::List(other)) => one.fits(other),
            (Self::Any, _) | (_, Self::Any) => true,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Any => "a value",
            Self::Flag => "true or false",
            Self::Number => "a number",
            Self::Text => "text",
            Self::List(_) => "a list",
            Self::Group(_) => "a group of facts",
        }
    }

    /// What a loop over it, or `in`, goes through.
    fn member(&self) -> Option<Self> {
        match self {
            Self::List(member) => Some((**member).clone()),
            Self::Group(_) => Some(Self::Text),
            Self::Any => Some(Self::Any),
            _ => None,
        }
    }
}

pub(super) fn examine(source: &Source, tree: &IdedExpr, known: &[Fact]) -> Result<BTreeSet<String>, Invalid> {
    let mut typing = Typing { source, known, variables: Vec::new(), read: BTreeSet::new(), depth: 0 };
    let shape = typing.shape(tree)?;
    typing.expect(tree, &shape, &Shape::Flag)?;
    Ok(typing.read)
}

struct Typing<'a> {
    source: &'a Source,
    known: &'a [Fact],
    variables: Vec<(&'a str, Shape)>,
    read: BTreeSet<String>,
    depth: usize,
}

impl<'a> Typing<'a> {
    fn shape(&mut self, node: &'a IdedExpr) -> Result<Shape, Invalid> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self.source.too_deep());
        }
        let shape = match &node.expr {
            Expr::Literal(LiteralValue::Boolean(_)) => Shape::Flag,
            Expr::Literal(LiteralValue::Int(_) | LiteralValue::UInt(_) | LiteralValue::Double(_)) => Shape::Number,
            Expr::Literal(LiteralValue::String(_)) => Shape::Text,
            Expr::Literal(LiteralValue::Null) => Shape::Any,
            Expr::Ident(name) => match self.variables.iter().rfind(|it| it.0 == name.as_str()) {
                Some((_, shape)) => shape.clone(),
                None => self.fact(node, name.clone())?,
            },
            Expr::Select(select) => {
                let of = self.shape(&select.operand)?;
                let shape = self.field(node, of, &select.field)?;
                if select.test { Shape::Flag } else { shape }
            }
            Expr::List(list) => {
                let members = list.elements.iter().map(|it| self.shape(it)).collect::<Result<Vec<_>, _>>()?;
                let common = members.first().filter(|first| members.iter().all(|it| it.fits(first)));
                Shape::List(Box::new(common.cloned().unwrap_or(Shape::Any)))
            }
            Expr::Map(map) => {
                for entry in &map.entries {
                    let EntryExpr::MapEntry(entry) = &entry.expr else { return Err(self.unsupported()) };
                    self.shape(&entry.key)?;
                    self.shape(&entry.value)?;
                }
                Shape::Any
            }
            Expr::Comprehension(each) => self.each(each)?,
            Expr::Call(call) => self.call(node, call)?,
            Expr::Literal(LiteralValue::Bytes(_)) | Expr::Struct(_) | Expr::Unspecified => {
                return Err(self.unsupported());
            }
        };
        self.depth -= 1;
        Ok(shape)
    }

    fn fact(&mut self, node: &IdedExpr, path: String) -> Result<Shape, Invalid> {
        let has_under = |start: String| self.known.iter().any(|fact| fact.path.starts_with(&start));
        let refuse = |code, what: String| Err(self.source.at_name(&written(node).unwrap_or_default(), code, &what));
        let shape = match self.known.iter().find(|fact| fact.path == path).map(|fact| fact.kind) {
            Some(FactKind::Text) => Shape::Text,
            Some(FactKind::Number) => Shape::Number,
            Some(FactKind::Flag) => Shape::Flag,
            Some(FactKind::TextList) => Shape::List(Box::new(Shape::Text)),
            Some(FactKind::Sealed) => {
                return refuse("unknown_fact", format!("names {path}, which is sealed and so is not a fact"));
            }
            None if has_under(format!("{path}.*.")) => Shape::List(Box::new(Shape::Group(format!("{path}.*")))),
            None if has_under(format!("{path}.")) => Shape::Group(path.clone()),
            None => return refuse("unknown_fact", format!("names {path}, which is not a known fact")),
        };
        self.read.insert(path);
        Ok(shape)
    }

    fn field(&mut self, node: &IdedExpr, of: Shape, name: &str) -> Result<Shape, Invalid> {
        match of {
            Shape::Any => Ok(Shape::Any),
            Shape::Group(path) => self.fact(node, format!("{path}.{name}")),
            // A member of a list of people or companies can be named by its id, as its answers are.
            Shape::List(member) if matches!(*member, Shape::Group(_)) => Ok(*member),
            other => Err(self.mistyped(node, &format!("asks for .{name} of {}, which has no parts", other.name()))),
        }
    }

    fn each(&mut self, each: &'a ComprehensionExpr) -> Result<Shape, Invalid> {
        let range = self.shape(&each.iter_range)?;
        let member = self.member(&each.iter_range, &range)?;
        let start = self.shape(&each.accu_init)?;
        self.variables.extend([(each.accu_var.as_str(), start), (each.iter_var.as_str(), member)]);
        let step = self.shape(&each.loop_step)?;
        self.variables.truncate(self.variables.len() - 2);
        self.variables.push((each.accu_var.as_str(), step));
        let result = self.shape(&each.result);
        self.variables.pop();
        result
    }

    fn call(&mut self, node: &'a IdedExpr, call: &'a CallExpr) -> Result<Shape, Invalid> {
        let nodes: Vec<&IdedExpr> = call.target.as_deref().into_iter().chain(&call.args).collect();
        let shapes = nodes.iter().map(|&it| self.shape(it)).collect::<Result<Vec<_>, _>>()?;
        let all = |this: &Self, wanted: Shape, gives: Shape| {
            nodes.iter().zip(&shapes).try_for_each(|(node, shape)| this.expect(node, shape, &wanted)).map(|()| gives)
        };
        match (call.func_name.as_str(), shapes.as_slice()) {
            (op::LOGICAL_AND | op::LOGICAL_OR | op::LOGICAL_NOT, _) => all(self, Shape::Flag, Shape::Flag),
            (op::SUBSTRACT | op::MULTIPLY | op::DIVIDE | op::MODULO | op::NEGATE, _) => {
                all(self, Shape::Number, Shape::Number)
            }
            (op::CONDITIONAL, [test, one, other]) => {
                self.expect(nodes[0], test, &Shape::Flag)?;
                Ok(if one.fits(other) { one.clone() } else { Shape::Any })
            }
            (op::EQUALS | op::NOT_EQUALS | op::LESS | op::LESS_EQUALS | op::GREATER | op::GREATER_EQUALS, [a, b]) => {
                self.pair(node, "compares", a, b).map(|()| Shape::Flag)
            }
            (op::ADD, [a, b]) => self.pair(node, "joins", a, b).map(|()| b.clone()),
            (op::IN, [a, b]) => self.pair(node, "compares", a, &self.member(nodes[1], b)?).map(|()| Shape::Flag),
            (op::INDEX, [of, _]) => match (&nodes[1].expr, of) {
                (Expr::Literal(LiteralValue::String(name)), _) => self.field(node, of.clone(), name.inner()),
                (_, Shape::Group(_)) => Ok(Shape::Any),
                _ => self.member(nodes[0], of),
            },
            ("size", [Shape::Text]) | ("int" | "double", [_]) => Ok(Shape::Number),
            ("size", [of]) => self.member(nodes[0], of).map(|_| Shape::Number),
            ("string", [_]) => Ok(Shape::Text),
            ("contains" | "startsWith" | "endsWith", [_, _]) => all(self, Shape::Text, Shape::Flag),
            ("lowerAscii" | "upperAscii" | "trim", [_]) => all(self, Shape::Text, Shape::Text),
            ("matches", [_, _]) => match &nodes[1].expr {
                Expr::Literal(LiteralValue::String(text)) if pattern(text.inner()).is_none() => {
                    let what = "has a pattern that is not valid, or is too large";
                    Err(self.source.at_name("matches", "invalid_expression", what))
                }
                _ => all(self, Shape::Text, Shape::Flag),
            },
            (name, _) => {
                let what =
                    format!("calls {name}, which is no function or takes other arguments. There are {FUNCTIONS}");
                Err(self.source.at_name(name, "unknown_function", &what))
            }
        }
    }

    fn member(&self, node: &IdedExpr, of: &Shape) -> Result<Shape, Invalid> {
        of.member().ok_or_else(|| self.mistyped(node, &format!("has {} where a list is needed", of.name())))
    }

    fn expect(&self, node: &IdedExpr, found: &Shape, wanted: &Shape) -> Result<(), Invalid> {
        match found.fits(wanted) {
            true => Ok(()),
            false => Err(self.mistyped(node, &format!("has {} where {} is needed", found.name(), wanted.name()))),
        }
    }

    fn pair(&self, node: &IdedExpr, verb: &str, one: &Shape, other: &Shape) -> Result<(), Invalid> {
        match one.fits(other) {
            true => Ok(()),
            false => Err(self.mistyped(node, &format!("{verb} {} with {}", one.name(), other.name()))),
        }
    }

    fn mistyped(&self, node: &IdedExpr, what: &str) -> Invalid {
        self.source.at_name(&written(node).unwrap_or_default(), "wrong_type", what)
    }

    fn unsupported(&self) -> Invalid {
        self.source.at_name("", "invalid_expression", "uses bytes or a message, which no fact is")
    }
}

/// The first dotted name in a part of a condition, by which an error finds its place.
fn written(node: &IdedExpr) -> Option<String> {
    match &node.expr {
        Expr::Ident(name) => Some(name.clone()).filter(|name| !name.starts_with('@')),
        Expr::Select(select) => written(&select.operand).map(|start| format!("{start}.{}", select.field)),
        Expr::Call(call) => call.target.as_deref().into_iter().chain(&call.args).find_map(written),
        Expr::Comprehension(each) => written(&each.iter_range),
        _ => None,
    }
}
