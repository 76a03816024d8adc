//! A case's checks, and which of them a change of evidence calls for again.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Check, CheckCode, CheckResult, CheckSettings, Verdict};
use crate::domain::{
    Time,
    application::Application,
    digest::digest,
    id::ApplicationId,
    parse::Field,
    sealed::TaxNumber,
    wizard::{Value, WizardStep, path},
};

crate::ids!(CheckRequestId);

/// The built-in checks that a worker answers.
const REQUESTED: [CheckCode; 3] = [CheckCode::ThrowawayMail, CheckCode::Repeat, CheckCode::RegistrationDocument];

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct CaseChecks {
    pub application: ApplicationId,
    instant: Vec<Check>,
    requested: Vec<Requested>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Requested {
    /// An answer names it, so that one about earlier evidence cannot pass the present.
    pub id: CheckRequestId,
    /// A digest of the evidence that it is about.
    basis: String,
    pub check: Check,
}

impl CaseChecks {
    pub fn none(application: ApplicationId) -> Self {
        Self { application, instant: Vec::new(), requested: Vec::new() }
    }

    /// The built-in ones in their order, and then the operator's.
    pub fn all(&self) -> Vec<Check> {
        let mut all: Vec<Check> = self.each().cloned().collect();
        all.sort_by_key(|check| CheckCode::parse(&check.code).map_or(usize::MAX, |code| code as usize));
        all
    }

    pub fn is_awaited(&self) -> bool {
        self.each().any(|check| check.awaited)
    }

    pub fn has_failed(&self) -> bool {
        self.each().any(|check| check.result == CheckResult::Fail)
    }

    pub fn request(&self, code: &str) -> Option<&Requested> {
        self.requested.iter().find(|request| request.check.code == code)
    }

    /// The request with this id, if it still waits for its answer.
    pub fn awaiting(&self, id: CheckRequestId) -> Option<&Requested> {
        self.requested.iter().find(|request| request.id == id && request.check.awaited)
    }

    pub fn answer(&mut self, code: &str, verdict: Verdict, now: Time) {
        if let Some(request) = self.requested.iter_mut().find(|request| request.check.code == code) {
            request.check.update(verdict.of(code, now));
        }
    }

    /// Takes what [`Application::instant_checks`] found, and judges the category.
    pub fn refresh(&mut self, mut found: Vec<Check>, application: &Application, settings: &CheckSettings, now: Time) {
        found.push(
            settings.judge_category(application.answers.parsed(path::MCC)).of(CheckCode::RestrictedCategory, now),
        );
        for check in found {
            match self.instant.iter_mut().find(|known| known.code == check.code) {
                Some(known) => known.update(check),
                None => self.instant.push(check),
            }
        }
        // A case that is older than checks.
        for code in REQUESTED {
            if self.request(code.as_str()).is_none() {
                let check = CheckResult::NotRun.because("This check has not been run on the case.").of(code, now);
                self.requested.push(Requested { id: CheckRequestId::generate(now), basis: String::new(), check });
            }
        }
    }

    /// Requests each check whose evidence is not what it was last requested on, and gives those that await an answer.
    pub fn request_due(&mut self, application: &Application, settings: &CheckSettings, now: Time) -> Vec<Requested> {
        let evidence = application.evidence_digest();
        let built_in = REQUESTED.map(|code| (code.to_string(), application.basis_of(code)));
        let own = settings.enabled().map(|own| (own.code.to_string(), evidence.clone()));
        let wanted: Vec<(String, String)> = built_in.into_iter().chain(own).collect();
        // What a check that has since been switched off said of this same evidence still holds.
        self.requested.retain(|old| {
            old.basis == evidence || wanted.iter().any(|(code, basis)| (code, basis) == (&old.check.code, &old.basis))
        });
        let mut due = Vec::new();
        for (code, basis) in wanted {
            if self.request(&code).is_some() {
                continue;
            }
            let is_document = code == CheckCode::RegistrationDocument.as_str();
            let check = match application.judge_unread_document().filter(|_| is_document) {
                Some(verdict) => verdict.of(code, now),
                None => {
                    Check { awaited: true, ..CheckResult::NotRun.because("Its answer has yet to come.").of(code, now) }
                }
            };
            let request = Requested { id: CheckRequestId::generate(now), basis, check };
            due.extend(request.check.awaited.then(|| request.clone()));
            self.requested.push(request);
        }
        due
    }

    /// Has the next [`request_due`](Self::request_due) ask again for those that gave no result.
    pub fn forget_unanswered(&mut self) {
        self.requested.retain(|request| request.check.result != CheckResult::NotRun);
    }

    fn each(&self) -> impl Iterator<Item = &Check> {
        self.instant.iter().chain(self.requested.iter().map(|request| &request.check))
    }
}

impl Application {
    /// Changes with anything that a check looks at, and not with a consent that is given anew or a rotated key.
    pub fn evidence_digest(&self) -> String {
        let answers = self.answers.values().filter(|(field, _)| WizardStep::of(field) != Some(WizardStep::Review));
        let answers = answers.map(|(field, value)| match value {
            Value::Text(text) => (field, json!(text)),
            Value::Flag(flag) => (field, json!(flag)),
            Value::Consent(_) => (field, json!(true)),
            Value::File(document) => (field, json!(document.sha256)),
            Value::Secret { protected, .. } => (field, json!(protected.fingerprint)),
        });
        let bases = REQUESTED.map(|code| self.basis_of(code));
        digest(&(answers.collect::<Vec<_>>(), &self.contact, self.business.country, bases))
    }

    fn basis_of(&self, code: CheckCode) -> String {
        match code {
            CheckCode::RegistrationDocument => {
                let number = self.business.registration_number.as_ref().map(TaxNumber::shown);
                digest(&(self.registration_document().map(|(_, it)| &it.sha256), self.legal_names(), number))
            }
            CheckCode::Repeat => {
                // The contract is staff's upload, and says nothing of who applies.
                let own = self.identifiers().into_iter().filter(|identifier| identifier.field != "contract");
                digest(&(own.map(|identifier| identifier.value).collect::<Vec<_>>(), &self.contact.email))
            }
            _ => digest(&self.contact.email),
        }
    }
}
