//! A question that the operator has added to the form.

use std::collections::BTreeSet;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{FieldKind, WizardStep};
use crate::domain::{
    Locale,
    field::{Code, FactName, Line},
};

/// The group that they form in each step, which no built-in question will ever use.
pub const OWN_GROUP: &str = "custom";

crate::choice! {
    pub enum OwnQuestionType {
        Text = "text",
        LongText = "long_text",
        Number = "number",
        Date = "date",
        Choice = "choice",
        YesNo = "yes_no",
        File = "file",
    }
}

crate::input! {
    /// English stands in for a language that is left out.
    #[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
    pub struct Wording {
        en: Line,
        ar: Option<Line>,
        vi: Option<Line>,
    }

    #[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
    pub struct OwnOption {
        /// What is stored, and what a rule compares with.
        value: Code,
        label: Wording,
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct OwnQuestion {
    pub step: WizardStep,
    /// Its answer's path is `<step>.custom.<key>`.
    pub key: FactName,
    #[serde(rename = "type")]
    pub kind: OwnQuestionType,
    pub label: Wording,
    pub hint: Option<Wording>,
    pub required: bool,
    /// Of a `choice`.
    pub options: Vec<OwnOption>,
    /// A condition on the answers. Without one, everybody is asked.
    pub when: Option<String>,
}

/// An application's copy of the operator's questions, which stops following them once it is submitted.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct OwnForm {
    pub questions: Vec<OwnQuestion>,
    /// The paths of those whose `when` does not hold. It is stored, so that reading a form runs no condition.
    pub skipped: BTreeSet<String>,
}

impl OwnForm {
    pub fn is_empty(&self) -> bool {
        self.questions.is_empty()
    }
}

impl Wording {
    pub fn in_language(&self, locale: Locale) -> &str {
        let translated = match locale {
            Locale::En => None,
            Locale::Ar => self.ar.as_ref(),
            Locale::Vi => self.vi.as_ref(),
        };
        translated.unwrap_or(&self.en).as_str()
    }
}

impl OwnQuestion {
    pub fn path(&self) -> String {
        format!("{}.{OWN_GROUP}.{}", self.step, self.key)
    }

    pub fn field_kind(&self) -> FieldKind {
        match self.kind {
            OwnQuestionType::Text => FieldKind::Line,
            OwnQuestionType::LongText => FieldKind::Text,
            OwnQuestionType::Number => FieldKind::Number,
            OwnQuestionType::Date => FieldKind::Day,
            OwnQuestionType::Choice => FieldKind::Choice,
            OwnQuestionType::YesNo => FieldKind::YesNo,
            OwnQuestionType::File => FieldKind::File,
        }
    }

    pub fn values(&self) -> Vec<&str> {
        self.options.iter().map(|option| option.value.as_str()).collect()
    }
}
