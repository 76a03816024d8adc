//! What the webhook signatures of Clerk and Finix have in common.

use crate::{
    Error, crypto,
    domain::{
        Time,
        refusal::{ErrorCode, Kind},
    },
};

/// An incoming webhook's signature is wrong or too old.
const INVALID_SIGNATURE: ErrorCode = ErrorCode::new(Kind::Unauthenticated, "INVALID_SIGNATURE");

const TOLERANCE_SECONDS: u64 = 300;

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum BadSignature {
    #[error("The request is not signed.")]
    Missing,
    #[error("The request was signed more than five minutes from now.")]
    Stale,
    #[error("The signature does not match the request.")]
    Mismatch,
}

impl From<BadSignature> for Error {
    fn from(why: BadSignature) -> Self {
        INVALID_SIGNATURE.because(why.to_string()).into()
    }
}

pub(super) fn check_fresh(timestamp: &str, now: Time) -> Result<(), BadSignature> {
    let seconds: i64 = timestamp.parse().map_err(|_| BadSignature::Missing)?;
    if now.timestamp().abs_diff(seconds) <= TOLERANCE_SECONDS { Ok(()) } else { Err(BadSignature::Stale) }
}

/// Passes if any of `offered` is the HMAC-SHA256 of `prefix` followed by `body`.
pub(super) fn check_any(
    key: &[u8],
    prefix: &str,
    body: &[u8],
    mut offered: impl Iterator<Item = Vec<u8>>,
) -> Result<(), BadSignature> {
    let expected = crypto::hmac_sha256(key, &[prefix.as_bytes(), body].concat());
    if offered.any(|tag| crypto::same(tag, &expected)) { Ok(()) } else { Err(BadSignature::Mismatch) }
}
