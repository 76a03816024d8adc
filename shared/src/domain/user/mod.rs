//! A user: one per person, however they sign in.

pub mod administration;
mod authority;
pub mod identity;
mod moving;

use serde::{Deserialize, Serialize};

use self::identity::{Identity, Login, Provider, RequestedRole};
use super::{
    Locale, Time,
    authority::{Sponsor, Tenure},
    buyer::Profile,
    field::{Email, Name, Phone, Text},
    finix::OnboardingState,
    id::{ApplicationId, OrganizationId, UserId},
    role::Membership,
    sealed::Sealed,
    search::Terms,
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
        /// Erased, or merged into another user. Only the id is left, for the audit trail.
        Deleted = "deleted",
    }
}

/// There is no `Debug`, as it holds the password hash.
#[derive(Clone, Serialize, Deserialize)]
pub struct User {
    pub id: UserId,
    /// Absent for a phone sign-in, and for an unverified account whose address went to the mailbox's owner.
    pub email: Option<Email>,
    pub email_verified: bool,
    /// An address that an outside provider named without proof. It reserves nothing and joins no accounts.
    pub claimed_email: Option<Email>,
    /// An address that they have asked to move to. Until it is proved it too reserves nothing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pending_email: Option<Email>,
    /// Staff had turned them down under an address that they have since left.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub was_turned_down: bool,
    pub phone: Option<Phone>,
    pub name: Option<Name>,
    pub locale: Locale,
    pub role: Role,
    pub requested_role: Option<RequestedRole>,
    pub status: UserStatus,
    pub suspension: Option<Suspension>,
    /// Argon2id, in PHC form.
    pub password_hash: Option<String>,
    /// The password was set through an invite whose link staff could see, so it may not be the mailbox owner's.
    #[serde(default)]
    pub password_unproved: bool,
    pub identities: Vec<Identity>,
    pub authenticator: Option<Authenticator>,
    /// A seed that has been shown, and not yet confirmed with a code.
    pub pending_authenticator: Option<Sealed>,
    /// SHA-256 of each unused one.
    pub recovery_codes: Vec<String>,
    /// Raised to end every session and platform token at once.
    pub sign_in_epoch: u32,
    /// The organizations that they belong to, first joined first. Authorization reads this and nothing else.
    pub memberships: Vec<Membership>,
    /// Kept by the store at each save. A power that is not listed has been held since before it was.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tenures: Vec<Tenure>,
    /// Who put them on the staff, and who had put that admin there.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sponsors: Vec<Sponsor>,
    /// Their latest application.
    pub application: Option<ApplicationId>,
    pub profile: Profile,
    /// Absent until they start onboarding at Finix.
    pub onboarding_state: Option<OnboardingState>,
    pub created_at: Time,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Suspension {
    pub reason: Text,
    pub at: Time,
    /// What reinstating returns them to, so that it approves nobody.
    pub status_before: UserStatus,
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
            claimed_email: None,
            pending_email: None,
            was_turned_down: false,
            phone: None,
            name: None,
            locale: Locale::default(),
            role,
            requested_role: None,
            status: UserStatus::Active,
            suspension: None,
            password_hash: None,
            password_unproved: false,
            identities: Vec::new(),
            authenticator: None,
            pending_authenticator: None,
            recovery_codes: Vec::new(),
            sign_in_epoch: 0,
            memberships: Vec::new(),
            tenures: Vec::new(),
            sponsors: Vec::new(),
            application: None,
            profile: Profile::default(),
            onboarding_state: None,
            created_at: now,
        }
    }

    pub fn display_name(&self) -> String {
        let name = self.name.as_ref().map(Name::to_string);
        name.or_else(|| self.contact_email().map(Email::to_string)).unwrap_or_else(|| self.id.to_string())
    }

    /// Their address, once they have shown that they read its mail. An invite that staff could see does not show that.
    pub fn proved_email(&self) -> Option<&Email> {
        self.email.as_ref().filter(|_| self.email_verified && !self.password_unproved)
    }

    /// Where to write to them, proved or not.
    pub fn contact_email(&self) -> Option<&Email> {
        self.email.as_ref().or(self.claimed_email.as_ref())
    }

    pub fn identity(&self, login: &Login) -> Option<&Identity> {
        self.identities.iter().find(|identity| identity.login == *login)
    }

    pub fn identities_at(&self, provider: Provider) -> impl Iterator<Item = &Identity> {
        self.identities.iter().filter(move |identity| identity.login.provider == provider)
    }

    pub fn providers(&self) -> Vec<Provider> {
        Provider::ALL.iter().copied().filter(|provider| self.identities_at(*provider).next().is_some()).collect()
    }

    /// The mailbox's owner has come by another way. Whoever set an unproved password is shut out.
    pub fn drop_unproved_password(&mut self) {
        if std::mem::take(&mut self.password_unproved) {
            self.password_hash = None;
            self.sign_in_epoch += 1;
        }
    }

    /// Also ends every session, and every link that would have reset the old one or moved the account.
    pub fn set_password(&mut self, hash: String) {
        self.pending_email = None;
        self.password_hash = Some(hash);
        self.sign_in_epoch += 1;
    }

    pub fn has_business(&self) -> bool {
        self.application.is_some() || !self.memberships.is_empty()
    }

    /// Whether they are no more than one outside login that has proved no address yet.
    pub fn is_stand_in(&self) -> bool {
        let is_plain = self.role == Role::Consumer && self.status == UserStatus::Active && !self.has_business();
        is_plain && self.email.is_none() && self.identities.len() == 1
    }

    pub fn erased(&self) -> Self {
        let blank = Self::new(None, Role::Consumer, self.created_at);
        Self { id: self.id, status: UserStatus::Deleted, sign_in_epoch: self.sign_in_epoch + 1, ..blank }
    }

    /// What an admin finds them by. Few, as each is an item in every transaction that makes a user.
    pub fn terms(&self) -> Terms {
        let joined = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "");
        let email = self.contact_email().into_iter().flat_map(|email| [email.as_str(), email.domain()]);
        let name =
            self.name.iter().flat_map(|name| name.as_str().split(|c: char| c.is_whitespace() || c == '-').take(4));
        let texts: Vec<String> = email.chain(name).chain(self.phone.as_ref().map(Phone::as_str)).map(joined).collect();
        Terms::of(texts.iter().map(String::as_str))
    }

    pub fn membership(&self, organization: OrganizationId) -> Option<&Membership> {
        self.memberships.iter().find(|membership| membership.organization == organization)
    }

    /// Gives up an address that was never proved, and every way of signing in with it.
    pub fn surrender_email(&mut self) {
        (self.email, self.pending_email) = (None, None);
        self.password_hash = None;
        self.sign_in_epoch += 1;
    }
}
