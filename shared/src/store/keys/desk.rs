//! Keys of the work list, the charts and the desk's presets.

use chrono::NaiveDate;

use super::{
    Key,
    application::{application, holder},
    sortable,
};
use crate::domain::{
    desk::work::Work,
    id::{ApplicationId, UserId},
};

pub const WORK_SHARDS: u8 = 2;

pub fn work(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "WORK")
}

/// Index one: longest waiting first.
pub fn work_list(shard: u8) -> String {
    format!("WORK#ALL#{shard}")
}

/// Index three: the same, of one person's cases or of those that nobody has.
pub fn held_work_list(assignee: Option<UserId>, shard: u8) -> String {
    format!("WORK#HELD#{}#{shard}", holder(assignee))
}

pub fn work_position(work: &Work) -> String {
    format!("{}#{}", sortable(work.since), work.application)
}

/// Sharded as the queue's counters are, so no two cases conflict here that do not conflict there.
pub fn work_counts(shard: u8) -> Key {
    Key::new(format!("WORK#COUNT#{shard}"), "COUNT")
}

/// Sharded in the same way.
pub fn week(monday: NaiveDate, shard: u8) -> Key {
    Key::new(format!("DESK#WEEK#{monday}#{shard}"), "COUNT")
}

pub fn presets() -> Key {
    Key::new("DESK#PRESETS", "PRESETS")
}
