//! What an admin may do to an account.

use super::{Role, Suspension, User, UserStatus, identity::RequestedRole};
use crate::domain::{
    Time,
    field::{Name, Text},
    parse::Field,
    refusal::{ErrorCode, Kind, Refusal},
};

/// The user has no verified address at `AdminEmailDomain`.
pub const ADMIN_EMAIL_REQUIRED: ErrorCode = ErrorCode::new(Kind::Conflict, "ADMIN_EMAIL_REQUIRED");
/// It would leave the platform without an admin.
pub const LAST_ADMIN: ErrorCode = ErrorCode::new(Kind::Conflict, "LAST_ADMIN");
/// The user must verify their email address first.
pub const EMAIL_NOT_VERIFIED: ErrorCode = ErrorCode::new(Kind::Conflict, "EMAIL_NOT_VERIFIED");

impl User {
    pub fn is_active_admin(&self) -> bool {
        self.role == Role::PlatformAdmin && self.status == UserStatus::Active
    }

    pub fn awaits_admin_role(&self) -> bool {
        self.status == UserStatus::PendingApproval && self.requested_role == Some(RequestedRole::Admin)
    }

    /// Whether their proved address is at exactly this domain. Subdomains do not count.
    pub fn has_email_at(&self, domain: Option<&str>) -> bool {
        self.proved_email()
            .zip(domain)
            .is_some_and(|(email, domain)| email.domain().eq_ignore_ascii_case(domain.trim_start_matches('@')))
    }

    pub fn suspend(&mut self, reason: Text, now: Time) -> Result<(), Refusal> {
        self.check_status(&[UserStatus::Active, UserStatus::PendingApproval])?;
        self.suspension = Some(Suspension { reason, at: now, status_before: self.status });
        self.status = UserStatus::Suspended;
        Ok(())
    }

    pub fn reinstate(&mut self) -> Result<(), Refusal> {
        self.check_status(&[UserStatus::Suspended])?;
        self.status = self.suspension.take().map_or(UserStatus::Active, |suspension| suspension.status_before);
        Ok(())
    }

    /// Also settles a request that was waiting. Staff who lose the role lose their authenticator with it.
    pub fn change_role(&mut self, role: Role) -> Result<(), Refusal> {
        self.check_status(&[UserStatus::Active, UserStatus::PendingApproval, UserStatus::Suspended])?;
        if role.is_staff() && !self.email_verified {
            return Err(EMAIL_NOT_VERIFIED.because("Staff need a verified email address."));
        }
        if role.is_staff() && self.password_unproved {
            let why =
                "Their password came from an invite that staff could see. Invite them to the staff by mail instead.";
            return Err(EMAIL_NOT_VERIFIED.because(why));
        }
        if !role.is_staff() {
            self.drop_authenticator();
        }
        self.role = role;
        self.stop_waiting();
        Ok(())
    }

    /// Ends a wait for approval, and leaves a suspension in force.
    pub fn stop_waiting(&mut self) {
        let status = self.suspension.as_mut().map_or(&mut self.status, |suspension| &mut suspension.status_before);
        if *status == UserStatus::PendingApproval {
            *status = UserStatus::Active;
        }
    }

    /// Also ends every session and platform token, as the device that held them may be in other hands.
    pub fn reset_authenticator(&mut self) {
        self.drop_authenticator();
        self.sign_in_epoch += 1;
    }

    fn drop_authenticator(&mut self) {
        (self.authenticator, self.pending_authenticator, self.recovery_codes) = (None, None, Vec::new());
    }

    /// `john@example.com` gives `John — <brand>`.
    pub fn workspace_name(&self, brand: &str) -> Option<Name> {
        let local = self.contact_email().map_or("", |email| email.local_part());
        let words = local.split('+').next().unwrap_or(local).split(|c: char| !c.is_alphanumeric());
        let capitalised = |word: &str| Some(word.get(..1)?.to_ascii_uppercase() + word.get(1..)?);
        match words.filter_map(capitalised).collect::<Vec<_>>().join(" ").as_str() {
            "" => Name::parse(&format!("Workspace — {brand}")).ok(),
            owner => Name::parse(&format!("{owner} — {brand}")).ok(),
        }
    }

    pub fn check_status(&self, allowed: &[UserStatus]) -> Result<(), Refusal> {
        match allowed.contains(&self.status) {
            true => Ok(()),
            false => Err(ErrorCode::INVALID_TRANSITION.because(format!("The account's status is {}.", self.status))),
        }
    }
}
