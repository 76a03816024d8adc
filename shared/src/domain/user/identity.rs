//! A user's accounts at outside sign-in providers, and what those providers say about them.

use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    field::{Email, Name, Phone},
};

/// Each is a link to rewrite whenever the user joins an organization.
pub const MOST_IDENTITIES: usize = 8;

crate::choice! {
    pub enum Provider { Clerk = "clerk", Supabase = "supabase", Oidc = "oidc" }
}

crate::choice! {
    /// What someone asks to be. Users write this themselves, so it grants nothing.
    pub enum RequestedRole {
        Consumer = "consumer",
        /// A merchant who waits for an admin to approve the account.
        Client = "client",
        /// A merchant who applies through the six-step wizard.
        Merchant = "merchant",
        Admin = "admin",
    }
}

/// One account at one issuer.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Login {
    pub provider: Provider,
    pub issuer: String,
    pub subject: String,
}

/// What a provider says, in a token, a webhook or a reply.
#[derive(Debug, Clone)]
pub struct Assertion {
    pub login: Login,
    /// When it was true. The epoch where that is unknown, so that anything dated overrules it.
    pub as_of: Time,
    pub email: Option<Email>,
    pub email_verified: bool,
    pub phone: Option<Phone>,
    pub name: Option<Name>,
    pub requested_role: Option<RequestedRole>,
    /// Gangway itself made this login, for an invited owner.
    pub is_ours: bool,
}

/// A login, and the last that was heard of it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    pub login: Login,
    pub as_of: Time,
    pub email: Option<Email>,
    pub email_verified: bool,
    pub requested_role: Option<RequestedRole>,
}

impl Assertion {
    /// A login that Gangway made joins its invited user by the address, once that is proved, and never makes another.
    pub fn awaits_owner(&self) -> bool {
        self.is_ours && !self.email_verified
    }

    /// Someone who signed in by phone is a consumer, whatever they ask for.
    pub fn request(&self) -> Option<RequestedRole> {
        self.requested_role.filter(|_| self.email.is_some())
    }
}

impl Identity {
    pub fn new(login: Login) -> Self {
        Self { login, as_of: Time::UNIX_EPOCH, email: None, email_verified: false, requested_role: None }
    }

    /// Whether the assertion is worth a write. The token of a known user almost never is.
    pub fn is_behind(&self, said: &Assertion) -> bool {
        let new_request = said.request().is_some() && said.request() != self.requested_role;
        said.as_of >= self.as_of && (self.has_new_email(said) || new_request)
    }

    /// Whether an OpenID Connect provider may know more than is known here. A token with no address tells of no change,
    /// so the provider is asked once for each new one, and whenever the caller offers a way to a missing proof.
    pub fn may_be_behind(&self, said: &Assertion, has_userinfo_token: bool) -> bool {
        let is_silent = said.email.is_none() && said.as_of > self.as_of;
        said.login.provider == Provider::Oidc && (is_silent || (has_userinfo_token && !self.email_verified))
    }

    pub fn has_new_email(&self, said: &Assertion) -> bool {
        said.email.is_some() && (said.email != self.email || (said.email_verified && !self.email_verified))
    }

    pub fn hear(&mut self, said: &Assertion) {
        if self.has_new_email(said) {
            (self.email, self.email_verified) = (said.email.clone(), said.email_verified);
        }
        self.requested_role = said.request().or(self.requested_role);
        self.as_of = said.as_of;
    }
}

impl Login {
    pub fn new(provider: Provider, issuer: &str, subject: &str) -> Self {
        Self { provider, issuer: issuer.trim_end_matches('/').to_owned(), subject: subject.to_owned() }
    }
}
