//! The facts that the built-in questions give.

use super::{Answers, Form, Question, Value};
use crate::domain::{
    Time,
    expression::{Fact, FactKind},
};

/// One member of each list, so that the form asks its questions under the id `*`.
const MEMBERS: [&str; 3] = ["owners.people.*", "owners.companies.*", "owners.holdings.*"];

pub fn built_in_facts() -> Vec<Fact> {
    let form = Form::of(&Answers::given(MEMBERS.map(|member| (member, Value::Flag(true))), Time::UNIX_EPOCH));
    let fact = |question: &Question| {
        let mut fact = Fact::of_answer(&question.path, question.kind);
        if !question.options.is_empty() {
            fact.about = format!("Such as {}", question.options.join(", "));
        }
        fact
    };
    let ids = MEMBERS.map(|member| Fact::new(format!("{member}.id"), FactKind::Text, ""));
    form.every_question().map(fact).chain(ids).collect()
}
