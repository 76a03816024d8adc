//! Onboarding through Finix's hosted form, where Finix decides.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{
    Time,
    application::{Status, desk::PROVIDER_STOPPED},
    finix::{Facts, OnboardingState, VerificationFact, VerificationState},
    id::{ApplicationId, UserId},
};

pub const REJECTED: &str = "The payment provider did not approve the business.";
const UPDATES: &str = "The payment provider needs some details corrected. Its form shows which.";
const REVIEWING: &str = "The payment provider is still reviewing the business.";

/// A user who has been given a form.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Seller {
    pub user: UserId,
    pub application: ApplicationId,
    pub form_id: String,
    pub facts: Facts,
    pub created_at: Time,
    /// When the facts last changed.
    pub updated_at: Time,
    /// When to ask Finix for anything that an event failed to bring.
    pub check_at: Time,
}

impl Seller {
    pub fn new(user: UserId, application: ApplicationId, form_id: String, now: Time) -> Self {
        let facts = Facts::default();
        Self { user, application, form_id, facts, created_at: now, updated_at: now, check_at: now }
    }

    /// The longer nothing has happened, the longer the wait: from a quarter of an hour to a day.
    pub fn schedule_check(&mut self, now: Time) {
        self.check_at = now + ((now - self.updated_at) / 4).clamp(Duration::minutes(15), Duration::days(1));
    }

    /// The status that Finix's word gives the application.
    pub fn status(&self) -> Status {
        match self.facts.state() {
            _ if self.facts.can_sell() => Status::Approved,
            _ if self.facts.approved_at.is_some() => Status::Suspended,
            OnboardingState::Pending => Status::Draft,
            OnboardingState::Provisioning | OnboardingState::Approved => Status::Submitted,
            OnboardingState::UpdateRequested => Status::NeedsInfo,
            OnboardingState::Rejected | OnboardingState::Terminated => Status::Rejected,
        }
    }

    /// Finix's codes for why the latest verification failed. For staff only.
    pub fn outcome_codes(&self) -> &[String] {
        self.failed_verification().map_or(&[], |verification| &verification.messages)
    }

    /// What the seller is told of a failed verification. It follows from the state alone, so that it tells no code from
    /// another. Finix's own form shows them what to correct.
    pub fn explanation(&self) -> Option<&'static str> {
        self.failed_verification().map(|_| match self.facts.state() {
            OnboardingState::UpdateRequested => UPDATES,
            OnboardingState::Rejected => REJECTED,
            OnboardingState::Terminated => PROVIDER_STOPPED,
            OnboardingState::Pending | OnboardingState::Provisioning | OnboardingState::Approved => REVIEWING,
        })
    }

    fn failed_verification(&self) -> Option<&VerificationFact> {
        self.facts.verification.as_ref().filter(|latest| latest.state == VerificationState::Failed)
    }
}
