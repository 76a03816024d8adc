//! Every key format of the table. They are part of the storage format: add to them, and change none.

pub mod account;
pub mod alert;
pub mod application;
pub mod desk;
pub mod finix;
pub mod host;
pub mod merchant;
pub mod organization;
pub mod policy;
pub mod retention;
pub mod screening;
pub mod team;
pub mod timer;
pub mod user;

use super::{Key, audit::Subject};
use crate::domain::{
    Time,
    id::{MessageId, Ulid},
};

pub const OUTBOX_SHARDS: u8 = 8;

/// Spreads ids evenly over `shards` partitions, so that no list makes one hot.
pub fn shard(id: Ulid, shards: u8) -> u8 {
    (id.random() % u128::from(shards)) as u8
}

/// A time that sorts as text.
pub fn sortable(time: Time) -> String {
    time.format("%Y-%m-%dT%H:%M:%S%.3fZ").to_string()
}

pub fn audit_head(subject: &Subject) -> Key {
    Key::new(format!("TRAIL#{}", subject.0), "HEAD")
}

pub fn audit_entries(subject: &Subject) -> Key {
    Key::new(audit_head(subject).pk, "ENTRY#")
}

pub fn audit_entry(subject: &Subject, sequence: u64) -> Key {
    Key::new(audit_head(subject).pk, format!("ENTRY#{sequence:010}"))
}

pub fn outbox(id: MessageId) -> Key {
    Key::new(format!("OUTBOX#{id}"), "MESSAGE")
}

/// Index one: the messages that have not left, oldest first.
pub fn outbox_list(shard: u8) -> String {
    format!("OUTBOX#{shard}")
}

pub fn handled(id: MessageId) -> Key {
    Key::new(format!("HANDLED#{id}"), "MARKER")
}

pub fn replay(scope: &str) -> Key {
    Key::new(format!("REPLAY#{scope}"), "REPLY")
}

pub fn throttle(name: &str) -> Key {
    Key::new(format!("THROTTLE#{name}"), "WINDOW")
}

/// The terms that begin with `start`. They are partitioned by their first two characters.
pub fn search_terms(scope: &str, start: &str) -> Key {
    Key::new(format!("TERM#{scope}#{}", start.chars().take(2).collect::<String>()), start)
}
