//! The answers that the host sends with an application.

use schemars::SchemaGenerator;
use serde_json::{Value, json};
use shared::{
    Error,
    domain::{
        parse::Field,
        refusal::{ErrorCode, Problems, Refusal},
        wizard::{Edit, WizardStep},
    },
    input::{Input, Reader},
};

use crate::wizard::autosave::Typing;

/// The body of each step's autosave, under the step's name.
#[derive(Default)]
pub struct StepAnswers(pub Vec<Edit>);

impl Input for StepAnswers {
    fn read(value: &Value, at: &mut Reader) -> Option<Self> {
        let mut steps = Vec::new();
        for (name, answers) in at.object(value)? {
            let (step, answers) = match name.split_once('.') {
                Some((step, inside)) => (step, json!({ inside: answers })),
                None if answers.is_null() => continue,
                None => (name.as_str(), answers.clone()),
            };
            let known = at.check(step, WizardStep::parse(step));
            let typing = at.under(step, |at| Typing::read(&answers, at));
            steps.push(known.zip(typing).map(|(step, typing)| typing.into_edits(step)));
        }
        Some(Self(steps.into_iter().collect::<Option<Vec<_>>>()?.concat()))
    }

    fn schema(_: &mut SchemaGenerator) -> Value {
        let step = json!({ "type": "object", "additionalProperties": true });
        json!({
            "type": "object",
            "properties": { "business": step, "owners": step, "bank": step, "products": step },
            "examples": [{ "business": { "country": "US", "legal_name": "Acme LLC" } }],
        })
    }
}

/// The form calls a field `bank.iban`, and the host's body calls it `answers.bank.iban`.
pub fn in_body_terms(error: Error) -> Error {
    match error {
        Error::Refused(refusal) if refusal.code == ErrorCode::VALIDATION => {
            let renamed = refusal.problems.0.into_iter().map(|(path, reasons)| (format!("answers.{path}"), reasons));
            Refusal::from(Problems(renamed.collect())).into()
        }
        other => other,
    }
}
