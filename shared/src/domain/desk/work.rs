//! What waits for staff.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    alert::AlertKind,
    application::{Application, KycStatus, Origin, Stage, Status},
    id::{ApplicationId, UserId},
};

crate::choice! {
    /// Why a case waits for staff.
    pub enum WorkKind {
        Review = "review",
        Provisioning = "provisioning",
        Documents = "documents",
        Fees = "fees",
        Hits = "hits",
        Answer = "answer",
        Proposal = "proposal",
        PeriodicReview = "periodic_review",
        SecondLook = "second_look",
        BankChange = "bank_change",
        IdentityChange = "identity_change",
        RetentionEnded = "retention_ended",
    }
}

impl From<AlertKind> for WorkKind {
    fn from(kind: AlertKind) -> Self {
        match kind {
            AlertKind::Hits => Self::Hits,
            AlertKind::Answer => Self::Answer,
            AlertKind::Proposal => Self::Proposal,
            AlertKind::PeriodicReview => Self::PeriodicReview,
            AlertKind::SecondLook => Self::SecondLook,
            AlertKind::BankChange => Self::BankChange,
            AlertKind::IdentityChange => Self::IdentityChange,
            AlertKind::RetentionEnded => Self::RetentionEnded,
        }
    }
}

impl WorkKind {
    /// The alert that it stands for, unless it follows from the case itself.
    pub fn alert(self) -> Option<AlertKind> {
        AlertKind::ALL.iter().copied().find(|alert| Self::from(*alert) == self)
    }
}

/// Since when each thing has waited.
pub type Waits = BTreeMap<WorkKind, Time>;

impl Application {
    /// What the case itself waits for. Its alerts add to that.
    pub fn waits(&self) -> Waits {
        let (is_ours, is_approved) = (self.origin != Origin::Provider, self.status == Status::Approved);
        let provisioned_at = self.provisioned.as_ref().map(|it| it.at);
        let lacks_organization = is_approved && self.origin == Origin::Signup && provisioned_at.is_none();
        let documents_at = self.setup_kyc.as_ref().map(|kyc| kyc.submitted_at);
        let owes_fees = is_approved && self.outstanding() == Some(Stage::MdrAssign);
        let waits = [
            (WorkKind::Review, self.submitted_at.filter(|_| is_ours && self.is_under_review())),
            (WorkKind::Provisioning, self.approved_at.filter(|_| lacks_organization)),
            (WorkKind::Documents, documents_at.filter(|_| is_approved && self.kyc_status() == KycStatus::Submitted)),
            (WorkKind::Fees, provisioned_at.filter(|_| owes_fees)),
        ];
        waits.into_iter().filter_map(|(kind, since)| Some((kind, since?))).collect()
    }
}

/// A case's one row in the work list, however many things it waits for.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Work {
    pub application: ApplicationId,
    pub assignee: Option<UserId>,
    /// The earliest of `waits`.
    pub since: Time,
    pub waits: Waits,
}

impl Work {
    /// `None` where nothing waits.
    pub fn of(application: &Application, alerts: Waits) -> Option<Self> {
        let mut waits = application.waits();
        waits.extend(alerts);
        let since = waits.values().min().copied()?;
        Some(Self {
            application: application.id,
            assignee: application.assignee.as_ref().map(|it| it.id),
            since,
            waits,
        })
    }

    pub fn alerts(&self) -> Waits {
        self.waits.iter().filter(|(kind, _)| kind.alert().is_some()).map(|(kind, since)| (*kind, *since)).collect()
    }
}
