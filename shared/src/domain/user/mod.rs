//! A user: one per person, however they sign in.

use serde::{Deserialize, Serialize};

use super::{
    Locale, Time,
    field::{Email, Name},
    id::{ApplicationId, OrganizationId, UserId},
    sealed::Sealed,
    team::Membership,
};

crate::choice! {
    pub enum Role {
        Consumer = "consumer",
        MerchantPending = "merchant_pending",
        Merchant = "merchant",
        PlatformStaff = "platform_staff",
        PlatformAdmin = "platform_admin",
    }
}

impl Role {
    pub fn is_staff(self) -> bool {
        matches!(self, Self::PlatformStaff | Self::PlatformAdmin)
    }
}

crate::choice! {
    pub enum UserStatus {
        Active = "active",
        /// Made to own an organization. Nobody can sign in as them until the invite is accepted.
        Invited = "invited",
        PendingApproval = "pending_approval",
        Suspended = "suspended",
    }
}

/// There is no `Debug`, as it holds the password hash.
#[derive(Clone, Serialize, Deserialize)]
pub struct User {
    pub id: UserId,
    /// Absent for a phone sign-in, and for an unverified account whose address went to the mailbox's owner.
    pub email: Option<Email>,
    pub email_verified: bool,
    pub name: Option<Name>,
    pub locale: Locale,
    pub role: Role,
    pub status: UserStatus,
    /// Argon2id, in PHC form.
    pub password_hash: Option<String>,
    pub authenticator: Option<Authenticator>,
    /// Raised to end every session and platform token at once.
    pub sign_in_epoch: u32,
    /// The organizations that they belong to, first joined first. Authorization reads this and nothing else.
    pub memberships: Vec<Membership>,
    /// Their latest application.
    pub application: Option<ApplicationId>,
    pub created_at: Time,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Authenticator {
    pub seed: Sealed,
    pub enrolled_at: Time,
    /// The time step of the last code accepted. A code works once.
    pub last_step: i64,
}

impl User {
    pub fn new(email: Option<Email>, role: Role, now: Time) -> Self {
        Self {
            id: UserId::generate(now),
            email,
            email_verified: false,
            name: None,
            locale: Locale::default(),
            role,
            status: UserStatus::Active,
            password_hash: None,
            authenticator: None,
            sign_in_epoch: 0,
            memberships: Vec::new(),
            application: None,
            created_at: now,
        }
    }

    pub fn display_name(&self) -> String {
        let name = self.name.as_ref().map(Name::to_string);
        name.or_else(|| self.email.as_ref().map(Email::to_string)).unwrap_or_else(|| self.id.to_string())
    }

    pub fn membership(&self, organization: OrganizationId) -> Option<&Membership> {
        self.memberships.iter().find(|membership| membership.organization == organization)
    }

    /// Gives up an address that was never proved, and every way of signing in with it.
    pub fn surrender_email(&mut self) {
        self.email = None;
        self.password_hash = None;
        self.sign_in_epoch += 1;
    }
}
