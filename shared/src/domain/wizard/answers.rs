//! The answers as they are stored: as typed, each with the version that last changed it.

use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    FieldKind, OwnerLink, Question, covers,
    own_question::{OwnForm, OwnQuestion},
    path,
    request::{Asked, Opening},
};
use crate::domain::{
    Time,
    document::Document,
    field::{Country, Currency, mask},
    ownership::Regime,
    parse::Field,
    sealed::Protected,
};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Answers {
    pub(super) entries: BTreeMap<String, Entry>,
    /// The application's version when staff last reopened it. Later entries are changes to a submission.
    pub(super) reopened_at: Option<u64>,
    /// Set only on a live business's working answers, which are never stored as they are.
    #[serde(skip)]
    pub(super) opening: Option<Opening>,
    /// What staff asked for when they did.
    pub(super) requests: Vec<Asked>,
    /// The regime that the deployment named at the last save.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) regime: Option<Regime>,
    /// The people who give their own identity details, by id.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) links: BTreeMap<String, OwnerLink>,
    /// The one of them whose link this copy was opened with.
    #[serde(skip)]
    pub(super) visitor: Option<String>,
    /// Documents beyond the usual ones, by path, with the name that staff gave each.
    pub(super) extra_documents: BTreeMap<String, Option<String>>,
    #[serde(skip_serializing_if = "OwnForm::is_empty")]
    pub(super) own: OwnForm,
    /// For an application that did not start in the wizard: the only groups of questions that it is asked.
    pub(super) only: Option<BTreeSet<String>>,
    /// What the amounts are in, while the country that said so is being retyped.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) amounts_in: Option<Currency>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Entry {
    /// A cleared answer keeps its entry, so that a stale tab cannot bring it back unnoticed.
    pub value: Option<Value>,
    pub version: u64,
    pub at: Time,
    /// The value in the submission that was reopened.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub submitted: Option<Value>,
    /// Whether it was given under the checks for phones, tax numbers, bank codes and addresses of every country.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub strict: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Value {
    Text(String),
    Flag(bool),
    Consent(Consent),
    File(Document),
    /// It carries the outcome of its check, so that reading an application needs no key.
    Secret {
        protected: Protected,
        checked_as: Option<(FieldKind, Option<Country>)>,
        /// A reason's code and message.
        problem: Option<(String, String)>,
        /// The country that an IBAN starts with.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        issued_in: Option<Country>,
    },
}

/// The record of someone agreeing to a text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Consent {
    pub at: Time,
    pub ip_address: String,
    pub text_version: String,
}

/// An answer as a client sees it. A secret is masked and a file is its name.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(rename = "AnswerValue")]
pub enum Shown {
    Text(String),
    Amount(u64),
    Flag(bool),
}

/// An answer that differs from the submission before.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "AnswerChange")]
pub struct Change {
    pub field: String,
    pub before: Option<Shown>,
    pub after: Option<Shown>,
    pub at: Time,
}

impl Value {
    /// Text is shown cleaned once it is valid, and as typed until then.
    pub fn shown(&self, question: Option<&Question>) -> Shown {
        match self {
            Self::Text(text) if question.is_some_and(|question| question.is_secret(text)) => Shown::Text(mask(text)),
            Self::Text(text) => match question.map(|question| (question.kind, question.check(text))) {
                Some((FieldKind::Money, Ok(amount))) => amount.parse().map_or(Shown::Text(amount), Shown::Amount),
                Some((FieldKind::YesNo, Ok(answer))) => Shown::Flag(answer == "yes"),
                Some((_, Ok(cleaned))) => Shown::Text(cleaned),
                _ => Shown::Text(text.clone()),
            },
            Self::Flag(flag) => Shown::Flag(*flag),
            Self::Consent(_) => Shown::Flag(true),
            Self::File(document) => Shown::Text(document.name.clone()),
            Self::Secret { protected, .. } => Shown::Text(protected.masked()),
        }
    }
}

/// Whether two values say the same thing, however each was typed, sealed or named.
pub(super) fn same(one: Option<&Value>, other: Option<&Value>, question: Option<&Question>) -> bool {
    match (one, other) {
        (Some(Value::Secret { protected: one, .. }), Some(Value::Secret { protected: other, .. })) => {
            one.fingerprint == other.fingerprint
        }
        (Some(Value::File(one)), Some(Value::File(other))) => one.sha256 == other.sha256,
        (Some(Value::Consent(one)), Some(Value::Consent(other))) => one.text_version == other.text_version,
        (None, Some(Value::Flag(false))) | (Some(Value::Flag(false)), None) => true,
        _ => one.map(|value| value.shown(question)) == other.map(|value| value.shown(question)),
    }
}

impl Answers {
    pub fn is_empty(&self) -> bool {
        self.entries.values().all(|entry| entry.value.is_none())
    }

    pub fn get(&self, path: &str) -> Option<&Value> {
        self.entries.get(path)?.value.as_ref()
    }

    pub fn values(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.entries.iter().filter_map(|(path, entry)| Some((path.as_str(), entry.value.as_ref()?)))
    }

    pub fn has(&self, path: &str) -> bool {
        self.get(path).is_some()
    }

    pub fn text(&self, path: &str) -> Option<&str> {
        match self.get(path)? {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// An answer, if it is valid as a `T`.
    pub fn parsed<T: Field>(&self, path: &str) -> Option<T> {
        T::parse(self.text(path)?).ok()
    }

    pub fn flag(&self, path: &str) -> bool {
        self.get(path) == Some(&Value::Flag(true))
    }

    pub fn secret(&self, path: &str) -> Option<&Protected> {
        match self.get(path)? {
            Value::Secret { protected, .. } => Some(protected),
            _ => None,
        }
    }

    pub fn secrets(&self) -> impl Iterator<Item = (&str, &Protected)> {
        self.entries.keys().filter_map(|path| Some((path.as_str(), self.secret(path)?)))
    }

    pub fn documents(&self) -> impl Iterator<Item = (&str, &Document)> {
        self.values()
            .filter_map(|(path, value)| if let Value::File(document) = value { Some((path, document)) } else { None })
    }

    pub fn consents(&self) -> impl Iterator<Item = (&str, &Consent)> {
        self.values()
            .filter_map(|(path, value)| if let Value::Consent(consent) = value { Some((path, consent)) } else { None })
    }

    /// The ids of the owners and the control person, in the order that they were added.
    pub fn people(&self) -> Vec<&str> {
        self.members(path::PEOPLE)
    }

    pub fn companies(&self) -> Vec<&str> {
        self.members(path::COMPANIES)
    }

    pub fn holdings(&self) -> Vec<&str> {
        self.members(path::HOLDINGS)
    }

    pub(super) fn members(&self, list: &str) -> Vec<&str> {
        let listed = self.entries.iter().filter(|(_, entry)| entry.value.is_some());
        let mut ids: Vec<_> = listed.filter_map(|(at, entry)| Some((entry.version, path::member(list, at)?))).collect();
        ids.sort_unstable();
        ids.into_iter().map(|(_, id)| id).collect()
    }

    /// A listed person's name as it was typed, or nothing.
    pub fn name_of(&self, person: &str) -> String {
        self.text(&format!("{}.{person}.full_name", path::PEOPLE)).unwrap_or_default().to_owned()
    }

    /// The name that staff gave a document that they asked for, or the English of one of the operator's questions.
    pub fn label(&self, path: &str) -> Option<&str> {
        let own = self.own_question(path).map(|own| own.label.en.as_str());
        own.or_else(|| self.extra_documents.get(path)?.as_deref())
    }

    pub fn own_questions(&self) -> &[OwnQuestion] {
        &self.own.questions
    }

    pub fn own_question(&self, path: &str) -> Option<&OwnQuestion> {
        self.own.questions.iter().find(|own| own.path() == path)
    }

    pub fn changed_since(&self, version: u64) -> bool {
        self.entries.values().any(|entry| entry.version > version)
    }

    pub(super) fn asks(&self, path: &str) -> bool {
        // Whoever is asked for their owners may answer with companies.
        let path = if covers(path::COMPANIES, path) || covers(path::HOLDINGS, path) { path::PEOPLE } else { path };
        self.only.as_ref().is_none_or(|groups| groups.iter().any(|group| covers(group, path)))
    }

    /// Whether this came with an application from outside the wizard, which may take what the wizard would not ask.
    pub(super) fn was_given(&self, path: &str) -> bool {
        self.only.as_ref().is_some_and(|groups| groups.contains(path))
    }

    pub(super) fn is_inherited(&self, path: &str) -> bool {
        self.entries.get(path).is_some_and(|entry| entry.value.is_some() && !entry.strict)
    }

    pub fn iban_country(&self) -> Option<Country> {
        if let Value::Secret { issued_in, .. } = self.get(path::IBAN)? { *issued_in } else { None }
    }

    pub(super) fn is_since_reopening(&self, entry: &Entry) -> bool {
        self.reopened_at.is_some_and(|version| entry.version > version)
    }

    pub(super) fn set(&mut self, path: &str, value: Option<Value>, version: u64, at: Time) {
        let submitted = self.entries.remove(path).and_then(|old| match self.reopened_at {
            Some(reopened) if old.version <= reopened => old.value,
            _ => old.submitted,
        });
        self.entries.insert(path.to_owned(), Entry { value, version, at, submitted, strict: true });
    }
}
