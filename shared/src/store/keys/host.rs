//! Keys of what the host platform's servers use.

use chrono::NaiveDate;

use super::{Key, application::application, shard};
use crate::domain::{
    Time,
    host::{api_key::ApiKeyId, webhook::EndpointId},
    id::{ApplicationId, MessageId},
};

pub const DELIVERY_SHARDS: u8 = 4;
pub const CHANGE_SHARDS: u8 = 4;
/// Two events that are logged in one lane at once conflict. Cursors hold a number for each.
pub const FEED_LANES: u8 = 8;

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

pub fn external_id(hash: &str) -> Key {
    Key::new(format!("EXTERNAL_ID#{hash}"), "APPLICATION")
}

pub fn link(of: ApplicationId, token_hash: &str) -> Key {
    Key::new(application(of).pk, format!("LINK#{token_hash}"))
}

pub fn visit(of: ApplicationId, token_hash: &str) -> Key {
    Key::new(application(of).pk, format!("VISIT#{token_hash}"))
}

/// Beside the application or organization that has this key.
pub fn change(of: Key) -> Key {
    Key::new(of.pk, "CHANGE")
}

/// Index one: `applications` or `organizations`, by when they last changed.
pub fn change_list(what: &str, shard: u8) -> String {
    format!("CHANGES#{what}#{shard}")
}

pub fn feed_events(lane: u8) -> Key {
    Key::new(format!("FEED#{lane}"), "EVENT#")
}

pub fn feed_event(lane: u8, number: u64) -> Key {
    Key::new(feed_events(lane).pk, format!("EVENT#{number:020}"))
}

pub fn feed_end(lane: u8) -> Key {
    Key::new(feed_events(lane).pk, "END")
}
