//! A session: what stands behind a user's short-lived tokens, and can be revoked.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use crate::domain::{
    Time,
    id::{SessionId, UserId},
    user::User,
};

pub const TOKEN_LIFE: Duration = Duration::minutes(15);
pub const SESSION_LIFE: Duration = Duration::days(30);
/// How long one TOTP code keeps platform tokens coming.
pub const WORKING_DAY: Duration = Duration::hours(12);
/// Two tabs, or a retry after a lost reply, may present one refresh token this close together.
const RENEWAL_GRACE: Duration = Duration::seconds(60);
const MOST_KEPT: usize = 32;

#[derive(Clone, Serialize, Deserialize)]
pub struct Session {
    pub id: SessionId,
    pub user: UserId,
    /// The user's `sign_in_epoch` when it began.
    pub epoch: u32,
    pub keys: Vec<TokenKey>,
    pub refresh_tokens: Vec<RefreshToken>,
    pub second_factor_at: Option<Time>,
    pub address: String,
    pub user_agent: Option<String>,
    pub created_at: Time,
    pub renewed_at: Time,
    pub expires_at: Time,
}

/// The public half of the key that signed one token. The private half is dropped at once, so no secret can mint tokens.
#[derive(Clone, Serialize, Deserialize)]
pub struct TokenKey {
    pub public: String,
    pub expires_at: Time,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct RefreshToken {
    pub hash: String,
    pub replaced_at: Option<Time>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Renewal {
    Allowed,
    Unknown,
    /// A token that was replaced some time ago has come back, so it has been copied. The session must end.
    Reused,
}

impl Session {
    pub fn begin(user: &User, address: String, user_agent: Option<String>, now: Time) -> Self {
        Self {
            id: SessionId::generate(now),
            user: user.id,
            epoch: user.sign_in_epoch,
            keys: Vec::new(),
            refresh_tokens: Vec::new(),
            second_factor_at: None,
            address,
            user_agent,
            created_at: now,
            renewed_at: now,
            expires_at: now + SESSION_LIFE,
        }
    }

    /// Uses up a refresh token.
    pub fn renew(&mut self, hash: &str, now: Time) -> Renewal {
        match self.refresh_tokens.iter().find(|token| token.hash == hash).map(|token| token.replaced_at) {
            None => Renewal::Unknown,
            Some(Some(replaced_at)) if now - replaced_at > RENEWAL_GRACE => Renewal::Reused,
            Some(Some(_)) => Renewal::Allowed,
            Some(None) => {
                for token in &mut self.refresh_tokens {
                    token.replaced_at.get_or_insert(now);
                }
                Renewal::Allowed
            }
        }
    }

    pub fn remember(&mut self, key: TokenKey, refresh_hash: String, now: Time) {
        self.keys.retain(|key| key.expires_at > now);
        self.keys.push(key);
        self.keys.drain(..self.keys.len().saturating_sub(MOST_KEPT));
        self.refresh_tokens.push(RefreshToken { hash: refresh_hash, replaced_at: None });
        self.refresh_tokens.drain(..self.refresh_tokens.len().saturating_sub(MOST_KEPT));
        self.renewed_at = now;
    }
}

/// What stands behind one platform token.
#[derive(Clone, Serialize, Deserialize)]
pub struct PlatformPass {
    pub user: UserId,
    pub epoch: u32,
    pub key: TokenKey,
    /// When the TOTP code was given.
    pub verified_at: Time,
}

impl PlatformPass {
    /// Whether the code that was given at `verified_at` still vouches for this user.
    pub fn holds(user: &User, verified_at: Time, now: Time) -> bool {
        let is_same_authenticator = user.authenticator.as_ref().is_some_and(|it| it.enrolled_at <= verified_at);
        user.role.is_staff() && is_same_authenticator && now < verified_at + WORKING_DAY
    }
}

/// A network that a user has signed in from. Wrong passwords from elsewhere do not shut them out of it.
#[derive(Clone, Serialize, Deserialize)]
pub struct FamiliarNetwork {
    pub user: UserId,
    pub network: String,
    pub seen_at: Time,
}
