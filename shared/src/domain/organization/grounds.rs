//! What an organization's standing is read from, and how it is told to the business itself.

use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    application::{KycStatus, Origin, Status},
    dues::{Due, Owed},
    field::Text,
    hold::{Hold, HoldCode, Holds, NextStep, Standing},
    lifecycle::Lifecycle,
    role::MerchantRole,
};

/// The commit keeps this in step with the facts behind it, so that a request needs to read only the organization.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Grounds {
    pub holds: Holds,
    pub case: Option<CaseOutline>,
    /// Counts the changes of standing. It is 0 until a commit has worked the holds out.
    pub sequence: u64,
    /// What it is asked for, or will be, and by when.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dues: Vec<Due>,
    /// What those came to at the last [`catch_up`](Self::catch_up). As stored, it is what the host was last told.
    #[serde(default, skip_serializing_if = "Owed::is_empty")]
    pub owed: Owed,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct CaseOutline {
    pub origin: Origin,
    pub status: Status,
    pub kyc_status: KycStatus,
    /// Why it was rejected or suspended.
    pub reason: Option<Text>,
}

impl Grounds {
    /// Until the holds are worked out, it does not sell.
    pub fn unreviewed(since: Time) -> Self {
        let mut holds = Holds::default();
        holds.set(HoldCode::NotReviewed, true, since);
        Self { holds, case: None, sequence: 0, dues: Vec::new(), owed: Owed::default() }
    }

    /// For an organization of format 1, whose holds the store works out as it reads it.
    pub(super) fn unknown() -> Self {
        Self::unreviewed(Time::UNIX_EPOCH)
    }

    pub fn follow_status(&mut self, status: Lifecycle, since: Time) {
        self.holds.set(HoldCode::Paused, status == Lifecycle::Inactive, since);
        self.holds.set(HoldCode::Closed, status == Lifecycle::Archived, since);
    }

    pub fn follow_dues(&mut self, dues: Vec<Due>, now: Time) {
        self.dues = dues;
        self.catch_up(now);
    }

    /// Takes in the time that has passed. Every read of an organization does this, so no hold waits for a sweep.
    pub fn catch_up(&mut self, now: Time) {
        self.owed = Owed::of(&self.dues, now);
        self.holds.set_past_due(self.owed.late_since(), now);
    }

    /// The standing as a member is told it, or with no role as staff and the host are.
    pub fn standing_for(&self, role: Option<MerchantRole>) -> Standing {
        let mut standing = self.holds.standing();
        let Some(role) = role else { return standing };
        // A match and a hit under review are one hold to the business, which must not learn that it matched a list.
        if self.holds.has(HoldCode::SanctionsMatch) {
            standing.holds.retain(|hold| hold.code != HoldCode::ScreeningReview);
        }
        standing.holds.iter_mut().for_each(|hold| self.explain(hold, role));
        standing
    }

    fn explain(&self, hold: &mut Hold, role: MerchantRole) {
        use {HoldCode::*, NextStep::*};
        let (status, kyc) = self.case.as_ref().map(|case| (case.status, case.kyc_status)).unzip();
        let (reason, next_step) = match hold.code {
            NotReviewed => match status {
                None => ("The business has not applied to sell.", Apply),
                Some(Status::Rejected) => ("The application was not approved.", Apply),
                Some(Status::Draft) => ("The application has not been submitted.", CompleteApplication),
                Some(Status::NeedsInfo) => ("Our team needs more information.", CompleteApplication),
                Some(_) => ("The application is being reviewed.", Wait),
            },
            Suspended => ("Our team has suspended the business.", ContactSupport),
            ProviderStopped => ("The payment provider has stopped processing for the business.", ContactSupport),
            Paused => ("An owner has paused the business.", Restore),
            Closed => ("An owner has closed the business.", Restore),
            SanctionsMatch | ScreeningReview | UnderReview => {
                hold.code = UnderReview;
                ("Our team is reviewing the business.", Wait)
            }
            DocumentsUnverified => match kyc {
                Some(KycStatus::Submitted) => ("The business's documents are being checked.", Wait),
                Some(KycStatus::Rejected) => ("The business's documents were not accepted.", SendDocuments),
                _ => ("The business's documents have not been sent.", SendDocuments),
            },
            FeesUnassigned => ("Our team has yet to set the business's fees.", Wait),
            IdentityChanged => ("Our team is checking a change of legal details, headquarter or owner.", Wait),
            RequirementsPastDue => match self.owed.currently_due.is_empty() {
                true => ("An answer came after its deadline, and our team is checking it.", Wait),
                false => ("Something that our team asked for is past its deadline.", Answer),
            },
        };
        let is_theirs = role == MerchantRole::Owner && matches!(hold.code, NotReviewed | Suspended);
        let given = self.case.as_ref().and_then(|case| case.reason.as_ref()).filter(|_| is_theirs);
        (hold.reason, hold.next_step) = (Some(given.map_or(reason, Text::as_str).to_owned()), Some(next_step));
    }
}
