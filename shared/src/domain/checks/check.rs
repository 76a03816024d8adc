//! One check's outcome.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::domain::{Time, digest::clip};

/// In bytes. The operator's server words its own reasons.
const LONGEST_REASON: usize = 1000;

crate::choice! {
    pub enum CheckResult { Pass = "pass", Warn = "warn", Fail = "fail", NotRun = "not_run" }
}

crate::choice! {
    /// The built-in checks, in the order that they are listed.
    pub enum CheckCode {
        AccountHolder = "account_holder",
        BankCountry = "bank_country",
        WebsiteDomain = "website_domain",
        ThrowawayMail = "throwaway_mail",
        VolumeTicket = "volume_ticket",
        RestrictedCategory = "restricted_category",
        Repeat = "repeat",
        Ownership = "ownership",
        DocumentExpiry = "document_expiry",
        RegistrationDocument = "registration_document",
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "CaseCheck")]
pub struct Check {
    /// A built-in check's, or one that the operator chose for their own.
    pub code: String,
    pub result: CheckResult,
    /// In plain English.
    pub reason: String,
    /// The answers that it is about.
    pub fields: Vec<String>,
    /// It is `not_run` only because its answer has yet to come.
    pub awaited: bool,
    pub at: Time,
}

/// What a check found.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Verdict {
    pub result: CheckResult,
    pub reason: String,
    pub fields: Vec<String>,
}

impl CheckResult {
    pub fn because(self, reason: impl AsRef<str>) -> Verdict {
        Verdict { result: self, reason: clip(reason.as_ref(), LONGEST_REASON), fields: Vec::new() }
    }
}

impl Verdict {
    pub fn about(self, fields: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { fields: fields.into_iter().map(|field| field.to_string()).collect(), ..self }
    }

    pub fn of(self, code: impl ToString, at: Time) -> Check {
        Check {
            code: code.to_string(),
            result: self.result,
            reason: self.reason,
            fields: self.fields,
            awaited: false,
            at,
        }
    }
}

impl Check {
    /// Takes a newer outcome. One that says the same keeps the time at which it was first found.
    pub(super) fn update(&mut self, newer: Self) {
        if *self != (Self { at: self.at, ..newer.clone() }) {
            *self = newer;
        }
    }
}
