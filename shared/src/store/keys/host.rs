//! Keys of API keys and webhooks.

use chrono::NaiveDate;

use super::{Key, shard};
use crate::domain::{
    Time,
    host::{api_key::ApiKeyId, webhook::EndpointId},
    id::MessageId,
};

pub const DELIVERY_SHARDS: u8 = 4;

/// Index one: every API key.
pub const API_KEY_LIST: &str = "API_KEYS";

pub fn api_key(id: ApiKeyId) -> Key {
    Key::new(format!("API_KEY#{id}"), "API_KEY")
}

pub fn endpoints() -> Key {
    Key::new("WEBHOOKS", "ENDPOINTS")
}

pub fn deliveries(endpoint: EndpointId, shard: u8) -> Key {
    Key::new(format!("WEBHOOK#{endpoint}#{shard}"), "DELIVERY#")
}

pub fn delivery(endpoint: EndpointId, id: MessageId) -> Key {
    Key::new(deliveries(endpoint, shard(id.0, DELIVERY_SHARDS)).pk, format!("DELIVERY#{id}"))
}

/// A month's counts of deliveries, and the name of one day's among them.
pub fn delivery_count(endpoint: EndpointId, shard: u8, day: Time) -> (Key, String) {
    (Key::new(deliveries(endpoint, shard).pk, day.format("COUNT#%Y-%m").to_string()), day.format("%d").to_string())
}

/// The day that such a count is of.
pub fn counted_day(counts: &Key, name: &str) -> Option<NaiveDate> {
    NaiveDate::parse_from_str(&format!("{}-{name}", counts.sk), "COUNT#%Y-%m-%d").ok()
}

/// Index one: pending deliveries, by when they are due.
pub fn due_list(shard: u8) -> String {
    format!("WEBHOOKS#DUE#{shard}")
}
