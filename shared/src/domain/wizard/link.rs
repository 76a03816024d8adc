//! The link by which one of the listed people gives their own identity details.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use crate::domain::{Time, field::Email};

const LIFE: Duration = Duration::days(14);

crate::choice! {
    pub enum OwnerLinkStatus { Sent = "sent", Answered = "answered", Expired = "expired" }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct OwnerLink {
    pub email: Email,
    pub sent_at: Time,
    /// Gone once its holder has finished.
    pub(super) token_hash: Option<String>,
    /// Whether anything has been saved from this mailbox, through this link or an earlier one.
    pub(super) has_answers: bool,
}

impl OwnerLink {
    pub fn expires_at(&self) -> Time {
        self.sent_at + LIFE
    }

    pub fn status(&self, now: Time) -> OwnerLinkStatus {
        match self.token_hash {
            None => OwnerLinkStatus::Answered,
            Some(_) if now >= self.expires_at() => OwnerLinkStatus::Expired,
            Some(_) => OwnerLinkStatus::Sent,
        }
    }
}
