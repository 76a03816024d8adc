//! Anyone can type an address into the public form. This is what keeps such a signup out of its owner's way.

use super::{Application, Origin, Status, evidence::Rejection};
use crate::domain::{
    Time,
    parse::Field,
    refusal::{ErrorCode, Refusal},
    user::User,
    wizard::Lock,
};

impl Application {
    /// Whether it is a public signup that came after this account, which has had no hand in it.
    pub fn intrudes_on(&self, user: &User) -> bool {
        let is_unclaimed = self.origin == Origin::Signup && self.applicant.is_none() && self.provisioned.is_none();
        is_unclaimed && user.created_at < self.created_at && self.lock() == Lock::Frozen
    }

    /// Whoever has answered for a signup has made it their own, and a decision against one is not theirs to undo.
    pub fn can_be_disowned(&self) -> bool {
        let is_answered = self.answers.is_reopened() && self.lock() == Lock::Frozen;
        let is_open = self.provisioned.is_none() && !matches!(self.status, Status::Rejected | Status::Suspended);
        self.origin == Origin::Signup && is_open && !is_answered
    }

    /// Closes the case, which frees its address. It is nobody's from then on, and so counts against nobody.
    pub fn disown(&mut self, now: Time) -> Result<(), Refusal> {
        if !self.can_be_disowned() {
            return Err(ErrorCode::INVALID_TRANSITION.because("This application can no longer be withdrawn."));
        }
        self.rejection = Some(Rejection {
            reason: Field::parse("The owner of the contact address did not make this application.").expect("is text"),
            reason_code: Field::parse("disowned").expect("is a code"),
        });
        self.applicant = None;
        self.move_to(Status::Rejected, now);
        Ok(())
    }
}
