//! The documents that an owner sends after provisioning, and their review.

use super::{
    Application, Origin,
    evidence::{KycReview, SetupKyc},
};
use crate::domain::{
    Time,
    document::Document,
    refusal::{ErrorCode, Refusal},
};

crate::choice! {
    pub enum KycStatus { NotSubmitted = "not_submitted", Submitted = "submitted", Verified = "verified", Rejected = "rejected" }
}

impl Application {
    pub fn kyc_status(&self) -> KycStatus {
        match self.setup_kyc.as_ref().map(|kyc| &kyc.review) {
            _ if self.kyc_verified_at().is_some() => KycStatus::Verified,
            None => KycStatus::NotSubmitted,
            Some(None) => KycStatus::Submitted,
            Some(Some(_)) => KycStatus::Rejected,
        }
    }

    /// When the business's documents were verified. The wizard and the provider collect them before approval.
    pub fn kyc_verified_at(&self) -> Option<Time> {
        let verified = |review: &Option<KycReview>| review.as_ref().filter(|it| it.verified).map(|it| it.at);
        match (&self.setup_kyc, self.origin) {
            (Some(kyc), _) => verified(&kyc.review),
            (None, Origin::Wizard) => verified(&self.kyc),
            (None, Origin::Provider) => self.approved_at,
            (None, Origin::Signup | Origin::Account | Origin::Staff) => None,
        }
    }

    pub fn check_takes_setup_kyc(&self) -> Result<(), Refusal> {
        match self.kyc_status() {
            KycStatus::Verified => Err(ErrorCode::INVALID_TRANSITION.because("Your documents are already verified.")),
            _ if !self.is_approved() => Err(ErrorCode::INVALID_TRANSITION
                .because("Until the business is approved, its application takes its documents.")),
            _ => Ok(()),
        }
    }

    /// Replaces any documents that are waiting or were rejected.
    pub fn submit_setup_kyc(&mut self, cr: Document, vat: Option<Document>, now: Time) -> Result<(), Refusal> {
        self.check_takes_setup_kyc()?;
        self.setup_kyc = Some(SetupKyc { cr, vat, submitted_at: now, review: None });
        self.revision += 1;
        Ok(())
    }

    pub(super) fn review_setup_kyc(&mut self, review: KycReview) -> Result<(), Refusal> {
        let waiting = self.setup_kyc.as_mut().filter(|kyc| kyc.review.is_none());
        let none = || ErrorCode::INVALID_TRANSITION.because("The owner has sent no documents that await review.");
        waiting.ok_or_else(none)?.review = Some(review);
        self.revision += 1;
        Ok(())
    }
}
