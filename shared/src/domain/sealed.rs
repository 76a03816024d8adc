//! Values that are stored encrypted.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::parse::Invalid;

/// Ciphertext, written `sealed.<ring>.<key id>.<base64url of nonce, text and tag>`. Only the vault opens it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Sealed(pub String);

/// An SSN, personal id or bank number as it is stored.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Protected {
    pub sealed: Sealed,
    /// The last four characters, or nothing when the value is so short that they would give it away.
    pub tail: String,
    /// A keyed hash, equal for equal values of one kind.
    pub fingerprint: String,
}

impl Protected {
    pub const MASK: &'static str = "••••";

    pub fn masked(&self) -> String {
        format!("{}{}", Self::MASK, self.tail)
    }
}

/// The number that a business is registered or taxed under.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TaxNumber {
    /// A company's number, which is on public record.
    Public(String),
    /// A person's own id, standing in for one.
    Personal(Protected),
}

impl TaxNumber {
    pub fn shown(&self) -> String {
        match self {
            Self::Public(number) => number.clone(),
            Self::Personal(protected) => protected.masked(),
        }
    }
}

/// The encrypted form of each number in a save, by its cleaned text. The store fills it, as the rules do no I/O.
#[derive(Default)]
pub struct Secrets(pub HashMap<String, Protected>);

impl Secrets {
    pub fn protected(&self, number: &str) -> Result<Protected, Invalid> {
        self.0.get(number).cloned().ok_or_else(|| Invalid::new("invalid_number", "cannot be read as a number"))
    }
}
