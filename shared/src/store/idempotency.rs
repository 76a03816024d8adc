//! The record that lets a repeated write get its first reply. It commits with the change that it describes.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use super::{Item, Key, Tx, keys};
use crate::domain::{
    Time,
    id::{self, Ulid},
    sealed::Sealed,
};

pub const KEPT: Duration = Duration::hours(24);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Replay {
    /// A hash of the caller, the path and the key.
    pub scope: String,
    /// A hash of the body, keyed so that a secret in it cannot be guessed.
    pub request: String,
    pub reply: StoredReply,
    pub expires_at: Time,
    /// The id of the case, organization or user with which it is erased.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub about: Option<String>,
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

    fn about(&self) -> Option<Ulid> {
        match (&self.about, &self.reply) {
            (Some(about), _) => id::parse(about).ok(),
            (None, StoredReply::Plain(body)) => named_in(body),
            (None, _) => None,
        }
    }
}

/// What a reply says that it shows.
pub fn named_in(body: &str) -> Option<Ulid> {
    let body: serde_json::Value = serde_json::from_str(body).ok()?;
    let names = ["/application_id", "/organization_id", "/organization/id", "/id"];
    names.into_iter().find_map(|name| id::parse(body["data"].pointer(name)?.as_str()?).ok())
}

impl Tx {
    /// The case that it bears on, or else the organization.
    pub fn business(&self) -> Option<Ulid> {
        self.bears_on("application").or_else(|| self.bears_on("organization"))
    }

    /// The first `application`, `organization` or `user` in whose trail or partition it writes or checks anything.
    pub fn bears_on(&self, noun: &str) -> Option<Ulid> {
        let trails = self.events.iter().filter_map(|(subject, _)| subject.0.split_once(':'));
        let mut named = trails.chain(self.actions.keys().filter_map(|key| key.pk.split_once('#')));
        named.find(|(kind, _)| kind.eq_ignore_ascii_case(noun)).and_then(|(_, text)| id::parse(text).ok())
    }
}
