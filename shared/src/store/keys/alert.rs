//! Keys of alerts.

use super::{Key, application::application, sortable};
use crate::domain::{Time, alert::AlertKind, id::ApplicationId};

pub const ALERT_SHARDS: u8 = 4;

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
