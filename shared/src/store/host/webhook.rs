//! Webhook endpoints and the log of deliveries to them.

use chrono::Duration;
use serde::{Deserialize, Serialize};

use crate::{
    Result,
    domain::{
        Time,
        host::webhook::{Delivery, EndpointId, Endpoints, LOG_DAYS},
        id::MessageId,
    },
    function::Queue,
    store::{
        Index, Item, Key, Range, Store, Stored, Tx,
        keys::{
            host::{self as keys, DELIVERY_SHARDS},
            shard, sortable,
        },
        listing::{Slice, Window},
        outbox::Job,
    },
};

pub const COUNTS_KIND: &str = "delivery_counts";

impl Item for Endpoints {
    const KIND: &'static str = "webhook_endpoints";

    fn key(&self) -> Key {
        keys::endpoints()
    }
}

impl Item for Delivery {
    const KIND: &'static str = "webhook_delivery";

    fn key(&self) -> Key {
        keys::delivery(self.endpoint, self.id)
    }

    fn about(&self) -> Option<crate::domain::id::Ulid> {
        serde_json::from_str::<crate::store::outbox::Published>(&self.payload).ok()?.about()
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        let list = keys::due_list(shard(self.id.0, DELIVERY_SHARDS));
        let position = |due| format!("{}#{}#{}", sortable(due), self.id, self.endpoint);
        Vec::from_iter(self.due_at.map(|due| (Index::One, Key::new(list, position(due)))))
    }

    fn expires(&self) -> Option<Time> {
        Some(self.logged_until())
    }
}

/// One attempt at a delivery.
#[derive(Serialize, Deserialize)]
pub struct Deliver {
    pub endpoint: EndpointId,
    pub delivery: MessageId,
    pub turn: u32,
}

impl Job for Deliver {
    const QUEUE: Queue = Queue::Deliveries;
}

/// Where a delivery is counted.
pub fn counter(delivery: &Delivery) -> (Key, String) {
    keys::delivery_count(delivery.endpoint, shard(delivery.id.0, DELIVERY_SHARDS), delivery.created_at)
}

impl Tx {
    /// Saves a delivery, and queues its next attempt.
    pub fn attempt_delivery(&mut self, before: Option<&Stored<Delivery>>, delivery: &mut Delivery) {
        delivery.take_turn(self.now);
        self.save(before, delivery);
        self.enqueue(Deliver { endpoint: delivery.endpoint, delivery: delivery.id, turn: delivery.turn });
        if before.is_none() {
            let (key, day) = counter(delivery);
            self.add(key, COUNTS_KIND, &day, 1);
        }
    }
}

impl Store<'_> {
    pub async fn endpoints(self) -> Result<Option<Stored<Endpoints>>> {
        self.get(keys::endpoints()).await
    }

    /// A page of an endpoint's log, newest first, and the log's length.
    pub async fn deliveries(self, endpoint: EndpointId, window: &Window) -> Result<(Slice<Delivery>, u64)> {
        let days = (0..=LOG_DAYS).map(|ago| self.app.now() - Duration::days(ago));
        let counters =
            days.flat_map(|day| (0..DELIVERY_SHARDS).map(move |shard| keys::delivery_count(endpoint, shard, day)));
        let counters: Vec<(Key, String)> = counters.collect();
        let rows = self.rows(counters.iter().map(|(key, _)| key.clone()).collect()).await?;
        let total: i64 = counters.iter().filter_map(|(key, day)| rows.0.get(key)?.counts.get(day)).sum();

        let ranges = (0..DELIVERY_SHARDS).map(|shard| Range::under(keys::deliveries(endpoint, shard)).descending());
        Ok((self.page(ranges.collect(), window).await?, total.unsigned_abs()))
    }

    /// The deliveries that have been due the longest.
    pub async fn due_deliveries(self, per_shard: usize) -> Result<Vec<Stored<Delivery>>> {
        let mut due = Vec::new();
        for shard in 0..DELIVERY_SHARDS {
            let pending = self.list::<Delivery>(Range::listed(Index::One, keys::due_list(shard)), per_shard).await?;
            due.extend(pending.into_iter().filter(|delivery| delivery.due_at.is_some_and(|at| at <= self.app.now())));
        }
        Ok(due)
    }
}
