//! The answers as facts that a condition can read. A sealed number is never one.

use std::collections::BTreeMap;

use super::{Answers, FieldKind, Question, Value};
use crate::domain::expression::{Datum, Fact, FactKind, Facts};

impl Fact {
    pub fn of_answer(path: impl Into<String>, kind: FieldKind) -> Self {
        let about = match kind {
            FieldKind::Money => "In the currency's smallest unit",
            FieldKind::Country => "A two-letter code, such as US",
            FieldKind::Date | FieldKind::Day | FieldKind::ExpiryDate => "As 1990-12-31",
            FieldKind::Mcc => "Four digits, as text",
            FieldKind::File => "Whether it was uploaded",
            _ => "",
        };
        Self::new(path, kind_of(kind), about)
    }
}

impl Facts {
    /// The answers to these questions, cleaned. One that is missing or not valid is left out.
    pub fn of_answers<'q>(answers: &Answers, questions: impl Iterator<Item = &'q Question>) -> Self {
        let mut facts = Self::default();
        let mut lists = BTreeMap::<&str, BTreeMap<&str, Self>>::new();
        for question in questions {
            let Some(value) = answers.get(&question.path).and_then(|value| value_of(question, value)) else { continue };
            match question.path.splitn(4, '.').collect::<Vec<_>>()[..] {
                ["owners", list, id, field] => lists.entry(list).or_default().entry(id).or_default().set(field, value),
                _ => facts.set(&question.path, value),
            }
        }
        for (list, members) in lists {
            let member = |(id, mut fields): (&str, Self)| {
                fields.set("id", Datum::text(id));
                Datum::from(fields)
            };
            facts.set(&format!("owners.{list}"), Datum::list(members.into_iter().map(member)));
        }
        facts
    }
}

fn kind_of(kind: FieldKind) -> FactKind {
    match kind {
        _ if kind.is_sensitive() => FactKind::Sealed,
        FieldKind::Money | FieldKind::Percent | FieldKind::Number => FactKind::Number,
        FieldKind::Flag | FieldKind::Consent | FieldKind::File | FieldKind::YesNo => FactKind::Flag,
        _ => FactKind::Text,
    }
}

fn value_of(question: &Question, value: &Value) -> Option<Datum> {
    let cleaned = match value {
        Value::Flag(flag) => return Some(Datum::Flag(*flag)),
        Value::Consent(_) | Value::File(_) => return Some(Datum::Flag(true)),
        Value::Text(text) if !question.is_secret(text) => question.check(text).ok()?,
        Value::Text(_) | Value::Secret { .. } => return None,
    };
    match question.kind {
        FieldKind::Money => cleaned.parse().ok().map(Datum::Whole),
        FieldKind::YesNo => Some(Datum::Flag(cleaned == "yes")),
        FieldKind::Percent | FieldKind::Number => cleaned.parse().ok().map(Datum::Decimal),
        _ => Some(Datum::text(cleaned)),
    }
}
