//! The link that hands a seller over to the wizard, and the visit that it begins.
//!
//! The host can make a link and so could follow it too. What only the seller may do therefore takes a mailed code.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::api_key::ApiKeyId;
use crate::{
    crypto,
    domain::{
        Locale, Time,
        field::{self, Email},
        id::ApplicationId,
        parse::{Field, Invalid},
        refusal::{ErrorCode, Kind},
    },
};

/// A link's session has to prove the owner's mailbox first, at `/hosted/session/code`.
pub const CODE_REQUIRED: ErrorCode = ErrorCode::new(Kind::Forbidden, "CODE_REQUIRED");

const LINK_LIFE: Duration = Duration::minutes(10);
/// How long a spent link still leads to its `refresh_url`.
const LINK_REMEMBERED: Duration = Duration::days(30);
const VISIT_LIFE: Duration = Duration::hours(2);
const CODE_LIFE: Duration = Duration::minutes(10);

/// The secret of a link or a visit, written `<application>_<random>`. Only its hash is stored.
pub struct Token {
    pub application: ApplicationId,
    text: String,
}

impl Token {
    pub fn new(application: ApplicationId) -> Self {
        Self { application, text: format!("{application}_{}", crypto::sha256(crypto::random_bytes::<32>())) }
    }

    pub fn read(text: &str) -> Option<Self> {
        Some(Self { application: ApplicationId::parse(text.split_once('_')?.0).ok()?, text: text.to_owned() })
    }

    pub fn hash(&self) -> String {
        crypto::sha256(&self.text)
    }

    pub fn expose(&self) -> &str {
        &self.text
    }

    /// Keyed by the token, as a plain hash of six digits would give them to whoever reads the table.
    fn hash_code(&self, digits: &str) -> String {
        crypto::sha256(crypto::hmac_sha256(self.text.as_bytes(), digits.as_bytes()))
    }
}

/// What the host asked for with a link.
#[derive(Clone, Serialize, Deserialize)]
pub struct Handover {
    pub application: ApplicationId,
    /// Revoking the key ends its links and their visits.
    pub key: ApiKeyId,
    pub return_url: Option<String>,
    pub refresh_url: Option<String>,
    pub locale: Option<Locale>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Link {
    pub token_hash: String,
    pub handover: Handover,
    pub issued_at: Time,
    pub is_used: bool,
}

impl Link {
    pub fn expires_at(&self) -> Time {
        self.issued_at + LINK_LIFE
    }

    pub fn forgotten_at(&self) -> Time {
        self.issued_at + LINK_REMEMBERED
    }

    pub fn is_open(&self, now: Time) -> bool {
        !self.is_used && now < self.expires_at()
    }
}

/// A link's session.
#[derive(Clone, Serialize, Deserialize)]
pub struct Visit {
    pub token_hash: String,
    pub handover: Handover,
    pub expires_at: Time,
    code: Option<MailedCode>,
    /// The mailbox whose code was entered.
    pub proved: Option<Email>,
}

#[derive(Clone, Serialize, Deserialize)]
struct MailedCode {
    hash: String,
    to: Email,
    expires_at: Time,
}

impl Visit {
    pub fn begin(token: &Token, handover: Handover, now: Time) -> Self {
        Self { token_hash: token.hash(), handover, expires_at: now + VISIT_LIFE, code: None, proved: None }
    }

    /// Gives six digits to mail, in place of any before them.
    pub fn draw_code(&mut self, token: &Token, to: Email, now: Time) -> String {
        let digits = format!("{:06}", u64::from_le_bytes(crypto::random_bytes()) % 1_000_000);
        self.code = Some(MailedCode { hash: token.hash_code(&digits), to, expires_at: now + CODE_LIFE });
        digits
    }

    pub fn enter_code(&mut self, token: &Token, typed: &str, now: Time) -> Result<(), Invalid> {
        let expired = || Invalid::new("code_expired", "has expired or was never sent. Ask for a new one");
        let code = self.code.as_ref().filter(|code| now < code.expires_at).ok_or_else(expired)?;
        if !crypto::same(&code.hash, token.hash_code(&field::digits(typed))) {
            return Err(Invalid::new("wrong_mailed_code", "is not the one in the latest mail"));
        }
        self.proved = self.code.take().map(|code| code.to);
        Ok(())
    }
}
