//! Runs a condition, within a fixed amount of work and of stack.
//!
//! Null is what an unanswered field gives. It counts as false and as empty text, and as a number it is neither less
//! than, equal to nor more than any other.

use std::{cmp::Ordering, sync::Arc};

use cel::{
    IdedExpr,
    common::ast::{CallExpr, ComprehensionExpr, EntryExpr, Expr, LiteralValue, operators as op},
};
use regex_lite::{Regex, RegexBuilder};

use super::{
    fact::{Datum, Facts},
    source::DEEPEST,
};

/// A step is one part of a condition, one member of a list, or [`BYTES_A_STEP`] of text.
pub const MOST_STEPS: usize = 20_000;
const BYTES_A_STEP: usize = 32;
const LARGEST_PATTERN: usize = 16 * 1024;
const STEPS_A_PATTERN: usize = 500;

/// Why a condition gave no answer. It never repeats a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Failure(pub &'static str);

impl Failure {
    pub const AWAITED: Self = Self("it reads something that has yet to answer");
}

const TOO_MUCH: Failure = Failure("it takes too much work");
const MISTYPED: Failure = Failure("it meets a value of the wrong type");
const OVERFLOW: Failure = Failure("a number is too large");
const BY_ZERO: Failure = Failure("it divides by zero");
const NO_MEMBER: Failure = Failure("it asks for a member that a list or map does not have");
const NO_NUMBER: Failure = Failure("it reads a number from text that is not one");

type Outcome<T = Datum> = Result<T, Failure>;

pub(super) fn evaluate(tree: &IdedExpr, facts: &Facts) -> Outcome<bool> {
    Evaluation { facts: &facts.0, variables: Vec::new(), steps: 0, depth: 0 }.flag(tree)
}

pub(super) fn pattern(text: &str) -> Option<Regex> {
    RegexBuilder::new(text).size_limit(LARGEST_PATTERN).nest_limit(16).build().ok()
}

struct Evaluation<'a> {
    facts: &'a Datum,
    variables: Vec<(&'a str, Datum)>,
    steps: usize,
    depth: usize,
}

impl<'a> Evaluation<'a> {
    fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MOST_STEPS { Err(TOO_MUCH) } else { Ok(()) }
    }

    /// Goes one level deeper.
    fn within<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.spend(if self.depth < DEEPEST { 1 } else { usize::MAX })?;
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }

    fn flag(&mut self, node: &'a IdedExpr) -> Outcome<bool> {
        match self.value(node)? {
            Datum::Flag(flag) => Ok(flag),
            Datum::Null => Ok(false),
            _ => Err(MISTYPED),
        }
    }

    fn value(&mut self, node: &'a IdedExpr) -> Outcome {
        self.within(|this| match &node.expr {
            Expr::Literal(value) => literal(value),
            Expr::Ident(name) => match this.variables.iter().rfind(|it| it.0 == name.as_str()) {
                Some((_, value)) => Ok(value.clone()),
                None => field(this.facts, name),
            },
            Expr::Select(select) => match (select.test, field(&this.value(&select.operand)?, &select.field)) {
                (true, Err(NO_MEMBER)) => Ok(Datum::Flag(false)),
                (true, found) => Ok(Datum::Flag(!matches!(found?, Datum::Null))),
                (false, found) => found,
            },
            Expr::List(list) => {
                list.elements.iter().map(|it| this.value(it)).collect::<Outcome<Vec<_>>>().map(Datum::list)
            }
            Expr::Map(map) => {
                let mut entries = Vec::new();
                for entry in &map.entries {
                    let EntryExpr::MapEntry(entry) = &entry.expr else { return Err(MISTYPED) };
                    entries.push((this.value(&entry.key)?, this.value(&entry.value)?));
                }
                Ok(Datum::Map(Arc::new(entries)))
            }
            Expr::Comprehension(each) => {
                let (members, start) = (members(&this.value(&each.iter_range)?)?, this.value(&each.accu_init)?);
                let outer = this.variables.len();
                let outcome = this.each(each, members, start);
                this.variables.truncate(outer);
                outcome
            }
            Expr::Call(call) => this.call(call),
            Expr::Struct(_) | Expr::Unspecified => Err(MISTYPED),
        })
    }

    fn each(&mut self, each: &'a ComprehensionExpr, members: Arc<Vec<Datum>>, start: Datum) -> Outcome {
        let so_far = self.variables.len();
        self.variables.push((each.accu_var.as_str(), start));
        for member in members.iter() {
            if !self.flag(&each.loop_cond)? {
                break;
            }
            self.variables.push((each.iter_var.as_str(), member.clone()));
            let next = self.value(&each.loop_step)?;
            self.variables.truncate(so_far);
            self.variables.push((each.accu_var.as_str(), next));
        }
        self.value(&each.result)
    }

    fn call(&mut self, call: &'a CallExpr) -> Outcome {
        let name = call.func_name.as_str();
        match (name, call.args.as_slice()) {
            // As CEL has it, a side that settles the matter outweighs a failure on the other.
            (op::LOGICAL_AND | op::LOGICAL_OR, [left, right]) => {
                let (settles, left) = (name == op::LOGICAL_OR, self.flag(left));
                let is_settled = left == Ok(settles) || self.flag(right)? == settles;
                Ok(Datum::Flag(if is_settled { settles } else { left? }))
            }
            (op::LOGICAL_NOT, [only]) => Ok(Datum::Flag(!self.flag(only)?)),
            (op::NOT_STRICTLY_FALSE, [only]) => self.value(only),
            (op::CONDITIONAL, [test, one, other]) => {
                let chosen = if self.flag(test)? { one } else { other };
                self.value(chosen)
            }
            _ => {
                let nodes = call.target.as_deref().into_iter().chain(&call.args);
                let values = nodes.map(|it| self.value(it)).collect::<Outcome<Vec<_>>>()?;
                self.spend(values.iter().filter_map(|it| text(it).ok()).map(|it| it.len() / BYTES_A_STEP).sum())?;
                self.apply(name, &values)
            }
        }
    }

    fn apply(&mut self, name: &str, values: &[Datum]) -> Outcome {
        use Datum::{Decimal, Flag, List, Map, Null, Text, Whole};
        Ok(match (name, values) {
            (op::EQUALS, [a, b]) => Flag(self.same(a, b)?),
            (op::NOT_EQUALS, [a, b]) => Flag(!self.same(a, b)?),
            (op::LESS, [a, b]) => Flag(order(a, b)?.is_some_and(Ordering::is_lt)),
            (op::LESS_EQUALS, [a, b]) => Flag(order(a, b)?.is_some_and(Ordering::is_le)),
            (op::GREATER, [a, b]) => Flag(order(a, b)?.is_some_and(Ordering::is_gt)),
            (op::GREATER_EQUALS, [a, b]) => Flag(order(a, b)?.is_some_and(Ordering::is_ge)),
            (op::IN, [a, b]) => Flag(self.position(members(b)?.iter(), a)?.is_some()),
            (op::INDEX, [Map(entries), key]) => {
                entries[self.position(entries.iter().map(|it| &it.0), key)?.ok_or(NO_MEMBER)?].1.clone()
            }
            (op::INDEX, [of, Text(name)]) => field(of, name)?,
            (op::INDEX, [List(list), Whole(index)]) => {
                usize::try_from(*index).ok().and_then(|index| list.get(index)).ok_or(NO_MEMBER)?.clone()
            }
            (op::ADD, [List(a), List(b)]) => {
                self.spend(a.len() + b.len())?;
                Datum::list(a.iter().chain(b.iter()).cloned())
            }
            (op::ADD, [a @ Text(_), b] | [a, b @ Text(_)]) => Datum::text([text(a)?, text(b)?].concat()),
            (op::ADD | op::SUBSTRACT | op::MULTIPLY | op::DIVIDE | op::MODULO, [a, b]) => arithmetic(name, a, b)?,
            (op::NEGATE, [a]) => arithmetic(op::SUBSTRACT, &Whole(0), a)?,
            ("size", [Text(text)]) => Datum::count(text.chars().count()),
            ("size", [of]) => Datum::count(members(of)?.len()),
            ("contains", [a, b]) => Flag(text(a)?.contains(text(b)?)),
            ("startsWith", [a, b]) => Flag(text(a)?.starts_with(text(b)?)),
            ("endsWith", [a, b]) => Flag(text(a)?.ends_with(text(b)?)),
            ("matches", [a, b]) => {
                self.spend(STEPS_A_PATTERN + text(a)?.len())?;
                Flag(pattern(text(b)?).ok_or(Failure("its pattern is not valid"))?.is_match(text(a)?))
            }
            ("lowerAscii", [a]) => Datum::text(text(a)?.to_ascii_lowercase()),
            ("upperAscii", [a]) => Datum::text(text(a)?.to_ascii_uppercase()),
            ("trim", [a]) => Datum::text(text(a)?.trim()),
            ("int" | "double" | "string", [Null]) => Null,
            ("int", [Whole(whole)]) => Whole(*whole),
            ("int", [Decimal(decimal)]) if decimal.abs() < i64::MAX as f64 => Whole(*decimal as i64),
            ("int", [Decimal(_)]) => return Err(OVERFLOW),
            ("int", [Text(text)]) => Whole(text.parse().map_err(|_| NO_NUMBER)?),
            ("double", [Text(text)]) => finite(text.parse().map_err(|_| NO_NUMBER)?)?,
            ("double", [a]) => Decimal(number(a).ok_or(MISTYPED)?),
            ("string", [Text(text)]) => Text(text.clone()),
            ("string", [Whole(whole)]) => Datum::text(whole.to_string()),
            ("string", [Decimal(decimal)]) => Datum::text(decimal.to_string()),
            ("string", [Flag(flag)]) => Datum::text(flag.to_string()),
            _ => return Err(MISTYPED),
        })
    }

    fn position<'d>(&mut self, among: impl Iterator<Item = &'d Datum>, wanted: &Datum) -> Outcome<Option<usize>> {
        for (index, member) in among.enumerate() {
            if self.same(member, wanted)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn same(&mut self, a: &Datum, b: &Datum) -> Outcome<bool> {
        use Datum::{Flag, Group, List, Map, Null, Text};
        self.within(|this| match (a, b) {
            (Null, Null) => Ok(true),
            (Null, Flag(flag)) | (Flag(flag), Null) => Ok(!flag),
            (Null, Text(text)) | (Text(text), Null) => Ok(text.is_empty()),
            (List(a), List(b)) => {
                a.iter().zip(b.iter()).try_fold(a.len() == b.len(), |so_far, (a, b)| Ok(this.same(a, b)? && so_far))
            }
            (Group(a), Group(b)) => Ok(Arc::ptr_eq(a, b)),
            (Map(_), Map(_)) => Err(MISTYPED),
            _ => Ok(order(a, b) == Ok(Some(Ordering::Equal))),
        })
    }
}

fn literal(value: &LiteralValue) -> Outcome {
    Ok(match value {
        LiteralValue::Null => Datum::Null,
        LiteralValue::Boolean(flag) => Datum::Flag(*flag.inner()),
        LiteralValue::Int(whole) => Datum::Whole(*whole.inner()),
        LiteralValue::UInt(whole) => Datum::Whole(i64::try_from(*whole.inner()).map_err(|_| OVERFLOW)?),
        LiteralValue::Double(decimal) => finite(*decimal.inner())?,
        LiteralValue::String(text) => Datum::text(text.inner()),
        LiteralValue::Bytes(_) => return Err(MISTYPED),
    })
}

fn field(of: &Datum, name: &str) -> Outcome {
    let is_name = |key: &Datum| text(key) == Ok(name);
    let has_id = |member: &&Datum| matches!(member, Datum::Group(fields) if fields.get("id").is_some_and(is_name));
    match of {
        Datum::Null => Ok(Datum::Null),
        Datum::Group(fields) => match fields.get(name) {
            Some(Datum::Awaited) => Err(Failure::AWAITED),
            found => Ok(found.cloned().unwrap_or_default()),
        },
        Datum::List(members) => Ok(members.iter().find(has_id).cloned().unwrap_or_default()),
        Datum::Map(entries) => entries.iter().find(|it| is_name(&it.0)).map(|it| it.1.clone()).ok_or(NO_MEMBER),
        _ => Err(MISTYPED),
    }
}

/// A list's members, or the keys of a map or group.
fn members(of: &Datum) -> Outcome<Arc<Vec<Datum>>> {
    match of {
        Datum::Null => Ok(Arc::default()),
        Datum::List(members) => Ok(members.clone()),
        Datum::Map(entries) => Ok(Arc::new(entries.iter().map(|it| it.0.clone()).collect())),
        Datum::Group(fields) => Ok(Arc::new(fields.keys().map(Datum::text).collect())),
        _ => Err(MISTYPED),
    }
}

fn text(value: &Datum) -> Outcome<&str> {
    match value {
        Datum::Text(text) => Ok(&**text),
        Datum::Null => Ok(""),
        _ => Err(MISTYPED),
    }
}

fn number(value: &Datum) -> Option<f64> {
    match value {
        Datum::Whole(whole) => Some(*whole as f64),
        Datum::Decimal(decimal) => Some(*decimal),
        _ => None,
    }
}

fn finite(decimal: f64) -> Outcome {
    if decimal.is_finite() { Ok(Datum::Decimal(decimal)) } else { Err(OVERFLOW) }
}

fn order(a: &Datum, b: &Datum) -> Outcome<Option<Ordering>> {
    match (a, b) {
        (Datum::Null, _) | (_, Datum::Null) => Ok(None),
        (Datum::Whole(a), Datum::Whole(b)) => Ok(Some(a.cmp(b))),
        (Datum::Text(a), Datum::Text(b)) => Ok(Some(a.cmp(b))),
        (Datum::Flag(a), Datum::Flag(b)) => Ok(Some(a.cmp(b))),
        _ => number(a).zip(number(b)).map(|(a, b)| a.partial_cmp(&b)).ok_or(MISTYPED),
    }
}

fn arithmetic(operator: &str, a: &Datum, b: &Datum) -> Outcome {
    match (a, b) {
        (Datum::Null, _) | (_, Datum::Null) => Ok(Datum::Null),
        _ if matches!(operator, op::DIVIDE | op::MODULO) && number(b) == Some(0.0) => Err(BY_ZERO),
        (&Datum::Whole(a), &Datum::Whole(b)) => {
            let whole = match operator {
                op::ADD => a.checked_add(b),
                op::SUBSTRACT => a.checked_sub(b),
                op::MULTIPLY => a.checked_mul(b),
                op::DIVIDE => a.checked_div(b),
                _ => a.checked_rem(b),
            };
            whole.map(Datum::Whole).ok_or(OVERFLOW)
        }
        _ => {
            let (a, b) = number(a).zip(number(b)).ok_or(MISTYPED)?;
            finite(match operator {
                op::ADD => a + b,
                op::SUBSTRACT => a - b,
                op::MULTIPLY => a * b,
                op::DIVIDE => a / b,
                _ => a % b,
            })
        }
    }
}
