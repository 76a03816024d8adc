//! An invite: stored hashed, good for seven days and one use.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{Grant, Member};
use crate::domain::{
    Locale, Time,
    authority::Power,
    field::Email,
    id::{InviteId, UserId},
    refusal::{ErrorCode, Kind, Refusal},
    role::MerchantRole,
    user::{Role, User},
};

pub const INVITE_LIFE: Duration = Duration::days(7);
/// The invite has been accepted.
pub const INVITE_USED: ErrorCode = ErrorCode::new(Kind::Gone, "INVITE_USED");
/// The invite has lapsed. Its sender can send it again.
const INVITE_EXPIRED: ErrorCode = ErrorCode::new(Kind::Gone, "INVITE_EXPIRED");
/// Its sender could no longer send it, or what it was for is gone.
const INVITE_WITHDRAWN: ErrorCode = ErrorCode::new(Kind::Gone, "INVITE_WITHDRAWN");

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Invite {
    pub id: InviteId,
    pub email: Email,
    pub locale: Locale,
    pub offer: Offer,
    pub invited_by: Option<UserId>,
    /// SHA-256 of the latest token. Sending again replaces it, which ends the one before.
    pub token_hash: String,
    pub created_at: Time,
    pub expires_at: Time,
    pub used_at: Option<Time>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Offer {
    /// The first owner of an organization that was made for them.
    Founder(Grant),
    Member(Grant),
    Staff(Role),
}

impl Offer {
    pub fn grant(&self) -> Option<&Grant> {
        match self {
            Self::Founder(grant) | Self::Member(grant) => Some(grant),
            Self::Staff(_) => None,
        }
    }
}

impl Invite {
    /// It opens to no token until the store issues it.
    pub fn new(email: Email, locale: Locale, offer: Offer, invited_by: Option<UserId>, now: Time) -> Self {
        let (id, token_hash) = (InviteId::generate(now), String::new());
        Self { id, email, locale, offer, invited_by, token_hash, created_at: now, expires_at: now, used_at: None }
    }

    /// An invite is worth no more than its sender could give today. `member` is the sender's place in the organization.
    pub fn is_backed_by(&self, sender: &User, member: Option<&Member>) -> bool {
        let power = match &self.offer {
            Offer::Staff(_) => Power::Administer,
            Offer::Founder(_) => Power::Review,
            Offer::Member(grant) if !member.is_some_and(|it| it.can_manage(grant.role, grant.limit())) => return false,
            Offer::Member(grant) if grant.role == MerchantRole::Owner => Power::Own(grant.organization),
            Offer::Member(grant) => Power::ManageTeam(grant.organization),
        };
        sender.has_held(power, self.expires_at - INVITE_LIFE)
    }

    pub fn withdrawn() -> Refusal {
        INVITE_WITHDRAWN.because("This invite no longer stands. Ask the team for a new one.")
    }

    pub fn check_open(&self, now: Time) -> Result<(), Refusal> {
        match self.used_at {
            Some(_) => Err(INVITE_USED.because("This invite has been used. Sign in instead.")),
            None if now >= self.expires_at => {
                Err(INVITE_EXPIRED.because("This invite has expired. Ask for a new one."))
            }
            None => Ok(()),
        }
    }
}
