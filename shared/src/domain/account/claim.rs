//! Who has asked for an address that nobody has proved.
//!
//! A link proves the mailbox, and not whose request its reader means to confirm: the newest mail may be a stranger's.
//! So once two have asked, no link serves alone, and any of them serves with the password of the one who is meant.

use serde::{Deserialize, Serialize};

use super::ticket::Registration;
use crate::domain::{Time, id::UserId};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Claims {
    /// SHA-256 of the address.
    pub address: String,
    /// The first account that asked.
    pub first: Option<UserId>,
    pub is_contested: bool,
    /// The salt of every [`Rival`]'s password, so that one is found by its hash however many there are.
    pub salt: Option<Vec<u8>>,
}

/// A registration of an address that another account holds without proof.
#[derive(Clone, Serialize, Deserialize)]
pub struct Rival {
    /// SHA-256 of the address.
    pub address: String,
    pub registration: Registration,
    pub at: Time,
}
