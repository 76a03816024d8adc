//! The state machine: how a staff decision moves an application.

use super::{
    Application, Origin, Stage, Status,
    evidence::{Contract, KycReview, Mdr, Rejection, Screening},
};
use crate::domain::{
    Time,
    parse::Invalid,
    refusal::{ErrorCode, Kind, Refusal},
    user::User,
};

/// The case has been decided.
pub const TERMINAL_STATE: ErrorCode = ErrorCode::new(Kind::Conflict, "TERMINAL_STATE");
/// Staff cannot read or decide a case of their own.
const OWN_APPLICATION: ErrorCode = ErrorCode::new(Kind::Forbidden, "OWN_APPLICATION");

#[derive(Debug, Clone)]
pub enum Decision {
    Kyc(KycReview),
    Screening(Screening),
    Contract(Contract),
    Mdr(Mdr),
    Approve,
    Reject(Rejection),
}

impl Stage {
    pub fn status(self) -> Status {
        match self {
            Self::KycReview => Status::KycReview,
            Self::Screening => Status::Screening,
            Self::Contract => Status::Contract,
            Self::MdrAssign => Status::MdrAssign,
        }
    }
}

impl Application {
    /// The first stage that has not been passed.
    pub fn outstanding(&self) -> Option<Stage> {
        self.stages.iter().copied().find(|stage| match stage {
            Stage::KycReview => !self.kyc.as_ref().is_some_and(|review| review.verified),
            Stage::Screening => !self.screening.as_ref().is_some_and(Screening::is_clear),
            Stage::Contract => self.contract.is_none(),
            Stage::MdrAssign => self.mdr.is_none(),
        })
    }

    /// Whether it is with staff, waiting for a step or a decision.
    pub fn is_under_review(&self) -> bool {
        use Status::{Contract, FinalReview, KycReview, MdrAssign, Screening, Submitted};
        matches!(self.status, Submitted | KycReview | Screening | Contract | MdrAssign | FinalReview)
    }

    /// Nobody acts on their own application, and a decision that names a revision must name this one.
    pub fn check_reviewer(&self, reviewer: &User, seen: Option<u64>) -> Result<(), Refusal> {
        let is_contact = self.contact.email.as_ref().is_some_and(|contact| reviewer.reads(contact));
        let is_member = self.provisioned.as_ref().is_some_and(|it| reviewer.membership(it.organization).is_some());
        if self.applicant == Some(reviewer.id) || is_contact || is_member {
            return Err(OWN_APPLICATION.because("You cannot review your own application."));
        }
        match seen {
            Some(seen) if seen != self.revision => Err(ErrorCode::VERSION_CONFLICT
                .because(format!("The application has changed since version {seen}. Read it again before deciding."))),
            _ => Ok(()),
        }
    }

    /// Applies a decision, or refuses and changes nothing. Gives false when there was nothing left to do.
    pub fn decide(&mut self, decision: Decision, now: Time) -> Result<bool, Refusal> {
        if self.origin == Origin::Provider {
            return Err(ErrorCode::INVALID_TRANSITION.because("The payment provider decides this application."));
        }
        match (self.status, decision) {
            (Status::Approved, Decision::Approve) if self.provisioned.is_none() => return Ok(false),
            (Status::Approved, Decision::Kyc(review)) if self.provisioned.is_some() => self.review_setup_kyc(review)?,
            (Status::Approved, Decision::Mdr(mdr)) if self.outstanding() == Some(Stage::MdrAssign) => {
                self.mdr = Some(mdr);
                self.revision += 1;
            }
            (status, Decision::Reject(rejection)) if status != Status::Rejected && !self.is_live() => {
                (self.rejection, self.suspension_reason) = (Some(rejection), None);
                self.move_to(Status::Rejected, now);
            }
            (Status::Suspended, _) => return Err(self.not_now()),
            (Status::Approved | Status::Rejected, _) | (_, Decision::Reject(_)) => {
                return Err(TERMINAL_STATE.because(format!("The application is already {}.", self.status)));
            }
            (_, Decision::Approve) => {
                self.check_awaiting(None)?;
                self.move_to(Status::Approved, now);
            }
            (_, Decision::Kyc(review)) => {
                self.check_awaiting(Some(Stage::KycReview))?;
                self.kyc = Some(review);
                self.advance(Status::FinalReview, now);
            }
            (_, Decision::Screening(screening)) => {
                self.check_awaiting(Some(Stage::Screening))?;
                self.check_hits_explained(&screening)?;
                self.screening = Some(screening);
                self.advance(Status::FinalReview, now);
            }
            (_, Decision::Contract(contract)) => {
                self.check_awaiting(Some(Stage::Contract))?;
                self.contract = Some(contract);
                self.advance(Status::FinalReview, now);
            }
            (_, Decision::Mdr(mdr)) => {
                self.check_awaiting(Some(Stage::MdrAssign))?;
                self.mdr = Some(mdr);
                self.advance(Status::Approved, now);
            }
        }
        Ok(true)
    }

    /// Replaces fees that were assigned. An approval's evidence keeps those that it rested on.
    pub fn correct_fees(&mut self, mdr: Mdr) -> Result<(), Refusal> {
        if self.status == Status::Rejected {
            return Err(TERMINAL_STATE.because("The application is already rejected."));
        }
        let none = || ErrorCode::INVALID_TRANSITION.because("No fees have been assigned yet. Use the mdr_assign step.");
        *self.mdr.as_mut().ok_or_else(none)? = mdr;
        self.revision += 1;
        Ok(())
    }

    fn advance(&mut self, when_all_passed: Status, now: Time) {
        self.move_to(self.outstanding().map_or(when_all_passed, Stage::status), now);
    }

    fn check_awaiting(&self, stage: Option<Stage>) -> Result<(), Refusal> {
        if self.is_under_review() && self.outstanding() == stage { Ok(()) } else { Err(self.not_now()) }
    }

    fn check_hits_explained(&self, next: &Screening) -> Result<(), Refusal> {
        // `Hit` sorts after `Clear`.
        let clears = |last: &Screening| last.sanctions > next.sanctions || last.pep > next.pep;
        if self.screening.as_ref().is_some_and(clears) && next.reason.is_none() {
            return Err(Refusal::invalid("reason", Invalid::new("required", "is required to clear an earlier hit")));
        }
        Ok(())
    }

    fn not_now(&self) -> Refusal {
        ErrorCode::INVALID_TRANSITION.because(match (self.is_under_review(), self.outstanding()) {
            (true, Some(stage)) => format!("The application is waiting for the {stage} step."),
            (true, None) => "The application is waiting to be approved or rejected.".to_owned(),
            (false, _) => format!("The application is not under review: its status is {}.", self.status),
        })
    }
}
