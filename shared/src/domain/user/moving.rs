//! Moving an account to another address.

use super::{User, administration::EMAIL_NOT_VERIFIED};
use crate::domain::{
    field::Email,
    refusal::{ErrorCode, Refusal},
};

impl User {
    /// Only the latest request counts, and their present address ends it.
    pub fn ask_for_email(&mut self, email: &Email) -> Result<(), Refusal> {
        // Their address is what keeps staff off their own cases, and from being their own second person.
        if self.role.is_staff() {
            let how = "Staff keep their address. Ask an admin to invite the new one.";
            return Err(ErrorCode::FORBIDDEN.because(how));
        }
        // Or whoever saw the invite could move the business to a mailbox of their own.
        if self.password_unproved {
            let how = "Others could see the invite that set your password. Reset it by mail first.";
            return Err(EMAIL_NOT_VERIFIED.because(how));
        }
        self.pending_email = Some(email.clone()).filter(|email| self.email.as_ref() != Some(email));
        Ok(())
    }

    /// Whether a link that was mailed to this address may prove it for them.
    pub fn claims(&self, email: &Email) -> bool {
        self.contact_email() == Some(email) || (self.pending_email.as_ref() == Some(email) && !self.role.is_staff())
    }
}
