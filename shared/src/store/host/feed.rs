//! The log of events that the host reads from a cursor.
//!
//! An event can arrive long after a later one, so a cursor that was a time would pass over it. Each is given the next
//! number of one of several lanes instead, and a cursor is the last number read in each.

use std::collections::{HashMap, VecDeque};

use chrono::Duration;
use futures::future::try_join_all;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::{
    Result,
    domain::{
        Time,
        host::webhook::{Delivery, LOG_DAYS},
        id::{ApplicationId, MessageId, OrganizationId},
        organization::Organization,
        parse::{Field, Invalid},
        refusal::{ErrorCode, Kind, Refusal},
    },
    store::{
        Item, Key, Range, Store, Tx,
        keys::{self, host::FEED_LANES},
        listing::Cursor,
        outbox::{Handled, Published},
    },
};

/// Events after this cursor are no longer kept. Rebuild from the lists, and go on from `meta.latest`.
const CURSOR_EXPIRED: ErrorCode = ErrorCode::new(Kind::Gone, "CURSOR_EXPIRED");

#[derive(Serialize, Deserialize)]
pub struct Logged {
    pub lane: u8,
    /// Counts from 1 in its lane, with no gap.
    pub number: u64,
    pub id: MessageId,
    pub event: Published,
    pub logged_at: Time,
}

impl Item for Logged {
    const KIND: &'static str = "feed_event";

    fn key(&self) -> Key {
        keys::host::feed_event(self.lane, self.number)
    }

    fn about(&self) -> Option<crate::domain::id::Ulid> {
        self.event.about()
    }

    fn expires(&self) -> Option<Time> {
        Some(self.logged_at + Duration::days(LOG_DAYS))
    }
}

#[derive(Serialize, Deserialize)]
pub struct LaneEnd {
    pub lane: u8,
    pub number: u64,
}

impl Item for LaneEnd {
    const KIND: &'static str = "feed_end";

    fn key(&self) -> Key {
        keys::host::feed_end(self.lane)
    }
}

pub struct FeedPage {
    pub events: Vec<Logged>,
    pub next: Cursor,
    pub latest: Cursor,
    pub has_more: bool,
}

/// One lane being read.
struct Lane {
    read: u64,
    end: u64,
    ahead: VecDeque<Logged>,
}

fn cursor(numbers: impl Iterator<Item = u64>) -> Cursor {
    Cursor(numbers.map(|number| number.to_string()).collect::<Vec<_>>().join("."))
}

fn numbers(cursor: &Cursor) -> Result<Vec<u64>, Refusal> {
    let numbers: Option<Vec<u64>> = cursor.0.split('.').map(|number| number.parse().ok()).collect();
    let foreign = || Refusal::invalid("cursor", Invalid::new("invalid_cursor", "must be a cursor of this list"));
    numbers.filter(|numbers| numbers.len() == usize::from(FEED_LANES)).ok_or_else(foreign)
}

fn member<T: Field>(event: &Published, name: &str) -> Option<T> {
    T::parse(event.data[name].as_str()?).ok()
}

impl Store<'_> {
    /// Adds an event to the log, unless this message has been here before.
    pub async fn log_event(self, tx: &mut Tx, id: MessageId, event: &Published) -> Result<()> {
        let lane = keys::shard(id.0, FEED_LANES);
        let rows = self.rows(vec![keys::handled(id), keys::host::feed_end(lane)]).await?;
        if !rows.has(&keys::handled(id)) {
            let end = rows.get::<LaneEnd>(&keys::host::feed_end(lane))?;
            let number = end.as_ref().map_or(0, |end| end.number) + 1;
            tx.save(end.as_ref(), &LaneEnd { lane, number });
            tx.put(&Logged { lane, number, id, event: event.clone(), logged_at: tx.now });
            tx.create(&Handled { id, at: tx.now });
        }
        Ok(())
    }

    /// Up to `most` events after a cursor, or from the oldest that is kept.
    pub async fn feed(self, after: Option<&Cursor>, most: usize) -> Result<FeedPage> {
        let after = after.map(numbers).transpose()?;
        let ends = self.rows((0..FEED_LANES).map(keys::host::feed_end).collect()).await?;
        let mut reading = Vec::new();
        for lane in 0..FEED_LANES {
            let end = ends.get::<LaneEnd>(&keys::host::feed_end(lane))?.map_or(0, |end| end.number);
            reading.push(self.lane(lane, after.as_ref().map(|after| after[usize::from(lane)]), end, most));
        }
        let mut lanes = try_join_all(reading).await?;

        let (mut events, order) = (Vec::new(), |logged: &Logged| (logged.event.timestamp, logged.id));
        while events.len() < most {
            let waiting = lanes.iter_mut().filter(|lane| !lane.ahead.is_empty());
            let Some(lane) = waiting.min_by_key(|lane| lane.ahead.front().map(order)) else { break };
            events.extend(lane.ahead.pop_front());
            lane.read += 1;
        }
        events.sort_by_key(order);
        self.add_external_ids(events.iter_mut().map(|logged| &mut logged.event).collect()).await?;
        Ok(FeedPage {
            events,
            next: cursor(lanes.iter().map(|lane| lane.read)),
            latest: cursor(lanes.iter().map(|lane| lane.end.max(lane.read))),
            has_more: lanes.iter().any(|lane| lane.read < lane.end),
        })
    }

    async fn lane(self, lane: u8, after: Option<u64>, end: u64, most: usize) -> Result<Lane> {
        let mut ahead = VecDeque::new();
        if after.unwrap_or(0) < end {
            let start = after.map(|number| keys::host::feed_event(lane, number).sk);
            let range = Range { after: start, ..Range::under(keys::host::feed_events(lane)) };
            ahead.extend(self.list::<Logged>(range, most).await?.into_iter().map(|logged| logged.value));
        }
        let read = ahead.front().map_or(end, |first| first.number - 1);
        // It lies beyond the end after the table was restored to an earlier time.
        if after.is_some_and(|after| after != read) {
            let why = format!("Events are kept for {LOG_DAYS} days, and some after this cursor are gone.");
            return Err(CURSOR_EXPIRED.because(why).into());
        }
        Ok(Lane { read, end, ahead })
    }

    /// Adds `external_id` to each event whose case has one.
    ///
    /// That is done as an event leaves, so that none can lack it, and no queue or log has a copy to erase.
    async fn add_external_ids(self, events: Vec<&mut Published>) -> Result<()> {
        let named = |event: &Published| member::<ApplicationId>(event, "application_id");
        let organization = |event: &Published| member::<OrganizationId>(event, "organization_id");
        let unnamed = events.iter().filter(|event| named(event).is_none()).filter_map(|event| organization(event));
        let unnamed: Vec<Key> = unnamed.map(keys::organization::organization).collect();
        let mut cases = HashMap::new();
        for row in self.rows(unnamed).await?.0.values() {
            let found = row.open::<Organization>()?;
            cases.extend(found.application.map(|case| (found.id, case)));
        }
        let case = |event: &Published| named(event).or_else(|| cases.get(&organization(event)?).copied());
        let all: Vec<ApplicationId> = events.iter().filter_map(|event| case(event)).collect();
        let ids = self.external_ids(all).await?;
        for event in events {
            if let (Some(id), Value::Object(data)) = (case(event).and_then(|case| ids.get(&case)), &mut event.data) {
                data.insert("external_id".to_owned(), json!(id));
            }
        }
        Ok(())
    }

    /// Gives deliveries their payloads as they are sent. They are not to be saved so.
    pub async fn complete_payloads(self, deliveries: &mut [Delivery]) -> Result<()> {
        let mut events = Vec::new();
        for delivery in deliveries.iter() {
            events.push(serde_json::from_str::<Published>(&delivery.payload)?);
        }
        self.add_external_ids(events.iter_mut().collect()).await?;
        for (delivery, event) in deliveries.iter_mut().zip(events) {
            delivery.payload = serde_json::to_string(&event)?;
        }
        Ok(())
    }
}
