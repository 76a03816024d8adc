//! Keys of retention and erasure.

use super::{Key, application::application};
use crate::domain::id::{ApplicationId, Ulid};

pub const ABOUT: &str = "ABOUT#";

pub fn retention(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "RETENTION")
}

pub fn no_reminders(mailbox: &str) -> Key {
    Key::new(format!("NO_REMINDERS#{mailbox}"), "MARKER")
}

/// Index three: what lies outside the partition of a case, an organization or a user, and is erased with it.
pub fn about(id: Ulid) -> String {
    format!("{ABOUT}{id}")
}
