//! Gangway's own tokens: JWTs, each signed with an Ed25519 key of its own.
//!
//! The token's `kid` is the public key. A token counts only while the table lists that key for its session or pass, so
//! there is no signing secret to guard, and reading the table lets nobody make a token.

use aws_lc_rs::signature::{Ed25519KeyPair, KeyPair};
use data_encoding::BASE64URL_NOPAD;
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use serde::{Deserialize, Serialize};

use crate::{
    Error, Result,
    domain::{
        Time,
        account::session::{TOKEN_LIFE, TokenKey},
        id::{SessionId, UserId},
        user::User,
    },
    store::user::identity::Pointers,
};

pub const ISSUER: &str = "gangway";
/// The most organizations in a hint. It keeps a token short, and bounds what a made-up one can have us read.
const MOST_HINTED: usize = 3;

crate::choice! {
    pub enum Audience { Access = "access", Platform = "platform" }
}

#[derive(Serialize, Deserialize)]
pub struct Claims {
    iss: String,
    aud: Audience,
    pub sub: UserId,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sid: Option<SessionId>,
    iat: i64,
    exp: i64,
    /// What the user pointed at when the token was made, for `/me` to fetch together with them. It grants nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<Pointers>,
}

impl Claims {
    pub(super) fn hint(self) -> Option<Pointers> {
        self.hint.filter(is_short)
    }
}

fn is_short(hint: &Pointers) -> bool {
    hint.organizations.len().max(hint.owned.len()) <= MOST_HINTED
}

/// A token, and the key that must be stored for it to count.
pub fn sign(audience: Audience, user: &User, session: Option<SessionId>, now: Time) -> Result<(String, TokenKey)> {
    let pair = Ed25519KeyPair::generate().map_err(Error::internal)?;
    let key = TokenKey { public: BASE64URL_NOPAD.encode(pair.public_key().as_ref()), expires_at: now + TOKEN_LIFE };
    let mut header = Header::new(Algorithm::EdDSA);
    header.kid = Some(key.public.clone());
    let (iat, exp) = (now.timestamp(), key.expires_at.timestamp());
    let hint = (audience == Audience::Access).then(|| Pointers::from(user)).filter(is_short);
    let claims = Claims { iss: ISSUER.to_owned(), aud: audience, sub: user.id, sid: session, iat, exp, hint };
    let private = EncodingKey::from_ed_der(pair.to_pkcs8().map_err(Error::internal)?.as_ref());
    Ok((jsonwebtoken::encode(&header, &claims, &private).map_err(Error::internal)?, key))
}

/// A token's claims and the public key that signed them. This proves nothing until that key is found in the table,
/// which also holds the expiry.
pub fn signed_by(token: &str, audience: Audience) -> Option<(Claims, String)> {
    let public = jsonwebtoken::decode_header(token).ok()?.kid.filter(|kid| kid.len() == 43)?;
    let mut validation = Validation::new(Algorithm::EdDSA);
    validation.set_issuer(&[ISSUER]);
    validation.set_audience(&[audience]);
    validation.validate_exp = false;
    let key = DecodingKey::from_ed_components(&public).ok()?;
    Some((jsonwebtoken::decode(token, &key, &validation).ok()?.claims, public))
}
