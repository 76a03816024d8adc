//! Sessions and other credentials.

mod claim;
mod ticket;

use chrono::Duration;

use super::{Item, Key, Tx, keys};
use crate::domain::{
    Time,
    account::session::{FamiliarNetwork, PlatformPass, Session},
    user::User,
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

impl Item for FamiliarNetwork {
    const KIND: &'static str = "familiar_network";

    fn key(&self) -> Key {
        keys::account::familiar_network(self.user, &self.network)
    }

    fn expires(&self) -> Option<Time> {
        Some(self.seen_at + Duration::days(90))
    }
}

impl Tx {
    /// An account whose address is unproved may yet pass to the mailbox's owner, so it gathers no networks.
    pub fn remember_network(&mut self, user: &User, network: String) {
        if user.email_verified {
            self.put(&FamiliarNetwork { user: user.id, network, seen_at: self.now });
        }
    }
}
