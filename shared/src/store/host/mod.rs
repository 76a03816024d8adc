//! What the host platform's servers use: API keys, applications of their own, links, lists and events.

pub mod changes;
pub mod feed;
mod link;
pub mod start;
pub mod webhook;

use super::{Index, Item, Key, keys};
use crate::domain::host::api_key::ApiKey;

impl Item for ApiKey {
    const KIND: &'static str = "api_key";

    fn key(&self) -> Key {
        keys::host::api_key(self.id)
    }

    fn indexes(&self) -> Vec<(Index, Key)> {
        vec![(Index::One, Key::new(keys::host::API_KEY_LIST, self.id.to_string()))]
    }
}
