//! Keys of users.

use super::Key;
use crate::domain::{field::Email, id::UserId};

pub fn user(id: UserId) -> Key {
    Key::new(format!("USER#{id}"), "USER")
}

pub fn email(address: &Email) -> Key {
    Key::new(format!("EMAIL#{address}"), "USER")
}
