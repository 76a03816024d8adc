//! Keys of Finix onboarding.

use super::{Key, user::user};
use crate::{crypto, domain::id::UserId};

pub const DUE_SHARDS: u8 = 4;

pub fn seller(of: UserId) -> Key {
    Key::new(user(of).pk, "FINIX")
}

/// Index one: sellers by the time of their next check.
pub fn due_list(shard: u8) -> String {
    format!("FINIX#DUE#{shard}")
}

/// Finix's ids are hashed, as their length is not ours to choose.
pub fn resource(finix_id: &str) -> Key {
    Key::new(format!("FINIX#RESOURCE#{}", crypto::sha256(finix_id)), "RESOURCE")
}

pub fn event(id: &str) -> Key {
    Key::new(format!("FINIX#EVENT#{}", crypto::sha256(id)), "EVENT")
}
