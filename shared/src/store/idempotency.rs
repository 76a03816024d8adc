//! The record that lets a repeated write get its first reply. It commits with the change that it describes.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{Item, Key, keys};
use crate::domain::{Time, sealed::Sealed};

pub const KEPT: Duration = Duration::hours(24);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Replay {
    /// A hash of the caller, the path and the key.
    pub scope: String,
    /// A hash of the body, keyed so that a secret in it cannot be guessed.
    pub request: String,
    pub reply: StoredReply,
    pub expires_at: Time,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum StoredReply {
    Plain(String),
    /// A reply that holds a link or a token.
    Sealed(Sealed),
    /// Work of several transactions has begun and not ended.
    Running,
}

impl Item for Replay {
    const KIND: &'static str = "replay";

    fn key(&self) -> Key {
        keys::replay(&self.scope)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}
