//! The operator's own questions: which lists of them are sound, and which of them an application is asked.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{
    Answers, FieldKind, Form, OWN_GROUP, OwnQuestion, OwnQuestionType, Value, WizardStep, vocabulary::built_in_facts,
};
use crate::domain::{
    expression::{Condition, Fact, Facts},
    parse::Invalid,
    refusal::{Problems, Refusal},
};

// Each application holds a copy beside its answers, in one DynamoDB item.
const MOST_QUESTIONS: usize = 30;
const MOST_LONG_TEXTS: usize = 3;
const MOST_OPTIONS: usize = 30;
const MOST_BYTES: usize = 32 * 1024;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Questionnaire {
    pub version: u64,
    pub questions: Vec<OwnQuestion>,
}

impl Questionnaire {
    /// What a condition can name of their answers.
    pub fn facts(&self) -> Vec<Fact> {
        self.questions.iter().map(fact_of).collect()
    }

    /// Refuses with all that is wrong, each under `questions.<index>`.
    pub fn check(&self) -> Result<(), Refusal> {
        let (mut problems, mut known) = (Problems::default(), built_in_facts());
        let too_many = |most: usize, what: &str| Invalid::new("too_many", format!("may have at most {most} {what}"));
        if self.questions.len() > MOST_QUESTIONS {
            return Err(Refusal::invalid("questions", too_many(MOST_QUESTIONS, "entries")));
        }
        if serde_json::to_vec(&self.questions).is_ok_and(|json| json.len() > MOST_BYTES) {
            problems.add("questions", too_many(MOST_BYTES / 1024, "KB of text in all"));
        }
        if self.questions.iter().filter(|question| question.kind == OwnQuestionType::LongText).count() > MOST_LONG_TEXTS
        {
            problems.add("questions", too_many(MOST_LONG_TEXTS, "long texts"));
        }
        for (index, question) in self.questions.iter().enumerate() {
            let mut refuse = |name: &str, why| problems.add(&format!("questions.{index}.{name}"), why);
            if question.step == WizardStep::Review {
                refuse("step", Invalid::not_one_of(&WizardStep::NAMES[..WizardStep::Review as usize]));
            }
            if known.iter().any(|fact| fact.path == question.path()) {
                refuse("key", Invalid::new("taken", "is the key of another question in this step"));
            }
            let values: BTreeSet<String> = question.values().iter().map(|value| value.to_ascii_lowercase()).collect();
            match (question.kind == OwnQuestionType::Choice, question.options.len()) {
                (false, 0) => {}
                (false, _) => refuse("options", Invalid::new("not_allowed", "are only for a choice")),
                (true, 0 | 1) => refuse("options", Invalid::new("required", "must have at least two entries")),
                (true, count) if count > MOST_OPTIONS => refuse("options", too_many(MOST_OPTIONS, "entries")),
                (true, count) if count > values.len() => {
                    refuse("options", Invalid::new("taken", "must each have a value of its own"))
                }
                (true, _) => {}
            }
            // It sees only the questions above it, so that no two can depend on each other.
            if let Some(Err(why)) = question.when.as_deref().map(|when| Condition::parse(when)?.check(&known)) {
                refuse("when", why);
            }
            known.push(fact_of(question));
        }
        problems.into_result()
    }
}

fn fact_of(question: &OwnQuestion) -> Fact {
    let mut fact = Fact::of_answer(question.path(), question.field_kind());
    fact.about = match question.kind {
        OwnQuestionType::Choice => format!("{}: {}", question.label.en, question.values().join(", ")),
        _ => question.label.en.to_string(),
    };
    fact
}

impl Answers {
    /// Takes these questions in place of its own. An answer goes with its question, or if that has become a file or text.
    pub fn follow(&mut self, questionnaire: &Questionnaire) {
        if self.own.questions == questionnaire.questions {
            return;
        }
        self.own.questions.clone_from(&questionnaire.questions);
        self.entries.retain(|path, entry| {
            let is_file = matches!(entry.value, Some(Value::File(_)));
            let fits = |own: &OwnQuestion| own.path() == *path && (own.field_kind() == FieldKind::File) == is_file;
            path.split('.').nth(1) != Some(OWN_GROUP)
                || path.split('.').count() != 3
                || questionnaire.questions.iter().any(fits)
        });
        self.apply_conditions();
    }

    /// Works out which own questions the answers call for. One whose condition fails to run is asked.
    pub fn apply_conditions(&mut self) {
        self.own.skipped.clear();
        if self.own.questions.iter().all(|question| question.when.is_none()) {
            return;
        }
        let (form, mut skipped) = (Form::of(self), BTreeSet::new());
        // Which questions appear would tell the applicant what an owner has given in private.
        let open = self.without_private();
        let facts_without = |skipped: &BTreeSet<String>| {
            Facts::of_answers(&open, form.questions().filter(|it| !skipped.contains(&it.path)))
        };
        let mut facts = facts_without(&skipped);
        for question in &self.own.questions {
            let condition = question.when.as_deref().and_then(|when| Condition::parse(when).ok());
            if condition.is_some_and(|condition| matches!(condition.holds(&facts), Ok(false))) {
                skipped.insert(question.path());
                // What was answered while it applied must not call for the questions below it.
                if self.has(&question.path()) {
                    facts = facts_without(&skipped);
                }
            }
        }
        self.own.skipped = skipped;
    }
}
