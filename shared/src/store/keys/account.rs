//! Keys of sessions and other credentials.

use super::{Key, user::user};
use crate::domain::id::{SessionId, UserId};

pub fn sessions(of: UserId) -> Key {
    Key::new(user(of).pk, "SESSION#")
}

pub fn session(of: UserId, id: SessionId) -> Key {
    Key::new(user(of).pk, format!("SESSION#{id}"))
}

pub fn platform_pass(of: UserId, public_key: &str) -> Key {
    Key::new(user(of).pk, format!("PASS#{public_key}"))
}

pub fn ticket(token_hash: &str) -> Key {
    Key::new(format!("TICKET#{token_hash}"), "TICKET")
}

pub fn familiar_network(of: UserId, network: &str) -> Key {
    Key::new(user(of).pk, format!("NETWORK#{network}"))
}

pub fn claims(address_hash: &str) -> Key {
    Key::new(format!("CLAIMS#{address_hash}"), "CLAIMS")
}

pub fn rival(address_hash: &str, password_hash: &str) -> Key {
    Key::new(claims(address_hash).pk, format!("RIVAL#{}", crate::crypto::sha256(password_hash)))
}
