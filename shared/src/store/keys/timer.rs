//! Keys of timers.

use super::{Key, application::application, sortable};
use crate::domain::{
    Time,
    id::ApplicationId,
    timer::{Timer, TimerKind},
};

pub const TIMER_SHARDS: u8 = 4;

pub fn timer(id: ApplicationId, kind: TimerKind) -> Key {
    Key::new(application(id).pk, format!("TIMER#{kind}"))
}

/// Index one: soonest first.
pub fn list(shard: u8) -> String {
    format!("TIMERS#{shard}")
}

pub fn position(timer: &Timer) -> String {
    format!("{}#{}#{}", sortable(timer.at), timer.application, timer.kind)
}

/// Above the position of every timer that is due at `now`, and below that of every other.
pub fn due_by(now: Time) -> String {
    format!("{}$", sortable(now))
}
