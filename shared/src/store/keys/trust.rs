//! Keys of approvals, second signatures, alerts and repeated values.

use super::{Key, application::application, sortable};
use crate::domain::{Time, id::ApplicationId, trust::AlertKind};

pub const ALERT_SHARDS: u8 = 4;

pub fn oversight(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "OVERSIGHT")
}

pub fn approvals(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "APPROVAL#")
}

pub fn approval(id: ApplicationId, version: u64) -> Key {
    Key::new(application(id).pk, format!("APPROVAL#{version:010}"))
}

pub fn bank_change(id: ApplicationId) -> Key {
    Key::new(application(id).pk, "BANK_CHANGE")
}

pub fn sightings(fingerprint: &str) -> Key {
    Key::new(format!("SEEN#{fingerprint}"), "APPLICATION#")
}

pub fn sighting(fingerprint: &str, id: ApplicationId) -> Key {
    Key::new(sightings(fingerprint).pk, format!("APPLICATION#{id}"))
}

pub fn alert(id: ApplicationId, kind: AlertKind) -> Key {
    Key::new(application(id).pk, format!("ALERT#{kind}"))
}

/// Index one: longest waiting first.
pub fn alert_list(kind: AlertKind, shard: u8) -> String {
    format!("ALERTS#{kind}#{shard}")
}

pub fn alert_position(since: Time, id: ApplicationId, kind: AlertKind) -> String {
    format!("{}#{id}#{kind}", sortable(since))
}

pub fn alert_counts(shard: u8) -> Key {
    Key::new(format!("ALERTS#COUNT#{shard}"), "COUNT")
}
