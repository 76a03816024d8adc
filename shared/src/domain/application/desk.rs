//! What staff do to a case beside passing its stages: ask, unlock, rate, suspend and reinstate.

use super::{Application, KycStatus, Origin, RiskLevel, Stage, Status, review::TERMINAL_STATE};
use crate::domain::{
    Time,
    field::Text,
    parse::Field,
    refusal::{ErrorCode, Refusal},
    wizard::Request,
};

pub const PROVIDER_STOPPED: &str = "The payment provider has stopped processing for the business.";

crate::choice! {
    /// Everything that staff can post to a case.
    pub enum ReviewStep {
        KycReview = "kyc_review",
        Screening = "screening",
        Contract = "contract",
        MdrAssign = "mdr_assign",
        Approve = "approve",
        Reject = "reject",
        RequestInfo = "request_info",
        MoveDeadline = "move_deadline",
        WithdrawRequest = "withdraw_request",
        Unlock = "unlock",
        Risk = "risk",
        Suspend = "suspend",
        Reinstate = "reinstate",
    }
}

impl Application {
    /// The steps that the case takes now.
    pub fn actions(&self) -> Vec<ReviewStep> {
        ReviewStep::ALL.iter().copied().filter(|&step| self.takes(step)).collect()
    }

    /// Sends the case back with a list of what to fix. Asking again before it returns adds to the list.
    pub fn request_information(&mut self, requests: Vec<Request>, now: Time) -> Result<(), Refusal> {
        // A live business is asked by `ask_live`, and never goes back to its applicant.
        self.check_takes(if self.is_live() { ReviewStep::Unlock } else { ReviewStep::RequestInfo })?;
        self.reopen(Status::NeedsInfo, now);
        self.answers.ask(requests, self.revision)
    }

    /// Makes the case a draft again, with every answer open.
    pub fn unlock(&mut self, now: Time) -> Result<(), Refusal> {
        self.check_takes(ReviewStep::Unlock)?;
        self.reopen(Status::Draft, now);
        Ok(())
    }

    pub fn rate(&mut self, level: RiskLevel, score: Option<u8>) -> Result<(), Refusal> {
        self.check_takes(ReviewStep::Risk)?;
        self.ruled.has_rated = false;
        (self.risk_level, self.rated_score) = (level, score);
        self.revision += 1;
        Ok(())
    }

    /// The score that staff gave, or else the screening step's, or else the rules'.
    pub fn risk_score(&self) -> Option<u8> {
        let step = self.screening.as_ref().map(|screening| screening.risk_score);
        self.rated_score.or(if self.ruled.has_passed { self.ruled.score.or(step) } else { step.or(self.ruled.score) })
    }

    pub fn is_suspended_by_staff(&self) -> bool {
        let is_providers =
            self.origin == Origin::Provider && self.suspension_reason == Text::parse(PROVIDER_STOPPED).ok();
        self.status == Status::Suspended && self.suspended_by_staff.unwrap_or(!is_providers)
    }

    pub fn suspend(&mut self, reason: Text, now: Time) -> Result<(), Refusal> {
        self.check_takes(ReviewStep::Suspend)?;
        (self.suspension_reason, self.suspended_by_staff) = (Some(reason), Some(true));
        self.move_to(Status::Suspended, now);
        Ok(())
    }

    /// Lifts staff's suspension, and leaves a stop by the provider in force.
    pub fn reinstate(&mut self, is_stopped_by_provider: bool, now: Time) -> Result<(), Refusal> {
        self.check_takes(ReviewStep::Reinstate)?;
        self.follow_provider(if is_stopped_by_provider { Status::Suspended } else { Status::Approved }, now);
        Ok(())
    }

    /// Takes the status that is left when staff have no say in it.
    pub fn follow_provider(&mut self, status: Status, now: Time) {
        self.suspension_reason = Text::parse(PROVIDER_STOPPED).ok().filter(|_| status == Status::Suspended);
        self.suspended_by_staff = Some(false);
        self.move_to(status, now);
    }

    fn reopen(&mut self, status: Status, now: Time) {
        if self.is_under_review() {
            self.answers = self.current_answers().into_owned();
            self.answers.reopen(self.revision);
        }
        (self.ruled.was_reopened_by_staff, self.ruled.has_passed) = (true, false);
        self.move_to(status, now);
    }

    /// An approved case with an organization is suspended, and no longer rejected.
    pub fn is_live(&self) -> bool {
        self.is_approved() && self.provisioned.is_some()
    }

    fn takes(&self, step: ReviewStep) -> bool {
        let awaits = |stage| self.is_under_review() && self.outstanding() == stage;
        match step {
            _ if self.is_erased() => false,
            ReviewStep::Risk => self.status != Status::Rejected,
            ReviewStep::Suspend => self.is_approved() && !self.is_suspended_by_staff(),
            ReviewStep::Reinstate => self.is_suspended_by_staff(),
            ReviewStep::KycReview if self.has_proposal() => true,
            ReviewStep::RequestInfo if self.is_live() => self.status == Status::Approved,
            ReviewStep::MoveDeadline | ReviewStep::WithdrawRequest => {
                self.is_live() && self.upkeep.open_asks().next().is_some()
            }
            // The provider asks its own questions and decides.
            _ if self.origin == Origin::Provider => false,
            ReviewStep::KycReview if self.status == Status::Approved => self.kyc_status() == KycStatus::Submitted,
            ReviewStep::KycReview => awaits(Some(Stage::KycReview)),
            ReviewStep::Screening => awaits(Some(Stage::Screening)),
            ReviewStep::Contract => awaits(Some(Stage::Contract)),
            ReviewStep::MdrAssign if self.status == Status::Approved => self.outstanding() == Some(Stage::MdrAssign),
            ReviewStep::MdrAssign => awaits(Some(Stage::MdrAssign)),
            ReviewStep::Approve => awaits(None),
            ReviewStep::Reject => self.status != Status::Rejected && !self.is_live(),
            ReviewStep::RequestInfo | ReviewStep::Unlock => self.is_under_review() || self.status == Status::NeedsInfo,
        }
    }

    pub fn check_takes(&self, step: ReviewStep) -> Result<(), Refusal> {
        match self.status {
            _ if self.takes(step) => Ok(()),
            Status::Rejected => Err(TERMINAL_STATE.because("The application is already rejected.")),
            status => Err(ErrorCode::INVALID_TRANSITION
                .because(format!("A {} application whose status is {status} does not take {step}.", self.origin))),
        }
    }
}
