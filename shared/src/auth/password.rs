//! Passwords, hashed with Argon2id at OWASP's minimum: 19 MiB, two passes, one lane.

use argon2::{
    Argon2,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};
use schemars::JsonSchema;
use unicode_normalization::UnicodeNormalization;

use crate::{
    Error, Result, crypto,
    domain::{
        parse::{Field, Invalid},
        refusal::{ErrorCode, Kind, Refusal},
    },
    settings::Settings,
};

/// The deployment's `PasswordSignIn` is off. Sign in through its provider.
const PASSWORDS_OFF: ErrorCode = ErrorCode::new(Kind::Forbidden, "PASSWORDS_OFF");
const SHORTEST: usize = 8;
const LONGEST: usize = 256;
const GUESSED_FIRST: [&str; 8] =
    ["password", "password1", "password123", "12345678", "123456789", "1234567890", "qwertyuiop", "iloveyou"];

pub fn is_offered(settings: &Settings) -> bool {
    settings.get("PASSWORD_SIGN_IN") != Some("false")
}

/// A password that the pages merely hid would be a way round the provider.
pub fn check_offered(settings: &Settings) -> Result<(), Refusal> {
    match is_offered(settings) {
        true => Ok(()),
        false => Err(PASSWORDS_OFF.because("Passwords are switched off here. Use single sign-on.")),
    }
}

/// A password that someone is choosing.
#[derive(JsonSchema)]
#[schemars(inline)]
pub struct NewPassword(#[schemars(length(min = 8, max = 256))] String);

impl Field for NewPassword {
    fn parse(text: &str) -> Result<Self, Invalid> {
        let first = text.chars().next();
        match text.chars().count() {
            ..SHORTEST => Err(Invalid::new("too_short", format!("must have at least {SHORTEST} characters"))),
            length if length > LONGEST => {
                Err(Invalid::new("too_long", format!("must have at most {LONGEST} characters")))
            }
            _ if GUESSED_FIRST.contains(&&*text.to_lowercase()) || text.chars().all(|c| Some(c) == first) => {
                Err(Invalid::new("too_common", "is among the first that anyone would guess"))
            }
            _ => Ok(Self(text.to_owned())),
        }
    }
}

impl NewPassword {
    pub async fn hash(&self) -> Result<String> {
        self.hash_with(None).await
    }

    pub async fn hash_with(&self, salt: Option<Vec<u8>>) -> Result<String> {
        hash(&self.0, salt).await
    }
}

/// Two hashes with one salt are equal exactly when their passwords are. Without a salt, it draws one.
pub async fn hash(typed: &str, salt: Option<Vec<u8>>) -> Result<String> {
    let (password, salt) = (normalized(typed), salt.unwrap_or_else(|| crypto::random_bytes::<16>().to_vec()));
    let hash = move || Argon2::default().hash_password_with_salt(password.as_bytes(), &salt).map(|it| it.to_string());
    tokio::task::spawn_blocking(hash).await.map_err(Error::internal)?.map_err(Error::internal)
}

pub fn salt_of(hash: &str) -> Option<Vec<u8>> {
    Some(PasswordHash::new(hash).ok()?.salt?.to_vec())
}

/// Does the same work when there is no hash, so that the time taken does not tell which accounts exist.
pub async fn verify(typed: &str, hash: Option<&str>) -> Result<bool> {
    let (password, hash) = (normalized(typed), hash.and_then(|hash| PasswordHash::new(hash).ok()));
    let check = move || match hash {
        Some(hash) => Argon2::default().verify_password(password.as_bytes(), &hash).is_ok(),
        None => {
            std::hint::black_box(Argon2::default().hash_password(password.as_bytes()).is_ok());
            false
        }
    };
    tokio::task::spawn_blocking(check).await.map_err(Error::internal)
}

/// Keyboards differ in how they compose an accented letter.
fn normalized(password: &str) -> String {
    password.nfkc().collect()
}
