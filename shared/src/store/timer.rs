//! Timers. One is set or cleared in the transaction of the fact behind it, and an index lists them by time.

use super::{Index, Item, Key, Range, Store, Stored, Tx, keys};
use crate::{
    Result,
    domain::{
        Time,
        id::ApplicationId,
        timer::{Timer, TimerKind},
    },
};

impl Item for Timer {
    const KIND: &'static str = "timer";

    fn key(&self) -> Key {
        keys::timer::timer(self.application, self.kind)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let list = keys::timer::list(keys::shard(self.application.0, keys::timer::TIMER_SHARDS));
        vec![(Index::One, Key::new(list, keys::timer::position(self)))]
    }
}

impl Tx {
    /// Takes the place of the case's timer of this kind, if it has one. Needs `Put`.
    pub fn set_timer(&mut self, application: ApplicationId, kind: TimerKind, at: Time) {
        self.put(&Timer { application, kind, at, failures: 0 });
    }

    /// Needs `Delete`.
    pub fn clear_timer(&mut self, application: ApplicationId, kind: TimerKind) {
        self.remove(keys::timer::timer(application, kind));
    }

    /// For a time that follows from a saved item: writes only if that time has changed.
    pub fn move_timer(
        &mut self,
        application: ApplicationId,
        kind: TimerKind,
        before: Option<Time>,
        after: Option<Time>,
    ) {
        match after {
            _ if before == after => {}
            Some(at) => self.set_timer(application, kind, at),
            None => self.clear_timer(application, kind),
        }
    }
}

impl Store<'_> {
    pub async fn timer(self, application: ApplicationId, kind: TimerKind) -> Result<Option<Stored<Timer>>> {
        self.get(keys::timer::timer(application, kind)).await
    }

    /// The next timers of one shard that were due at `now`, oldest first. The index may lag, so read each again.
    pub async fn due_timers(self, shard: u8, now: Time, after: Option<&Timer>, limit: usize) -> Result<Vec<Timer>> {
        let (after, up_to) = (after.map(keys::timer::position), Some(keys::timer::due_by(now)));
        let range = Range { after, up_to, ..Range::listed(Index::One, keys::timer::list(shard)) };
        Ok(self.list::<Timer>(range, limit).await?.into_iter().map(|timer| timer.value).collect())
    }
}
