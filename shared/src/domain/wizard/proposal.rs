//! A live business's answers while its owners change them. What was verified stays in force, and the edits lie beside it.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::{Answers, Form, Opening, Request, Requirements, WizardStep, answers::Entry, covers, path};
use crate::domain::Time;

/// What no proposal may touch. A payout account changes by its own request, which has its own checks.
const FIXED: [&str; 7] = [
    path::COUNTRY,
    path::ACCOUNT_HOLDER,
    path::BANK_NAME,
    path::IBAN,
    path::ROUTING_NUMBER,
    path::BANK_CODE,
    path::ACCOUNT_NUMBER,
];

/// Answers with only those entries that differ from the ones in force.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Edits(Answers);

impl Edits {
    pub fn open_link(&mut self, token_hash: &str, now: Time) -> Option<String> {
        self.0.open_link(token_hash, now)
    }

    pub fn forget(&mut self, group: &str) {
        self.0.entries.retain(|field, _| !covers(group, field));
    }
}

/// Whether staff cannot ask a live business about this field, as its owners could not answer.
pub fn is_fixed(field: &str) -> bool {
    FIXED.contains(&field) || field == WizardStep::Bank.as_str()
}

impl Answers {
    /// These answers reopened at `version`, with the edits so far and with what is asked, each at its own version.
    pub fn with_edits(
        &self,
        edits: Option<&Edits>,
        version: u64,
        opening: Opening,
        asked: Vec<(Request, u64)>,
    ) -> Self {
        let frame = edits.map_or(self, |edits| &edits.0);
        let since = edits.and_then(|edits| edits.0.reopened_at).unwrap_or(version);
        // Whoever only answers a question does so under the attestation that was given before.
        let stays = |field: &str| field != path::EXPLANATION && (field != path::ATTESTED || opening == Opening::Asked);
        let kept = self.entries.iter().filter(|(field, entry)| entry.value.is_some() && stays(field));
        let kept = kept.filter(|(field, _)| !frame.has_taken_back(self, field));
        let settled = |entry: &Entry| Entry { version: entry.version.min(since), submitted: None, ..entry.clone() };
        let mut working = Self {
            entries: kept.map(|(field, entry)| (field.clone(), settled(entry))).collect(),
            reopened_at: Some(since),
            requests: Vec::new(),
            extra_documents: self.extra_documents.clone(),
            only: self.only.clone(),
            opening: Some(opening),
            ..frame.clone()
        };
        for (field, entry) in edits.iter().flat_map(|edits| &edits.0.entries) {
            let submitted = working.get(field).cloned();
            working.entries.insert(field.clone(), Entry { submitted, ..entry.clone() });
        }
        working.widen(path::EXPLANATION);
        if opening == Opening::Whole {
            for step in [WizardStep::Business, WizardStep::Owners, WizardStep::Review] {
                working.widen(step.as_str());
            }
        }
        for (request, version) in asked {
            let request = if frame.has_taken_back(self, &request.field) { request.without_reason() } else { request };
            // It was checked when it was made. An edit may have taken its question away since, and so met it.
            working.ask(vec![request], version).ok();
        }
        working
    }

    /// The reverse of [`with_edits`](Self::with_edits).
    pub fn edits_over(mut self, in_force: &Self) -> Edits {
        let since = self.reopened_at.unwrap_or_default();
        let differs = |field: &str, entry: &Entry| entry.version > since || entry.value.as_ref() != in_force.get(field);
        self.entries.retain(|field, entry| differs(field, entry) && !is_fixed(field));
        self.entries.values_mut().for_each(|entry| entry.submitted = None);
        self.requests.clear();
        Edits(self)
    }

    /// Ends the reopening, so that these can be the answers in force.
    pub fn into_settled(mut self) -> Self {
        self.entries.retain(|field, entry| entry.value.is_some() && field != path::EXPLANATION);
        self.entries.values_mut().for_each(|entry| entry.submitted = None);
        Self { reopened_at: None, requests: Vec::new(), opening: None, ..self }
    }

    /// Narrows what is open to what a live business may change.
    pub(super) fn open_to_proposal(&self, form: &Form, mut open: Vec<String>) -> Vec<String> {
        let Some(opening) = self.opening else { return open };
        if opening == Opening::Whole {
            open.extend(WizardStep::NAMES.iter().map(|&step| step.to_owned()));
        }
        let (mixed, mut open): (Vec<String>, Vec<String>) =
            open.into_iter().partition(|group| FIXED.iter().any(|fixed| covers(group, fixed)));
        let is_free = |field: &&String| mixed.iter().any(|group| covers(group, field)) && !is_fixed(field);
        open.extend(form.questions().map(|question| &question.path).filter(is_free).cloned());
        open
    }

    /// What was verified under earlier rules stays good. It is due only once it is asked about or changed.
    pub(super) fn excuse_verified(&self, found: &mut Requirements, today: NaiveDate) {
        if self.opening.is_none() {
            return;
        }
        let (mut before, mut edited) = (Self { opening: None, requests: Vec::new(), ..self.clone() }, Vec::new());
        for (field, entry) in before.entries.iter_mut().filter(|(_, entry)| self.is_since_reopening(entry)) {
            entry.value = entry.submitted.take();
            edited.push(field.clone());
        }
        let is_touched = |field: &str| {
            let group = match field.rsplit_once('.') {
                _ if field == path::KYC_CONSENT => path::PEOPLE,
                Some((address, _)) if address.ends_with(".address") => address,
                _ => field,
            };
            covers(WizardStep::Review.as_str(), field)
                || edited.iter().any(|edit| covers(group, edit) || edit == field)
                || self.requests().any(|request| covers(&request.field, field))
                || (self.is_private(field) && field.ends_with(".consent"))
        };
        let mut excused = before.all_requirements(&Form::of(&before), today).currently_due;
        excused.retain(|field| is_fixed(field) || !is_touched(field));
        found.currently_due.retain(|field| !excused.contains(field));
        found.errors.retain(|error| !excused.contains(&error.field));
    }
}
