//! Keys of applications and of the queue.

use super::{Key, sortable};
use crate::domain::{
    application::{
        card::{Card, Cell},
        note::Note,
    },
    field::Email,
    id::{ApplicationId, UserId},
};

/// Each change of status adds to one of these counters, and two transactions on one item conflict.
pub const COUNT_SHARDS: u8 = 16;
pub const ACTIVE_SHARDS: u8 = 4;
/// Divides `COUNT_SHARDS`, so that the counters tell which of a cell's partitions hold anything.
pub const CELL_SHARDS: u8 = 2;

pub fn application(id: ApplicationId) -> Key {
    Key::new(format!("APPLICATION#{id}"), "APPLICATION")
}

pub fn card(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "CARD")
}

pub fn viewing(id: ApplicationId, viewer: UserId, documents: &str) -> Key {
    Key::new(application(id).pk, format!("VIEWING#{viewer}#{documents}"))
}

pub fn notes(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "NOTE#")
}

pub fn note(note: &Note) -> Key {
    Key::new(application(note.application_id).pk, format!("NOTE#{}", note.id))
}

pub fn note_count(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "COUNT#NOTES")
}

pub fn identity_review(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "IDENTITY")
}

pub fn rejected_address(address: &Email) -> Key {
    Key::new(format!("EMAIL#{address}"), "REJECTED")
}

pub fn open_signup(address: &Email) -> Key {
    Key::new(format!("EMAIL#{address}"), "SIGNUP")
}

/// Counts by cell, of one person's cases or of those that nobody has.
pub fn counts(assignee: Option<UserId>, shard: u8) -> Key {
    Key::new(format!("QUEUE#COUNT#{}#{shard}", holder(assignee)), "COUNT")
}

/// Counts by cell, of all cases.
pub fn all_counts(shard: u8) -> Key {
    Key::new(format!("QUEUE#COUNT#all#{shard}"), "COUNT")
}

/// A card's sort key in every index.
pub fn position(card: &Card) -> String {
    format!("{}#{}", sortable(card.waiting_since()), card.id)
}

/// Index one.
pub fn cell_list(cell: Cell, shard: u8) -> String {
    format!("QUEUE#CELL#{}#{shard}", cell.name())
}

/// Index two: every card but the rejected ones.
pub fn active_list(shard: u8) -> String {
    format!("QUEUE#ACTIVE#{shard}")
}

/// Index three.
pub fn assignee_list(assignee: Option<UserId>, cell: Cell, shard: u8) -> String {
    format!("QUEUE#ASSIGNEE#{}#{}#{shard}", holder(assignee), cell.name())
}

pub fn holder(assignee: Option<UserId>) -> String {
    assignee.map_or("nobody".to_owned(), |id| id.to_string())
}

pub fn oversight(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "OVERSIGHT")
}

pub fn checks(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "CHECKS")
}

pub fn questionnaire() -> Key {
    Key::new("WIZARD#QUESTIONS", "QUESTIONS")
}

pub fn check_settings() -> Key {
    Key::new("CHECKS#SETTINGS", "SETTINGS")
}

pub fn approvals(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "APPROVAL#")
}

pub fn approval(id: ApplicationId, version: u64) -> Key {
    Key::new(application(id).pk, format!("APPROVAL#{version:010}"))
}

pub fn amendments(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "AMENDMENT#")
}

pub fn amendment(id: ApplicationId, version: u64) -> Key {
    Key::new(application(id).pk, format!("AMENDMENT#{version:010}"))
}

pub fn bank_change(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "BANK_CHANGE")
}

pub fn sightings(fingerprint: &str) -> Key {
    Key::new(format!("SEEN#{fingerprint}"), "APPLICATION#")
}

pub fn sighting(fingerprint: &str, id: ApplicationId) -> Key {
    Key::new(sightings(fingerprint).pk, format!("APPLICATION#{id}"))
}
