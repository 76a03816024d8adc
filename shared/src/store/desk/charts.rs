//! The counters behind the charts. They hold no personal data, so they outlive an erased case.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde_json::Value;

use crate::{
    Result,
    domain::{
        Time,
        application::Origin,
        audit::AuditAction,
        desk::charts::{Approver, Count, week_of},
        id::{ApplicationId, UserId},
        parse::Field,
    },
    store::{
        Store, Tx,
        audit::{AuditEvent, Subject},
        keys::{self, application::COUNT_SHARDS},
    },
};

pub const KIND: &str = "desk_counts";

/// A week's counters, summed over their shards.
pub type Week = BTreeMap<Count, u64>;

impl Tx {
    pub(super) fn chart(&mut self, id: ApplicationId, at: Time, count: &Count, delta: i64) {
        self.add(keys::desk::week(week_of(at), keys::shard(id.0, COUNT_SHARDS)), KIND, &count.name(), delta);
    }

    /// Counts who approved and what was asked for. It runs once, when all of a commit's audit events are known.
    pub(in crate::store) fn chart_events(&mut self) {
        let mut counts = Vec::new();
        for (id, origin) in &self.desk.approvals {
            let subject = Subject::from(*id);
            counts.extend(approver(*origin, self.audited(&subject)).map(|by| (*id, Count::Approved(by))));
        }
        for (subject, event) in &self.events {
            if let Some(id) = subject.0.strip_prefix("application:").and_then(|id| ApplicationId::parse(id).ok()) {
                counts.extend(asked(event).into_iter().map(|count| (id, count)));
            }
        }
        for (id, count) in counts {
            self.chart(id, self.now, &count, 1);
        }
    }
}

/// Who took the last of the steps that can approve a case.
pub(super) fn approver<'e>(origin: Origin, events: impl Iterator<Item = &'e AuditEvent>) -> Option<Approver> {
    if origin == Origin::Provider {
        return Some(Approver::Provider);
    }
    let approving = [AuditAction::Approve, AuditAction::MdrAssign].map(AuditAction::as_str);
    let event = events.filter(|event| approving.contains(&event.action.as_str())).last()?;
    match &event.actor {
        Some(id) => UserId::parse(id).ok().map(Approver::Person),
        None => event.actor_name.clone().map(Approver::Rule),
    }
}

pub(super) fn asked(event: &AuditEvent) -> Vec<Count> {
    if event.action != AuditAction::InformationRequested.as_str() {
        return Vec::new();
    }
    let data: Value = serde_json::from_str(event.data.get()).unwrap_or_default();
    data["items"].as_array().into_iter().flatten().filter_map(|item| item["field"].as_str()).map(Count::asked).collect()
}

impl Store<'_> {
    /// The counters of the weeks that begin on these days. It reads the same keys whatever the table holds.
    pub async fn weeks(self, mondays: &[NaiveDate]) -> Result<BTreeMap<NaiveDate, Week>> {
        let shards = |monday: NaiveDate| (0..COUNT_SHARDS).map(move |shard| keys::desk::week(monday, shard));
        let wanted = mondays.iter().copied().flat_map(shards).collect();
        let rows = self.rows(wanted).await?;
        let mut weeks = BTreeMap::new();
        for &monday in mondays {
            let mut week = Week::new();
            for (name, &count) in shards(monday).filter_map(|key| rows.0.get(&key)).flat_map(|row| &row.counts) {
                if let Some(counter) = Count::named(name).filter(|_| count > 0) {
                    *week.entry(counter).or_default() += count.unsigned_abs();
                }
            }
            weeks.insert(monday, week);
        }
        Ok(weeks)
    }
}
