//! What Finix has told us about one seller, and what follows from it.
//!
//! Events come late, twice and out of order. Learning a fact therefore only ever takes the greater of the old and
//! the new under a total order, so the result depends on which facts arrived and never on their sequence.

use serde::{Deserialize, Serialize};

use crate::domain::{Time, field::Name};

crate::choice! {
    /// Finix's states of a merchant, and `PENDING` for a form that has produced no merchant yet.
    pub enum OnboardingState {
        Pending = "PENDING",
        Provisioning = "PROVISIONING",
        UpdateRequested = "UPDATE_REQUESTED",
        Approved = "APPROVED",
        Rejected = "REJECTED",
        /// Approved once, and no longer allowed to process payments.
        Terminated = "TERMINATED",
    }
}

crate::choice! {
    /// `FAILED` does not mean rejected: Finix also fails a verification to ask for updates.
    pub enum VerificationState { Pending = "PENDING", Failed = "FAILED", Succeeded = "SUCCEEDED" }
}

/// One Finix resource as it stood at one moment.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Fact {
    Form(FormFact),
    Merchant(MerchantFact),
    Verification(VerificationFact),
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct FormFact {
    pub id: String,
    pub completed: bool,
    pub identity_id: Option<String>,
}

/// Ordered by its fields: the later moment wins, and at one moment the further state, then the one that cannot sell.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct MerchantFact {
    pub updated_at: Time,
    /// `None` is a state that Finix added after this was written.
    pub state: Option<OnboardingState>,
    pub processing_disabled: bool,
    pub id: String,
    pub identity_id: String,
    pub name: Option<Name>,
}

/// Ordered by its fields: the newest verification wins, and of one verification its last state.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct VerificationFact {
    pub created_at: Time,
    pub updated_at: Time,
    pub state: VerificationState,
    pub id: String,
    /// The merchant's id, or its identity's where Finix names only that.
    pub subject_id: String,
    /// Finix's outcome codes. For staff only: one such as `OFAC_DECLINE` tells of screening.
    pub messages: Vec<String>,
}

impl Fact {
    /// The Finix id that must be known as a seller's before this fact can be counted as theirs.
    pub fn addressed_to(&self) -> &str {
        match self {
            Self::Form(form) => &form.id,
            Self::Merchant(merchant) => &merchant.identity_id,
            Self::Verification(verification) => &verification.subject_id,
        }
    }

    /// A further Finix id that this fact shows to be the same seller's.
    pub fn introduces(&self) -> Option<&str> {
        match self {
            Self::Form(form) => form.identity_id.as_deref(),
            Self::Merchant(merchant) => Some(&merchant.id),
            Self::Verification(_) => None,
        }
    }
}

impl MerchantFact {
    fn can_sell(&self) -> bool {
        self.state == Some(OnboardingState::Approved) && !self.processing_disabled
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Facts {
    pub form_completed: bool,
    pub identity_id: Option<String>,
    pub merchant: Option<MerchantFact>,
    pub verification: Option<VerificationFact>,
    /// The first moment at which the merchant could sell.
    pub approved_at: Option<Time>,
}

impl Facts {
    pub fn learn(&mut self, fact: Fact) {
        match fact {
            Fact::Form(form) => {
                self.form_completed |= form.completed;
                self.identity_id = self.identity_id.take().max(form.identity_id);
            }
            Fact::Merchant(merchant) => {
                let approved_at = merchant.can_sell().then_some(merchant.updated_at);
                self.approved_at = self.approved_at.into_iter().chain(approved_at).min();
                self.merchant = self.merchant.take().max(Some(merchant));
            }
            Fact::Verification(verification) => self.verification = self.verification.take().max(Some(verification)),
        }
    }

    pub fn state(&self) -> OnboardingState {
        use OnboardingState::*;
        let Some(merchant) = &self.merchant else { return Pending };
        let was_approved = self.approved_at.is_some();
        match merchant.state {
            Some(state @ (Rejected | Terminated)) => state,
            _ if was_approved && merchant.processing_disabled => Terminated,
            // Sending the updates starts a new verification, and no merchant event announces it.
            Some(UpdateRequested) if !self.verifying_since(merchant.updated_at) => UpdateRequested,
            Some(Approved) | None if was_approved => Approved,
            _ => Provisioning,
        }
    }

    /// Whether Finix lets the seller take payments. It may ask an approved seller for updates without stopping them.
    pub fn can_sell(&self) -> bool {
        self.approved_at.is_some() && !matches!(self.state(), OnboardingState::Rejected | OnboardingState::Terminated)
    }

    fn verifying_since(&self, moment: Time) -> bool {
        self.verification.as_ref().is_some_and(|it| it.created_at > moment && it.state != VerificationState::Failed)
    }
}
