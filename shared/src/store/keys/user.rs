//! Keys of users.

use super::Key;
use crate::{
    crypto,
    domain::{
        field::Email,
        id::{OrganizationId, UserId},
        user::{Role, UserStatus, identity::Login},
    },
};

pub const COUNT_SHARDS: u8 = 16;
/// Divides `COUNT_SHARDS`, so that the counters tell which partitions of the list hold anyone.
pub const LIST_SHARDS: u8 = 4;

pub fn user(id: UserId) -> Key {
    Key::new(format!("USER#{id}"), "USER")
}

pub fn email(address: &Email) -> Key {
    Key::new(format!("EMAIL#{address}"), "USER")
}

/// Hashed, as an issuer and a subject can hold any character and be of any length.
pub fn login(login: &Login) -> Key {
    Key::new(format!("LOGIN#{}", crypto::sha256(format!("{}\n{}", login.issuer, login.subject))), "LOGIN")
}

/// Index one: the users of one role and status, by id.
pub fn list(role: Role, status: UserStatus, shard: u8) -> String {
    format!("USERS#{role}#{status}#{shard}")
}

pub fn counts(shard: u8) -> Key {
    Key::new(format!("USERS#COUNT#{shard}"), "COUNT")
}

pub fn first_admin_invite() -> Key {
    Key::new("USERS#FIRST_ADMIN", "INVITE")
}

pub fn pos_profile(of: OrganizationId) -> Key {
    Key::new(super::organization::organization(of).pk, "POS_PROFILE")
}

pub fn clerk_pause() -> Key {
    Key::new("CLERK#PAUSE", "PAUSE")
}
