//! Keys of the operator's rules, and of what they made of a case.

use super::{Key, application::application};
use crate::domain::id::ApplicationId;

pub fn editions() -> Key {
    Key::new("POLICY", "HEAD")
}

pub fn policy(version: u32) -> Key {
    Key::new(editions().pk, format!("VERSION#{version:010}"))
}

pub fn ruling(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "RULING")
}
