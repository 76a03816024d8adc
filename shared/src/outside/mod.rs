//! Services that are not ours: sign-in providers and Finix.

pub mod clerk;
pub mod finix;
mod issuer;
mod signature;
mod web;

pub use issuer::{Attempt, Tokens};
use secrecy::ExposeSecret;
use serde::de::DeserializeOwned;
pub use signature::BadSignature;
pub use web::{Failure, Web};

use crate::{
    App, Error, Result,
    domain::refusal::{ErrorCode, Kind},
    function::Secret,
};

/// The body of an incoming webhook is not an event of that provider.
pub const INVALID_EVENT: ErrorCode = ErrorCode::new(Kind::Malformed, "INVALID_EVENT");
/// A parameter or secret that this needs is not set. The message names it.
pub const NOT_CONFIGURED: ErrorCode = ErrorCode::new(Kind::Unavailable, "NOT_CONFIGURED");

/// What a function keeps of them between requests.
#[derive(Default)]
pub struct Outside {
    pub web: Web,
    issuers: issuer::Published,
}

impl App {
    /// `None` until an operator gives Clerk's secret key. Needs `Secret(Clerk)`.
    pub async fn clerk(&self) -> Result<Option<clerk::Clerk<'_>>> {
        let credentials: clerk::Credentials = self.credentials(Secret::Clerk).await?;
        Ok(self.settings().get("CLERK_API_URL").and_then(|url| credentials.client(&self.outside().web, url)))
    }

    /// `None` until an operator gives Finix's API credentials. Needs `Secret(Finix)`.
    pub async fn finix(&self) -> Result<Option<finix::Finix<'_>>> {
        let credentials: finix::Credentials = self.credentials(Secret::Finix).await?;
        Ok(self.settings().get("FINIX_API_URL").and_then(|url| credentials.client(&self.outside().web, url)))
    }

    /// A secret that an operator fills with a JSON object.
    pub async fn credentials<T: DeserializeOwned>(&self, secret: Secret) -> Result<T> {
        serde_json::from_str(self.secret(secret).await?.expose_secret())
            .map_err(|_| Error::Internal(format!("the secret {secret} is not a JSON object of texts")))
    }
}
