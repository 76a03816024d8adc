//! Finix's resources as it writes them, in replies and in events alike.

use std::collections::HashSet;

use chrono::{DateTime, NaiveDateTime};
use serde::Deserialize;

use crate::domain::{
    Time,
    field::Name,
    finix::{Fact, FormFact, MerchantFact, OnboardingState, VerificationFact, VerificationState},
    parse::Field,
};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Embedded {
    onboarding_forms: Vec<Form>,
    pub merchants: Vec<Merchant>,
    verifications: Vec<Verification>,
}

impl Embedded {
    /// `occurred_at` stands in for a resource that carries no time.
    pub fn facts(self, occurred_at: Option<Time>) -> Vec<Fact> {
        let forms = self.onboarding_forms.into_iter().map(|form| Fact::Form(form.fact()));
        let merchants = self.merchants.into_iter().filter_map(|merchant| merchant.fact(occurred_at));
        let verifications = self.verifications.into_iter().filter_map(|verification| verification.fact(occurred_at));
        forms.chain(merchants).chain(verifications).collect()
    }
}

#[derive(Deserialize)]
pub(super) struct Form {
    id: String,
    status: Option<String>,
    identity_id: Option<String>,
}

impl Form {
    pub fn fact(self) -> FormFact {
        FormFact { id: self.id, completed: self.status.as_deref() == Some("COMPLETED"), identity_id: self.identity_id }
    }
}

#[derive(Deserialize)]
pub(super) struct Merchant {
    id: String,
    identity: Option<String>,
    merchant_name: Option<String>,
    pub verification: Option<String>,
    onboarding_state: Option<String>,
    processing_enabled: Option<bool>,
    is_terminated: Option<bool>,
    updated_at: Option<String>,
}

impl Merchant {
    pub fn fact(self, occurred_at: Option<Time>) -> Option<Fact> {
        let state = match self.is_terminated {
            Some(true) => Some(OnboardingState::Terminated),
            _ => self.onboarding_state.and_then(|state| OnboardingState::parse(&state).ok()),
        };
        Some(Fact::Merchant(MerchantFact {
            updated_at: self.updated_at.as_deref().and_then(moment).or(occurred_at)?,
            state,
            processing_disabled: self.processing_enabled == Some(false),
            id: self.id,
            identity_id: self.identity?,
            name: self.merchant_name.and_then(|name| Name::parse(&name).ok()),
        }))
    }
}

#[derive(Deserialize)]
pub(super) struct Verification {
    id: String,
    state: Option<String>,
    merchant: Option<String>,
    merchant_identity: Option<String>,
    identity: Option<String>,
    payment_instrument: Option<String>,
    #[serde(default)]
    messages: serde_json::Value,
    #[serde(default)]
    outcomes: serde_json::Value,
    created_at: Option<String>,
    updated_at: Option<String>,
}

impl Verification {
    pub fn fact(self, occurred_at: Option<Time>) -> Option<Fact> {
        if self.merchant.is_none() && self.payment_instrument.is_some() {
            return None;
        }
        let updated_at = self.updated_at.as_deref().and_then(moment).or(occurred_at)?;
        let outcomes = self.outcomes.as_array().into_iter().flatten().map(|outcome| &outcome["outcome_code"]);
        let mut seen = HashSet::new();
        let codes = self.messages.as_array().into_iter().flatten().chain(outcomes).filter_map(|code| code.as_str());
        let codes = codes.filter(|code| seen.insert(*code));
        Some(Fact::Verification(VerificationFact {
            created_at: self.created_at.as_deref().and_then(moment).unwrap_or(updated_at),
            updated_at,
            state: VerificationState::parse(&self.state?).ok()?,
            id: self.id,
            subject_id: self.merchant.or(self.merchant_identity).or(self.identity)?,
            messages: codes.take(10).map(|code| code.chars().take(300).collect()).collect(),
        }))
    }
}

/// Finix writes some times with a zone and some, also in UTC, without.
pub(super) fn moment(text: &str) -> Option<Time> {
    let zoned = DateTime::parse_from_rfc3339(text).map(|time| time.to_utc());
    zoned.or_else(|_| text.parse::<NaiveDateTime>().map(|time| time.and_utc())).ok()
}
