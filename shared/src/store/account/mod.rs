//! Sessions and other credentials.

mod ticket;

use chrono::Duration;

use super::{Item, Key, keys};
use crate::domain::{
    Time,
    account::session::{PlatformPass, Session},
};

/// A platform token that lapsed while a laptop slept can be renewed for this long.
const RENEWABLE: Duration = Duration::minutes(45);

impl Item for Session {
    const KIND: &'static str = "session";

    fn key(&self) -> Key {
        keys::account::session(self.user, self.id)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.expires_at)
    }
}

impl Item for PlatformPass {
    const KIND: &'static str = "platform_pass";

    fn key(&self) -> Key {
        keys::account::platform_pass(self.user, &self.key.public)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.key.expires_at + RENEWABLE)
    }
}
