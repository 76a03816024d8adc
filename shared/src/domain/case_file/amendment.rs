//! A live business's proposal and what staff made of it, with the old answers beside the new.

use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    application::{Application, upkeep::AskCause},
    document::Document,
    field::Text,
    id::{ApplicationId, UserId},
    wizard::{Change, Consent, Value, path},
};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Amendment {
    pub application: ApplicationId,
    /// The case's version as staff decided on it.
    pub version: u64,
    pub proposal: Proposal,
    pub accepted: bool,
    pub notes: Option<Text>,
    pub decided_by: UserId,
    pub decided_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Proposal {
    pub submitted_at: Time,
    /// What it answers. A change that the owners reported by themselves has none.
    pub causes: Vec<AskCause>,
    /// A sealed number appears masked.
    pub changes: Vec<Change>,
    pub explanation: Option<String>,
    pub attestation: Option<Consent>,
    /// The files that it takes away, and those that it brings, by field.
    pub old_documents: Vec<(String, Document)>,
    pub new_documents: Vec<(String, Document)>,
}

impl Proposal {
    pub fn documents(&self) -> impl Iterator<Item = &Document> {
        self.old_documents.iter().chain(&self.new_documents).map(|(_, document)| document)
    }
}

impl Application {
    /// What waits for staff, if anything does.
    pub fn proposal(&self) -> Option<Proposal> {
        let submitted_at = self.upkeep.submitted_at.filter(|_| self.has_proposal())?;
        let (working, changes) = (self.working_answers(), self.proposed_changes());
        let changed = |(field, document): (&str, &Document)| {
            changes.iter().any(|change| change.field == field).then(|| (field.to_owned(), document.clone()))
        };
        Some(Proposal {
            submitted_at,
            causes: AskCause::ALL.iter().copied().filter(|cause| self.upkeep.is_asked_by(*cause)).collect(),
            explanation: working.text(path::EXPLANATION).map(str::to_owned),
            attestation: match working.get(path::ATTESTED) {
                Some(Value::Consent(consent)) => Some(consent.clone()),
                _ => None,
            },
            old_documents: self.answers.documents().filter_map(changed).collect(),
            new_documents: working.documents().filter_map(changed).collect(),
            changes,
        })
    }
}
