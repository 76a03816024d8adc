//! A change of an approved merchant's bank account. An owner asks, and it holds only once staff agree.

use serde::{Deserialize, Serialize};

use super::{signature::Signature, signers::Signers};
use crate::domain::{
    Time,
    application::{Application, Status},
    authority::Power,
    document::Document,
    field::Text,
    id::{ApplicationId, UserId},
    refusal::{ErrorCode, Refusal},
    wizard::Answers,
};

crate::ids!(BankChangeId);

crate::choice! {
    pub enum BankChangeStatus {
        Pending = "pending",
        Approved = "approved",
        Rejected = "rejected",
        /// Whoever asked stopped being an active owner before it was decided.
        Lapsed = "lapsed",
        /// An owner took it back.
        Cancelled = "cancelled",
    }
}

/// A merchant's latest request. A new one takes its place, and starts without signatures.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct BankChange {
    pub application: ApplicationId,
    pub id: BankChangeId,
    pub status: BankChangeStatus,
    /// The new account, with its number sealed, and its proof if one came.
    pub bank: Answers,
    pub requested_by: UserId,
    pub requested_at: Time,
    pub decided_by: Vec<Signature>,
    /// Whoever asked gave their password again.
    #[serde(default)]
    pub password_confirmed: bool,
    /// What the owners are told of a rejection.
    #[serde(default)]
    pub refusal: Option<Text>,
}

impl Application {
    pub fn check_takes_bank_change(&self) -> Result<(), Refusal> {
        match self.status {
            Status::Approved => Ok(()),
            status => {
                Err(ErrorCode::INVALID_TRANSITION
                    .because(format!("The business is not approved: its status is {status}.")))
            }
        }
    }
}

impl BankChange {
    pub fn new(application: ApplicationId, bank: Answers, requested_by: UserId, now: Time) -> Self {
        let (id, status) = (BankChangeId::generate(now), BankChangeStatus::Pending);
        Self {
            application,
            id,
            status,
            bank,
            requested_by,
            requested_at: now,
            decided_by: Vec::new(),
            password_confirmed: false,
            refusal: None,
        }
    }

    pub fn proof(&self) -> Option<&Document> {
        self.bank.documents().next().map(|(_, document)| document)
    }

    pub fn waiting_since(&self) -> Option<Time> {
        (self.status == BankChangeStatus::Pending).then_some(self.requested_at)
    }

    /// Everyone who has had a hand in it.
    pub fn people(&self) -> Vec<UserId> {
        self.decided_by.iter().map(|signature| signature.id).chain([self.requested_by]).collect()
    }

    /// Takes out of a waiting request whatever has lost its authority.
    pub fn settle(&mut self, signers: &Signers) {
        let owns = signers.application.provisioned.as_ref().map(|it| Power::Own(it.organization));
        let asker = signers.users.iter().find(|user| user.id == self.requested_by);
        if !asker.zip(owns).is_some_and(|(asker, owns)| asker.has_held(owns, self.requested_at)) {
            self.status = BankChangeStatus::Lapsed;
        }
        self.decided_by.retain(|signature| signers.stands(signature));
    }

    /// Staff name the request that they looked at, so that one slipped in since cannot take their signature.
    pub fn check_pending(&self, seen: BankChangeId) -> Result<(), Refusal> {
        match self.status {
            _ if self.id != seen => {
                Err(ErrorCode::VERSION_CONFLICT.because("The owner has made a newer request. Read it first."))
            }
            BankChangeStatus::Pending => Ok(()),
            BankChangeStatus::Lapsed => Err(ErrorCode::INVALID_TRANSITION
                .because("The request has lapsed: whoever made it has since been removed, demoted or suspended.")),
            status => Err(ErrorCode::INVALID_TRANSITION.because(format!("The change is already {status}."))),
        }
    }

    /// Adds a signature, and says whether the account is now the application's.
    pub fn approve(
        &mut self,
        application: &mut Application,
        by: Signature,
        signers: &Signers,
        needs_two: bool,
    ) -> Result<bool, Refusal> {
        application.check_takes_bank_change()?;
        signers.check_apart((self.requested_by, self.requested_at), (by.id, by.at))?;
        let now = by.at;
        if !needs_two {
            self.decided_by = vec![by];
        } else if !signers.add(&mut self.decided_by, by)? {
            return Ok(false);
        }
        application.change_bank(&self.bank, now);
        self.status = BankChangeStatus::Approved;
        Ok(true)
    }

    pub fn reject(&mut self, by: Signature, refusal: Option<Text>) {
        (self.status, self.decided_by, self.refusal) = (BankChangeStatus::Rejected, vec![by], refusal);
    }

    pub fn cancel(&mut self) -> Result<(), Refusal> {
        self.check_pending(self.id)?;
        self.status = BankChangeStatus::Cancelled;
        Ok(())
    }
}
