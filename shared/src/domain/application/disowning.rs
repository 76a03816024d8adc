//! Anyone can type an address into the public form. This is what keeps such a signup out of its owner's way.

use super::{Application, Origin, Status, evidence::Rejection};
use crate::domain::{
    Time,
    field::Email,
    parse::{Field, Invalid},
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
        let is_open = self.is_under_way() && self.status != Status::Suspended;
        self.origin == Origin::Signup && is_open && !is_answered
    }

    /// Gives the address that it had, unless that was this one.
    pub fn correct_contact(&mut self, email: &Email, staff: &User) -> Result<Option<Email>, Refusal> {
        let is_claimed = self.applicant.is_some() && self.provisioned.is_none();
        if self.origin != Origin::Signup || self.status == Status::Rejected || is_claimed {
            let why = "Staff can correct only an open public signup whose address nobody has proved.";
            return Err(ErrorCode::INVALID_TRANSITION.because(why));
        }
        if staff.reads(email) {
            return Err(Refusal::invalid("contact_email", Invalid::new("own_address", "is your own address")));
        }
        let old = self.contact.email.replace(email.clone()).filter(|old| old != email);
        if old.is_some() {
            (self.addressed_by, self.revision) = (Some(staff.id), self.revision + 1);
        }
        Ok(old)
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
