//! The work list: one small item for each case that waits for staff, derived from the case and its alerts.

use std::collections::BTreeMap;

use crate::{
    Result,
    domain::{
        Time,
        alert::AlertKind,
        application::Application,
        desk::{
            charts::{Count, week_of},
            work::{Work, WorkKind},
        },
        id::{ApplicationId, UserId},
    },
    store::{
        Index, Item, Key, Range, Store, Stored, Tx,
        keys::{
            self,
            application::{COUNT_SHARDS, holder},
            desk::WORK_SHARDS,
        },
        listing::{Slice, Window},
    },
};

pub const COUNTS_KIND: &str = "work_counts";
const ANY: &str = "any";

impl Item for Work {
    const KIND: &'static str = "work";

    fn key(&self) -> Key {
        keys::desk::work(self.application)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let (shard, position) = (keys::shard(self.application.0, WORK_SHARDS), keys::desk::work_position(self));
        vec![
            (Index::One, Key::new(keys::desk::work_list(shard), position.clone())),
            (Index::Three, Key::new(keys::desk::held_work_list(self.assignee, shard), position)),
        ]
    }
}

#[derive(Default)]
pub(super) struct Change {
    /// The case is new, so it has no row to read.
    pub is_new: bool,
    alerts: BTreeMap<AlertKind, Option<Time>>,
}

/// The counters that a row adds one to, each with its kind of item: the list's own, and the chart of the backlog.
pub fn counters(work: &Work) -> Vec<(Key, &'static str, String)> {
    let (shard, held) = (keys::shard(work.application.0, COUNT_SHARDS), holder(work.assignee));
    let kinds = work.waits.keys().map(|kind| kind.as_str()).chain([ANY]);
    let own = kinds.map(|kind| (keys::desk::work_counts(shard), COUNTS_KIND, format!("{held}/{kind}")));
    let age = (keys::desk::week(week_of(work.since), shard), super::charts::KIND, Count::waiting(work.since).name());
    own.chain([age]).collect()
}

impl Tx {
    /// Has the commit work out this case's row again. Needs `Read` and `Save`.
    pub(in crate::store) fn review_work(&mut self, id: ApplicationId) {
        self.desk.work.entry(id).or_default();
    }

    pub(in crate::store) fn note_alert(&mut self, id: ApplicationId, kind: AlertKind, since: Option<Time>) {
        self.desk.work.entry(id).or_default().alerts.insert(kind, since);
    }

    fn save_work(&mut self, before: Option<&Stored<Work>>, after: Option<&Work>) {
        match (before, after) {
            _ if before.map(|before| &before.value) == after => return,
            (_, Some(work)) => self.save(before, work),
            (Some(before), None) => self.delete(before),
            (None, None) => {}
        }
        let was = before.map(|before| counters(before)).unwrap_or_default();
        let is = after.map(counters).unwrap_or_default();
        for (these, others, delta) in [(&was, &is, -1), (&is, &was, 1)] {
            for (key, kind, name) in these.iter().filter(|counter| !others.contains(counter)) {
                self.add(key.clone(), kind, name, delta);
            }
        }
    }
}

/// How many cases wait, by who has them and what for.
pub struct WorkCounts(BTreeMap<String, i64>);

impl WorkCounts {
    /// `Some(None)` is the cases that nobody has.
    pub fn of(&self, assignee: Option<Option<UserId>>, kind: Option<WorkKind>) -> u64 {
        let (wanted, kind) = (assignee.map(holder), kind.map_or(ANY, WorkKind::as_str));
        let is_counted = |name: &str| {
            name.split_once('/').is_some_and(|(held, of)| of == kind && wanted.as_ref().is_none_or(|it| it == held))
        };
        self.0.iter().filter(|(name, _)| is_counted(name)).map(|(_, count)| count).sum::<i64>().max(0).unsigned_abs()
    }
}

impl Store<'_> {
    pub(in crate::store) async fn keep_work(self, tx: &mut Tx) -> Result<()> {
        for (id, change) in std::mem::take(&mut tx.desk.work) {
            let (case, row) = (keys::application::application(id), keys::desk::work(id));
            let wanted = if change.is_new { vec![case.clone()] } else { vec![case.clone(), row.clone()] };
            let rows = self.rows_held(tx, wanted).await?;
            let before = rows.get::<Work>(&row)?;
            let mut alerts = before.as_ref().map(|before| before.alerts()).unwrap_or_default();
            for (kind, since) in change.alerts {
                let kind = WorkKind::from(kind);
                alerts.remove(&kind);
                alerts.extend(since.map(|since| (kind, since)));
            }
            let case = rows.get::<Application>(&case)?.filter(|case| !case.is_erased());
            let after = case.and_then(|case| Work::of(&case, alerts));
            tx.save_work(before.as_ref(), after.as_ref());
        }
        Ok(())
    }

    pub async fn work_counts(self) -> Result<WorkCounts> {
        let mut counts = BTreeMap::<String, i64>::new();
        for row in self.rows((0..COUNT_SHARDS).map(keys::desk::work_counts).collect()).await?.0.into_values() {
            for (name, count) in row.counts {
                *counts.entry(name).or_default() += count;
            }
        }
        Ok(WorkCounts(counts))
    }

    /// One page of what these people have, or without any of all that waits. The longest waiting comes first.
    pub async fn work(
        self,
        assignees: &[Option<UserId>],
        window: &Window,
        keep: impl Fn(&Work) -> bool + Sync,
    ) -> Result<Slice<Work>> {
        let mut ranges = Vec::new();
        for shard in 0..WORK_SHARDS {
            if assignees.is_empty() {
                ranges.push(Range::listed(Index::One, keys::desk::work_list(shard)));
            }
            for assignee in assignees {
                ranges.push(Range::listed(Index::Three, keys::desk::held_work_list(*assignee, shard)));
            }
        }
        self.page_where(ranges, window, keep).await
    }
}
