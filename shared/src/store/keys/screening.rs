//! Keys of sanctions lists and of what screening found.

use super::{Key, application::application};
use crate::domain::id::ApplicationId;

pub fn lists() -> Key {
    Key::new("SCREENING#LISTS", "LISTS")
}

/// In S3: the entries of one version of a list.
pub fn list_object(version: &str) -> String {
    format!("lists/{version}.json")
}

/// In S3: eight bytes for each entry of that version, which tell it from a changed one.
pub fn list_marks(version: &str) -> String {
    format!("lists/{version}.marks")
}

pub fn case(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "SCREENING")
}
