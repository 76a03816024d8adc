//! What awaits staff outside the review queue. A small item stands for each, so that the index copies little.

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    domain::{Time, alert::AlertKind, id::ApplicationId},
    store::{
        Index, Item, Key, Range, Store, Tx,
        keys::{alert as keys, shard},
        listing::{Slice, Window},
    },
};

pub const ALERT_COUNTS_KIND: &str = "alert_counts";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Alert {
    pub application: ApplicationId,
    pub kind: AlertKind,
    pub since: Time,
}

impl Item for Alert {
    const KIND: &'static str = "alert";

    fn key(&self) -> Key {
        keys::alert(self.application, self.kind)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let list = keys::alert_list(self.kind, shard(self.application.0, keys::ALERT_SHARDS));
        vec![(Index::One, Key::new(list, keys::alert_position(self.since, self.application, self.kind)))]
    }
}

impl Tx {
    /// `before` and `after` are since when the case has waited, if it has.
    pub(super) fn save_alert(
        &mut self,
        application: ApplicationId,
        kind: AlertKind,
        before: Option<Time>,
        after: Option<Time>,
    ) {
        if before != after {
            self.note_alert(application, kind, after);
        }
        match after {
            _ if before == after => {}
            Some(since) => self.put(&Alert { application, kind, since }),
            None => self.remove(keys::alert(application, kind)),
        }
        let change = i64::from(after.is_some()) - i64::from(before.is_some());
        if change != 0 {
            self.add(
                keys::alert_counts(shard(application.0, keys::ALERT_SHARDS)),
                ALERT_COUNTS_KIND,
                kind.as_str(),
                change,
            );
        }
    }
}

impl Store<'_> {
    /// One page, and how many there are in all.
    pub async fn alerts(self, kinds: &[AlertKind], window: &Window) -> Result<(Slice<Alert>, u64)> {
        let counts = self.rows((0..keys::ALERT_SHARDS).map(keys::alert_counts).collect()).await?;
        let (mut total, mut ranges) = (0, Vec::new());
        for (shard, &kind) in (0..keys::ALERT_SHARDS).flat_map(|shard| kinds.iter().map(move |kind| (shard, kind))) {
            let count = counts.0.get(&keys::alert_counts(shard)).and_then(|row| row.counts.get(kind.as_str()));
            if let Some(count) = count.filter(|count| **count > 0) {
                total += count.unsigned_abs();
                ranges.push(Range::listed(Index::One, keys::alert_list(kind, shard)));
            }
        }
        Ok((self.page(ranges, window).await?, total))
    }
}
