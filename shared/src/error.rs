//! The one error type, with a public side for the caller and an internal side for the log.

use crate::domain::refusal::{Problems, Refusal};

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The caller is told why.
    #[error("{0}")]
    Refused(Box<Refusal>),
    /// Another request changed what this one read. Nothing was written, and the work is run again from its reads.
    #[error("another request changed the same data")]
    Stale,
    /// A service failed or timed out. The cause goes to the log only, and must hold no personal data.
    #[error("{service} {operation} failed: {cause}")]
    Unavailable { service: &'static str, operation: &'static str, cause: String },
    /// A fault of ours or of the deployment. The text goes to the log only, and must hold no personal data.
    #[error("{0}")]
    Internal(String),
}

impl Error {
    pub fn internal(cause: impl std::fmt::Display) -> Self {
        Self::Internal(cause.to_string())
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(Box::new(refusal))
    }
}

impl From<Problems> for Error {
    fn from(problems: Problems) -> Self {
        Refusal::from(problems).into()
    }
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        // serde's own message quotes the value, which may be personal.
        Self::Internal(format!("JSON error ({:?}) at column {}", error.classify(), error.column()))
    }
}
